//! The options that several subcommands share. The doc comments of their fields are the text of `--help`.

pub(crate) mod count;
pub(crate) mod cutoff;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod scoring;
pub(crate) mod search;

/// The examples of a subcommand's help, each without the command's name unless it has a pipe into the command.
/// The tests run them all, and the first must need no file.
pub(crate) fn example_lines(examples: &[&str]) -> String {
    let name = |example: &str| if example.contains("| anyalign ") { "" } else { "anyalign " };
    examples.iter().fold("Examples:".into(), |text, example| format!("{text}\n  {}{example}", name(example)))
}

macro_rules! examples {
    ($($line:literal),+ $(,)?) => { $crate::args::example_lines(&[$($line),+]) };
}

pub(crate) use examples;
