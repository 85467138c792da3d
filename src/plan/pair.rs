//! The plan for a pair that is not tiny, and for a search.

use super::grid;
use super::whole::{self, Kernels};
use crate::encode::{Codes, EncodedPair, Numbers, Pair, Whole};
use crate::kernel::Job;
use crate::scoring::Scoring;
use crate::tuning::Kernel;

/// With fewer cells, the grid is done before the elements are encoded.
const MIN_CELLS_TO_ENCODE: usize = 100;
/// The same where the grid can run on the stack.
const MIN_CELLS_TO_ENCODE_A_SCORE: usize = 600;
/// Tabulating a weight takes about as long as this many cells of the grid.
pub(super) const CELLS_PER_WEIGHT: usize = 4;

#[allow(
    clippy::large_enum_variant,
    reason = "a plan lives on the stack for one call, and a box would cost a short pair"
)]
pub(crate) enum Plan<'p> {
    /// The weights are small whole numbers, and at least one of the kernels for those can take them.
    Whole(WholePlan<'p>),
    Grid(GridReason),
}

pub(crate) struct WholePlan<'p> {
    pub(crate) codes: Codes<'p>,
    pub(crate) whole: Whole,
    /// The cutoff, as the least total that is wanted.
    pub(crate) threshold: i64,
    pub(crate) kernels: Kernels,
}

/// Why a pair is left to the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GridReason {
    TooSmall,
    NotTabulated,
    NotWhole,
    /// The weights are whole, but have swaps or a size that no other kernel takes.
    NoKernel,
}

/// Tells which kernels run, and why. The pair is encoded on the way, if that pays.
#[inline]
pub(crate) fn pair<'p, T: Eq, S: Scoring<T>>(pair: Pair<'p, T, S>, job: Job, cutoff: Option<S::Score>) -> Plan<'p> {
    let Some(max_weights) = weights_worth_tabulating(pair.a.len(), pair.b.len(), job) else {
        return Plan::Grid(GridReason::TooSmall);
    };
    let Some(EncodedPair { codes, numbers }) = pair.encode(max_weights) else {
        return Plan::Grid(GridReason::NotTabulated);
    };
    let Numbers::Whole(whole) = numbers else { return Plan::Grid(GridReason::NotWhole) };
    let threshold = whole.threshold(cutoff);
    match whole::kernels(&codes, &whole.gains, job, threshold) {
        Kernels { wavefront: None, finisher: None } => Plan::Grid(GridReason::NoKernel),
        kernels => Plan::Whole(WholePlan { codes, whole, threshold, kernels }),
    }
}

/// Gives `None` if inputs of these lengths are not worth encoding at all.
#[inline]
fn weights_worth_tabulating(a: usize, b: usize, job: Job) -> Option<usize> {
    let cells = a.saturating_mul(b);
    let min_cells = if grid::is_small(a, b, job) { MIN_CELLS_TO_ENCODE_A_SCORE } else { MIN_CELLS_TO_ENCODE };
    match job.tuning.forced() {
        Some(Kernel::Grid | Kernel::Skewed) => None,
        Some(_) => (cells > 0).then_some(usize::MAX),
        None => (cells > min_cells).then_some(cells / CELLS_PER_WEIGHT),
    }
}
