//! The grid's best score, and its path.

use super::{Grid, Row, RowWeights, pointer};
use crate::alignment::{Cell, Op, Trail};
use crate::kernel::checkpoints::{Checkpoints, Stripes};
use crate::kernel::{Best, Found, Job};
use crate::scoring::Total;
use smallvec::SmallVec;
use std::ops::Range;

impl<N: Total> Grid<'_, N> {
    /// The columns of row `i` in which a path may end.
    pub(crate) fn end_columns(&self, i: usize) -> Range<usize> {
        let (width, last_row) = (self.delete.len(), i == self.insert.len());
        if self.free.any_end || (last_row && self.free.a_end) {
            0..width + 1
        } else if last_row || self.free.b_end {
            width..width + 1
        } else {
            0..0
        }
    }

    fn offer_ends(&self, i: usize, row: &Row<N>, best: &mut Best<N>) {
        for j in self.end_columns(i) {
            best.offer(row.best[j], Cell { a: j, b: i });
        }
    }

    /// The last row, and the best end.
    pub(crate) fn last_row(&self) -> (Row<N>, Best<N>) {
        let (mut row, mut room, mut best) = (self.blank_row(), RowWeights::default(), Best::at_least(N::NEVER));
        for i in 0..=self.insert.len() {
            self.fill(i, &mut row, &mut room, |_, _| {});
            self.offer_ends(i, &row, &mut best);
        }
        (row, best)
    }

    pub(crate) fn solve(&self, job: Job) -> Found<N> {
        if !job.trace {
            return Found { total: self.last_row().1.total, trail: None };
        }
        let height = (job.tuning.trace_bytes / (2 * self.delete.len() + 2)).max(4);
        let (room, pointers, best) = (RowWeights::default(), SmallVec::new(), Best::at_least(N::NEVER));
        let mut tracer = Tracer { grid: self, height, room, pointers, recorded: (usize::MAX, 0), best, gap: None };

        let mut checkpoints = Checkpoints::new(job.tuning.trace_bytes);
        let last = self.insert.len().saturating_sub(1) / height;
        let mut edge = self.blank_row();
        for stripe in 0..=last {
            let below = tracer.refill(stripe, &edge, self.delete.len(), stripe == last);
            checkpoints.offer(stripe, std::mem::replace(&mut edge, below));
        }
        let Best { total, end } = tracer.best;
        // A float total that has overflowed has no path.
        let trail = (total.abs() < -N::NEVER).then(|| {
            let mut trail = Trail::new(end);
            checkpoints.retrace(&mut tracer, &mut trail);
            trail
        });
        Found { total, trail }
    }
}

struct Tracer<'g, N> {
    grid: &'g Grid<'g, N>,
    height: usize,
    room: RowWeights<N>,
    /// Row by row, from the row above the stripe on.
    pointers: SmallVec<[u16; 256]>,
    /// The stripe that `pointers` holds, and the length of its rows.
    recorded: (usize, usize),
    best: Best<N>,
    /// The gap that the trail is inside of.
    gap: Option<Op>,
}

impl<N: Total> Tracer<'_, N> {
    /// Fills a stripe up to column `width`, and returns its last row.
    fn refill(&mut self, stripe: usize, above: &Row<N>, width: usize, record: bool) -> Row<N> {
        let (grid, top) = (self.grid, stripe * self.height);
        let bottom = grid.insert.len().min(top + self.height);
        let mut row = above.clone();
        for line in [&mut row.best, &mut row.insert, &mut row.earlier] {
            line.truncate(width + 1);
        }
        if record {
            self.recorded = (stripe, width + 1);
            self.pointers.resize((bottom - top + 1) * (width + 1), 0);
        }
        for i in top + usize::from(stripe > 0)..=bottom {
            if record {
                let pointers = &mut self.pointers[(i - top) * (width + 1)..][..=width];
                grid.fill(i, &mut row, &mut self.room, |j, bits| pointers[j] = bits);
            } else {
                grid.fill(i, &mut row, &mut self.room, |_, _| {});
            }
            if width == grid.delete.len() {
                grid.offer_ends(i, &row, &mut self.best);
            }
        }
        row
    }
}

impl<N: Total> Stripes for Tracer<'_, N> {
    type Edge = Row<N>;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(row: &Row<N>) -> usize {
        size_of::<Row<N>>() + size_of::<N>() * (2 * row.best.len() + row.earlier.len())
    }

    fn advance(&mut self, stripe: usize, above: &Row<N>, trail: &Trail) -> Row<N> {
        self.refill(stripe, above, trail.at.a, false)
    }

    fn walk(&mut self, stripe: usize, above: &Row<N>, trail: &mut Trail) -> bool {
        if self.recorded.0 != stripe {
            self.refill(stripe, above, trail.at.a, true);
        }
        let top = stripe * self.height;
        while trail.at.b > top || stripe == 0 {
            let Cell { a, b } = trail.at;
            let has = |bit| self.pointers[(b - top) * self.recorded.1 + a] & bit != 0;
            let op = match self.gap {
                Some(gap) => gap,
                None if has(pointer::START) => return true,
                None if has(pointer::PAIR) => Op::pair(self.grid.pairs.equal(a - 1, b - 1)),
                None if has(pointer::SWAP) => Op::Transpose,
                None if has(pointer::INSERT) => Op::Insert,
                None => Op::Delete,
            };
            self.gap = match op {
                Op::Insert if !has(pointer::INSERT_OPENS) => Some(op),
                Op::Delete if !has(pointer::DELETE_OPENS) => Some(op),
                _ => None,
            };
            trail.back(op, 1);
        }
        false
    }
}
