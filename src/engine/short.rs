//! Runs the kernels for a tiny pair under unit costs.

use crate::encode::Pair;
use crate::kernel::bits::{packed, word};
use crate::kernel::{Attempt, Job};
use crate::plain;
use crate::plan::{ShortKernel, UnitPlan};
use crate::scoring::Scoring;

#[inline(always)]
pub(super) fn total<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    plan: &UnitPlan<'_, T>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Attempt<i64> {
    let UnitPlan { kernel, a, b, unit, .. } = *plan;
    let Some(max_edits) = unit.max_edits(pair.a.len(), pair.b.len(), plan.whole.threshold(cutoff)) else {
        return Attempt::BeyondCutoff;
    };
    let distance = if kernel == ShortKernel::Word {
        Attempt::finished(Some(word::distance(unit.metric, a, b)).filter(|&edits| edits <= max_edits))
    } else if let (Some(a), Some(b)) = (plain::bytes(a), plain::bytes(b)) {
        packed::of_bytes(job.tuning.level(), unit.metric, a, b, max_edits)
    } else if let (Some(a), Some(b)) = (plain::words(a), plain::words(b)) {
        packed::of_words(job.tuning.level(), unit.metric, a, b, max_edits)
    } else {
        Attempt::GaveUp
    };
    distance.map(|edits| unit.total(pair.a.len(), pair.b.len(), edits))
}
