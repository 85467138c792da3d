//! Hits as text, in five formats.

mod columns;
pub(crate) mod escape;
mod paf;
pub(crate) mod pretty;
pub(crate) mod sam;
mod sink;
mod text;

use anyalign::Op;

pub(crate) use self::sink::{Sink, extension};
pub(crate) use self::text::paint;
use crate::args::{RowFormat, Unit};
use crate::decimal::Scale;
use crate::engine::Hit;
use crate::failure::Result;
use crate::sequence::Sequence;

pub(crate) struct Writer {
    pub(crate) format: RowFormat,
    pub(crate) unit: Unit,
    pub(crate) scale: Scale,
    pub(crate) goal: anyalign::Goal,
    pub(crate) score_only: bool,
    pub(crate) color: bool,
}

impl Writer {
    /// What stands before the rows, or the reference that the format cannot hold and why.
    pub(crate) fn header<'a>(&self, references: &'a [Sequence]) -> std::result::Result<Vec<u8>, (&'a Sequence, &str)> {
        match self.format {
            RowFormat::Tsv => Ok(columns::header(self)),
            RowFormat::Sam => sam::header(references),
            RowFormat::Pretty | RowFormat::Jsonl | RowFormat::Paf => Ok(Vec::new()),
        }
    }

    /// Appends all the rows of one query.
    pub(crate) fn rows(&self, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        let row = match self.format {
            RowFormat::Sam => return sam::rows(self, query, hits, out),
            RowFormat::Pretty => pretty::block,
            RowFormat::Tsv => columns::row::<false>,
            RowFormat::Jsonl => columns::row::<true>,
            RowFormat::Paf => paf::row,
        };
        hits.iter().for_each(|hit| row(self, hit, out));
        Ok(())
    }
}

/// The columns of an alignment by kind, with a swap as two replacements.
#[derive(Default)]
struct Tally {
    matches: usize,
    replaces: usize,
    inserts: usize,
    deletes: usize,
}

impl Tally {
    fn new(runs: &[(Op, usize)]) -> Self {
        let mut tally = Self::default();
        for &(op, count) in runs {
            match op {
                Op::Match => tally.matches += count,
                Op::Replace => tally.replaces += count,
                Op::Transpose => tally.replaces += 2 * count,
                Op::Insert => tally.inserts += count,
                Op::Delete => tally.deletes += count,
            }
        }
        tally
    }

    fn columns(&self) -> usize {
        self.matches + self.replaces + self.inserts + self.deletes
    }

    /// The share of the columns that `count` of them make, and 0 with no columns.
    fn share(&self, count: usize) -> f64 {
        count as f64 / self.columns().max(1) as f64
    }
}
