//! The built command, run as a user would run it. Checks that need other tools are in `tests/pipelines`.

mod answers;
mod blank_lines;
mod broken;
mod diff;
mod formats;
mod gaps;
mod harness;
mod hints;
mod input;
#[cfg(target_os = "linux")]
mod limits;
mod matrix;
#[cfg(unix)]
mod output_file;
mod pairs;
mod pasted;
mod plot;
mod pretty;
#[cfg(unix)]
mod recipes;
mod sam;
mod scoring;
mod search;
mod sequences;
mod tables;
mod usage;
mod wer;
