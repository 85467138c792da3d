//! Which lanes a batch gets. The pairs that lanes leave are planned one by one.

use crate::encode::UnitCosts;
use crate::kernel::Job;
use crate::mode::Free;
use crate::tuning::Kernel;

/// Under unit costs, a longer pair is faster in bits, even on its own, than in a vector lane.
const MAX_UNIT_LENGTH_IN_VECTOR_LANES: usize = 32;

/// Whether a list of pairs goes to the vector lanes.
pub(crate) fn pairs_go_in_lanes(is_unit: bool, job: Job) -> bool {
    job.tuning.picks(Kernel::VectorLanes, !is_unit)
}

/// The lanes for the scores of many `a` with many `b`, if any pay.
pub(crate) fn choose_lanes(unit: Option<UnitCosts>, mean_length: usize, job: Job) -> Option<Kernel> {
    if unit.is_some() && job.free == Free::NONE && job.tuning.picks(Kernel::BitLanes, true) {
        Some(Kernel::BitLanes)
    } else {
        let prefers_bits = unit.is_some() && mean_length > MAX_UNIT_LENGTH_IN_VECTOR_LANES;
        pairs_go_in_lanes(prefers_bits, job).then_some(Kernel::VectorLanes)
    }
}
