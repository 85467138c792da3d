//! The plan for a pair that is not tiny, and for a search.

use super::grid::{GridPlan, GridReason, grid};
use super::whole::{self, Kernels};
use crate::encode::{Codes, EncodedPair, Numbers, Pair, TabulatedPair, Whole};
use crate::kernel::Job;
use crate::scoring::Scoring;
use crate::tuning::Kernel;

/// With fewer cells, the grid is done before the elements are encoded.
const MIN_CELLS_TO_ENCODE: usize = 100;
/// Tabulating a weight takes about as long as this many cells of the grid.
pub(super) const CELLS_PER_WEIGHT: usize = 4;

#[allow(
    clippy::large_enum_variant,
    reason = "a plan lives on the stack for one call, and a box would cost a short pair"
)]
pub(crate) enum Plan<'p> {
    /// The weights are small whole numbers, and at least one of the kernels for those can take them.
    Whole(WholePlan<'p>),
    Grid(GridPlan<'p>),
}

pub(crate) struct WholePlan<'p> {
    pub(crate) codes: Codes<'p>,
    pub(crate) whole: Whole,
    /// The cutoff, as the least total that is wanted.
    pub(crate) threshold: i64,
    pub(crate) kernels: Kernels,
}

/// Tells which kernels run, and why. The pair is encoded on the way, if that pays.
#[inline]
pub(crate) fn pair<'p, T: Eq, S: Scoring<T>>(pair: Pair<'p, T, S>, job: Job, cutoff: Option<S::Score>) -> Plan<'p> {
    let on_grid = |reason, best_pair, tabulated| Plan::Grid(grid(pair, job, reason, best_pair, tabulated));
    let unencoded = |reason| on_grid(reason, None, None);
    let Some(max_weights) = weights_worth_tabulating(pair.a.len(), pair.b.len(), job) else {
        return unencoded(GridReason::TooSmall);
    };
    match pair.encode(max_weights) {
        None => unencoded(GridReason::NotTabulated),
        Some(EncodedPair { codes, numbers: Numbers::Tabulated(gains) }) => {
            on_grid(GridReason::NotWhole, Some(gains.best_pair), Some(TabulatedPair { codes, gains }))
        }
        Some(EncodedPair { codes, numbers: Numbers::Whole(whole) }) => {
            let threshold = whole.scale.threshold(cutoff);
            match whole::kernels(&codes, &whole.gains, job, threshold) {
                Kernels { wavefront: None, finisher: None } => {
                    on_grid(GridReason::NoKernel, Some(whole.best_pair()), None)
                }
                kernels => Plan::Whole(WholePlan { codes, whole, threshold, kernels }),
            }
        }
    }
}

impl<'p> Plan<'p> {
    /// The grid's part, for when the other kernels of the plan have given up.
    pub(crate) fn into_grid<T: Eq, S: Scoring<T>>(self, pair: Pair<'p, T, S>, job: Job) -> GridPlan<'p> {
        match self {
            Self::Whole(plan) => grid(pair, job, GridReason::WavefrontGaveUp, Some(plan.whole.best_pair()), None),
            Self::Grid(plan) => plan,
        }
    }
}

/// Gives `None` if inputs of these lengths are not worth encoding at all.
#[inline]
fn weights_worth_tabulating(a: usize, b: usize, job: Job) -> Option<usize> {
    let cells = a.saturating_mul(b);
    match job.tuning.forced() {
        Some(Kernel::Grid) => None,
        Some(_) => (cells > 0).then_some(usize::MAX),
        None => (cells > MIN_CELLS_TO_ENCODE).then_some(cells / CELLS_PER_WEIGHT),
    }
}
