//! Whole weights for inputs of any length: stripes a few vectors high, each swept along the band.
//!
//! A stripe starts from a column that only insertions reach, and the edge above it goes on by a deletion. So each total
//! is that of a real path and never too high, and each cell of a best path within the band is exact. Lanes hold totals
//! relative to a base that follows the edge: their width depends on the weights, never on the lengths or the score.
//!
//! | File | Job |
//! |---|---|
//! | `bound.rs` | tells which columns of a stripe the band needs |
//! | `sweep.rs` | moves a stripe along those columns, from the `edge.rs` above it |
//! | `column.rs` | fills a `block.rs` of columns, with the gains of `profile.rs` |
//! | `walk.rs` | leads the traceback through columns that were kept |

use super::Lane;
use super::block::{BLOCK, Bottom, Keep};
use super::bound::Bound;
use super::edge::Edge;
use super::gaps::{Borders, Weighings};
use super::settings::{Settings, Width};
use super::sweep::{Peak, Snapshot, Sweep};
use super::walk::{Totals, Walker, back_along_border};
use crate::alignment::{Cell, Traceback};
use crate::kernel::band::{self, Banded, ON_A_BEST_PATH, Target};
use crate::kernel::checkpoints::Stripes;
use crate::kernel::{BestEnd, Code, Job, NO_THRESHOLD, Problem, Solution, simd};
use crate::scoring::Gap;
use std::ops::Range;

/// The best total, if it is at least `threshold`. Neither input is empty.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Option<Solution<i64>> {
    let guess = settings.guess;
    match settings.width {
        Width::Bits16 => band::solve(&mut VectorStripes::<C, i16>::new(problem, job, settings), job, threshold, guess),
        Width::Bits32 => band::solve(&mut VectorStripes::<C, i32>::new(problem, job, settings), job, threshold, guess),
    }
}

/// Each column of the last row whose total is at least `threshold`, with that total.
pub(crate) fn ends<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Vec<(usize, i64)> {
    match settings.width {
        Width::Bits16 => band::ends(&mut VectorStripes::<C, i16>::new(problem, job, settings), job, threshold),
        Width::Bits32 => band::ends(&mut VectorStripes::<C, i32>::new(problem, job, settings), job, threshold),
    }
}

struct VectorStripes<'p, C, L> {
    problem: Problem<'p, C>,
    job: Job,
    settings: Settings,
    borders: Borders,
    height: usize,
    sweep: Sweep<'p, C, L>,
    walker: Walker,
}

impl<'p, C: Code, L: Lane> VectorStripes<'p, C, L> {
    fn new(problem: Problem<'p, C>, job: Job, settings: Settings) -> Self {
        Self {
            problem,
            job,
            settings,
            borders: Borders::new(problem.gains, job.free),
            height: settings.max_height,
            sweep: Sweep::new(problem, job),
            walker: Walker::new(0),
        }
    }

    fn bound_to_end(&self, target: Target) -> Bound {
        Bound::new(self.problem.gains, &self.borders, target)
    }

    /// The columns of a stripe in which a best path to the traceback's cell may lie.
    fn traceback_window(&self, stripe: usize, above: &Edge, traceback: &Traceback) -> Range<usize> {
        let target = Target::traceback(traceback, self.walker.total);
        let bound = Bound::new(self.problem.gains, &self.borders.without_ends(), target);
        bound.window(above, self.rows_of(stripe)).expect(ON_A_BEST_PATH)
    }

    /// Sets the sweep out from the first column of a stripe's band.
    fn begin(&mut self, stripe: usize, above: &Edge, column: usize, keep: Keep) {
        self.sweep.load(self.rows_of(stripe));
        let first_column = self.sweep.first_column(above, column, &self.borders);
        self.sweep.set_out(first_column, keep);
    }

