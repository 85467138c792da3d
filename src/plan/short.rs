//! The plan for a tiny pair, where encoding would take longer than the table.

use crate::encode::{Pair, Scale, UnitCosts, Whole};
use crate::kernel::bits::word::{self, Matching};
use crate::kernel::bits::{Trimmed, packed};
use crate::kernel::grid::small;
use crate::kernel::{Job, shared_ends};
use crate::mode::Free;
use crate::plain;
use crate::scoring::{Scoring, Shape, has_long_or_end_gaps};
use crate::tuning::Kernel;
use std::mem::ManuallyDrop;

/// Up to this many cells, comparing all elements is faster than setting up a vector or a table of fingerprints.
const MAX_CELLS_TO_COMPARE: usize = 24;
/// The same for elements that have neither, where the alternative is to encode them.
const MAX_CELLS_BEFORE_ENCODING: usize = 1024;
/// From this length on, the short kernels are slower than the wavefront on near inputs, and than the stripes on others.
const MAX_LENGTH: usize = 512;
/// Up to this length, the packed kernel has traced a path before the wavefront is set up.
const MAX_LENGTH_ALWAYS_TRACED: usize = 100;
/// The shared ends are a sample of the runs between edits. If they are this long, the edits are likely so few that the
/// wavefront is the faster way to a path.
const MIN_SHARED_FOR_WAVEFRONT: usize = 48;
/// Up to this many cells, the grid on the stack is done before other weights are tabulated and a kernel is set up.
const MAX_SMALL_GRID_CELLS: usize = 600;
/// The same where the weights cannot be tabulated, so that the alternative is the whole grid.
const MAX_SMALL_GRID_CELLS_UNTABULATED: usize = 2500;

pub(crate) enum ShortPlan<'p, T> {
    /// The lengths alone tell that the pair is beyond the cutoff.
    BeyondCutoff,
    Unit(UnitPlan<'p, T>),
    /// The grid on the stack, for a score under any other weights. It gives up on weights that it cannot sum.
    SmallGrid,
}

/// A global pair under unit costs.
pub(crate) struct UnitPlan<'p, T> {
    pub(crate) kernel: ShortKernel,
    /// The inputs without the ends that they share.
    pub(crate) a: &'p [T],
    pub(crate) b: &'p [T],
    pub(crate) trimmed: Trimmed,
    pub(crate) max_edits: usize,
    pub(crate) unit: UnitCosts,
    pub(crate) scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShortKernel {
    Word(Matching),
    /// It may give up, and then the pair is planned as a long one.
    Packed,
}

/// Gives `None` if the pair is not tiny. With constant weights, most of this folds away.
#[inline(always)]
pub(crate) fn short<'p, T: Eq, S: Scoring<T>>(
    pair: Pair<'p, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Option<ShortPlan<'p, T>> {
    if !job.free.is_global() || has_long_or_end_gaps(pair.scoring) {
        return None;
    }
    if pair.scoring.shape() == Shape::Uniform
        && let Some(whole) = Whole::of_uniform(pair.scoring, pair.sample()?, pair.a.len() + pair.b.len())
        // Uniform gains own nothing. Without a call to drop them, they need not be built in memory.
        && let whole = ManuallyDrop::new(whole)
        && let Some(unit) = UnitCosts::of(&whole.gains, Free::NONE)
    {
        let max_edits = unit.max_edits(pair.a.len(), pair.b.len(), whole.scale.threshold(cutoff));
        let Some(max_edits) = max_edits.filter(|&max_edits| max_edits >= pair.a.len().abs_diff(pair.b.len())) else {
            return Some(ShortPlan::BeyondCutoff);
        };
        if job.traces() && pair.a.len().min(pair.b.len()) > MAX_LENGTH {
            // The wavefront passes shared ends faster than they are trimmed here.
            return None;
        }
        let (prefix, suffix) = shared_ends::of(pair.a, pair.b);
        let (a, b) = (&pair.a[prefix..pair.a.len() - suffix], &pair.b[prefix..pair.b.len() - suffix]);
        let kernel = unit_kernel::<T>(a.len(), b.len(), prefix + suffix, job)?;
        let trimmed = Trimmed { prefix, suffix };
        return Some(ShortPlan::Unit(UnitPlan { kernel, a, b, trimmed, max_edits, unit, scale: whole.scale }));
    }
    let can_tabulate = pair.scoring.shape() != Shape::General || plain::is_plain::<T>();
    let max_cells = if can_tabulate { MAX_SMALL_GRID_CELLS } else { MAX_SMALL_GRID_CELLS_UNTABULATED };
    let pays = pair.a.len().saturating_mul(pair.b.len()) <= max_cells;
    let can_run = !job.traces() && pair.b.len() <= small::MAX_ROWS;
    (can_run && job.tuning.picks(Kernel::SmallGrid, pays)).then_some(ShortPlan::SmallGrid)
}

/// The kernel for inputs of these lengths, once `shared` elements have been cut from their ends.
#[inline(always)]
fn unit_kernel<T>(a: usize, b: usize, shared: usize, job: Job) -> Option<ShortKernel> {
    let (shorter, longer) = (a.min(b), a.max(b));
    let can_pack = plain::bytes::<T>(&[]).is_some() || plain::words::<T>(&[]).is_some();
    // For a path the rows have to be `b`, since ties between an insertion and a deletion go to the insertion.
    let rows = if job.traces() && shorter > 0 { b } else { shorter };
    if rows <= word::MAX_ROWS {
        let cells = shorter.saturating_mul(longer);
        let (matching, pays) = match cells {
            ..=MAX_CELLS_TO_COMPARE => (Matching::CompareAll, true),
            _ if plain::has_fingerprints::<T>() => (Matching::ByFingerprint, longer <= MAX_LENGTH),
            _ => (Matching::CompareAll, !can_pack && cells <= MAX_CELLS_BEFORE_ENCODING),
        };
        if job.tuning.picks(Kernel::Word, pays) {
            return Some(ShortKernel::Word(matching));
        }
    }
    let is_in_band = longer - shorter <= packed::BAND;
    let pays = if job.traces() {
        is_in_band && (longer <= MAX_LENGTH_ALWAYS_TRACED || shared < MIN_SHARED_FOR_WAVEFRONT)
    } else {
        is_in_band || shorter <= packed::MAX_ROWS
    };
    (can_pack && shorter > 0 && job.tuning.picks(Kernel::Packed, pays && longer <= MAX_LENGTH))
        .then_some(ShortKernel::Packed)
}
