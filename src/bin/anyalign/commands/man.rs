//! `anyalign man`

use std::io;

use clap::{Args, Command};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::args::examples;
use crate::failure::{Failure, Result};
use crate::output::destination;

/// Print the man page
#[derive(Args)]
#[command(after_help = examples!["man", "man > ~/.local/share/man/man1/anyalign.1"])]
pub(super) struct Options {}

/// `command` is the definition of the whole command line.
pub(super) fn run(command: Command) -> Result<()> {
    destination::print(&render(command).map_err(|error| Failure::Run(error.to_string()))?)
}

/// One page, with a section for each subcommand, so that there is one file to install.
fn render(command: Command) -> io::Result<Vec<u8>> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (mut page, top) = (Vec::new(), Man::new(command.clone()));
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_description_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let (mut section, man) = (Vec::new(), Man::new(subcommand.clone()));
        man.render_synopsis_section(&mut section)?;
        man.render_description_section(&mut section)?;
        man.render_options_section(&mut section)?;
        let examples = subcommand.get_after_help().map(ToString::to_string).unwrap_or_default();
        let mut roff = Roff::new();
        roff.control("SS", ["EXAMPLES"]).control("nf", []);
        for example in examples.lines().skip(1) {
            roff.text([roman(example.trim())]);
        }
        roff.control("fi", []);
        let (name, body) = (subcommand.get_name().to_uppercase(), String::from_utf8_lossy(&section));
        page.extend(format!(".SH \"ANYALIGN {name}\"\n{}{}", body.replace(".SH ", ".SS "), roff.to_roff()).bytes());
    }
    Ok(page)
}