    /// Fills the columns up to `last`. It shows `visit` the stripe's last row in parts, and offers `best` the ends that
    /// lie anywhere or in the last column.
    fn fill(&mut self, above: &Edge, last: usize, best: &mut BestEnd<i64>, mut visit: impl FnMut(Bottom<'_, L>)) {
        visit(self.sweep.first_bottom());
        if self.job.free.any_end {
            return self.fill_to_peak(above, last, best, visit);
        }
        while self.sweep.column() < last {
            visit(self.sweep.step(above, last).bottom);
        }
        if let Some(final_gap) = self.borders.last_column.filter(|_| last == self.problem.a.len()) {
            for (cell, total) in self.sweep.cells_of(last) {
                best.offer(total + final_gap.total(self.problem.b.len() - cell.b), cell);
            }
        }
    }

    /// The same where a path may end anywhere.
    fn fill_to_peak(
        &mut self,
        above: &Edge,
        last: usize,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(Bottom<'_, L>),
    ) {
        // A block tells only the column of its peak. A traceback needs the row too, and so that column once more.
        let needs_snapshots = self.job.traces() && !self.sweep.keeps_columns();
        let (mut peak, mut before_peak) = (None::<Peak>, None);
        while self.sweep.column() < last {
            let before = needs_snapshots.then(|| self.sweep.snapshot());
            let filled = self.sweep.step(above, last);
            // A tie with an earlier stripe may win by its column, and one within this stripe may not.
            let wanted = peak.map_or(best.total, |peak| peak.total + 1);
            if let Some(higher) = filled.peak(wanted) {
                (peak, before_peak) = (Some(higher), before);
            }
            visit(filled.bottom);
        }

        let Some(peak) = peak else { return };
        if !self.job.traces() {
            return best.offer(peak.total, Cell { a: peak.column, b: self.problem.b.len() });
        }
        if let Some(snapshot) = before_peak {
            self.sweep.set_out(snapshot, Keep::Latest);
            self.sweep.run_to(above, peak.column);
        }
        self.sweep.cells_of(peak.column).for_each(|(cell, total)| best.offer(total, cell));
    }

    /// Fills the columns of the loaded stripe up to the traceback's, and keeps those of the last part.
    /// Gives a snapshot of the start of each earlier part.
    fn refill(&mut self, above: &Edge, first: usize, last: usize) -> Vec<Snapshot<L>> {
        let blocks = self.settings.part_bytes / (self.sweep.bytes_per_column() * BLOCK);
        let columns_per_part = blocks.max(1) * BLOCK;
        let mut earlier_parts = Vec::new();
        let mut part = self.sweep.first_column(above, first, &self.borders);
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

impl<C: Code, L: Lane> Stripes for VectorStripes<'_, C, L> {
    type Edge = Edge;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(edge: &Edge) -> usize {
        edge.bytes()
    }

    fn advance(&mut self, stripe: usize, above: &Edge, traceback: &Traceback) -> Edge {
        let (gains, window) = (self.problem.gains, self.traceback_window(stripe, above, traceback));
        let mut below = Edge::with_room(gains, window.clone());
        self.begin(stripe, above, window.start, Keep::Latest);
        below.push(gains, self.sweep.first_bottom());
        while self.sweep.column() + 1 < window.end {
            below.push(gains, self.sweep.step(above, window.end - 1).bottom);
        }
        below
    }

    fn walk(&mut self, stripe: usize, above: &Edge, traceback: &mut Traceback) -> bool {
        if back_along_border(self.job.free, traceback) {
            return true;
        }
        let rows = self.rows_of(stripe);
        let is_kept_whole = rows.len() == self.problem.b.len() && self.sweep.keeps_columns();
        // A long gap makes a wide window, which is kept one part at a time.
        let mut earlier_parts = Vec::new();
        if !is_kept_whole {
            let first = self.traceback_window(stripe, above, traceback).start;
            self.sweep.load(rows.clone());
            earlier_parts = self.refill(above, first, traceback.at.a);
        }
        loop {
            let kept = self.sweep.kept();
            // A step back from the first column of a part needs the part before.
            let first = if earlier_parts.is_empty() { 0 } else { kept.corner().a + 1 };
            let inside = |cell: Cell| cell.b > rows.start && cell.a >= first;
            if self.walker.walk(self.problem, self.job.free, &kept, traceback, inside) {
                return true;
            }
            let Some(part) = earlier_parts.pop().filter(|_| traceback.at.b > rows.start) else { return false };
            self.sweep.set_out(part, Keep::UpTo(traceback.at.a));
            self.sweep.run_to(above, traceback.at.a);
        }
    }
}

impl<C: Code, L: Lane> Banded for VectorStripes<'_, C, L> {
    fn corner(&self) -> Cell {
        Cell { a: self.problem.a.len(), b: self.problem.b.len() }
    }

    fn begin_pass(&mut self, target: Target) {
        let lanes = simd::lanes::<L>(self.job.tuning.level());
        let height = (self.settings.height)(self.bound_to_end(target).likely_width(), lanes);
        self.height = height.min(self.settings.max_height);
        self.sweep.forget_columns();
    }

    fn first_edge(&self, best: &mut BestEnd<i64>) -> Edge {
        let Problem { a, b, gains, .. } = self.problem;
        if self.job.free.any_end {
            best.offer(0, Cell::default());
        } else if let Some(final_gap) = self.borders.last_column {
            let deletion = Weighings::of(gains, Gap::Delete);
            let total = match self.borders.first_row {
                Some(start_gap) => start_gap.total(a.len()),
                None if gains.matrix.is_none() || deletion.long_bonus() != 0 => deletion.total(a.len()),
                None => {
                    let elements: i64 = a.iter().map(|&code| i64::from(gains.delete(code))).sum();
                    deletion.first.open.max(deletion.long.open) + elements
                }
            };
            best.offer(total + final_gap.total(b.len()), Cell { a: a.len(), b: 0 });
        }
        Edge::first(gains, self.borders.first_row)
    }

    fn bound(&self, stripe: usize, above: &Edge, target: Target) -> i64 {
        let (bound, top) = (self.bound_to_end(target), stripe * self.height);
        above.columns(target.cell.a).map(|column| bound.through(above, top, column)).max().unwrap_or(NO_THRESHOLD)
    }

    fn descend(&mut self, stripe: usize, above: &Edge, target: Target, best: &mut BestEnd<i64>) -> Option<Edge> {
        let gains = self.problem.gains;
        let window = self.bound_to_end(target).window(above, self.rows_of(stripe))?;
        let mut below = Edge::with_room(gains, window.clone());
        self.begin(stripe, above, window.start, Keep::Latest);
        self.fill(above, window.end - 1, best, |bottom| below.push(gains, bottom));
        Some(below)
    }

    fn finish(
        &mut self,
        above: &Edge,
        target: Target,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(usize, i64) -> i64,
    ) {
        let (stripe, width) = (self.last_stripe(), self.problem.a.len());
        let Some(window) = self.bound_to_end(target).window(above, self.rows_of(stripe)) else { return };
        self.sweep.load(self.rows_of(stripe));
        let is_small = window.len() <= self.settings.whole_table_bytes / self.sweep.bytes_per_column();
        let keep = if self.job.traces() && stripe == 0 && is_small { Keep::UpTo(window.end - 1) } else { Keep::Latest };
        self.begin(stripe, above, window.start, keep);

        // Where a path may end anywhere, the peaks have told of the last row too.
        let final_gap = self.borders.last_row.filter(|_| !self.job.free.any_end);
        let mut wanted = NO_THRESHOLD;
        self.fill(above, window.end - 1, best, |bottom| {
            let ends = (bottom.first_column..).zip(bottom.totals());
            let Some(final_gap) = final_gap else {
                if bottom.first_column + bottom.len > width {
                    wanted = visit(width, bottom.total(bottom.len - 1));
                }
                return;
            };
            if bottom.greatest_total() >= wanted {
                ends.for_each(|(column, total)| wanted = visit(column, total + final_gap.total(width - column)));
            }
        });
    }

    fn begin_walk(&mut self, total: i64) {
        self.walker = Walker::new(total);
    }
}
