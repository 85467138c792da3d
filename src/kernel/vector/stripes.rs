//! Whole weights for inputs of any length: stripes a few vectors high, each swept along the band.
//!
//! A stripe starts from a column that only insertions reach, and its top edge goes on by a deletion. So no cell is
//! ever too high, and each cell of a best path within the band is exact. Lanes hold totals relative to a base that
//! follows the top edge: their width depends on the weights, never on the lengths or the score.

use super::Lane;
use super::column::BLOCK;
use super::edge::{Edge, Goal};
use super::sweep::{Position, Sweep};
use super::walk::{Totals, Walker};
use crate::alignment::{Cell, Traceback};
use crate::kernel::band::{self, Banded, Guess, ON_A_BEST_PATH, Target};
use crate::kernel::checkpoints::Stripes;
use crate::kernel::{BestEnd, Code, Gains, Job, NO_THRESHOLD, Problem, Solution};

/// Up to this many rows, a band would not pay.
pub(crate) const SHORT: usize = 512;
/// The height of a stripe without a band, where the lanes allow it.
const TALL: usize = 1024;

/// Whether `L` holds every value of the stripes for `b` of this length.
pub(crate) fn fits<L: Lane>(gains: &Gains, rows: usize) -> bool {
    holds::<L>(gains, rows.min(SHORT))
}

fn holds<L: Lane>(gains: &Gains, height: usize) -> bool {
    // A value is at most this many steps from the base.
    let steps = (height + 2 * BLOCK + 4) as i64;
    steps * i64::from(gains.step()) + 6 * i64::from(gains.openings()) <= L::MAX.into()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) width: Width,
    /// `None` if no band would pay.
    pub(crate) guess: Option<Guess>,
}

/// The size of a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Bits16,
    Bits32,
}

/// The best total, if it is at least `threshold`. Neither input is empty.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Option<Solution<i64>> {
    let Settings { width, guess } = settings;
    match width {
        Width::Bits16 => {
            band::solve(&mut VectorStripes::<C, i16>::new(problem, job, threshold, settings), job, threshold, guess)
        }
        Width::Bits32 => {
            band::solve(&mut VectorStripes::<C, i32>::new(problem, job, threshold, settings), job, threshold, guess)
        }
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
        Width::Bits16 => {
            band::ends(&mut VectorStripes::<C, i16>::new(problem, job, threshold, settings), job, threshold)
        }
        Width::Bits32 => {
            band::ends(&mut VectorStripes::<C, i32>::new(problem, job, threshold, settings), job, threshold)
        }
    }
}

struct VectorStripes<'p, C, L> {
    problem: Problem<'p, C>,
    job: Job,
    height: usize,
    sweep: Sweep<'p, C, L>,
    /// The stripe whose profile the sweep has.
    loaded: Option<usize>,
    walker: Walker,
}

impl<'p, C: Code, L: Lane> VectorStripes<'p, C, L> {
    fn new(problem: Problem<'p, C>, job: Job, threshold: i64, settings: Settings) -> Self {
        let (sweep, Problem { a, b, gains, .. }) = (Sweep::new(problem, job), problem);
        // A cutoff is looked at between stripes, so a tight one wants several.
        let end = Cell { a: a.len(), b: b.len() };
        let ideal = Goal::new(gains, Target::end(end, job.free, threshold)).hope(0, 0);
        let is_tight = ideal - threshold < b.len() as i64 * i64::from(gains.step()) / 4;
        let height = match b.len() {
            _ if job.tuning.forced().is_some() => 2 * sweep.profile.lanes,
            192.. if is_tight && settings.guess.is_none() => 128,
            _ if settings.guess.is_some() => (8 * sweep.profile.lanes).max(128),
            _ if holds::<L>(gains, TALL) => TALL,
            _ => SHORT,
        };
        Self { problem, job, height, sweep, loaded: None, walker: Walker::new(0) }
    }

    fn traceback_goal(&self, traceback: &Traceback) -> Goal {
        Goal::new(self.problem.gains, Target::traceback(traceback, self.job.free, self.walker.total))
    }

