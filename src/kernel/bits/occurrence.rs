//! Occurrences of a needle in a long haystack: the search finds their ends, and the stripes a path to one.

use super::{Distance, Metric, search, stripes};
use crate::alignment::{Cell, Traceback};
use crate::kernel::{BestEnd, Job, Problem};
use crate::mode::Free;

/// The best occurrence, if it has at most `max_edits` edits.
pub(super) fn best(
    problem: Problem<'_, u8>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: stripes::Settings,
) -> Option<Distance> {
    let (rows, max_edits) = (problem.b.len(), max_edits.min(problem.b.len()));
    let mut best = BestEnd { total: -(rows as i64), end: Cell { a: 0, b: rows } };
    // A search goes about twice its limit deep, so low limits are cheap to try first.
    let guesses = std::iter::successors(Some(8 + rows / 32), |guess| Some(3 * guess));
    let edits = guesses.take_while(|&guess| guess < max_edits && 4 * guess + 32 < rows).chain([max_edits]).find_map(
        |limit| {
            search::scan(job.tuning.level(), problem, metric, limit, &mut |a, edits| {
                best.offer(-(edits as i64), Cell { a, b: rows });
                edits
            });
            Some(-best.total as usize).filter(|&edits| edits <= limit)
        },
    )?;
    if !job.traces() || best.end.a == 0 {
        return Some(Distance { edits, traceback: job.traces().then(|| Traceback::new(best.end)) });
    }
    let start = best.end.a.saturating_sub(rows + edits);
    let job = Job { free: Free { a_end: false, ..job.free }, ..job };
    let found = stripes::solve(Problem { a: &problem.a[start..best.end.a], ..problem }, metric, job, edits, settings)?;
    Some(Distance { edits, traceback: found.traceback.map(|traceback| traceback.moved(Cell { a: start, b: 0 })) })
}

/// Each end after column 0, in order, whose distance is at most `max_edits`, with that distance.
pub(super) fn all(problem: Problem<'_, u8>, metric: Metric, job: Job, max_edits: usize) -> Vec<(usize, usize)> {
    let mut ends = Vec::new();
    search::scan(job.tuning.level(), problem, metric, max_edits, &mut |end, edits| {
        ends.push((end, edits));
        max_edits.min(problem.b.len())
    });
    ends.sort_unstable();
    ends
}
