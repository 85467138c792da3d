//! The options that several subcommands share. The doc comments of their fields are the text of `--help`.

pub(crate) mod count;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod scoring;
pub(crate) mod search;

/// The examples that close a subcommand's help. The tests run each of them.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:", $("\n  anyalign ", $line),+) };
}

pub(crate) use examples;