    fn begin(&mut self, stripe: usize, above: &Edge, column: usize) {
        if self.loaded.replace(stripe) != Some(stripe) {
            self.sweep.profile.load(self.problem.gains, &self.problem.b[self.rows_of(stripe)]);
        }
        self.sweep.begin(above, column);
    }

    /// How many columns of the current stripe to record at a time; few enough to stay in a cache.
    fn part(&self) -> usize {
        (self.job.tuning.trace_bytes / 8 / (self.sweep.profile.size() * size_of::<L>() * BLOCK)).max(1) * BLOCK
    }

    /// Fills a stripe as far as paths can reach the goal, and offers `best` the ends above its last row.
    ///
    /// `bottom` gets the last row in parts: the first column, a base, and relative to that each column's best total
    /// and the total of an insertion that goes on.
    fn sweep(
        &mut self,
        stripe: usize,
        above: &Edge,
        goal: &Goal,
        mut best: Option<&mut BestEnd<i64>>,
        mut bottom: impl FnMut(usize, i64, &[L], &[L]),
    ) -> Option<()> {
        let (rows, free, trace) = (self.rows_of(stripe), self.job.free, self.job.traces());
        let columns = above.window(rows.start, rows.len(), goal)?;
        self.begin(stripe, above, columns.start);
        // A small table need not be filled twice.
        if trace && rows.len() == self.problem.b.len() && columns.len() <= 3 * self.part() {
            self.sweep.record(above, 0, columns.end);
        }
        let sweep = &mut self.sweep;
        let lift: i64 = sweep.profile.lift[sweep.profile.last_row()].into();
        let (first, down) = sweep.first_bottom();
        bottom(columns.start, sweep.at.base - lift, &[first], &[down]);

        sweep.peak.plain.resize(if free.any_end && trace { sweep.profile.size() } else { 0 });
        // The total to beat, and where in this stripe it was reached: a column and its base.
        let (mut peak, mut peak_at) = (best.as_ref().map_or(i64::MAX, |best| best.total - 1), None);
        while sweep.at.column < columns.end {
            let Position { column, base, .. } = sweep.at;
            let block = sweep.step(above, columns.end, peak);
            if let Some(j) = sweep.peak.column {
                (peak, peak_at) = (base + sweep.peak.value.into(), Some((column + j + 1, base)));
            }
            bottom(column + 1, base - lift, &block.best[..block.len], &block.down[..block.len]);
        }

        let Some(best) = &mut best else { return Some(()) };
        // An insertion never gains, so the earliest best end in a column is among the `plain` values.
        let mut offer_column = |plain: &[L], a: usize, base: i64| {
            for (b, &place) in (rows.start + 1..).zip(&sweep.profile.places) {
                let place = usize::from(place);
                best.offer(base + plain[place].into() - sweep.profile.lift[place].into(), Cell { a, b });
            }
        };
        match peak_at {
            Some((a, base)) if trace => offer_column(&sweep.peak.plain, a, base),
            Some((a, _)) => best.offer(peak, Cell { a, b: rows.end }),
            None if free.b_end && !free.any_end && columns.end == self.problem.a.len() => {
                offer_column(&sweep.state, columns.end, sweep.at.base - sweep.at.rebase);
            }
            None => {}
        }
        Some(())
    }

    fn edge_below(
        &mut self,
        stripe: usize,
        above: &Edge,
        goal: &Goal,
        best: Option<&mut BestEnd<i64>>,
    ) -> Option<Edge> {
        let room = above.best.len() + self.height + BLOCK;
        let mut edge = Edge { start: 0, best: Vec::with_capacity(room), down: Vec::with_capacity(room) };
        self.sweep(stripe, above, goal, best, |j, base, best, down| {
            edge.start = j - edge.best.len();
            edge.best.extend(best.iter().map(|&best| base + best.into()));
            edge.down.extend(best.iter().zip(down).map(|(&best, &down)| (down - best).into() as i32));
        })?;
        Some(edge)
    }
}

