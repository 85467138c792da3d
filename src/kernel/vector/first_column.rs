//! The column in which the band of a stripe begins. Only insertions and starts reach its cells.

use super::Lane;
use super::block::Layout;
use super::edge::Edge;
use super::gaps::{GapGains, Weighing, weighings};
use super::profile::Profile;
use crate::alignment::Cell;
use crate::kernel::Gains;
use crate::kernel::grid::Affine;
use crate::scoring::Gap;

pub(super) struct FirstColumn<'f, L> {
    pub(super) gains: &'f Gains,
    pub(super) profile: &'f Profile<L>,
    pub(super) layout: Layout,
}

impl<L: Lane> FirstColumn<'_, L> {
    /// The column below the cell `top` of the edge, and after it the deletions that end in it.
    /// If a path may come down this column by a free start or a start gap, `start` is what that gains.
    pub(super) fn values(&self, above: &Edge, top: Cell, start: Option<Affine<i64>>) -> Vec<L> {
        let layout = self.layout;
        // Thanks to the offsets, an insertion under the first weighing has the same value in every row.
        let inserted = L::narrow(above.down(top.a, Weighing::First));
        let mut values = vec![inserted; layout.column_len() + layout.weighings * layout.size];
        let (column, deletions) = values.split_at_mut(layout.column_len());
        if layout.weighings == 2 {
            self.raise_to_long_insertion(column, above.down(top.a, Weighing::Long));
        }
        if let Some(start) = start {
            self.raise_to_start(column, start, top.b, above.total(top.a));
        }
        self.open_deletions(column, deletions);
        values
    }

    fn raise_to_long_insertion(&self, column: &mut [L], at_top: i64) {
        let Layout { size, lanes, long_bonus, .. } = self.layout;
        let after_rows = |rows: usize| L::narrow(at_top + rows as i64 * long_bonus);
        for (segments_above, lane) in (0..lanes).rev().enumerate() {
            column[self.layout.entering(Weighing::Long) + lane] = after_rows(segments_above * (size / lanes));
        }
        for (rows, &place) in (1..).zip(&self.profile.places) {
            let value = &mut column[usize::from(place)];
            *value = after_rows(rows).max(*value);
        }
    }

    fn raise_to_start(&self, column: &mut [L], start: Affine<i64>, top_row: usize, base: i64) {
        let offsets = &self.profile.offsets[..];
        if start.element == 0 {
            // All rows start with the same total, so their order does not matter, and this loop runs in vectors.
            let without_offset = L::nearest(start.open - base);
            column.iter_mut().zip(offsets).for_each(|(value, &offset)| *value = (without_offset + offset).max(*value));
            return;
        }
        for (row, &place) in (top_row + 1..).zip(&self.profile.places) {
            let place = usize::from(place);
            column[place] = column[place].max(L::nearest(start.total(row) - base + offsets[place].into()));
        }
    }

    /// No deletion ends in this column. One that has just opened stands for that, as the next column opens it anyway.
    fn open_deletions(&self, column: &[L], deletions: &mut [L]) {
        let lanes = self.layout.lanes;
        for &weighing in weighings(self.gains) {
            let open = L::narrow(GapGains::of(self.gains, Gap::Delete).under(weighing).open);
            let vectors = deletions.chunks_exact_mut(self.layout.weighings * lanes).zip(column.chunks_exact(lanes));
            for (of_all_weighings, values) in vectors {
                let deletions = &mut of_all_weighings[weighing as usize * lanes..];
                deletions.iter_mut().zip(values).for_each(|(deletion, &value)| *deletion = value + open);
            }
        }
    }
}
