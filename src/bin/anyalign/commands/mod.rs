//! The subcommands. Each file has the `Options` of one, whose doc comments are its help, and a function `run`.

mod align;
mod completions;
mod find;
mod lcs;
mod man;
mod nearest;
mod palindrome;
mod segment;
mod substring;
mod table;

use clap::{CommandFactory, Parser, Subcommand};

use crate::args::examples;
use crate::failure::Result;

/// Declares the enum `Job` with a variant for each line, and its method `run`.
macro_rules! jobs {
    ($($variant:ident => $module:ident,)+) => {
        #[derive(Subcommand)]
        enum Job {
            $($variant($module::Options),)+
        }

        impl Job {
            fn run(&self) -> Result<()> {
                match self {
                    $(Self::$variant(options) => $module::run(options),)+
                }
            }
        }
    };
}

// The subcommands that work on sequences, in the order of `--help`.
jobs! {
    Align => align,
    Find => find,
    Nearest => nearest,
    Table => table,
    Lcs => lcs,
    Substring => substring,
    Palindrome => palindrome,
    Segment => segment,
}

/// Exact pairwise alignment of DNA, proteins and text, under any costs
///
/// A holds the references (the old text, the haystack) and B the queries (the new text, the needle). Each is FASTA,
/// FASTQ, GenBank, EMBL, text or lines, plain or gzipped, told apart by content.
///
/// Exit status: 0 done, 1 bad input or a failed write, 2 bad usage.
#[derive(Parser)]
#[command(name = "anyalign", version, max_term_width = 110, after_help = examples![
    "align --literal kitten sitting",
    "align genes.fa reads.fq.gz --mode local --both-strands -o reads.sam",
    "find genome.fa primers.fa --cutoff 2",
    "nearest words.txt typos.txt --limit 3 --format tsv",
])]
#[expect(clippy::large_enum_variant, reason = "a run has one value of it")]
enum Arguments {
    #[command(flatten)]
    Job(Job),
    Completions(completions::Options),
    Man(man::Options),
}

/// Runs the subcommand that the command line names.
pub(crate) fn run() -> Result<()> {
    match Arguments::parse() {
        Arguments::Job(job) => job.run(),
        Arguments::Completions(options) => completions::run(&options, Arguments::command()),
        Arguments::Man(_) => man::run(Arguments::command()),
    }
}
