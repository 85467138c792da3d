//! What the inner loop reads and writes: a block of columns, and the memory that holds them.
//!
//! A lane holds a *value*, which is a total less the block's *base*, plus the offset of its row. The base is the best
//! total in the row above the stripe, in the column before the block. So values stay small, however large totals grow.

use super::Lane;
use super::gaps::Weighing;
use crate::kernel::buffer::Aligned;
use bytemuck::Zeroable;

/// The number of columns between two changes of the base.
pub(super) const BLOCK: usize = 64;

/// The values of one row in the columns of a block.
pub(super) struct BlockRow<L> {
    pub(super) best: [L; BLOCK],
    /// For each weighing, the value with which an insertion goes on downwards, whether it is open already or opens
    /// here.
    pub(super) down: [[L; BLOCK]; 2],
}

/// A stretch of a stripe's last row that has just been filled.
#[derive(Clone, Copy)]
pub(super) struct Bottom<'b, L> {
    pub(super) first_column: usize,
    pub(super) len: usize,
    /// The total that a value of 0 stands for.
    pub(super) zero: i64,
    pub(super) row: &'b BlockRow<L>,
}

impl<L: Lane> Bottom<'_, L> {
    /// The best total in each column.
    #[inline(always)]
    pub(super) fn totals(&self) -> impl Iterator<Item = i64> {
        self.row.best[..self.len].iter().map(|&value| self.zero + value.into())
    }

    /// The best total in this column of the table, if it is one of these.
    pub(super) fn total_in(&self, column: usize) -> Option<i64> {
        let value = *self.row.best[..self.len].get(column.checked_sub(self.first_column)?)?;
        Some(self.zero + value.into())
    }

    pub(super) fn greatest_total(&self) -> i64 {
        self.zero + self.row.best[..self.len].iter().copied().fold(L::MIN, Ord::max).into()
    }
}

/// Up to [`BLOCK`] consecutive columns.
pub(super) struct Block<L> {
    pub(super) len: usize,
    /// The profile's slot for each column's element.
    pub(super) slots: [u16; BLOCK],
    /// The gain of deleting each column's element.
    pub(super) deletes: [L; BLOCK],
    /// The value of a fresh start, before its offset is added. It is `L::MIN` where a path cannot start anywhere.
    pub(super) fresh_start: L,
    /// The row above the stripe. Filling the block turns it into the stripe's last row.
    pub(super) row: BlockRow<L>,
    /// Where a path may end anywhere, the greatest total in each column, less the base.
    pub(super) peaks: [L; BLOCK],
}

impl<L: Lane> Block<L> {
    pub(super) fn new(delete: L) -> Self {
        Self {
            len: 0,
            slots: [0; BLOCK],
            deletes: [delete; BLOCK],
            fresh_start: L::MIN,
            row: BlockRow { best: Zeroable::zeroed(), down: Zeroable::zeroed() },
            peaks: Zeroable::zeroed(),
        }
    }
}

/// How a column lies in memory: first `size` values, one for each row, and then a vector for each weighing.
///
/// A row's value is the best one but for the insertions that come from an earlier segment. Those are in the vectors,
/// which hold the best insertion that enters each lane from above.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    pub(super) size: usize,
    pub(super) lanes: usize,
    pub(super) weighings: usize,
    /// By how much the value of a long insertion rises with each row.
    pub(super) long_bonus: i64,
}

impl Layout {
    #[inline(always)]
    pub(super) fn column_len(self) -> usize {
        self.size + self.weighings * self.lanes
    }

    /// Where the vector of insertions under this weighing begins.
    #[inline(always)]
    pub(super) fn entering(self, weighing: Weighing) -> usize {
        self.size + weighing as usize * self.lanes
    }

    /// Where the deletion under this weighing lies among a column's deletions, for the row that lies at `place`.
    pub(super) fn deletion(self, place: usize, weighing: Weighing) -> usize {
        (place / self.lanes * self.weighings + weighing as usize) * self.lanes + place % self.lanes
    }

    /// The value with which an insertion comes down from the row above the stripe.
    pub(super) fn entering_first_segment<L: Lane>(self, column: &[L], weighing: Weighing) -> i64 {
        column[self.entering(weighing) + self.lanes - 1].into()
    }

    /// The best value of the row that lies at `place`.
    #[inline(always)]
    pub(super) fn best<L: Lane>(self, column: &[L], place: usize) -> i64 {
        let lane = place & (self.lanes - 1);
        let best = column[place].max(column[self.entering(Weighing::First) + lane]).into();
        if self.weighings == 1 {
            return best;
        }
        let rows_into_segment = (place >> self.lanes.trailing_zeros()) as i64 + 1;
        best.max(column[self.entering(Weighing::Long) + lane].into() + rows_into_segment * self.long_bonus)
    }
}

/// Which columns stay in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Keep {
    /// The latest two, which take turns.
    #[default]
    Latest,
    /// Every column up to this one of the table, for a traceback.
    UpTo(usize),
}

#[derive(Default)]
pub(super) struct Columns<L> {
    pub(super) layout: Layout,
    pub(super) keep: Keep,
    /// The columns, one after the other.
    pub(super) values: Aligned<L>,
    /// Where in `values` the latest column begins.
    pub(super) latest: usize,
    /// The value of the best deletion that ends in the latest column: for each vector of rows, one for each weighing.
    pub(super) deletions: Aligned<L>,
}

impl<L: Lane> Columns<L> {
    #[inline(always)]
    pub(super) fn latest(&self) -> &[L] {
        &self.values[self.latest..][..self.layout.column_len()]
    }
}
