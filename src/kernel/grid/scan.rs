//! The whole table with all its pointers, row by row, for the calls that look at more than one path.

use super::fill::Filler;
use super::pointers::Pointers;
use super::sweep::Form;
use super::total::Total;
use super::weights::Grid;
use std::ops::Range;

pub(crate) struct ScannedRow<'r, N> {
    /// How many elements of `b` its cells have used.
    pub(crate) index: usize,
    pub(crate) totals: &'r [N],
    pub(crate) pointers: &'r [Pointers],
    /// The columns in which a path may end.
    pub(crate) ends: Range<usize>,
}

pub(super) fn scan<N: Total>(grid: &Grid<'_, N>, visit: &mut dyn FnMut(ScannedRow<'_, N>)) {
    let mut filler = Filler::new(grid, Form::with_all_pointers([&grid.insertions, &grid.deletions]));
    let mut totals = Vec::with_capacity(grid.width() + 1);
    for index in 0..=grid.height() {
        filler.record();
        filler.fill_to(index);
        totals.clear();
        totals.extend(filler.last_row().map(|(_, total)| total));
        visit(ScannedRow { index, totals: &totals, pointers: filler.all_pointers(), ends: grid.end_columns(index) });
    }
}
