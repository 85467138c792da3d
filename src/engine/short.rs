//! Runs the kernels for a tiny pair under unit costs.

use crate::alignment::Traceback;
use crate::encode::Pair;
use crate::kernel::bits::packed::Packed;
use crate::kernel::bits::word;
use crate::kernel::{Attempt, Job, shared_ends};
use crate::plain;
use crate::plan::{ShortKernel, UnitPlan};

#[inline(always)]
pub(super) fn total<T: Eq, S>(pair: Pair<'_, T, S>, plan: &UnitPlan<'_, T>, job: Job) -> Attempt<i64> {
    let UnitPlan { a, b, unit, max_edits, .. } = *plan;
    let edits = if let ShortKernel::Word(matching) = plan.kernel {
        Attempt::finished(Some(word::distance(unit.metric, a, b, matching)).filter(|&edits| edits <= max_edits))
    } else if let (Some(a), Some(b)) = (plain::bytes(a), plain::bytes(b)) {
        Packed::distance(job.tuning.level(), unit.metric, a, b, max_edits)
    } else if let (Some(a), Some(b)) = (plain::words(a), plain::words(b)) {
        Packed::distance(job.tuning.level(), unit.metric, a, b, max_edits)
    } else {
        Attempt::GaveUp
    };
    edits.map(|edits| unit.total(pair.a.len(), pair.b.len(), edits))
}

/// The total with its path.
#[inline(always)]
pub(super) fn trace<T: Eq, S>(pair: Pair<'_, T, S>, plan: &UnitPlan<'_, T>, job: Job) -> Attempt<(i64, Traceback)> {
    let UnitPlan { a, b, unit, max_edits, trimmed, .. } = *plan;
    let distance = if let ShortKernel::Word(matching) = plan.kernel {
        Attempt::finished(
            Some(word::trace(unit.metric, a, b, matching, trimmed)).filter(|&(edits, _)| edits <= max_edits),
        )
    } else if let (Some(a), Some(b)) = (plain::bytes(a), plain::bytes(b)) {
        Packed::trace(job.tuning.level(), unit.metric, a, b, max_edits, trimmed)
    } else if let (Some(a), Some(b)) = (plain::words(a), plain::words(b)) {
        Packed::trace(job.tuning.level(), unit.metric, a, b, max_edits, trimmed)
    } else {
        Attempt::GaveUp
    };
    distance.map(|(edits, mut traceback)| {
        shared_ends::walk_prefix(pair.a, pair.b, &mut traceback);
        (unit.total(pair.a.len(), pair.b.len(), edits), traceback)
    })
}
