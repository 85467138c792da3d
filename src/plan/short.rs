//! The plan for a pair that is not encoded: a tiny one, or one that encoding could not help.

use crate::encode::{Pair, Scale, Uniform, UnitCosts};
use crate::kernel::bits::word::{self, Matching};
use crate::kernel::bits::{Metric, Trimmed, packed};
use crate::kernel::wavefront::small as small_wavefront;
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
/// In a longer pair, few edits are rare, and the general wavefront's setup hardly counts.
const MAX_LENGTH_FOR_SMALL_WAVEFRONT: usize = 4096;
const _: () = assert!(MAX_LENGTH_FOR_SMALL_WAVEFRONT <= small_wavefront::MAX_LENGTH);
/// The small wavefront takes as long for e edits as the bit kernels do to trace e squared times this many columns.
const COLUMNS_PER_SQUARED_EDIT: f32 = 2.0;
/// Up to this many cells, the plain loop is done before other weights are tabulated and a kernel is set up.
const MAX_SMALL_GRID_CELLS: usize = 600;
/// The same with free ends, where it fills one column at a time.
const MAX_SMALL_GRID_CELLS_WITH_FREE_ENDS: usize = 200;
/// The same where the weights cannot be tabulated, so that the alternative is the grid in a band.
const MAX_SMALL_GRID_CELLS_UNTABULATED: usize = 2500;

pub(crate) enum ShortPlan<'p, T> {
    /// The lengths alone tell that the pair is beyond the cutoff.
    BeyondCutoff,
    Unit(UnitPlan<'p, T>),
    /// The grid as a plain loop, for a score under any other weights. It gives up on weights that it cannot sum.
    SmallGrid,
}

/// A global pair under unit costs.
pub(crate) struct UnitPlan<'p, T> {
    /// For a path, the small wavefront first looks for one with up to so many edits.
    pub(crate) wavefront_edits: Option<usize>,
    /// If neither gives an answer, the pair is planned as a long one.
    pub(crate) kernel: Option<ShortKernel>,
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
    /// It gives up outside its band.
    Packed,
}

/// Gives `None` if the pair is to be planned as a long one. With constant weights, most of this folds away.
#[inline(always)]
pub(crate) fn short<'p, T: Eq, S: Scoring<T>>(
    pair: Pair<'p, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Option<ShortPlan<'p, T>> {
    if has_long_or_end_gaps(pair.scoring) {
        return None;
    }
    if job.free.is_global()
        && pair.scoring.shape() == Shape::Uniform
        && let Some(uniform) = Uniform::read(pair.scoring, pair.sample()?, pair.a.len() + pair.b.len())
        && let Some(whole) = uniform.to_whole()
        // Uniform gains own nothing. Without a call to drop them, they need not be built in memory.
        && let whole = ManuallyDrop::new(whole)
        && let Some(unit) = UnitCosts::of(&whole.gains, Free::NONE)
    {
        let max_edits = unit.max_edits(pair.a.len(), pair.b.len(), whole.scale.threshold(cutoff));
        let Some(max_edits) = max_edits.filter(|&max_edits| max_edits >= pair.a.len().abs_diff(pair.b.len())) else {
            return Some(ShortPlan::BeyondCutoff);
        };
        if job.traces() && pair.a.len().min(pair.b.len()) > MAX_LENGTH_FOR_SMALL_WAVEFRONT {
            // The general wavefront passes shared ends faster than they are trimmed here.
            return None;
        }
        let (prefix, suffix) = shared_ends::of(pair.a, pair.b);
        let (a, b) = (&pair.a[prefix..pair.a.len() - suffix], &pair.b[prefix..pair.b.len() - suffix]);
        let kernel = unit_kernel::<T>(a.len(), b.len(), job);
        let trimmed = Trimmed { prefix, suffix };
        let has_wavefront = job.traces() && plain::bytes(a).is_some() && unit.metric == Metric::Levenshtein;
        let wavefront_edits =
            if has_wavefront { wavefront_edits(a.len(), b.len(), prefix + suffix, max_edits, job) } else { None };
        let plan = UnitPlan { wavefront_edits, kernel, a, b, trimmed, max_edits, unit, scale: whole.scale };
        return (wavefront_edits.is_some() || kernel.is_some()).then_some(ShortPlan::Unit(plan));
    }
    (!job.traces() && job.tuning.picks(Kernel::SmallGrid, small_grid_pays(pair, job))).then_some(ShortPlan::SmallGrid)
}

#[inline(always)]
fn small_grid_pays<T: Eq, S: Scoring<T>>(pair: Pair<'_, T, S>, job: Job) -> bool {
    let cells = pair.a.len().saturating_mul(pair.b.len());
    if pair.scoring.shape() != Shape::General || plain::is_plain::<T>() {
        cells <= if job.free.is_global() { MAX_SMALL_GRID_CELLS } else { MAX_SMALL_GRID_CELLS_WITH_FREE_ENDS }
    } else {
        // Without a band every cell is filled, and then weights are read fastest in place.
        cells <= MAX_SMALL_GRID_CELLS_UNTABULATED || pair.best_pair().is_none()
    }
}

/// How many edits the small wavefront should look for, between inputs that have these lengths once `shared` elements
/// have been cut from their ends. Gives `None` if it is unlikely to pay.
#[inline]
fn wavefront_edits(a: usize, b: usize, shared: usize, max_edits: usize, job: Job) -> Option<usize> {
    let (shorter, longer) = (a.min(b), a.max(b));
    let possible = small_wavefront::max_edits_for(shorter + shared).min(max_edits);
    if possible == 0 || longer + shared > MAX_LENGTH_FOR_SMALL_WAVEFRONT {
        return None;
    }
    let break_even = (longer as f32 / COLUMNS_PER_SQUARED_EDIT).sqrt() as usize;
    let edits = if job.tuning.forced().is_some() { possible } else { possible.min(break_even) };
    // The shared ends are a sample of the runs between edits. Even a hopeful guess is then `longer / shared` edits, and
    // the wavefront is tried only if it may look for as many.
    let pays = edits * shared >= longer;
    (edits >= longer - shorter && job.tuning.picks(Kernel::SmallWavefront, pays)).then_some(edits)
}

/// The bit kernel for inputs that have these lengths without their shared ends.
#[inline(always)]
fn unit_kernel<T>(a: usize, b: usize, job: Job) -> Option<ShortKernel> {
    let (shorter, longer) = (a.min(b), a.max(b));
    let can_pack = plain::bytes::<T>(&[]).is_some() || plain::u32s::<T>(&[]).is_some();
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
    let pays = is_in_band || (!job.traces() && shorter <= packed::MAX_ROWS);
    (can_pack && shorter > 0 && job.tuning.picks(Kernel::Packed, pays && longer <= MAX_LENGTH))
        .then_some(ShortKernel::Packed)
}
