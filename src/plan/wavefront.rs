//! When the wavefront is tried, and for how long.
//!
//! Its time grows with the square of the cost, whatever the lengths. That of the kernel that would take over grows with
//! the lengths. The times here are in nanoseconds. They were fitted to timings of random DNA with AVX2, from 50
//! to 5,000 bases, and only their ratios matter.

use crate::kernel::wavefront::{Costs, MAX_LENGTH, Outlook, Patience, Settings};
use crate::kernel::{Code, Job, Problem, shared_ends};
use crate::tuning::Kernel;

/// The time for a diagonal of a front, and for each further layer of it.
const PER_CELL: f32 = 1.1;
const PER_LAYER_OF_CELL: f32 = 0.1;
/// The time for setting up one layer of a front.
const PER_LAYER: f32 = 8.0;
/// The wavefront first looks at its pace once it has used this share of the other kernel's time.
const FIRST_LOOK: f32 = 1.0 / 20.0;
/// From one look to the next the cost grows by this share, so that looking takes little time.
const STEP_TO_NEXT_LOOK: f32 = 0.25;
/// A pace that was measured over n edits may be too slow by this many parts in n, merely by chance.
const CHANCE_EDITS: f32 = 2.0;
/// A wavefront whose pace is good enough need not look again before this share of the break-even cost.
const SECOND_LOOK: f32 = 1.0 / 3.0;
/// The ends of a short pair are a small sample, so they may suggest this many times the edits that would pay.
const TOLERATED_EDITS: f32 = 1.5;
/// At this multiple of the break-even cost the projections have been wrong too often, and the wavefront gives up.
const MAX_OVERRUN: f32 = 2.0;
/// A band turns an unrelated pair away after this many rows for each edit that a cutoff allows.
const ROWS_PER_ALLOWED_EDIT: f32 = 2.0;
/// A band is half as wide as the last front at the start, and narrows to nothing.
const BAND_PER_FRONT: f32 = 1.0 / 4.0;
/// The pace of fewer edits than this is mostly chance.
const EDITS_PER_WINDOW: u32 = 8;

/// The kernel that takes a pair over from the wavefront.
#[derive(Clone, Copy)]
pub(crate) enum Rival {
    BitStripes,
    VectorStripes,
    Grid,
    /// In a batch, a lane that takes this long for the pair.
    Lane {
        nanoseconds: f32,
    },
}

/// A rival's time: a fixed part, a part for each row, and a part for each row and each diagonal of its band. They are
/// set low, since a wavefront that goes on for too long loses more than one that gives up too soon.
struct Pace {
    fixed: f32,
    per_row: f32,
    per_cell: f32,
}

impl Rival {
    fn pace(self, job: Job) -> Pace {
        match (self, job.traces()) {
            (Self::BitStripes, false) => Pace { fixed: 500.0, per_row: 9.0, per_cell: 0.0005 },
            (Self::BitStripes, true) => Pace { fixed: 800.0, per_row: 14.0, per_cell: 0.0005 },
            (Self::VectorStripes, false) => Pace { fixed: 200.0, per_row: 16.0, per_cell: 0.04 },
            (Self::VectorStripes, true) => Pace { fixed: 200.0, per_row: 25.0, per_cell: 0.04 },
            (Self::Lane { nanoseconds }, _) => Pace { fixed: nanoseconds, per_row: 0.0, per_cell: 0.0 },
            (Self::Grid, _) => Pace { fixed: 500.0, per_row: 60.0, per_cell: 1.0 },
        }
    }
}

/// Gives `None` if the wavefront cannot take the pair.
#[inline]
pub(crate) fn settings<C: Code>(problem: Problem<'_, C>, job: Job, threshold: i64, rival: Rival) -> Option<Settings> {
    let (a, b, gains) = (problem.a.len(), problem.b.len(), problem.gains);
    let can_run = job.free.is_global() && !gains.has_end_gaps(job.free) && a + b < MAX_LENGTH;
    if !can_run || !job.tuning.allows(Kernel::Wavefront) {
        return None;
    }
    let costs = Costs::of(gains, a, b)?;
    if job.tuning.forced().is_some() {
        return Some(Settings { costs, patience: Patience::ENDLESS });
    }
    Some(Settings { costs, patience: patience(problem, &costs, threshold, rival, job)? })
}

/// Gives `None` if the wavefront is not even worth a try.
#[inline]
fn patience<C: Code>(
    problem: Problem<'_, C>,
    costs: &Costs,
    threshold: i64,
    rival: Rival,
    job: Job,
) -> Option<Patience> {
    let (a, b) = (problem.a.len(), problem.b.len());
    let Pace { fixed, per_row, per_cell } = rival.pace(job);
    let rows = a.min(b) as f32;
    let per_cost = rows * per_cell * costs.widening() * BAND_PER_FRONT;
    let break_even = cost_when_level(costs, fixed + rows * per_row, per_cost);

    let in_edits = |cost: u64| cost as f32 / costs.edit() as f32;
    let (paying_edits, allowed_edits) =
        (in_edits(break_even.into()), in_edits(costs.max_cost(a, b, threshold).unwrap_or(0)));
    // In a batch, the pairs before tell more than the ends of this one do.
    let is_judged_by_its_ends = paying_edits < EDITS_PER_WINDOW as f32 && !matches!(rival, Rival::Lane { .. });
    if is_judged_by_its_ends && allowed_edits > paying_edits && likely_edits(problem) > TOLERATED_EDITS * paying_edits {
        return None;
    }

    let time_if_unrelated = fixed + per_row * rows.min(ROWS_PER_ALLOWED_EDIT * allowed_edits);
    let first_look = cost_when_level(costs, FIRST_LOOK * time_if_unrelated, 0.0).max(costs.edit());
    Some(Patience { break_even, first_look, shortest_window: EDITS_PER_WINDOW * costs.edit(), judge })
}

/// For a pair so short that the wavefront would have lost much before it knew its pace. The two shared ends are a
/// sample of the runs between edits.
#[inline]
fn likely_edits<C: Code>(Problem { a, b, .. }: Problem<'_, C>) -> f32 {
    let shared = shared_ends::prefix(a, b) + shared_ends::suffix(a, b);
    let mean_run = shared as f32 / 2.0;
    a.len().max(b.len()) as f32 / (mean_run + 1.0) - 1.0
}

/// The cost at which the wavefront has taken `fixed + per_cost * cost` nanoseconds.
#[inline]
fn cost_when_level(costs: &Costs, fixed: f32, per_cost: f32) -> u32 {
    // That is where `square * cost² + linear * cost = fixed`.
    let layers = costs.layers() as f32;
    let square = (PER_CELL + PER_LAYER_OF_CELL * layers) * costs.widening() / 2.0;
    let linear = PER_LAYER * (layers + 1.0) - per_cost;
    (((linear * linear + 4.0 * square * fixed).sqrt() - linear) / (2.0 * square)) as u32
}

/// The wavefront goes on as long as the work that remains is less than all the work of the other kernel.
fn judge(Outlook { so_far, projected, break_even, edit }: Outlook) -> Option<u32> {
    let lowest_plausible_cost = projected / (1.0 + CHANCE_EDITS * edit / so_far);
    let remaining_work = lowest_plausible_cost.powi(2) - so_far.powi(2);
    let goes_on = remaining_work <= break_even.powi(2) && so_far <= MAX_OVERRUN * break_even;
    let soon = so_far + edit.max(STEP_TO_NEXT_LOOK * so_far);
    let next_look = if projected <= break_even { soon.max(SECOND_LOOK * break_even) } else { soon };
    goes_on.then_some(next_look as u32)
}
