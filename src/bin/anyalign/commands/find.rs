//! `anyalign find`

use clap::Args;

use crate::args::examples;
use crate::args::scoring::ModeName;
use crate::args::search::SearchOptions;
use crate::failure::{Result, refuse_if};
use crate::search::{self, task::Task};

/// Find the occurrences of each B in each A
///
/// Exact hits may overlap. An inexact hit that overlaps a better one is left out, or cut back to the part of A that is
/// still free.
#[derive(Args)]
#[command(
    mut_arg("cutoff", |cutoff| cutoff.required(true)),
    mut_arg("min_similarity", |similarity| similarity.hide(true)),
    mut_arg("mode", |mode| mode.hide(true)),
    after_help = examples![
        "find --literal 'the colour of colors' color --cutoff 1",
        "find genome.fa primers.fa --cutoff 2 --both-strands --format tsv",
        "find genome.fa --literal=b CACCATTAGCACCCAAAGCT --cutoff 2",
    ],
)]
pub(super) struct Options {
    #[command(flatten)]
    search: SearchOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let mode = options.search.scoring.mode;
    refuse_if(mode.is_some_and(|mode| mode != ModeName::Infix), "find is always infix; drop --mode")?;
    search::run(&options.search, Task::Find)
}
