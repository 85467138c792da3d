//! `anyalign nearest`

use std::num::NonZeroUsize;

use clap::Args;

use crate::args::examples;
use crate::args::search::SearchOptions;
use crate::failure::Result;
use crate::search::{self, task::Task};

/// List the best records of A for each record of B, best first
#[derive(Args)]
#[command(after_help = examples![
    r"printf 'receive\nrelieve\nrecipe\n' | anyalign nearest - --literal=b recieve --limit 2 --score-only",
    "nearest words.txt typos.txt --limit 3 --scoring osa --score-only",
    "nearest proteins.fa queries.fa --limit 10 --scoring protein --mode local -o hits.tsv",
])]
pub(super) struct Options {
    /// How many records of A to list for each record of B
    #[arg(long, value_name = "K", default_value = "1", help_heading = "Search")]
    limit: NonZeroUsize,
    #[command(flatten)]
    search: SearchOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    search::run(&options.search, Task::Nearest(options.limit.get()))
}
