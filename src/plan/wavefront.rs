//! When the wavefront is tried, and for how long.

use crate::encode::UnitCosts;
use crate::kernel::bits::wavefront::{MAX_LENGTH, Settings};
use crate::kernel::{Code, Job, Problem};
use crate::mode::Free;
use crate::tuning::Kernel;

pub(super) fn settings<C: Code>(problem: Problem<'_, C>, job: Job) -> Option<Settings> {
    let Problem { a, b, gains, .. } = problem;
    let can_run = job.free == Free::NONE && gains.matrix.is_none() && a.len() + b.len() < MAX_LENGTH;
    let unit = UnitCosts::of(gains, job.free).filter(|_| can_run && job.tuning.picks(Kernel::Wavefront, true))?;
    Some(Settings { metric: unit.metric, patient: job.tuning.forced().is_some() })
}
