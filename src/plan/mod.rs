//! Chooses a kernel, from the weights, the mode and the lengths. It never sees a type or a scoring.

mod run;
mod unit;

pub(crate) use run::Solve;
pub(crate) use unit::Unit;

use crate::kernel::bits::{packed, wavefront, word};
use crate::kernel::grid::small;
use crate::kernel::vector::stripes::fits;
use crate::kernel::{Code, Job, Problem};
use crate::mode::Free;
use crate::tuning::{Kernel, Tuning};

/// The kernel for an encoded pair. A wavefront that gives up hands over to the bit stripes.
pub(crate) fn choose<C: Code>(problem: Problem<'_, C>, job: Job) -> Kernel {
    let (Problem { a, b, gains, .. }, picks) = (problem, |kernel, pays| job.tuning.picks(kernel, pays));
    let wants_lanes = matches!(job.tuning.forced(), Some(Kernel::Vector16 | Kernel::Vector32));
    if Unit::of(gains, job.free).is_some() && !wants_lanes {
        let is_global = job.free == Free::NONE && gains.table.is_none() && a.len() + b.len() < wavefront::MAX_LENGTH;
        let is_search = job.free.a_start && job.free.a_end && size_of::<C>() == 1;
        if is_global && picks(Kernel::Wavefront, true) {
            Kernel::Wavefront
        } else if is_search && picks(Kernel::BitSearch, a.len() >= 8 * b.len()) {
            Kernel::BitSearch
        } else {
            Kernel::BitStripes
        }
    } else if gains.swap.is_some() {
        Kernel::Grid
    } else if fits::<i16>(gains, b.len()) && !picks(Kernel::Vector32, false) {
        Kernel::Vector16
    } else if fits::<i32>(gains, b.len()) {
        Kernel::Vector32
    } else {
        Kernel::Grid
    }
}

/// Whether a list of pairs goes to the vector lanes. A pair under unit costs is faster in bits, even on its own.
pub(crate) fn pairs_go_in_lanes(is_unit: bool, job: Job) -> bool {
    job.tuning.picks(Kernel::VectorLanes, !is_unit)
}

/// The lanes for the scores of many `a` with many `b`, if any pay. The pairs that they leave go one by one.
pub(crate) fn choose_lanes(unit: Option<Unit>, mean_length: usize, job: Job) -> Option<Kernel> {
    if unit.is_some() && job.free == Free::NONE && job.tuning.picks(Kernel::BitLanes, true) {
        Some(Kernel::BitLanes)
    } else {
        pairs_go_in_lanes(unit.is_some() && mean_length > 32, job).then_some(Kernel::VectorLanes)
    }
}

/// The kernel for a global unit-cost score that needs no encoding, if one pays. The lengths are without the shared
/// ends. `is_packed` tells whether a vector can compare the elements. The packed kernel may give up.
#[inline]
pub(crate) fn choose_short(a: usize, b: usize, is_packed: bool, tuning: &Tuning) -> Option<Kernel> {
    let few_cells = a.saturating_mul(b) <= if is_packed { 24 } else { 1024 };
    if a.min(b) <= word::MAX_ROWS && tuning.picks(Kernel::Word, few_cells) {
        Some(Kernel::Word)
    } else {
        (is_packed && a.min(b) > 0 && tuning.picks(Kernel::Packed, packed::suits(a, b))).then_some(Kernel::Packed)
    }
}

/// Whether a pair that is left to the grid takes its form for small tables, unless it has swaps.
#[inline]
pub(crate) fn is_small(a: usize, b: usize, job: Job) -> bool {
    !job.trace
        && job.free == Free::NONE
        && b <= small::MAX_ROWS
        && a.saturating_mul(b) <= 1200
        && job.tuning.forced().is_none()
}

/// For a pair that is worth encoding, how many weights it is worth tabulating.
#[inline]
pub(crate) fn table_budget(a: usize, b: usize, job: Job) -> Option<usize> {
    match (a.saturating_mul(b), job.tuning.forced()) {
        (0, _) | (_, Some(Kernel::Grid | Kernel::Skewed)) => None,
        (_, Some(_)) => Some(usize::MAX),
        (cells, None) => (cells > if is_small(a, b, job) { 600 } else { 100 }).then_some(cells / 4),
    }
}
