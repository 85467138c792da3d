//! The plan for a tiny pair, where encoding or a visit to the heap would take longer than the table.

use crate::encode::{Pair, UnitCosts, Whole};
use crate::kernel::bits::{packed, word};
use crate::kernel::grid::small;
use crate::kernel::{Job, Want, shared_ends};
use crate::mode::Free;
use crate::plain;
use crate::scoring::{Scoring, Shape, has_long_or_end_gaps};
use crate::tuning::Kernel;

/// Up to this many cells, comparing elements one by one is faster than setting up a vector for them.
const MAX_CELLS_BEFORE_PACKING: usize = 24;
/// The same for elements that no vector can compare, where the alternative is to encode them.
const MAX_CELLS_BEFORE_ENCODING: usize = 1024;
/// From this length on the packed kernel is slower than the wavefront on near inputs, and than the stripes on others.
const MAX_PACKED_LENGTH: usize = 512;

/// Up to this many cells, the grid on the stack is done before other weights are tabulated and a kernel is set up.
const MAX_SMALL_GRID_CELLS: usize = 600;
/// The same where the weights cannot be tabulated, so that the alternative is the whole grid.
const MAX_SMALL_GRID_CELLS_UNTABULATED: usize = 2500;

pub(crate) enum ShortPlan<'p, T> {
    Unit(UnitPlan<'p, T>),
    /// The grid on the stack, for any other weights. It gives up on weights that it cannot sum.
    SmallGrid,
}

/// A global pair under unit costs.
pub(crate) struct UnitPlan<'p, T> {
    pub(crate) kernel: ShortKernel,
    /// The inputs without the ends that they share.
    pub(crate) a: &'p [T],
    pub(crate) b: &'p [T],
    pub(crate) whole: Whole,
    pub(crate) unit: UnitCosts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShortKernel {
    Word,
    /// It may give up, and then the pair is planned as a long one.
    Packed,
}

/// Gives `None` if the pair is not tiny. With constant weights, most of this folds away.
#[inline(always)]
pub(crate) fn short<'p, T: Eq, S: Scoring<T>>(pair: Pair<'p, T, S>, job: Job) -> Option<ShortPlan<'p, T>> {
    if job.free != Free::NONE || job.want != Want::Score || has_long_or_end_gaps(pair.scoring) {
        return None;
    }
    if let Some(plan) = under_unit_costs(pair, job) {
        return Some(ShortPlan::Unit(plan));
    }
    let can_tabulate = pair.scoring.shape() != Shape::General || plain::is_plain::<T>();
    let max_cells = if can_tabulate { MAX_SMALL_GRID_CELLS } else { MAX_SMALL_GRID_CELLS_UNTABULATED };
    let pays = pair.a.len().saturating_mul(pair.b.len()) <= max_cells;
    (pair.b.len() <= small::MAX_ROWS && job.tuning.picks(Kernel::SmallGrid, pays)).then_some(ShortPlan::SmallGrid)
}

#[inline(always)]
fn under_unit_costs<'p, T: Eq, S: Scoring<T>>(pair: Pair<'p, T, S>, job: Job) -> Option<UnitPlan<'p, T>> {
    if pair.scoring.shape() != Shape::Uniform {
        return None;
    }
    let whole = Whole::of_uniform(pair.scoring, pair.sample()?, pair.a.len() + pair.b.len())?;
    let unit = UnitCosts::of(&whole.gains, job.free)?;
    let (a, b) = shared_ends::trim(pair.a, pair.b);

    let can_pack = plain::bytes(a).is_some() || plain::words(a).is_some();
    let max_cells = if can_pack { MAX_CELLS_BEFORE_PACKING } else { MAX_CELLS_BEFORE_ENCODING };
    let (shorter, longer) = (a.len().min(b.len()), a.len().max(b.len()));
    let packing_pays = longer <= MAX_PACKED_LENGTH && packed::may_finish(shorter, longer);
    let kernel =
        if shorter <= word::MAX_ROWS && job.tuning.picks(Kernel::Word, shorter.saturating_mul(longer) <= max_cells) {
            ShortKernel::Word
        } else if can_pack && shorter > 0 && job.tuning.picks(Kernel::Packed, packing_pays) {
            ShortKernel::Packed
        } else {
            return None;
        };
    Some(UnitPlan { kernel, a, b, whole, unit })
}
