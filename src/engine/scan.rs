//! The whole table, row by row, for the calls that look at more than one path.

use crate::encode::{Pair, with_grid};
use crate::error::Result;
use crate::kernel::grid::RowWeights;
use crate::mode::Free;
use crate::scoring::{Exact, Scoring};
use std::ops::Range;

pub(crate) struct ScannedRow<'r, N> {
    /// How many elements of `b` its cells have used.
    pub(crate) index: usize,
    /// Greater is better.
    pub(crate) gains: &'r [N],
    pub(crate) pointers: &'r [u16],
    /// The columns in which a path may end.
    pub(crate) ends: Range<usize>,
}

pub(crate) fn scan<T: Eq, S: Scoring<T>>(
    Pair { scoring, a, b }: Pair<'_, T, S>,
    free: Free,
    mut visit: impl FnMut(ScannedRow<'_, Exact<S::Score>>),
) -> Result<()> {
    with_grid(scoring, a, b, free, |grid| {
        let (mut row, mut room, mut pointers) = (grid.blank_row(), RowWeights::default(), vec![0; a.len() + 1]);
        for index in 0..=b.len() {
            grid.fill(index, &mut row, &mut room, |j, bits| pointers[j] = bits);
            visit(ScannedRow { index, gains: &row.best, pointers: &pointers, ends: grid.end_columns(index) });
        }
    })
}
