//! The row between two stripes, as totals.

use super::Lane;
use super::block::{Block, Bottom};
use super::gaps::{GapGains, Weighing, weighings};
use crate::kernel::Gains;
use crate::kernel::grid::Affine;
use crate::scoring::Gap;
use std::ops::Range;

/// The columns of a row that the stripe above has filled. Past them, the row goes on by one deletion: its *tail*.
#[derive(Clone, PartialEq)]
pub(super) struct Edge {
    first_column: usize,
    best: Vec<i64>,
    /// For each weighing, the total with which an insertion goes on downwards, less the best total.
    down: [Vec<i32>; 2],
    /// Only in row 0: what the tail gains, if it is a free start or a start gap.
    start_gap: Option<Affine<i64>>,
}

impl Edge {
    /// Row 0, which is its first cell and a tail.
    pub(super) fn first(gains: &Gains, start_gap: Option<Affine<i64>>) -> Self {
        let mut edge = Self { first_column: 0, best: vec![0], down: Default::default(), start_gap };
        for &weighing in weighings(gains) {
            edge.down[weighing as usize] = vec![GapGains::of(gains, Gap::Insert).under(weighing).open as i32];
        }
        edge
    }

    /// An edge with no totals yet, and room for those of these columns.
    pub(super) fn with_room(gains: &Gains, columns: Range<usize>) -> Self {
        let best = Vec::with_capacity(columns.len());
        let mut edge = Self { first_column: columns.start, best, down: Default::default(), start_gap: None };
        for &weighing in weighings(gains) {
            edge.down[weighing as usize].reserve_exact(columns.len());
        }
        edge
    }

    pub(super) fn bytes(&self) -> usize {
        let downs: usize = self.down.iter().map(Vec::capacity).sum();
        size_of::<Self>() + self.best.capacity() * size_of::<i64>() + downs * size_of::<i32>()
    }

    /// Appends the next columns.
    pub(super) fn push<L: Lane>(&mut self, gains: &Gains, bottom: Bottom<'_, L>) {
        self.best.extend(bottom.totals());
        for &weighing in weighings(gains) {
            let values = bottom.row.down[weighing as usize].iter().zip(&bottom.row.best[..bottom.len]);
            self.down[weighing as usize].extend(values.map(|(&down, &best)| (down - best).into() as i32));
        }
    }

    /// The columns up to `last` in which a path may enter the stripe below. An ordinary tail is not among them, since
    /// a path that follows it has entered already.
    pub(super) fn columns(&self, last: usize) -> Range<usize> {
        let end = if self.start_gap.is_some() { usize::MAX } else { self.first_column + self.best.len() };
        self.first_column..end.min(last + 1)
    }

    /// The best total in one of those columns.
    #[inline(always)]
    pub(super) fn total(&self, column: usize) -> i64 {
        match self.start_gap {
            Some(gap) => gap.total(column),
            None => self.best[column - self.first_column],
        }
    }

    /// The total with which an insertion goes on downwards from one of those columns, less the best total.
    pub(super) fn down(&self, column: usize, weighing: Weighing) -> i64 {
        let index = if self.start_gap.is_some() { 0 } else { column - self.first_column };
        self.down[weighing as usize][index].into()
    }

    /// Writes the row above a block, which follows the column `before`. The total above that column is `base`.
    pub(super) fn read<L: Lane>(&self, gains: &Gains, before: usize, base: i64, block: &mut Block<L>) {
        let skipped = before + 1 - self.first_column;
        let stored = self.best.len().saturating_sub(skipped).min(block.len);
        let row = &mut block.row;
        if stored > 0 {
            for (best, total) in row.best.iter_mut().zip(&self.best[skipped..][..stored]) {
                *best = L::narrow(total - base);
            }
        }
        self.read_tail(gains, skipped, stored, block);

        let row = &mut block.row;
        for &weighing in weighings(gains) {
            let down = &mut row.down[weighing as usize];
            let open = L::narrow(GapGains::of(gains, Gap::Insert).under(weighing).open);
            for (down, &best) in down[stored..].iter_mut().zip(&row.best[stored..block.len]) {
                *down = best + open;
            }
            let differences = self.down[weighing as usize].get(skipped..).unwrap_or_default();
            for ((down, &best), &difference) in down.iter_mut().zip(&row.best[..stored]).zip(differences) {
                *down = best + L::narrow(difference.into());
            }
        }
    }

    /// Writes the best values of a block's columns from the one at index `from` on, which all lie in the tail.
    /// The block begins `skipped` columns into the edge.
    fn read_tail<L: Lane>(&self, gains: &Gains, skipped: usize, from: usize, block: &mut Block<L>) {
        if from == block.len {
            return;
        }
        let best = &mut block.row.best;
        let mut value = if from == 0 { 0 } else { best[from - 1].into() };
        let length_so_far = skipped + from - self.best.len();
        let fresh_start = block.fresh_start.into();
        let deletion = match self.start_gap {
            Some(gap) => GapGains { first: gap, long: gap },
            None => GapGains::of(gains, Gap::Delete),
        };

        if self.start_gap.is_none() && !gains.has_uniform_gaps() {
            value += if length_so_far == 0 { deletion.first.open } else { 0 };
            for (best, &delete) in best[from..block.len].iter_mut().zip(&block.deletes[from..]) {
                value += delete.into();
                *best = L::narrow(value.max(fresh_start));
            }
        } else {
            let before_gap = value - deletion.total(length_so_far);
            for (best, length) in best[from..block.len].iter_mut().zip(length_so_far + 1..) {
                *best = L::narrow((before_gap + deletion.total(length)).max(fresh_start));
            }
        }
    }
}
