//! The recipes of the manual give the output that it shows.

use crate::harness::{Folder, MANUAL};

#[test]
fn the_recipes_give_what_the_pages_show() {
    let (folder, mut count) = (Folder::new(), 0);
    for block in MANUAL.split("```console").skip(1) {
        for step in block.split_once("\n```").unwrap().0.split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let outcome = folder.shell(&command.replace("examples/data/", "").replacen("anyalign ", "\"$0\" ", 1));
            assert_eq!(format!("{}{}", outcome.stderr, outcome.stdout).trim_end(), shown, "{command}");
            count += 1;
        }
    }
    assert!(count > 30);
}

#[test]
fn the_readme_shows_what_its_command_prints() {
    let after = |start| include_str!("../../README.md").split_once(start).unwrap().1;
    let arguments = after("cargo run --release --features cli -- ").lines().next().unwrap();
    let printed = Folder::new().run(&arguments.replace("examples/data/", "")).quiet();
    assert_eq!(printed.trim_end(), after("```text\n").split_once("\n```").unwrap().0);
}
