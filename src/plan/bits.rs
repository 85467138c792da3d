//! How the bit kernels take a pair under unit costs.

use super::band;
use crate::encode::UnitCosts;
use crate::kernel::bits::distance::Settings;
use crate::kernel::bits::stripes;
use crate::kernel::{Code, Job, Problem};
use crate::tuning::Kernel;

/// Each lane of the search starts a needle's length early, so it needs a haystack of this many needles to pay.
const MIN_NEEDLES_PER_HAYSTACK: usize = 8;
/// Below this length, looking for elements that only one input has takes longer than it can save.
const MIN_LENGTH_TO_SHRINK: usize = 4096;

pub(super) fn settings<C: Code>(problem: Problem<'_, C>, _: UnitCosts, job: Job, _threshold: i64) -> Settings {
    let (a, b) = (problem.a.len(), problem.b.len());
    let can_search = job.free.a_start && job.free.a_end && size_of::<C>() == 1;
    Settings {
        searches: can_search && job.tuning.picks(Kernel::BitSearch, a / MIN_NEEDLES_PER_HAYSTACK >= b),
        shrinks: job.tuning.forced().is_some() || a.min(b) > MIN_LENGTH_TO_SHRINK,
        stripes: stripes::Settings { guess: band::guess(1) },
    }
}
