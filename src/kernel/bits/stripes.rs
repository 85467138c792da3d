//! Unit costs for inputs of any length: stripes one vector high, each swept along the band.
//!
//! A stripe starts from a column that only insertions reach, and its top edge goes on by deletions. So no cell is
//! ever too low, and each cell of a best path within the band is exact. For the traceback, a stripe is swept again
//! over just the columns from which the traceback can be reached.

use super::edge::{Edge, Goal};
use super::masks::Masks;
use super::recurrence::Across;
use super::seeds::Seeds;
use super::sweep::{Front, Sweep};
use super::{Distance, Metric, is_free};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::band::{self, Banded, Guess, ON_A_BEST_PATH, Target};
use crate::kernel::buffer::Aligned;
use crate::kernel::checkpoints::Stripes;
use crate::kernel::simd;

use crate::kernel::{BestEnd, Code, Job, NO_THRESHOLD, Problem, shared_ends};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) guess: Guess,
}

/// The distance, if it is at most `limit`. Neither input is empty, and only the ends of `a` may be free.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    limit: usize,
    settings: Settings,
) -> Option<Distance> {
    let mut kernel = BitStripes::new(problem, metric, job, limit);
    let guess = kernel.first_loss().map(|loss| Guess { loss, first_loss: loss, ..settings.guess });
    let found = band::solve(&mut kernel, job, threshold(limit), guess)?;
    Some(Distance { edits: -found.total as usize, traceback: found.traceback })
}

/// Each column of the last row whose distance is at most `limit`, with that distance.
pub(crate) fn ends<C: Code>(problem: Problem<'_, C>, metric: Metric, job: Job, limit: usize) -> Vec<(usize, usize)> {
    let ends = band::ends(&mut BitStripes::new(problem, metric, job, limit), job, threshold(limit));
    ends.into_iter().map(|(column, total)| (column, -total as usize)).collect()
}

fn threshold(max_edits: usize) -> i64 {
    i64::try_from(max_edits).map_or(NO_THRESHOLD, |max_edits| NO_THRESHOLD.max(-max_edits))
}

fn max_edits(threshold: i64) -> usize {
    usize::try_from(threshold.min(0).unsigned_abs()).unwrap_or(usize::MAX)
}

struct BitStripes<'p, C> {
    problem: Problem<'p, C>,
    metric: Metric,
    job: Job,
    lanes: usize,
    seeds: Seeds,
    /// The stripe that `masks` describes.
    loaded: Option<usize>,
    masks: Masks,
    bottom: Vec<Across<u64>>,
    moves: Aligned<u64>,
    /// The distance in the traceback's cell.
    edits: usize,
}

impl<'p, C: Code> BitStripes<'p, C> {
    fn new(problem: Problem<'p, C>, metric: Metric, job: Job, limit: usize) -> Self {
        let (a, b) = (problem.a, problem.b);
        let is_wide =
            job.tuning.forced().is_some() || (a.len().min(b.len()) >= 4096 && a.len() <= 4 * b.len() && limit >= 256);
        let seeds = if is_wide && problem.gains.matrix.is_none() { Seeds::new(a, b, metric) } else { Seeds::default() };
        let (masks, moves) = (Masks::new(job.tuning.level(), problem.alphabet), Aligned::default());
        Self {
            problem,
            metric,
            job,
            lanes: masks.lanes,
            seeds,
            loaded: None,
            masks,
            bottom: Vec::new(),
            moves,
            edits: 0,
        }
    }

    fn goal(&self, stripe: usize, target: Target) -> Goal {
        let ahead = [stripe, stripe + 1].map(|stripe| self.seeds.ahead(stripe * self.height()));
        Goal { cell: target.cell, a_end: target.free_columns, limit: max_edits(target.threshold), ahead }
    }

