//! `-o` writes where the shell would, and never costs a file.

use crate::harness::Folder;

/// Prints `b` and a newline.
const LCS: &str = "$0 lcs --literal ab b";

#[test]
fn links_and_permissions_outlive_a_write() {
    let folder = Folder::new().with("real", "earlier");
    let line = format!("chmod 600 real; ln -s real link; {LCS} -o link; cat real; readlink link; ls -l real");
    assert!(folder.shell(&line).quiet().starts_with("b\nreal\n-rw-------"));
}

#[test]
fn a_dangling_link_makes_its_target_under_the_umask() {
    let links = "mkdir in; ln -s in/second first; ln -s ../target in/second";
    let line = format!("{links}; umask 027; {LCS} -o first; readlink first; cat target; ls -l target");
    assert!(Folder::new().shell(&line).quiet().starts_with("in/second\nb\n-rw-r-----"));
}

#[test]
fn no_input_is_replaced_under_any_name() {
    const CONTENT: &str = " A\nA 1\n";
    let folder = Folder::new().with("in", CONTENT);
    folder.shell("ln -s in soft; ln in hard").quiet();
    for task in [
        "align --literal A A --matrix in",
        "table --literal A A --matrix in",
        "align in globins.fa",
        "nearest --literal=a A soft",
        "find globins.fa - --cutoff 1 < in",
        "substring globins.fa /dev/stdin < in",
        "lcs hard globins.fa",
        "palindrome - < in",
        "segment --literal A --words in",
    ] {
        for name in ["in", "./soft", "hard"] {
            folder.shell(&format!("$0 {task} -o {name}")).fails(2, &["would replace an input"]);
            assert_eq!(folder.read(name), CONTENT);
        }
    }
}

#[test]
fn a_write_protected_file_stays() {
    let folder = Folder::new().with("kept", "earlier");
    folder.shell("chmod a-w kept; ln -s kept link").quiet();
    for name in ["kept", "link"] {
        folder.shell(&format!("{LCS} -o {name}")).fails(1, &["write-protected"]);
        assert_eq!(folder.read("kept"), "earlier");
    }
}

#[test]
fn an_open_descriptor_is_written_and_not_replaced() {
    let folder = Folder::new().with("log", "earlier\n");
    folder
        .shell(&format!("ln -s /dev/stdout out; ln -s /dev/fd fds; {LCS} -o out >> log; {LCS} -o fds/3 3>> log"))
        .quiet();
    assert_eq!(folder.read("log"), "earlier\nb\nb\n");
    folder.shell(&format!("{{ echo a; {LCS} -o out; echo c; }} > log")).quiet();
    assert_eq!(folder.read("log"), "a\nb\nc\n");
}

#[test]
fn a_bad_name_is_refused_before_any_input_is_read() {
    let folder = Folder::new();
    folder.shell("ln -s circle circle; ln -s new/ to-folder; mkdir folder").quiet();
    for name in ["new/", "new/.", "to-folder", "folder", "circle", "globins.fa/x", "none/x", &"x".repeat(300)] {
        folder.run(&format!("align missing.fa missing.fa -o {name}")).fails(1, &[&format!("cannot write {name}")]);
    }
    assert!(!folder.path("new").exists());
}

#[test]
fn the_longest_name_works() {
    let name = "x".repeat(255);
    let line =
        format!("mkdir in; cd in; {LCS} -o {name}; chmod 600 x*; {LCS} -o {name}; ls -A | wc -l; cat x*; ls -l x*");
    assert!(Folder::new().shell(&line).quiet().trim_start().starts_with("1\nb\n-rw-------"));
}

#[test]
fn a_named_pipe_gets_gzip_too() {
    let line = format!("mkfifo x.gz; gzip -dc < x.gz & {LCS} -o x.gz; wait $!");
    assert_eq!(Folder::new().shell(&line).quiet(), "b\n");
}
