//! The `anyalign` command: a thin layer of files and formats over the public library.
//!
//! Start in `commands/`, which has one file for each subcommand. Each takes its options from `args/`, reads sequences
//! through `input/`, gets an aligner from `scoring/`, and writes through `output/`.

mod args;
mod commands;
mod decimal;
mod escape;
mod failure;
mod input;
mod memory;
mod output;
mod scoring;
mod search;
mod stderr;

use std::process::ExitCode;

use crate::failure::Failure;

fn main() -> ExitCode {
    let (status, message) = match commands::run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Run(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    stderr::error(&message);
    ExitCode::from(status)
}
