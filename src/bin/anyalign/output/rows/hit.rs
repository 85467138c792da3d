//! One row of output, before it has a format.

use std::ops::Range;

use anyalign::Op;

use crate::input::sequence::Sequence;
use crate::scoring::aligner::Path;

#[derive(Debug)]
pub(crate) struct Hit<'a> {
    pub(crate) reference: &'a Sequence,
    /// The query as it was read.
    pub(crate) query: &'a Sequence,
    pub(crate) is_reverse: bool,
    pub(crate) score: i64,
    /// It is set under `--min-similarity`.
    pub(crate) similarity: Option<f64>,
    /// It runs along `strand()`, and is empty until it has been traced back.
    pub(crate) path: Path,
}

impl<'a> Hit<'a> {
    pub(crate) fn new(reference: &'a Sequence, query: &'a Sequence) -> Self {
        Self { reference, query, is_reverse: false, score: 0, similarity: None, path: Path::default() }
    }

    /// The query as it was aligned.
    pub(crate) fn strand(&self) -> &'a Sequence {
        self.query.reverse.as_deref().filter(|_| self.is_reverse).unwrap_or(self.query)
    }

    /// The aligned part of the query, on its forward strand.
    pub(crate) fn query_range(&self) -> Range<usize> {
        let (Range { start, end }, length) = (self.path.b.clone(), self.query.len());
        if self.is_reverse { length - end..length - start } else { start..end }
    }
}

/// The columns of an alignment by kind, with a swap as two replacements.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) matches: usize,
    pub(super) replaces: usize,
    pub(super) inserts: usize,
    pub(super) deletes: usize,
}

impl Tally {
    pub(super) fn new(runs: &[(Op, usize)]) -> Self {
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

    pub(super) fn columns(&self) -> usize {
        self.matches + self.replaces + self.inserts + self.deletes
    }

    /// The share that `count` columns have of all, in so many `parts` of a whole. It is 0 if there are no columns.
    /// Rounding never makes it whole, so that a reader can trust 100% to mean all.
    pub(super) fn share(&self, count: usize, parts: u32) -> u32 {
        let rounded = (count as f64 / self.columns().max(1) as f64 * f64::from(parts) + 0.5) as u32;
        if count < self.columns() { rounded.min(parts - 1) } else { rounded }
    }
}