impl<C: Code, L: Lane> Stripes for VectorStripes<'_, C, L> {
    type Edge = Edge;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(edge: &Edge) -> usize {
        size_of::<Edge>() + edge.best.capacity() * (size_of::<i64>() + size_of::<i32>())
    }

    fn advance(&mut self, stripe: usize, above: &Edge, traceback: &Traceback) -> Edge {
        self.edge_below(stripe, above, &self.traceback_goal(traceback), None).expect(ON_A_BEST_PATH)
    }

    fn walk(&mut self, stripe: usize, above: &Edge, traceback: &mut Traceback) -> bool {
        let top = stripe * self.height;
        let in_rows = |cell: Cell| cell.b > top || stripe == 0;
        let mut saved = Vec::new();
        if !self.sweep.is_recording() {
            let start = above.window(top, self.height, &self.traceback_goal(traceback)).expect(ON_A_BEST_PATH).start;
            self.begin(stripe, above, start);
            // A long gap makes a wide window. It is recorded one part at a time, from states saved on the way.
            while self.sweep.at.column + self.part() < traceback.at.a {
                saved.push((self.sweep.at, self.sweep.state.to_vec()));
                self.sweep.run_to(above, self.sweep.at.column + self.part());
            }
            self.sweep.record(above, top, traceback.at.a);
        }
        loop {
            self.sweep.run_to(above, traceback.at.a + 1);
            let recorded = self.sweep.recorded();
            let first = if saved.is_empty() { 0 } else { recorded.corner().a + 1 };
            if self
                .walker
                .walk(self.problem, self.job.free, &recorded, traceback, |cell| in_rows(cell) && cell.a >= first)
            {
                return true;
            }
            let Some((at, state)) = saved.pop().filter(|_| in_rows(traceback.at)) else {
                self.sweep.forget();
                return false;
            };
            self.sweep.at = at;
            self.sweep.state.copy(&state);
            self.sweep.record(above, top, traceback.at.a);
        }
    }
}

impl<C: Code, L: Lane> Banded for VectorStripes<'_, C, L> {
    fn corner(&self) -> Cell {
        Cell { a: self.problem.a.len(), b: self.problem.b.len() }
    }

    fn first_edge(&self, best: &mut BestEnd<i64>) -> Edge {
        let (Problem { a, gains, .. }, free) = (self.problem, self.job.free);
        if free.any_end {
            best.offer(0, Cell::default());
        } else if free.b_end {
            let deletion =
                i64::from(gains.open_delete) + a.iter().map(|&code| i64::from(gains.delete(code))).sum::<i64>();
            best.offer(if free.a_start { 0 } else { deletion }, Cell { a: a.len(), b: 0 });
        }
        if free.a_start { Edge::default() } else { Edge { start: 0, best: vec![0], down: vec![gains.open_insert] } }
    }

    fn bound(&self, stripe: usize, above: &Edge, target: Target) -> i64 {
        let goal = Goal::new(self.problem.gains, target);
        above.columns(&goal).map(|j| above.total(j) + goal.hope(stripe * self.height, j)).max().unwrap_or(NO_THRESHOLD)
    }

    fn descend(&mut self, stripe: usize, above: &Edge, target: Target, best: &mut BestEnd<i64>) -> Option<Edge> {
        self.edge_below(stripe, above, &Goal::new(self.problem.gains, target), Some(best))
    }

    fn finish(
        &mut self,
        above: &Edge,
        target: Target,
        best: &mut BestEnd<i64>,
        mut visit: impl FnMut(usize, i64) -> i64,
    ) {
        let (goal, free) = (Goal::new(self.problem.gains, target), self.job.free);
        self.sweep(self.last_stripe(), above, &goal, Some(best), |j, base, totals, _| {
            let skipped = if free.a_end && !free.any_end { 0 } else { target.cell.a - j };
            for (a, &total) in (j..).zip(totals).skip(skipped) {
                visit(a, base + total.into());
            }
        });
    }

    fn begin_walk(&mut self, total: i64) {
        self.walker = Walker::new(total);
    }
}
