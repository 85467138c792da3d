//! When the wavefront is tried, and for how long.
//!
//! Its time grows with the square of the cost, whatever the lengths. That of the kernel that would take over grows with
//! the lengths. The times here are in nanoseconds on a core with AVX2, and only their ratios matter.

use crate::kernel::wavefront::{Costs, MAX_LENGTH, Patience, Settings};
use crate::kernel::{Code, Job, Problem};
use crate::tuning::Kernel;

/// The time for a diagonal of a front, and for each further layer of it.
const PER_CELL: f32 = 1.1;
const PER_LAYER_OF_CELL: f32 = 0.1;
/// The time for setting up one layer of a front.
const PER_LAYER: f32 = 8.0;
/// A wavefront that gives up at this share of the break-even cost has lost a ninth of the other kernel's time.
const FIRST_LOOK: f32 = 1.0 / 3.0;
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

/// A rival's time: a fixed part, a part for each row, and a part for each row and each diagonal of its band.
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
            (Self::VectorStripes, false) => Pace { fixed: 800.0, per_row: 22.0, per_cell: 0.04 },
            (Self::VectorStripes, true) => Pace { fixed: 1200.0, per_row: 36.0, per_cell: 0.04 },
            (Self::Lane { nanoseconds }, _) => Pace { fixed: nanoseconds, per_row: 0.0, per_cell: 0.0 },
            (Self::Grid, _) => Pace { fixed: 500.0, per_row: 60.0, per_cell: 1.0 },
        }
    }
}

/// Gives `None` if the wavefront cannot take the pair.
#[inline]
pub(crate) fn settings<C: Code>(problem: Problem<'_, C>, job: Job, rival: Rival) -> Option<Settings> {
    let (a, b, gains) = (problem.a.len(), problem.b.len(), problem.gains);
    let can_run = job.free.is_global() && !gains.has_end_gaps(job.free) && a + b < MAX_LENGTH;
    if !can_run || !job.tuning.picks(Kernel::Wavefront, true) {
        return None;
    }
    let costs = Costs::of(gains, a, b)?;
    if job.tuning.forced().is_some() {
        return Some(Settings { costs, patience: Patience::ENDLESS });
    }
    let Pace { fixed, per_row, per_cell } = rival.pace(job);
    let rows = a.min(b) as f32;
    // A band is about a quarter as wide as the last front: it is half as wide at the start, and narrows to nothing.
    let per_cost = rows * per_cell * costs.widening() / 4.0;
    Some(Settings { costs, patience: patience(&costs, fixed + rows * per_row, per_cost) })
}

/// The patience against a kernel that takes `fixed + per_cost * cost` nanoseconds.
#[inline]
fn patience(costs: &Costs, fixed: f32, per_cost: f32) -> Patience {
    // The two kernels are level where `square * cost² + linear * cost = fixed`.
    let layers = costs.layers() as f32;
    let square = (PER_CELL + PER_LAYER_OF_CELL * layers) * costs.widening() / 2.0;
    let linear = PER_LAYER * (layers + 1.0) - per_cost;
    let break_even = ((linear * linear + 4.0 * square * fixed).sqrt() - linear) / (2.0 * square);
    Patience {
        break_even: break_even as u32,
        first_look: (break_even * FIRST_LOOK) as u32,
        shortest_window: EDITS_PER_WINDOW * costs.edit(),
    }
}
