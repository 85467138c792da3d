//! The subcommands. Each file has the `Options` of one, whose doc comments are its help, and a function `run`.

mod align;
mod completions;
mod diff;
mod find;
mod help;
mod lcs;
mod man;
mod matrix;
mod nearest;
mod pairs;
mod palindrome;
mod plot;
mod segment;
mod substring;
mod table;
mod wer;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::args::examples;
use crate::failure::Result;

/// Declares the enum `Job` with a variant for each line, its method `run`, and the `GROUPS` of `--help`.
macro_rules! jobs {
    ($($heading:literal { $($variant:ident => $module:ident,)+ })+) => {
        #[derive(Subcommand)]
        enum Job {
            $($($variant($module::Options),)+)+
        }

        impl Job {
            fn run(&self) -> Result<()> {
                match self {
                    $($(Self::$variant(options) => $module::run(options),)+)+
                }
            }
        }

        const GROUPS: &[help::Group] = &[
            $(($heading, &[$(stringify!($module)),+]),)+
            ("Set up", &["completions", "man"]),
        ];
    };
}

// The subcommands that work on sequences, in the order of `--help`.
jobs! {
    "Align and search" {
        Align => align,
        Find => find,
    }
    "Compare many records" {
        Nearest => nearest,
        Pairs => pairs,
        Matrix => matrix,
    }
    "Compare two texts" {
        Diff => diff,
        Wer => wer,
    }
    "Draw" {
        Plot => plot,
        Table => table,
    }
    "Solve a classic problem" {
        Lcs => lcs,
        Substring => substring,
        Palindrome => palindrome,
        Segment => segment,
    }
}

/// Exact pairwise alignment of DNA, proteins and text, under any costs
///
/// A holds the references (the old text, the haystack) and B the queries (the new text, the needle). Each is FASTA,
/// FASTQ, GenBank, EMBL, text or lines, plain or gzipped, told apart by content; or a --column of a CSV file.
///
/// Exit status: 0 done, 1 bad input or a failed write, 2 bad usage. That of diff is 0 the same, 1 different, 2 trouble.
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
    let matches = help::lay_out(Arguments::command(), GROUPS).get_matches();
    match Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
        Arguments::Job(job) => job.run(),
        Arguments::Completions(options) => completions::run(&options, Arguments::command()),
        Arguments::Man(_) => man::run(Arguments::command()),
    }
}
