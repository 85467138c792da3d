//! Unit costs for inputs of any length: stripes one vector high, each swept along the band.
//!
//! A stripe starts from a column that only insertions reach, and its top edge goes on by deletions. So no cell is
//! ever too low, and each cell of a best path within the band is exact. For the traceback, a stripe is swept again
//! over just the columns from which the traceback can be reached.
//!
//! The band deals in totals, of which greater is better. Here a total is a distance, negated.

use super::edge::Edge;
use super::settings::Rules;
use super::sweep::Sweep;
use super::walk::Walker;
use super::window::Crossing;
use super::{Distance, Metric};
use crate::alignment::{Cell, Traceback};
use crate::kernel::band::{self, Banded, Guess, ON_A_BEST_PATH, Target};
use crate::kernel::checkpoints::Stripes;
use crate::kernel::seeds::Ahead;
use crate::kernel::{BestEnd, Code, Job, NO_THRESHOLD, Problem, simd};

/// The rows of a stripe.
pub(super) fn height(job: Job) -> usize {
    64 * simd::lanes::<u64>(job.tuning.level())
}

/// The distance, if it is at most `max_edits`. Neither input is empty, and only the ends of `a` may be free.
pub(super) fn solve<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    ahead: Ahead,
    rules: &Rules,
) -> Option<Distance> {
    let is_long = problem.a.len().min(problem.b.len()) > rules.max_stripes_without_band * height(job);
    let (max_edits, guess) = match ahead.chain_loss {
        // There is a path with these edits, so nothing is left to guess.
        Some(edits) => (edits, None),
        None => (max_edits, is_long.then(|| first_guess(&ahead, rules))),
    };
    let found = band::solve(&mut BitStripes::new(problem, metric, job, ahead), job, total_of(max_edits), guess)?;
    Some(Distance { edits: edits_of(found.total), traceback: found.traceback })
}

/// Each column of the last row whose distance is at most `max_edits`, with that distance. `ahead` has no chain.
pub(super) fn ends<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    ahead: Ahead,
) -> Vec<(usize, usize)> {
    let ends = band::ends(&mut BitStripes::new(problem, metric, job, ahead), job, total_of(max_edits));
    ends.into_iter().map(|(column, total)| (column, edits_of(total))).collect()
}

fn first_guess(ahead: &Ahead, rules: &Rules) -> Guess {
    let unseen_edits = rules.seeds.unseen_edits_per_missing_seed * ahead.of_row(0) as f64;
    Guess { loss: rules.guess.loss + unseen_edits as i64, ..rules.guess }
}

fn total_of(edits: usize) -> i64 {
    i64::try_from(edits).map_or(NO_THRESHOLD, |edits| NO_THRESHOLD.max(-edits))
}

fn edits_of(total: i64) -> usize {
    usize::try_from(total.min(0).unsigned_abs()).unwrap_or(usize::MAX)
}

struct BitStripes<'p, C> {
    problem: Problem<'p, C>,
    job: Job,
    ahead: Ahead,
    sweep: Sweep<'p, C>,
    walker: Walker<'p, C>,
}

impl<'p, C: Code> BitStripes<'p, C> {
    fn new(problem: Problem<'p, C>, metric: Metric, job: Job, ahead: Ahead) -> Self {
        let sweep = Sweep::new(problem, metric, job.tuning.level());
        Self { problem, job, ahead, sweep, walker: Walker::new(problem, metric, job.tuning.trace_bytes) }
    }

    /// For the paths to the end of the alignment.
    fn crossing(&self, stripe: usize, target: Target) -> Crossing {
        let rows = self.rows_of(stripe);
        Crossing {
            target: target.cell,
            free_columns: target.free_columns,
            max_edits: edits_of(target.threshold),
            ahead_of_top: self.ahead.of_row(rows.start),
            ahead_of_bottom: self.ahead.of_row(rows.end),
            rows,
        }
    }

    /// For the best paths to the traceback's cell.
    fn traceback_crossing(&self, stripe: usize, traceback: &Traceback) -> Crossing {
        Crossing {
            rows: self.rows_of(stripe),
            target: traceback.at,
            free_columns: false,
            max_edits: self.walker.edits,
            ahead_of_top: 0,
            ahead_of_bottom: 0,
        }
    }

    /// The edge below a stripe, unless no path through the edge above it reaches the target.
    fn edge_below(&mut self, above: &Edge, crossing: Crossing) -> Option<Edge> {
        let columns = crossing.window(above)?;
        self.sweep.load(crossing.rows);
        Some(self.sweep.edge_below(above, columns))
    }
}

impl<C: Code> Stripes for BitStripes<'_, C> {
    type Edge = Edge;

    fn height(&self) -> usize {
        64 * self.sweep.lanes()
    }

    fn bytes(edge: &Edge) -> usize {
        edge.bytes()
    }

    fn advance(&mut self, stripe: usize, above: &Edge, traceback: &Traceback) -> Edge {
        self.edge_below(above, self.traceback_crossing(stripe, traceback)).expect(ON_A_BEST_PATH)
    }

    fn walk(&mut self, stripe: usize, above: &Edge, traceback: &mut Traceback) -> bool {
        // Nearly equal inputs may cross a whole stripe this way, and then it need not be swept.
        self.walker.skip_matches(traceback);
        let rows = self.rows_of(stripe);
        if traceback.at.b > rows.start && traceback.at.a > 0 {
            let columns = self.traceback_crossing(stripe, traceback).window(above).expect(ON_A_BEST_PATH);
            self.sweep.load(rows);
            self.walker.leave_stripe(&self.sweep, above, columns.start, traceback);
        }
        traceback.at.a == 0 || traceback.at.b == 0
    }
}

impl<C: Code> Banded for BitStripes<'_, C> {
    fn corner(&self) -> Cell {
        Cell { a: self.problem.a.len(), b: self.problem.b.len() }
    }

    fn first_edge(&self, _: &mut BestEnd<i64>) -> Edge {
        if self.job.free.a_start { Edge::of_zeros(self.problem.a.len()) } else { Edge::of_deletions() }
    }

    fn bound(&self, stripe: usize, above: &Edge, target: Target) -> i64 {
        let crossing = self.crossing(stripe, target);
        let columns = if stripe == 0 {
            // Row 0 may be as long as a haystack, but its best column is known.
            let best = crossing.target_diagonal().min(above.end);
            best..=best
        } else {
            above.start..=above.end
        };
        total_of(columns.map(|column| crossing.bound(above, column)).min().unwrap_or(0))
    }

    fn descend(&mut self, stripe: usize, above: &Edge, target: Target, _: &mut BestEnd<i64>) -> Option<Edge> {
        self.edge_below(above, self.crossing(stripe, target))
    }

    fn finish(&mut self, above: &Edge, target: Target, _: &mut BestEnd<i64>, mut visit: impl FnMut(usize, i64) -> i64) {
        let Some(last_row) = self.edge_below(above, self.crossing(self.last_stripe(), target)) else { return };
        if target.free_columns {
            last_row.scan(usize::MAX, |column, edits| edits_of(visit(column, total_of(edits))));
        } else {
            let deletions = target.cell.a - last_row.end;
            visit(target.cell.a, total_of(last_row.distance(last_row.end) + deletions));
        }
    }

    fn begin_walk(&mut self, end: BestEnd<i64>) -> Traceback {
        self.walker.edits = edits_of(end.total);
        Traceback::new(end.end)
    }
}
