//! `anyalign completions`

use clap::{Args, Command};

use crate::args::examples;
use crate::failure::Result;
use crate::output::destination;

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = examples![
    "completions bash",
    "completions bash > ~/.local/share/bash-completion/completions/anyalign",
])]
pub(super) struct Options {
    /// The shell
    shell: clap_complete::Shell,
}

/// `command` is the definition of the whole command line.
pub(super) fn run(options: &Options, mut command: Command) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(options.shell, &mut command, "anyalign", &mut script);
    destination::print(&script)
}
