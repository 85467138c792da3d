//! Runs the grid, in the fastest type that can sum the weights.

use crate::encode::{Pair, checked_gain, hope, pair_weight, with_grid};
use crate::error::{Error, Result};
use crate::kernel::grid::{Hope, Row, Total, small};
use crate::kernel::{Job, Solution};
use crate::plan;
use crate::scoring::{Exact, Gap, Goal, Narrow, Score, Scoring, Wide};
use num_traits::{NumCast, Signed};

pub(super) fn solve<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
) -> Result<Option<Solution<S::Score>>> {
    let Solution { total, traceback } = match small_score(pair, job) {
        Some(total) => Solution { total, traceback: None },
        None => on_grid(pair, job, cutoff, None)?,
    };
    Ok(score_of(pair.scoring.goal(), total, cutoff)?.map(|total| Solution { total, traceback }))
}

pub(super) fn ends<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: S::Score,
) -> Result<Vec<(usize, S::Score)>> {
    let mut gains = Vec::new();
    on_grid(pair, job, Some(cutoff), Some(&mut gains))?;
    let within =
        |(end, gain)| Some(score_of(pair.scoring.goal(), gain, Some(cutoff)).transpose()?.map(|score| (end, score)));
    gains.into_iter().enumerate().skip(1).filter_map(within).collect()
}

/// The score that the grid's total stands for, if it is within the cutoff.
#[inline]
pub(crate) fn score_of<W: Score>(goal: Goal, gain: Exact<W>, cutoff: Option<W>) -> Result<Option<W>> {
    let total = goal.gain(gain);
    if cutoff.and_then(NumCast::from).is_some_and(|cutoff| goal.prefers(cutoff, total)) {
        return Ok(None);
    }
    let finite = gain.abs() < -Exact::<W>::NEVER;
    NumCast::from(total).filter(|_| finite).map(Some).ok_or_else(Error::overflow::<W>)
}

/// The gain of a small pair under any weights, or `None` if it takes the whole grid.
#[inline]
fn small_score<T: Eq, S: Scoring<T>>(Pair { scoring, a, b }: Pair<'_, T, S>, job: Job) -> Option<Exact<S::Score>> {
    let has_swaps = || a.windows(2).any(|two| two[0] != two[1] && scoring.transpose(&two[0], &two[1]).is_some());
    if !plan::grid::is_small(a.len(), b.len(), job) || has_swaps() {
        return None;
    }
    let bits = Narrow::<S::Score>::weight_bits(a.len() + b.len());
    let gain = |weight| checked_gain::<T, S, Narrow<S::Score>>(scoring, weight, bits);
    let opens = (gain(scoring.gap_open(Gap::Insert))?, gain(scoring.gap_open(Gap::Delete))?);
    let pair = |from: &T, to: &T| pair_weight(scoring, from, to).map_or(Some(Total::NEVER), gain);
    NumCast::from(small::score(a, b, opens, pair, |to| gain(scoring.insert(to)), |from| gain(scoring.delete(from)))?)
}

/// `last_row` gets the gains of that row.
fn on_grid<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: Option<S::Score>,
    mut last_row: Option<&mut Vec<Exact<S::Score>>>,
) -> Result<Solution<Exact<S::Score>>> {
    let hope = hope(pair.scoring, pair.a.first(), cutoff);
    summing_in::<T, S, Narrow<S::Score>>(pair, job, hope, &mut last_row)
        .or_else(|_| summing_in::<T, S, Wide<S::Score>>(pair, job, hope, &mut last_row))
        .or_else(|_| summing_in::<T, S, Exact<S::Score>>(pair, job, hope, &mut last_row))
}

fn summing_in<T: Eq, S: Scoring<T>, N: Total>(
    Pair { scoring, a, b }: Pair<'_, T, S>,
    job: Job,
    hope: Option<Hope>,
    last_row: &mut Option<&mut Vec<Exact<S::Score>>>,
) -> Result<Solution<Exact<S::Score>>> {
    let exact = |gain: N| NumCast::from(gain).unwrap_or(Total::NEVER);
    let mut keep = |row: &Row<N>| {
        if let Some(gains) = last_row {
            **gains = row.best.iter().copied().map(exact).collect();
        }
    };
    let Solution { total, traceback } =
        with_grid(scoring, a, b, job.free, |grid| N::solve(grid, job, hope, &mut keep))?;
    Ok(Solution { total: exact(total), traceback })
}
