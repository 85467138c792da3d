//! The grid's best score, and its path.

use super::rows::Rows;
use super::{Grid, Hope, Row, RowWeights, Total, pointer};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::checkpoints::{Checkpoints, Stripes};
use crate::kernel::{BestEnd, Job, Solution};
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

    pub(super) fn offer_ends(&self, i: usize, row: &Row<N>, best: &mut BestEnd<N>) {
        let columns = self.end_columns(i);
        for (j, &total) in columns.clone().zip(row.best.get(columns).unwrap_or_default()) {
            best.offer(total, Cell { a: j, b: i });
        }
    }

    /// Fills `range` as `rows` does. Stops and gives false once no path can reach the threshold.
    fn descend(
        &self,
        rows: &mut impl Rows<N>,
        range: Range<usize>,
        row: &mut Row<N>,
        best: &mut BestEnd<N>,
        hope: Option<Hope>,
    ) -> bool {
        let Some(Hope { threshold, per_row }) = hope else {
            rows.fill(self, range, row, best, false);
            return true;
        };
        let rounding = 0.5_f64.powi(N::DIGITS.unwrap_or(f64::MANTISSA_DIGITS) as i32 - 2);
        range.clone().step_by(64).all(|top| {
            rows.fill(self, top..range.end.min(top + 64), row, best, false);
            let highest =
                row.best.iter().chain(&row.earlier).fold(best.total, |highest, &total| highest.greater(total));
            let (highest, left) = (highest.to_f64().unwrap_or(f64::MAX), (self.insert.len() - top) as f64);
            highest + left * (per_row + rounding * (highest.abs() + left * per_row)) >= threshold
        })
    }

    pub(super) fn solve<R: Rows<N>>(
        &self,
        job: Job,
        hope: Option<Hope>,
        last_row: &mut dyn FnMut(&Row<N>),
    ) -> Solution<N> {
        let (mut row, mut best, mut rows) = (self.blank_row(), BestEnd::at_least(N::NEVER), R::new(job));
        if !job.traces() {
            self.fill(0, &mut row, &mut RowWeights::default(), |_, _| {});
            self.offer_ends(0, &row, &mut best);
            if self.descend(&mut rows, 0..self.insert.len(), &mut row, &mut best, hope) {
                last_row(&row);
            }
            return Solution { total: best.total, traceback: None };
        }

        let mut first_row = SmallVec::with_capacity(row.best.len());
        self.fill(0, &mut row, &mut RowWeights::default(), |_, bits| first_row.push(bits));
        self.offer_ends(0, &row, &mut best);
        let height = (job.tuning.trace_bytes / 8 * R::CELLS_PER_8_BYTES / (row.best.len() + 32) / 16).max(1) * 16;
        let last = self.insert.len().saturating_sub(1) / height;
        let mut tracer = Tracer { grid: self, rows, height, first_row, recorded: last, gap: None };
        let mut checkpoints = Checkpoints::new(job.tuning.trace_bytes);
        for stripe in 0..=last {
            checkpoints.offer(stripe, row.clone());
            let range = tracer.rows_of(stripe);
            if stripe == last {
                tracer.rows.fill(self, range, &mut row, &mut best, true);
            } else if !self.descend(&mut tracer.rows, range, &mut row, &mut best, hope) {
                return Solution { total: best.total, traceback: None };
            }
        }
        // A float total that has overflowed has no path.
        let traceback = (best.total.abs() < -N::NEVER).then(|| {
            let mut traceback = Traceback::new(best.end);
            checkpoints.retrace(&mut tracer, &mut traceback);
            traceback
        });
        Solution { total: best.total, traceback }
    }
}

struct Tracer<'g, N, R> {
    grid: &'g Grid<'g, N>,
    rows: R,
    height: usize,
    /// The pointers of row 0.
    first_row: SmallVec<[u16; 32]>,
    /// The stripe whose pointers `rows` holds.
    recorded: usize,
    /// The gap that the traceback is inside of.
    gap: Option<Op>,
}

impl<N: Total, R: Rows<N>> Tracer<'_, N, R> {
    fn rows_of(&self, stripe: usize) -> Range<usize> {
        stripe * self.height..self.grid.insert.len().min((stripe + 1) * self.height)
    }

    /// Fills a stripe again, up to the traceback's column.
    fn refill(&mut self, stripe: usize, above: &Row<N>, traceback: &Traceback, record: bool) -> Row<N> {
        let mut row = above.clone();
        for line in [&mut row.best, &mut row.insert, &mut row.earlier] {
            line.truncate(traceback.at.a + 1);
        }
        self.rows.fill(self.grid, self.rows_of(stripe), &mut row, &mut BestEnd::at_least(N::NEVER), record);
        row
    }
}

impl<N: Total, R: Rows<N>> Stripes for Tracer<'_, N, R> {
    type Edge = Row<N>;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(row: &Row<N>) -> usize {
        size_of::<Row<N>>() + size_of::<N>() * (2 * row.best.len() + row.earlier.len())
    }

    fn advance(&mut self, stripe: usize, above: &Row<N>, traceback: &Traceback) -> Row<N> {
        self.refill(stripe, above, traceback, false)
    }

    fn walk(&mut self, stripe: usize, above: &Row<N>, traceback: &mut Traceback) -> bool {
        if std::mem::replace(&mut self.recorded, stripe) != stripe {
            self.refill(stripe, above, traceback, true);
        }
        let top = stripe * self.height;
        while traceback.at.b > top || stripe == 0 {
            let Cell { a, b } = traceback.at;
            let has = |bit| if b == 0 { self.first_row[a] & bit != 0 } else { self.rows.points(b - top - 1, a, bit) };
            let op = match self.gap {
                Some(gap) => gap,
                None if has(pointer::START) => return true,
                None if has(pointer::PAIR) => Op::pair(self.grid.pairs.equal(a - 1, b - 1)),
                None if self.grid.swaps && has(pointer::SWAP) => Op::Transpose,
                None if has(pointer::INSERT) => Op::Insert,
                None => Op::Delete,
            };
            self.gap = match op {
                Op::Insert if !has(pointer::INSERT_OPENS) => Some(op),
                Op::Delete if !has(pointer::DELETE_OPENS) => Some(op),
                _ => None,
            };
            traceback.back(op, 1);
        }
        false
    }
}
