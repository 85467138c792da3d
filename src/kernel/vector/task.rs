//! What the stripes are asked, and how they find the cells in which a path may end as they are swept.
//!
//! A final gap that has an end gap's weights is not part of the table. The cell in which it opens is offered as the
//! end, with the gap's gain added, just as a free end is offered with nothing added.

use super::Lane;
use super::block::{Bottom, Keep};
use super::edge::Edge;
use super::gaps::{Borders, GapGains};
use super::sweep::{Peak, Sweep};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{BestEnd, Code, Job, Problem};
use crate::scoring::Gap;

#[derive(Clone, Copy)]
pub(super) struct Task<'p, C> {
    pub(super) problem: Problem<'p, C>,
    pub(super) job: Job,
    pub(super) borders: Borders,
}

impl<C: Code> Task<'_, C> {
    /// Offers `best` the best end in row 0.
    pub(super) fn offer_first_row(&self, best: &mut BestEnd<i64>) {
        let Problem { a, b, gains, .. } = self.problem;
        if self.job.free.any_end {
            best.offer(0, Cell::default());
        } else if let Some(final_gap) = self.borders.last_column {
            let deletion = GapGains::of(gains, Gap::Delete);
            let total = match self.borders.first_row {
                Some(start_gap) => start_gap.total(a.len()),
                None if gains.has_uniform_gaps() => deletion.total(a.len()),
                None => deletion.first.open + a.iter().map(|&code| i64::from(gains.delete(code))).sum::<i64>(),
            };
            best.offer(total + final_gap.total(b.len()), Cell { a: a.len(), b: 0 });
        }
    }

    /// Runs a sweep that has just set out up to column `last`, and shows `visit` each stretch of its last row.
    /// It offers `best` the ends in the table's last column, or all ends if a path may end anywhere.
    pub(super) fn sweep<L: Lane>(
        &self,
        sweep: &mut Sweep<'_, C, L>,
        above: &Edge,
        last: usize,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(Bottom<'_, L>),
    ) {
        if self.job.free.any_end {
            return self.sweep_for_peak(sweep, above, last, best, visit);
        }
        visit(sweep.first_bottom());
        while sweep.column() < last {
            visit(sweep.next_block(above, last).bottom);
        }
        if let Some(final_gap) = self.borders.last_column.filter(|_| last == self.problem.a.len()) {
            for (cell, total) in sweep.cells_of(last) {
                best.offer(total + final_gap.total(self.problem.b.len() - cell.b), cell);
            }
        }
    }

    fn sweep_for_peak<L: Lane>(
        &self,
        sweep: &mut Sweep<'_, C, L>,
        above: &Edge,
        last: usize,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(Bottom<'_, L>),
    ) {
        // A block tells only the column of its peak. A traceback needs the row too, and so that column once more.
        let needs_snapshots = self.job.traces() && !sweep.keeps_columns();
        let mut peak: Option<Peak> = None;
        let mut before_peak = None;
        visit(sweep.first_bottom());
        while sweep.column() < last {
            let before = needs_snapshots.then(|| sweep.snapshot());
            let filled = sweep.next_block(above, last);
            // A tie with an earlier stripe may win by its column, and one within this stripe may not.
            let wanted = peak.map_or(best.total, |peak| peak.total + 1);
            if let Some(higher) = filled.peak(wanted) {
                peak = Some(higher);
                before_peak = before;
            }
            visit(filled.bottom);
        }

        let Some(peak) = peak else { return };
        if !self.job.traces() {
            // Without a path, nobody asks for the row.
            return best.offer(peak.total, Cell { a: peak.column, b: self.problem.b.len() });
        }
        if let Some(snapshot) = before_peak {
            sweep.set_out(snapshot, Keep::Latest);
            sweep.run_to(above, peak.column);
        }
        sweep.cells_of(peak.column).for_each(|(cell, total)| best.offer(total, cell));
    }

    /// Shows `visit` the column and the total of each end in a stretch of the table's last row, unless none of them is
    /// as high as `wanted`. The last cell is left out.
    pub(super) fn visit_last_row<L: Lane>(
        &self,
        bottom: Bottom<'_, L>,
        wanted: i64,
        mut visit: impl FnMut(usize, i64),
    ) {
        // Where a path may end anywhere, the peaks tell of the last row too.
        let Some(final_gap) = self.borders.last_row.filter(|_| !self.job.free.any_end) else { return };
        if bottom.greatest_total() >= wanted {
            let width = self.problem.a.len();
            for (column, total) in (bottom.first_column..width).zip(bottom.totals()) {
                visit(column, total + final_gap.total(width - column));
            }
        }
    }

    /// Whether an end in the last column goes on to the last cell, by a final insertion.
    pub(super) fn has_final_insertion(&self) -> bool {
        self.borders.last_column.is_some() && !self.job.free.b_end
    }

    /// A traceback that has come as far as the end that was offered, and the total in that cell.
    pub(super) fn begin_traceback(&self, BestEnd { total, end }: BestEnd<i64>) -> (Traceback, i64) {
        let corner = Cell { a: self.problem.a.len(), b: self.problem.b.len() };
        let (op, length, final_gap) = if end.b == corner.b {
            (Op::Delete, corner.a - end.a, self.borders.last_row.filter(|_| !self.job.free.a_end))
        } else {
            (Op::Insert, corner.b - end.b, self.borders.last_column.filter(|_| !self.job.free.b_end))
        };
        let Some(final_gap) = final_gap else { return (Traceback::new(end), total) };
        let mut traceback = Traceback::new(corner);
        traceback.back(op, length);
        (traceback, total - final_gap.total(length))
    }
}
