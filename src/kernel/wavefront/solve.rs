//! Advances the fronts until one arrives, and keeps what the traceback needs within a budget.
//!
//! When the fronts outgrow their memory, all but the last few are dropped, and those are saved as a checkpoint. The
//! traceback fills the dropped ones again, but only on the few diagonals from which its own cell can be reached.

use super::advance::{Advancer, Target, padding};
use super::costs::Costs;
use super::fronts::{BEST, Checkpoint, Fronts};
use super::patience::{Patience, Watch};
use super::walk::Walker;
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Attempt, Code, Job, Solution};
use fearless_simd::{Simd, dispatch};

/// The sum of the lengths stays below this, so that columns fit in 32 bits with room to calculate.
pub(crate) const MAX_LENGTH: usize = 1 << 28;
/// The same for costs.
const MAX_COST: u32 = 1 << 28;
/// With checkpoints further apart, the fronts between two would take more than a few MiB even in the traceback.
const MAX_COST_BETWEEN_CHECKPOINTS: u32 = 1024;
/// Thinning the checkpoints stops here.
const FEWEST_CHECKPOINTS: usize = 8;
/// Fronts are dropped only once they take this many times the memory of those that stay, which keeps copying rare.
const MIN_DROPPED_PER_KEPT: usize = 4;
/// A traceback's budget of memory is cut into so many parts, and the fronts get one.
const PARTS_OF_BUDGET_FOR_A_PATH: usize = 2;
/// A score needs no front again, and is faster if they stay within the cache.
const PARTS_OF_BUDGET_FOR_A_SCORE: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) costs: Costs,
    pub(crate) patience: Patience,
}

/// The best global total, if it is at least `threshold`.
pub(crate) fn solve<C: Code>(
    a: &[C],
    b: &[C],
    job: Job,
    threshold: i64,
    settings: &Settings,
) -> Attempt<Solution<i64>> {
    let costs = &settings.costs;
    let diagonal = a.len() as i32 - b.len() as i32;
    let least_cost = costs.gap_to(diagonal);
    let Some(max_cost) = costs.max_cost(a.len(), b.len(), threshold).filter(|&max_cost| max_cost >= least_cost) else {
        return Attempt::BeyondCutoff;
    };
    if least_cost > settings.patience.break_even.into() {
        return Attempt::GaveUp;
    }
    let run = Run { a, b, job, settings, target: Target { diagonal, max_cost } };
    Fronts::with(|fronts| dispatch!(job.tuning.level(), simd => run.solve(simd, fronts)))
}

struct Run<'r, C> {
    a: &'r [C],
    b: &'r [C],
    job: Job,
    settings: &'r Settings,
    target: Target,
}

