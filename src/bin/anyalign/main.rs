//! The `anyalign` command: a thin layer of files and formats over the public library.
//!
//! ```text
//! args -> source (input, sequence) -> search | table | answers (scheme, engine) -> output
//! ```

mod answers;
mod args;
mod decimal;
mod engine;
mod failure;
mod input;
mod manual;
mod memory;
mod output;
mod scheme;
mod search;
mod sequence;
mod source;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::{Arguments, Command};
use crate::failure::{Failure, Result};
use crate::search::Task;

fn main() -> ExitCode {
    let (status, message) = match run(Arguments::parse().command) {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Run(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    // With standard error gone too, the status is all that can be told.
    let _ = writeln!(io::stderr(), "error: {}", output::escape::visible(&message));
    ExitCode::from(status)
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Align { search, pairing, blank_lines } => search::run(&search, Task::from(pairing), blank_lines),
        Command::Find { search } => search::run(&search, Task::Find, None),
        Command::Nearest { search, limit } => search::run(&search, Task::Nearest(limit.get()), None),
        Command::Table(options) => table::run(&options),
        Command::Lcs { pair, all, max_answers, output } => answers::lcs(&pair, all.then_some(max_answers), &output),
        Command::Substring { pair, output } => answers::substring(&pair, &output),
        Command::Palindrome { a, input, output } => answers::palindrome(&a, &input, &output),
        Command::Segment { a, words, input, output } => answers::segment(&a, &words, &input, &output),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::page(),
    }
}
