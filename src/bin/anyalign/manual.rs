//! Completions and the man page, both drawn from the definition of the arguments.

use std::io;

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::args::Arguments;
use crate::failure::{Failure, Result};
use crate::output::Sink;

pub(crate) fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "anyalign", &mut script);
    print(&script)
}

pub(crate) fn page() -> Result<()> {
    print(&render_page().map_err(|error| Failure::Run(error.to_string()))?)
}

/// One page, with a section for each subcommand, so that there is one file to install.
fn render_page() -> io::Result<Vec<u8>> {
    let mut command = Arguments::command().disable_help_subcommand(true);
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

fn print(bytes: &[u8]) -> Result<()> {
    let mut sink = Sink::standard_output();
    sink.write(bytes)?;
    sink.finish()
}