impl<C: Code> Run<'_, C> {
    #[inline(always)]
    fn solve<S: Simd>(&self, simd: S, fronts: &mut Fronts) -> Attempt<Solution<i64>> {
        let (costs, end) = (&self.settings.costs, self.a.len() as i32);
        let mut advancer = Advancer::new(self.a, self.b, costs, self.target);
        let mut watch = Watch::new(self.a, self.b, &self.settings.patience);
        if self.target.max_cost <= self.settings.patience.break_even.into() {
            // The cutoff keeps the work small in any case.
            watch.next_look = MAX_COST;
        }
        let mut history = History::new(self.job);

        advancer.start(simd, fronts);
        let mut cost = 0;
        while fronts.column(cost, BEST, self.target.diagonal) < end {
            if u64::from(cost) == self.target.max_cost {
                return Attempt::BeyondCutoff;
            }
            if cost == MAX_COST || (cost >= watch.next_look && watch.gives_up(fronts, costs)) {
                return Attempt::GaveUp;
            }
            if fronts.used > history.max_cells && history.make_room(fronts, costs) == Memory::Exhausted {
                return Attempt::GaveUp;
            }
            advancer.advance(simd, fronts);
            cost += 1;
        }
        let traceback = if self.job.traces() { Some(self.trace(simd, fronts, &mut history, cost)) } else { None };
        Attempt::Found(Solution { total: costs.total(self.a.len(), self.b.len(), cost), traceback })
    }

    #[inline(always)]
    fn trace<S: Simd>(&self, simd: S, fronts: &mut Fronts, history: &mut History, cost: u32) -> Traceback {
        let mut walker = Walker::new(self.a, self.b, &self.settings.costs, cost);
        // The walk can go on for as long as the fronts that it looks back at are there.
        let mut down_to = history.last_dropped_at;
        while !walker.walk(simd, fronts, down_to) {
            let target = Target { diagonal: walker.diagonal(), max_cost: walker.cost.into() };
            down_to = self.refill(fronts, history, target);
        }
        let mut traceback = walker.traceback;
        let Cell { a: j, b: i } = traceback.at;
        traceback.back(if i == 0 { Op::Delete } else { Op::Insert }, i.max(j));
        traceback
    }

    /// Fills the fronts up to the target's cost again, and gives the cost of the checkpoint from which it went on.
    #[inline(never)]
    fn refill(&self, fronts: &mut Fronts, history: &mut History, target: Target) -> u32 {
        history.checkpoints.retain(|checkpoint| u64::from(checkpoint.last_cost()) < target.max_cost);
        let checkpoint = history.checkpoints.pop();
        let mut advancer = Advancer::new(self.a, self.b, &self.settings.costs, target);
        dispatch!(self.job.tuning.level(), simd => {
            match &checkpoint {
                Some(checkpoint) => fronts.restore(checkpoint),
                None => advancer.start(simd, fronts),
            }
            while u64::from(fronts.next_cost()) <= target.max_cost {
                advancer.advance(simd, fronts);
            }
        });
        checkpoint.map_or(0, |checkpoint| checkpoint.last_cost())
    }
}

/// What is left of the fronts that were dropped.
struct History {
    job: Job,
    /// The fronts may take this many cells before any are dropped.
    max_cells: usize,
    /// The cost of the last front when that last happened.
    last_dropped_at: u32,
    checkpoints: Vec<Checkpoint>,
    /// The least cost between two checkpoints.
    spacing: u32,
}

#[derive(PartialEq, Eq)]
enum Memory {
    Enough,
    Exhausted,
}

impl History {
    #[inline(always)]
    fn new(job: Job) -> Self {
        let parts = if job.traces() { PARTS_OF_BUDGET_FOR_A_PATH } else { PARTS_OF_BUDGET_FOR_A_SCORE };
        let bytes = job.tuning.trace_bytes / parts;
        Self { job, max_cells: bytes / size_of::<i32>(), last_dropped_at: 0, checkpoints: Vec::new(), spacing: 0 }
    }

    #[inline(never)]
    fn make_room(&mut self, fronts: &mut Fronts, costs: &Costs) -> Memory {
        let kept = costs.dearest_step() as usize;
        if fronts.used < MIN_DROPPED_PER_KEPT * fronts.cells_of_last(kept) {
            return Memory::Enough;
        }
        let checkpoint = fronts.checkpoint(kept, padding(costs));
        fronts.restore(&checkpoint);
        self.last_dropped_at = checkpoint.last_cost();
        let last_saved_at = self.checkpoints.last().map_or(0, Checkpoint::last_cost);
        if !self.job.traces() || self.last_dropped_at - last_saved_at < self.spacing {
            return Memory::Enough;
        }
        self.checkpoints.push(checkpoint);
        let bytes: usize = self.checkpoints.iter().map(Checkpoint::bytes).sum();
        if bytes > self.job.tuning.trace_bytes && self.checkpoints.len() > FEWEST_CHECKPOINTS {
            self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().skip(1).step_by(2).collect();
            self.spacing = self.last_dropped_at / (self.checkpoints.len() as u32 + 1);
        }
        if self.spacing > MAX_COST_BETWEEN_CHECKPOINTS { Memory::Exhausted } else { Memory::Enough }
    }
}
