//! What all kinds of lanes are asked about a group of pairs, and what they know of its tables before filling them.

use crate::alignment::Cell;
use crate::kernel::{Attempt, Gains, Solution};
use crate::mode::Free;

/// No sequence in a lane is longer. This keeps a group's memory within a few MiB, and its totals within 32 bits.
pub(crate) const MAX_LENGTH: usize = 30_000;
/// The most lanes that any instruction set has.
pub(super) const MAX_LANES: usize = 64;

/// Solves a group of pairs at a time. No sequence may be empty.
pub(crate) trait Lanes<'c> {
    /// The most pairs that a group can have.
    fn count(&self) -> usize;

    /// Whether a group can be solved whose longest `a` and longest `b` have these lengths.
    fn can_solve(&self, size: Cell) -> bool;

    /// Gives each lane its `a`, for all calls of `solve` that follow.
    fn load(&mut self, a: &[&'c [u8]]);

    /// Solves each lane's `a` with its `b`, and hands `answer` each lane with its outcome. A lane may stop once it
    /// cannot reach its threshold, and gives up if its total overflows. A whole total is exact in `f64`.
    fn solve(&mut self, b: &[&[u8]], thresholds: &[i64], answer: &mut dyn FnMut(usize, Attempt<Solution<f64>>));
}

/// Which `b` the lanes of a group have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LaneRows {
    /// Each has its own, as in a list of pairs.
    Own,
    /// All have the same.
    Shared,
}

/// The length of the longest sequence.
pub(super) fn longest(sequences: &[&[u8]]) -> usize {
    sequences.iter().map(|sequence| sequence.len()).max().unwrap_or(0)
}

/// The totals in the first row and the first column of a table, which depend on no element.
#[derive(Clone, Copy)]
pub(super) struct BorderTotals<'g> {
    pub(super) gains: &'g Gains,
    pub(super) free: Free,
}

impl BorderTotals<'_> {
    #[inline(always)]
    pub(super) fn first_row(self, column: usize) -> i64 {
        if self.free.a_start { 0 } else { gap(self.gains.open_delete, self.gains.delete, column) }
    }

    #[inline(always)]
    pub(super) fn first_column(self, row: usize) -> i64 {
        if self.free.b_start { 0 } else { gap(self.gains.open_insert, self.gains.insert, row) }
    }

    /// What the elements before a cell would gain in gaps, openings apart. A total less this is a *shifted* total.
    #[inline(always)]
    pub(super) fn shift(self, cell: Cell) -> i64 {
        i64::from(self.gains.delete) * cell.a as i64 + i64::from(self.gains.insert) * cell.b as i64
    }

    /// The shifted total of a cell in the first row or column.
    #[inline(always)]
    pub(super) fn shifted(self, cell: Cell) -> i64 {
        self.first_row(cell.a) + self.first_column(cell.b) - self.shift(cell)
    }
}

#[inline(always)]
fn gap(open: i32, each: i32, length: usize) -> i64 {
    if length == 0 { 0 } else { i64::from(open) + i64::from(each) * length as i64 }
}

/// The most that a path can gain over so many elements: it pairs all that it can, and opens its gaps for nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    per_a: i64,
    per_b: i64,
    /// What a pair gains beyond leaving both of its elements in gaps.
    per_pair: i64,
}

impl Bound {
    pub(crate) fn new(gains: &Gains, free: Free) -> Self {
        let per_a = if free.a_start || free.a_end { 0 } else { gains.delete.into() };
        let per_b = if free.b_start || free.b_end { 0 } else { gains.insert.into() };
        Self { per_a, per_b, per_pair: (i64::from(gains.best_pair()) - per_a - per_b).max(0) }
    }

    #[inline(always)]
    pub(crate) fn over(self, a: usize, b: usize) -> i64 {
        self.per_a * a as i64 + self.per_b * b as i64 + self.per_pair * a.min(b) as i64
    }
}
