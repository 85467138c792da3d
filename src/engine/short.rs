//! Runs the kernels for a tiny pair under unit costs.

use crate::alignment::Traceback;
use crate::encode::Pair;
use crate::kernel::bits::packed::Packed;
use crate::kernel::bits::word;
use crate::kernel::wavefront::small::Inputs;
use crate::kernel::{Attempt, Job, shared_ends};
use crate::plain;
use crate::plan::{ShortKernel, UnitPlan};

#[inline(always)]
pub(super) fn total<T: Eq, S>(pair: Pair<'_, T, S>, plan: &UnitPlan<'_, T>, job: Job) -> Attempt<i64> {
    let UnitPlan { a, b, unit, max_edits, .. } = *plan;
    let edits = if let Some(ShortKernel::Word(matching)) = plan.kernel {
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
    let total_of = |edits| unit.total(pair.a.len(), pair.b.len(), edits);
    if let (Some(few_edits), Some(a), Some(b)) = (plan.wavefront_edits, plain::bytes(pair.a), plain::bytes(pair.b)) {
        match (Inputs { a, b, shared: trimmed }).trace(job.tuning.level(), few_edits) {
            Some((edits, traceback)) => return Attempt::Found((total_of(edits), traceback)),
            None if few_edits == max_edits => return Attempt::BeyondCutoff,
            None => {}
        }
    }
    let distance = if plan.kernel.is_none() {
        Attempt::GaveUp
    } else if let Some(ShortKernel::Word(matching)) = plan.kernel {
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
        (total_of(edits), traceback)
    })
}
