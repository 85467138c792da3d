//! Whole weights for inputs of any length: stripes a few vectors high, each swept along the band.
//! `column.rs` has the recurrence and its papers.
//!
//! A stripe starts from a column that only insertions reach, and the edge above it goes on by a deletion. So each total
//! is that of a real path and never too high, and each cell of a best path within the band is exact. Lanes hold totals
//! relative to a base that follows the edge: their width depends on the weights, never on the lengths or the score.

use super::Lane;
use super::block::{BLOCK, Keep};
use super::bound::Bound;
use super::edge::Edge;
use super::guide::Guide;
use super::settings::Settings;
use super::sweep::{Snapshot, Sweep};
use super::task::Task;
use super::walk::{Totals, Walker, back_along_border};
use crate::alignment::{Cell, Traceback};
use crate::kernel::band::{Banded, ON_A_BEST_PATH, Target};
use crate::kernel::checkpoints::Stripes;
use crate::kernel::{BestEnd, Code, NO_THRESHOLD, simd};
use std::ops::Range;

pub(super) struct VectorStripes<'s, 'p, C, L> {
    task: Task<'p, C>,
    settings: Settings,
    height: usize,
    sweep: &'s mut Sweep<'p, C, L>,
    guide: Option<&'s Guide>,
    walker: Walker,
}

impl<'s, 'p, C: Code, L: Lane> VectorStripes<'s, 'p, C, L> {
    pub(super) fn new(task: Task<'p, C>, settings: Settings, sweep: &'s mut Sweep<'p, C, L>) -> Self {
        sweep.turn_to(task.problem, task.job.free);
        Self { task, settings, height: settings.max_height, sweep, guide: None, walker: Walker::new(0) }
    }

    pub(super) fn with_guide(self, guide: &'s Guide) -> Self {
        Self { guide: Some(guide), ..self }
    }

    fn bound_to_end(&self, target: Target) -> Bound<'s> {
        Bound::new(self.task.problem.gains, &self.task.borders, target).with_guide(self.guide)
    }

    /// The columns of a stripe in which a best path to the traceback's cell may lie.
    fn traceback_window(&self, stripe: usize, above: &Edge, traceback: &Traceback) -> Range<usize> {
        let target = Target::traceback(traceback, self.walker.total);
        let bound = Bound::new(self.task.problem.gains, &self.task.borders.without_ends(), target);
        bound.window(above, self.rows_of(stripe)).expect(ON_A_BEST_PATH)
    }

    /// Sets the sweep out from the first column of a stripe's band.
    fn begin(&mut self, stripe: usize, above: &Edge, column: usize, keep: Keep) {
        self.sweep.load(self.rows_of(stripe));
        let first_column = self.sweep.first_column(above, column, &self.task.borders);
        self.sweep.set_out(first_column, keep);
    }

    /// Fills the columns of the loaded stripe from `first` to `last`, and keeps those of the last part.
    /// Gives a snapshot of the start of each earlier part.
    fn refill(&mut self, above: &Edge, first: usize, last: usize) -> Vec<Snapshot<L>> {
        let blocks = self.settings.part_bytes / (self.sweep.bytes_per_column() * BLOCK);
        let columns_per_part = blocks.max(1) * BLOCK;
        let mut earlier_parts = Vec::new();
        let mut part = self.sweep.first_column(above, first, &self.task.borders);
        for end_of_part in (first..last).step_by(columns_per_part).skip(1) {
            self.sweep.set_out(part.clone(), Keep::Latest);
            self.sweep.run_to(above, end_of_part);
            earlier_parts.push(std::mem::replace(&mut part, self.sweep.snapshot()));
        }
        self.sweep.set_out(part, Keep::UpTo(last));
        self.sweep.run_to(above, last);
        earlier_parts
    }
}

impl<C: Code, L: Lane> Stripes for VectorStripes<'_, '_, C, L> {
    type Edge = Edge;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(edge: &Edge) -> usize {
        edge.bytes()
    }

    fn advance(&mut self, stripe: usize, above: &Edge, traceback: &Traceback) -> Edge {
        let (gains, window) = (self.task.problem.gains, self.traceback_window(stripe, above, traceback));
        let mut below = Edge::with_room(gains, window.clone());
        self.begin(stripe, above, window.start, Keep::Latest);
        below.push(gains, self.sweep.first_bottom());
        while self.sweep.column() + 1 < window.end {
            below.push(gains, self.sweep.next_block(above, window.end - 1).bottom);
        }
        below
    }

