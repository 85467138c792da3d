//! The way of one pair, from its plan to its answer. The inputs have been checked.

use super::{grid, short, ties, whole};
use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::error::Result;
use crate::kernel::{Attempt, Job, Solution};
use crate::plan::{self, Plan, ShortPlan};
use crate::scoring::Scoring;

/// The best score, if it is within the cutoff.
#[inline(always)]
pub(crate) fn score<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Option<S::Score>> {
    match plan::short(pair, job, cutoff) {
        Some(ShortPlan::BeyondCutoff) => return Ok(None),
        Some(ShortPlan::Unit(plan)) => match short::total(pair, &plan, job) {
            Attempt::Found(total) => return plan.scale.score(total).map(Some),
            Attempt::BeyondCutoff => return Ok(None),
            Attempt::GaveUp => {}
        },
        Some(ShortPlan::SmallGrid) => {
            if let Some(total) = grid::small_total(pair, job.free) {
                return grid::score_of(pair.scoring.goal(), total, cutoff);
            }
        }
        None => {}
    }
    Ok(solve(pair, job, cutoff)?.map(|solution| solution.total))
}

/// The best alignment, if it is within the cutoff.
pub(crate) fn align<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Option<Alignment<S::Score>>> {
    match plan::short(pair, job, cutoff) {
        Some(ShortPlan::BeyondCutoff) => return Ok(None),
        Some(ShortPlan::Unit(plan)) => match short::trace(pair, &plan, job) {
            Attempt::Found((total, traceback)) => return Ok(Some(traceback.finish(plan.scale.score(total)?))),
            Attempt::BeyondCutoff => return Ok(None),
            Attempt::GaveUp => {}
        },
        Some(ShortPlan::SmallGrid) | None => {}
    }
    Ok(solve(pair, job, cutoff)?.map(|solution| ties::settle(pair, job.free, solution)))
}

#[inline(never)]
fn solve<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Option<Solution<S::Score>>> {
    let plan = plan::pair(pair, job, cutoff);
    if let Plan::Whole(plan) = &plan {
        match whole::solve(plan, job) {
            Attempt::Found(Solution { total, traceback }) => {
                return Ok(Some(Solution { total: plan.whole.scale.score(total)?, traceback }));
            }
            Attempt::BeyondCutoff => return Ok(None),
            Attempt::GaveUp => {}
        }
    }
    grid::solve(pair, &plan.into_grid(pair, job), job, cutoff)
}

/// Each column of the last row but the first, in order, whose best score is within the cutoff, with that score.
pub(super) fn ends<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: S::Score,
) -> Result<Vec<(usize, S::Score)>> {
    let plan = plan::pair(pair, job, Some(cutoff));
    if let Plan::Whole(plan) = &plan
        && let Some(finisher) = plan.kernels.finisher
    {
        let ends = whole::ends(plan, finisher, job).into_iter().filter(|&(end, _)| end > 0);
        return ends.map(|(end, total)| Ok((end, plan.whole.scale.score(total)?))).collect();
    }
    grid::ends(pair, &plan.into_grid(pair, job), job, cutoff)
}
