//! The options of `align`, `find` and `nearest`.

use std::str::FromStr;

use clap::{Args, ValueEnum};

use super::cutoff::CutoffOptions;
use super::input::PairOptions;
use super::output::OutputOptions;
use super::scoring::ScoringOptions;
use crate::output::rows::{self, format::RowFormat};
use crate::threads::Threads;

#[derive(Args)]
pub(crate) struct SearchOptions {
    #[command(flatten)]
    pub(crate) cutoff: CutoffOptions,
    /// Also try the reverse complement of B
    #[arg(long, help_heading = "Search")]
    pub(crate) both_strands: bool,
    /// Give scores without alignments
    #[arg(long, help_heading = "Search")]
    pub(crate) score_only: bool,
    /// Take only records I, I+N, I+2N, ... of B, counted from 1
    #[arg(long, value_name = "I/N", help_heading = "Search")]
    pub(crate) shard: Option<Shard>,
    #[command(flatten)]
    pub(crate) threads: Threads,
    #[command(flatten)]
    pub(crate) scoring: ScoringOptions,
    /// The form of the rows [default: by the extension of -o, else pretty]
    #[arg(long, value_parser = rows::parser(), help_heading = "Output")]
    pub(crate) format: Option<&'static dyn RowFormat>,
    #[command(flatten)]
    pub(crate) output: OutputOptions,
    #[command(flatten)]
    pub(crate) pair: PairOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum BlankLines {
    /// A blank line is no record
    Skip,
    /// A blank line is an empty record, so line i meets line i
    Keep,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// Whether the record with this index, counted from 0, belongs to the shard.
    pub(crate) fn holds(self, index: u64) -> bool {
        index % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("expected I/N with I from 1 to N, as in 2/8"),
        }
    }
}