    fn first_loss(&self) -> Option<i64> {
        if self.job.tuning.forced().is_some() {
            return Some(1);
        }
        let Cell { a, b } = self.corner();
        let likely = (self.seeds.likely_distance() * 21 / 20).saturating_sub(self.seeds.ahead(0).max(a.abs_diff(b)));
        (a.min(b) > 2 * self.height()).then_some(64.max(32 + likely as i64))
    }

    fn traceback_goal(&self, traceback: &Traceback) -> Goal {
        Goal { ahead: [0; 2], cell: traceback.at, a_end: false, limit: self.edits }
    }

    fn load(&mut self, stripe: usize) {
        if self.loaded.replace(stripe) != Some(stripe) {
            self.masks.load(self.problem.gains, &self.problem.b[self.rows_of(stripe)]);
        }
    }

    /// Moves `front` along the 64 columns after column `j`, and keeps the moves in block `place` of `self.moves`.
    #[inline]
    fn block(
        &mut self,
        last_row: usize,
        above: &Edge,
        j: usize,
        front: &mut Front,
        place: Option<usize>,
    ) -> Across<u64> {
        let (metric, slots, free, lanes) = (self.metric, &self.masks.slots, &self.masks.free, self.lanes);
        let sweep = Sweep { level: self.job.tuning.level(), metric, slots, free, last_row };
        let moves = place.map(|place| &mut self.moves[128 * lanes * place..][..128 * lanes]);
        sweep.block(front, simd::padded(self.problem.a, j, &mut [C::zeroed(); 64]), above.after(j), moves)
    }

    /// The edge below `stripe`, unless no path through the edge above reaches the goal.
    fn sweep(&mut self, stripe: usize, above: &Edge, goal: Goal) -> Option<Edge> {
        let rows = self.rows_of(stripe);
        let columns = above.window(rows.start, rows.len(), goal)?;
        self.load(stripe);
        let (mut front, last_row) = (Front::new(), rows.len() - 1);
        self.bottom.clear();
        for j in (columns.start..columns.end + last_row / 64).step_by(64) {
            let differences = self.block(last_row, above, j, &mut front, None);
            self.bottom.push(differences);
        }
        Some(Edge::new(columns.clone(), above.distance(columns.start) + rows.len(), &self.bottom, last_row / 64))
    }

    /// Goes back over equal elements, which is what the moves would say.
    #[inline]
    fn skip_matches(&self, traceback: &mut Traceback) {
        if self.problem.gains.matrix.is_none() {
            traceback.back(
                Op::Match,
                shared_ends::suffix(&self.problem.a[..traceback.at.a], &self.problem.b[..traceback.at.b]),
            );
        }
    }

    fn take(&mut self, op: Op, traceback: &mut Traceback) {
        let Problem { a, b, gains, .. } = self.problem;
        self.edits -= match (op, self.metric) {
            (Op::Match | Op::Replace, _) if is_free(gains, a[traceback.at.a - 1], b[traceback.at.b - 1]) => 0,
            (Op::Match | Op::Replace, Metric::Indel { .. }) => 2,
            _ => 1,
        };
        traceback.back(op, 1);
        self.skip_matches(traceback);
    }
}

