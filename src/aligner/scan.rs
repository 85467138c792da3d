//! The whole table, row by row, for the calls that look at more than one path.

use super::Aligner;
use crate::encode::with_grid;
use crate::error::Result;
use crate::kernel::grid::RowWeights;
use crate::scoring::{Exact, Scoring};
use std::ops::Range;

pub(super) struct ScannedRow<'r, N> {
    /// How many elements of `b` its cells have used.
    pub(super) index: usize,
    /// Greater is better.
    pub(super) gains: &'r [N],
    pub(super) pointers: &'r [u16],
    /// The columns in which a path may end.
    pub(super) ends: Range<usize>,
}

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    pub(super) fn scan(&self, a: &[T], b: &[T], mut visit: impl FnMut(ScannedRow<'_, Exact<S::Score>>)) -> Result<()> {
        let free = self.free;
        self.check(a, b, free, None)?;
        with_grid(&self.scoring, a, b, free, |grid| {
            let (mut row, mut room, mut pointers) = (grid.blank_row(), RowWeights::default(), vec![0; a.len() + 1]);
            for index in 0..=b.len() {
                grid.fill(index, &mut row, &mut room, |j, bits| pointers[j] = bits);
                visit(ScannedRow { index, gains: &row.best, pointers: &pointers, ends: grid.end_columns(index) });
            }
        })
    }
}
