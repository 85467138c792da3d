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
    let edits = match (plan.kernel, Packable::of(a, b)) {
        (Some(ShortKernel::Word(matching)), _) => {
            Attempt::finished(Some(word::distance(unit.metric, a, b, matching)).filter(|&edits| edits <= max_edits))
        }
        (Some(ShortKernel::Packed), Some(Packable::Bytes(a, b))) => {
            Packed::distance(job.tuning.level(), unit.metric, a, b, max_edits)
        }
        (Some(ShortKernel::Packed), Some(Packable::Wide(a, b))) => {
            Packed::distance(job.tuning.level(), unit.metric, a, b, max_edits)
        }
        _ => Attempt::GaveUp,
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
    let distance = match (plan.kernel, Packable::of(a, b)) {
        (Some(ShortKernel::Word(matching)), _) => {
            let found = word::trace(unit.metric, a, b, matching, trimmed);
            Attempt::finished(Some(found).filter(|&(edits, _)| edits <= max_edits))
        }
        (Some(ShortKernel::Packed), Some(Packable::Bytes(a, b))) => {
            Packed::trace(job.tuning.level(), unit.metric, a, b, max_edits, trimmed)
        }
        (Some(ShortKernel::Packed), Some(Packable::Wide(a, b))) => {
            Packed::trace(job.tuning.level(), unit.metric, a, b, max_edits, trimmed)
        }
        _ => Attempt::GaveUp,
    };
    distance.map(|(edits, mut traceback)| {
        shared_ends::walk_prefix(pair.a, pair.b, &mut traceback);
        (total_of(edits), traceback)
    })
}

/// Two inputs whose elements a vector can compare.
enum Packable<'p> {
    Bytes(&'p [u8], &'p [u8]),
    Wide(&'p [u32], &'p [u32]),
}

impl<'p> Packable<'p> {
    #[inline(always)]
    fn of<T>(a: &'p [T], b: &'p [T]) -> Option<Self> {
        let bytes = plain::bytes(a).zip(plain::bytes(b)).map(|(a, b)| Self::Bytes(a, b));
        bytes.or(plain::u32s(a).zip(plain::u32s(b)).map(|(a, b)| Self::Wide(a, b)))
    }
}
