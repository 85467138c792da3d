//! The columns that a sweep has kept, read back as totals.

use super::Lane;
use super::block::{BLOCK, Layout};
use super::gaps::Weighing;
use super::walk::Totals;
use crate::alignment::Cell;
use crate::scoring::Gap;

/// The columns of a stripe that a sweep has kept, with the row above them.
pub(super) struct Kept<'k, L> {
    /// The first column, and the row above the stripe.
    pub(super) origin: Cell,
    pub(super) layout: Layout,
    /// The total above each column.
    pub(super) tops: &'k [i64],
    pub(super) values: &'k [L],
    /// The deletions that end in the first column.
    pub(super) first_deletions: &'k [L],
    pub(super) places: &'k [u16],
    pub(super) offsets: &'k [L],
}

impl<'k, L: Lane> Kept<'k, L> {
    /// The values of a column, and their base.
    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> (&'k [L], i64) {
        let index = column - self.origin.a;
        (&self.values[index * self.layout.column_len()..], self.tops[index / BLOCK * BLOCK])
    }
}

impl<L: Lane> Totals for Kept<'_, L> {
    fn origin(&self) -> Cell {
        self.origin
    }

    #[inline(always)]
    fn best(&self, cell: Cell, _: i64) -> i64 {
        if cell.b == self.origin.b {
            return self.tops[cell.a - self.origin.a];
        }
        let (values, base) = self.column(cell.a);
        let place = usize::from(self.places[cell.b - self.origin.b - 1]);
        base + self.layout.best(values, place) - self.offsets[place].into()
    }

    fn gap_from_outside(&self, cell: Cell, gap: Gap, weighing: Weighing) -> Option<i64> {
        let (values, base) = self.column(cell.a);
        let value = match gap {
            Gap::Insert => self.layout.entering_first_segment(values, weighing),
            Gap::Delete => {
                let place = usize::from(self.places[cell.b - self.origin.b - 1]);
                self.first_deletions[self.layout.deletion(place, weighing)].into() - self.offsets[place].into()
            }
        };
        Some(base + value)
    }
}
