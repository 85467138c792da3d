//! The built command, run as a user would run it. Checks that need other tools are in `tests/pipelines`.

mod answers;
mod blank_lines;
mod broken;
mod formats;
mod gaps;
mod harness;
mod hints;
mod input;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod output_file;
mod pasted;
mod pretty;
mod sam;
mod scoring;
mod search;
mod usage;
