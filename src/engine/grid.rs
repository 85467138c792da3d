//! Runs the grid, in the fastest type that can sum the weights.

use crate::encode::{CheckedGains, Pair};
use crate::error::{Error, Result};
use crate::kernel::grid::small::{self, Openings};
use crate::kernel::grid::{Answer, Question, ScannedRow, Solve, Total};
use crate::kernel::{Job, Solution};
use crate::mode::Free;
use crate::plan::GridPlan;
use crate::scoring::{Exact, Fast, Gap, Goal, Narrow, Score, Scoring};
use num_traits::{NumCast, Signed, ToPrimitive, Zero};

/// The best score within the cutoff, with its path if the job wants it.
pub(super) fn solve<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    plan: &GridPlan<'_>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Option<Solution<S::Score>>> {
    let Solution { total, traceback } = answer(pair, plan, job, cutoff)?.best;
    Ok(score_of(pair.scoring.goal(), total, cutoff)?.map(|total| Solution { total, traceback }))
}

/// Each column of the last row but the first, in order, whose best score is within the cutoff, with that score.
pub(super) fn ends<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    plan: &GridPlan<'_>,
    job: Job,
    cutoff: S::Score,
) -> Result<Vec<(usize, S::Score)>> {
    scores_within(pair.scoring.goal(), answer(pair, plan, job, Some(cutoff))?.last_row, cutoff)
}

/// The same for an infix search, among the paths that cover at least one element of `a`.
#[cold]
pub(super) fn ends_of_paths_that_cover<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    free: Free,
    cutoff: S::Score,
) -> Result<Vec<(usize, S::Score)>> {
    let totals = pair.with_grid(free, None, Solve::last_row_of_paths_that_cover)?;
    scores_within(pair.scoring.goal(), totals.into_iter().enumerate().collect(), cutoff)
}

fn scores_within<W: Score>(goal: Goal, last_row: Vec<(usize, Exact<W>)>, cutoff: W) -> Result<Vec<(usize, W)>> {
    let mut ends = Vec::new();
    for (end, total) in last_row.into_iter().filter(|&(end, _)| end > 0) {
        ends.extend(score_of(goal, total, Some(cutoff))?.map(|score| (end, score)));
    }
    Ok(ends)
}

/// Visits the whole table, row by row.
pub(crate) fn scan<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    free: Free,
    mut visit: impl FnMut(ScannedRow<'_, Exact<S::Score>>),
) -> Result<()> {
    pair.with_grid(free, None, |grid| Solve::scan(grid, &mut visit))
}

/// The score that the grid's total stands for, if it is within the cutoff.
#[inline]
pub(crate) fn score_of<W: Score>(goal: Goal, total: Exact<W>, cutoff: Option<W>) -> Result<Option<W>> {
    let score = goal.gain(total);
    if cutoff.and_then(NumCast::from).is_some_and(|cutoff| goal.prefers(cutoff, score)) {
        return Ok(None);
    }
    let is_finite = total.abs() < -Exact::<W>::NEVER;
    NumCast::from(score).filter(|_| is_finite).map(Some).ok_or_else(Error::overflow::<W>)
}

/// The total by the plain loop, or `None` if that cannot take the weights.
#[inline(never)]
pub(super) fn small_total<T: Eq, S: Scoring<T>>(
    Pair { scoring, a, b }: Pair<'_, T, S>,
    free: Free,
) -> Option<Exact<S::Score>> {
    let gains = CheckedGains::<S, Narrow<S::Score>>::for_32_bits(scoring, a.len() + b.len())?;
    let opening = |gap| gains.of(scoring.gap_open(gap));
    let openings = Openings { insert: opening(Gap::Insert)?, delete: opening(Gap::Delete)? };
    let has_swaps = a.windows(2).any(|two| two[0] != two[1] && scoring.transpose(&two[0], &two[1]).is_some());
    let total = if !has_swaps {
        small::score(a, b, free, openings, &gains)?
    } else if free.is_global() && openings.insert.is_zero() && openings.delete.is_zero() {
        small::score_with_swaps(a, b, &gains)?
    } else {
        return None;
    };
    NumCast::from(total)
}

fn answer<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    plan: &GridPlan<'_>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Answer<Exact<S::Score>>> {
    let threshold = cutoff.and_then(|cutoff| cutoff.to_f64()).map(|cutoff| pair.scoring.goal().gain(cutoff));
    let threshold = threshold.unwrap_or(f64::NEG_INFINITY);
    let question = Question { job, best_pair: plan.best_pair, threshold, settings: plan.settings };
    let tabulated = plan.tabulated.as_ref();
    let fast = pair.with_grid::<Fast<S::Score>, _>(job.free, tabulated, |grid| Solve::solve(grid, &question));
    // A float is summed in its own type alone, so only whole numbers get a second try.
    if fast.is_err() && !Exact::<S::Score>::IS_FLOAT {
        return pair.with_grid(job.free, None, |grid| Solve::solve(grid, &question));
    }
    let Answer { best, last_row } = fast?;
    let exact = |total| NumCast::from(total).unwrap_or(Total::NEVER);
    Ok(Answer {
        best: Solution { total: exact(best.total), traceback: best.traceback },
        last_row: last_row.into_iter().map(|(end, total)| (end, exact(total))).collect(),
    })
}
