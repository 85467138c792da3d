//! `anyalign find`

use std::num::NonZeroUsize;

use clap::Args;

use crate::args::examples;
use crate::args::scoring::ModeName;
use crate::args::search::SearchOptions;
use crate::failure::{Result, refuse_if};
use crate::search;
use crate::search::task::{Occurrences, Task};

/// Find the occurrences of each B in each A
///
/// Exact hits may overlap. An inexact hit that overlaps a better one is left out, or cut back to the part of A that is
/// still free.
///
/// With --mode local, the hits are the parts that B shares with A, such as repeats or domains, best first. No two of
/// them pair the same positions.
#[derive(Args)]
#[command(
    mut_arg("cutoff", |cutoff| cutoff.required_unless_present("limit")),
    mut_arg("min_similarity", |similarity| similarity.hide(true)),
    mut_arg("mode", |mode| mode.help("infix for all of B, or local for its parts [default: infix]")),
    mut_arg("mode", |mode| mode.hide_possible_values(true)),
    after_help = examples![
        "find --literal 'the colour of colors' color --cutoff 1",
        "find genome.fa primers.fa --cutoff 2 --both-strands --format tsv",
        "find genome.fa --literal=b CACCATTAGCACCCAAAGCT --cutoff 2",
        "find genome.fa --literal=b GGWACWGGWTGAACWGTWTAYCCYCC --iupac --both-strands --cutoff 2",
        "find protein.fa domain.fa --mode local --scoring protein --limit 5",
    ],
)]
pub(super) struct Options {
    /// Under --mode local, keep the K best hits of each B in each A
    #[arg(long, value_name = "K", help_heading = "Search")]
    limit: Option<NonZeroUsize>,
    #[command(flatten)]
    search: SearchOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let mode = options.search.scoring.mode.unwrap_or(ModeName::Infix);
    if mode == ModeName::Local {
        let limit = options.limit.map_or(usize::MAX, NonZeroUsize::get);
        return search::run(&options.search, Task::Find(Occurrences::Local(limit)));
    }
    refuse_if(mode != ModeName::Infix, "find is infix, or local for the parts of B; drop --mode, or use align")?;
    refuse_if(options.limit.is_some(), "--limit needs --mode local; without that, --cutoff says which hits count")?;
    search::run(&options.search, Task::Find(Occurrences::Infix))
}
