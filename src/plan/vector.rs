//! How the vector stripes take a pair under whole weights.

use crate::kernel::vector::stripes::{Settings, Width, fits};
use crate::kernel::{Code, Job, Problem};
use crate::tuning::Kernel;

/// Gives `None` if the stripes cannot take these weights.
pub(super) fn settings<C: Code>(problem: Problem<'_, C>, job: Job, _threshold: i64) -> Option<Settings> {
    let Problem { b, gains, .. } = problem;
    if gains.swap.is_some() {
        None
    } else if fits::<i16>(gains, b.len()) && !job.tuning.picks(Kernel::Vector32, false) {
        Some(Settings { width: Width::Bits16 })
    } else {
        fits::<i32>(gains, b.len()).then_some(Settings { width: Width::Bits32 })
    }
}
