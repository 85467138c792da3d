//! Builds the shim and WFA2 for this CPU, and links the other C libraries from the system.

use std::{env, fs, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=src/shim.c");
    println!("cargo::rerun-if-env-changed=WFA2_SRC");
    let root = PathBuf::from(env::var_os("WFA2_SRC").expect("WFA2_SRC names WFA2-lib's sources; `run` sets it"));
    let folders = ["alignment", "system", "utils", "wavefront"].map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let sources = files.filter(|file| file.extension().is_some_and(|extension| extension == "c"));
    cc::Build::new()
        .files(sources)
        .file("src/shim.c")
        .include(root)
        .flag("-march=native")
        .warnings(false)
        .compile("shim");
    for library in ["edlib", "minimap2", "parasail", "ssw", "m"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