impl<C: Code> Stripes for BitStripes<'_, C> {
    type Edge = Edge;

    fn height(&self) -> usize {
        64 * self.lanes
    }

    fn bytes(edge: &Edge) -> usize {
        edge.bytes()
    }

    fn advance(&mut self, stripe: usize, above: &Edge, traceback: &Traceback) -> Edge {
        self.sweep(stripe, above, self.traceback_goal(traceback)).expect(ON_A_BEST_PATH)
    }

    fn walk(&mut self, stripe: usize, above: &Edge, traceback: &mut Traceback) -> bool {
        let (rows, lanes) = (self.rows_of(stripe), self.lanes);
        let inside = |traceback: &Traceback| traceback.at.b > rows.start && traceback.at.a > 0;
        self.skip_matches(traceback);
        if inside(traceback) {
            let start =
                above.window(rows.start, rows.len(), self.traceback_goal(traceback)).expect(ON_A_BEST_PATH).start;
            let step_of = |Cell { a, b }| a - start - 1 + (b - rows.start - 1) / 64;
            self.load(stripe);

            // A long gap makes a wide window. Its moves are kept one part at a time, from fronts saved on the way.
            let blocks = if traceback.at.a > start { step_of(traceback.at) / 64 + 1 } else { 0 };
            let part = (self.job.tuning.trace_bytes / 8 / (1024 * lanes)).clamp(1, blocks.max(1));
            self.moves.resize(128 * lanes * part);
            let (mut fronts, mut front) = (Vec::new(), Front::new());
            for block in 0..blocks.saturating_sub(1) / part * part {
                if block % part == 0 {
                    fronts.push(front.clone());
                }
                self.block(rows.len() - 1, above, start + 64 * block, &mut front, None);
            }
            fronts.push(front);

            while let Some(mut front) = fronts.pop().filter(|_| inside(traceback) && traceback.at.a > start) {
                let first = fronts.len() * part;
                for block in first..=step_of(traceback.at) / 64 {
                    self.block(rows.len() - 1, above, start + 64 * block, &mut front, Some(block - first));
                }
                while inside(traceback) && traceback.at.a > start && step_of(traceback.at) >= 64 * first {
                    let (Cell { a, b }, row) = (traceback.at, traceback.at.b - rows.start - 1);
                    let place = (step_of(traceback.at) - 64 * first) * 2 * lanes + lanes - 1 - row / 64;
                    let op = match [place, place + lanes].map(|place| self.moves[place] >> (row % 64) & 1 == 1) {
                        [true, true] => Op::pair(self.problem.a[a - 1] == self.problem.b[b - 1]),
                        [true, false] => Op::Transpose,
                        [false, true] => Op::Insert,
                        [false, false] => Op::Delete,
                    };
                    self.take(op, traceback);
                }
            }
            while inside(traceback) {
                self.take(Op::Insert, traceback);
            }
        }
        traceback.at.a.min(traceback.at.b) == 0
    }
}

impl<C: Code> Banded for BitStripes<'_, C> {
    fn corner(&self) -> Cell {
        Cell { a: self.problem.a.len(), b: self.problem.b.len() }
    }

    fn first_edge(&self, _: &mut BestEnd<i64>) -> Edge {
        Edge::first(self.problem.a.len(), self.job.free.a_start)
    }

    fn bound(&self, stripe: usize, above: &Edge, target: Target) -> i64 {
        let (i, goal) = (stripe * self.height(), self.goal(stripe, target));
        let level_with_goal = (goal.cell.a + i).saturating_sub(goal.cell.b).clamp(above.start, above.end);
        let columns = if stripe == 0 { level_with_goal..=level_with_goal } else { above.start..=above.end };
        -(columns.map(|j| above.estimate(i, j, goal)).min().unwrap_or(0) as i64)
    }

    fn descend(&mut self, stripe: usize, above: &Edge, target: Target, _: &mut BestEnd<i64>) -> Option<Edge> {
        self.sweep(stripe, above, self.goal(stripe, target))
    }

    fn finish(&mut self, above: &Edge, target: Target, _: &mut BestEnd<i64>, mut visit: impl FnMut(usize, i64) -> i64) {
        let stripe = self.last_stripe();
        let Some(last_row) = self.sweep(stripe, above, self.goal(stripe, target)) else { return };
        let mut visit = |column, edits: usize| max_edits(visit(column, -(edits as i64)));
        if target.free_columns {
            last_row.scan(usize::MAX, visit);
        } else {
            visit(target.cell.a, last_row.distance(last_row.end) + target.cell.a - last_row.end);
        }
    }

    fn begin_walk(&mut self, total: i64) {
        self.edits = -total as usize;
    }
}
