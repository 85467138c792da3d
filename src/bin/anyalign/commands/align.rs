//! `anyalign align`

use clap::{Args, ValueEnum};

use crate::args::examples;
use crate::args::search::{BlankLines, SearchOptions};
use crate::failure::{Result, refuse_if};
use crate::input::read::settings::Format;
use crate::search::{self, task::Task};

/// Align each record of B (queries) with each record of A (references)
#[derive(Args)]
#[command(after_help = examples![
    "align --literal kitten sitting",
    "align alpha.fa beta.fa --scoring protein --mode local",
    "align genes.fa reads.fq.gz --mode local --both-strands --pairing best -o reads.sam",
    "align said.txt heard.txt --input lines --unit word --pairing zip --blank-lines keep",
])]
pub(super) struct Options {
    /// Which records meet
    #[arg(long, default_value = "all", help_heading = "Search")]
    pairing: Pairing,
    /// What a blank line is under --pairing zip on --input lines [default: skipped, unless that is ambiguous]
    #[arg(long, value_name = "RULE", help_heading = "Search")]
    blank_lines: Option<BlankLines>,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Pairing {
    /// Each B with each A
    All,
    /// Record i of B with record i of A
    Zip,
    /// Each B with its best A
    Best,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let formats = options.search.pair.input.formats;
    let has_lines = formats.is_some_and(|formats| [formats.a, formats.b].contains(&Format::Lines));
    let zips_lines = options.pairing == Pairing::Zip && has_lines;
    refuse_if(options.blank_lines.is_some() && !zips_lines, "--blank-lines needs --pairing zip and --input lines")?;
    let task = match options.pairing {
        Pairing::All => Task::All,
        Pairing::Zip => Task::Zip(options.blank_lines),
        Pairing::Best => Task::Best,
    };
    search::run(&options.search, task)
}
