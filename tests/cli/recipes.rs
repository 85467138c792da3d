//! The recipes of the manual give the output that it shows.

use crate::harness::Folder;

#[test]
fn the_recipes_give_what_the_pages_show() {
    let (folder, mut count) = (Folder::new(), 0);
    let pages = concat!(include_str!("../../docs/cli-text.md"), include_str!("../../docs/cli-sequences.md"));
    for block in pages.split("```console").skip(1) {
        for step in block.split_once("\n```").unwrap().0.split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let outcome = folder.shell(&command.replace("examples/data/", "").replacen("anyalign ", "\"$0\" ", 1));
            assert_eq!(format!("{}{}", outcome.stderr, outcome.stdout).trim_end(), shown, "{command}");
            count += 1;
        }
    }
    assert!(count > 10);
}