    fn walk(&mut self, stripe: usize, above: &Edge, traceback: &mut Traceback) -> bool {
        if back_along_border(self.task.job.free, traceback) {
            return true;
        }
        let rows = self.rows_of(stripe);
        let is_all_kept = rows.len() == self.task.problem.b.len() && self.sweep.keeps_columns();
        // A long gap makes a wide window, which is kept one part at a time.
        let mut earlier_parts = Vec::new();
        if !is_all_kept {
            let first = self.traceback_window(stripe, above, traceback).start;
            self.sweep.load(rows.clone());
            earlier_parts = self.refill(above, first, traceback.at.a);
        }
        loop {
            let kept = self.sweep.kept();
            // A step back from the first column of a part needs the part before.
            let first = if earlier_parts.is_empty() { 0 } else { kept.origin().a + 1 };
            let inside = |cell: Cell| cell.b > rows.start && cell.a >= first;
            if self.walker.walk(self.task.problem, self.task.job.free, &kept, traceback, inside) {
                return true;
            }
            let Some(part) = earlier_parts.pop().filter(|_| traceback.at.b > rows.start) else { return false };
            self.sweep.set_out(part, Keep::UpTo(traceback.at.a));
            self.sweep.run_to(above, traceback.at.a);
        }
    }
}

impl<C: Code, L: Lane> Banded for VectorStripes<'_, '_, C, L> {
    fn corner(&self) -> Cell {
        Cell { a: self.task.problem.a.len(), b: self.task.problem.b.len() }
    }

    fn begin_pass(&mut self, target: Target) {
        let lanes = simd::lanes::<L>(self.task.job.tuning.level());
        let height = (self.settings.height)(self.bound_to_end(target).likely_width(&self.task.borders), lanes);
        self.height = height.min(self.settings.max_height);
        self.sweep.forget_columns();
    }

    fn first_edge(&self, best: &mut BestEnd<i64>) -> Edge {
        self.task.offer_first_row(best);
        Edge::first(self.task.problem.gains, self.task.borders.first_row)
    }

    fn bound(&self, stripe: usize, above: &Edge, target: Target) -> i64 {
        let bound = self.bound_to_end(target).in_row(stripe * self.height);
        let through = |column| above.total(column) + bound.ahead_of(column);
        above.columns(target.cell.a).map(through).max().unwrap_or(NO_THRESHOLD)
    }

    fn descend(&mut self, stripe: usize, above: &Edge, target: Target, best: &mut BestEnd<i64>) -> Option<Edge> {
        let gains = self.task.problem.gains;
        let window = self.bound_to_end(target).window(above, self.rows_of(stripe))?;
        let mut below = Edge::with_room(gains, window.clone());
        self.begin(stripe, above, window.start, Keep::Latest);
        self.task.sweep(self.sweep, above, window.end - 1, best, |bottom| below.push(gains, bottom));
        Some(below)
    }

    fn finish(
        &mut self,
        above: &Edge,
        target: Target,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(usize, i64) -> i64,
    ) {
        let (stripe, width) = (self.last_stripe(), self.task.problem.a.len());
        let mut in_last_cell = None;
        if let Some(window) = self.bound_to_end(target).window(above, self.rows_of(stripe)) {
            self.sweep.load(self.rows_of(stripe));
            let is_small =
                stripe == 0 && window.len() <= self.settings.entire_table_bytes / self.sweep.bytes_per_column();
            let keep = if is_small && self.task.job.traces() { Keep::UpTo(window.end - 1) } else { Keep::Latest };
            self.begin(stripe, above, window.start, keep);

            let mut wanted = NO_THRESHOLD;
            self.task.sweep(self.sweep, above, window.end - 1, best, |bottom| {
                self.task.visit_last_row(bottom, wanted, |column, total| wanted = visit(column, total));
                in_last_cell = bottom.total_in(width);
            });
        }
        if self.task.has_final_insertion() {
            // Those have been offered as ends above the last row, but they lead to the last cell too.
            in_last_cell = in_last_cell.max(Some(best.total));
        }
        if let Some(total) = in_last_cell {
            visit(width, total);
        }
    }

    fn begin_walk(&mut self, end: BestEnd<i64>) -> Traceback {
        let (traceback, total) = self.task.begin_traceback(end);
        self.walker = Walker::new(total);
        traceback
    }
}
