//! The `anyalign` command: a thin layer of files and formats over the public library.
//!
//! Start in `commands/`, which has one file for each subcommand. Each takes its options from `args/`, reads sequences
//! through `input/`, gets an aligner from `scoring/`, and writes through `output/`.

mod args;
mod commands;
mod decimal;
mod diff;
mod escape;
mod failure;
mod input;
mod memory;
mod output;
mod scoring;
mod search;
mod stderr;
mod threads;
mod wer;

use std::process::ExitCode;

use crate::failure::Failure;

fn main() -> ExitCode {
    let (status, message) = match commands::run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Different) => return ExitCode::FAILURE,
        Err(Failure::Run(message)) => (failure::status_of_failed_run(), message),
        Err(Failure::Usage(message)) => (2, message),
    };
    stderr::error(&message);
    ExitCode::from(status)
}
