//! Runs the chosen kernel. Nothing here is generic to the outside, so the kernels compile once, in this crate.

use super::{Unit, choose};
use crate::alignment::{Cell, Op, Trail};
use crate::kernel::bits::{self, Distance, Metric, search, shared_ends, sparse, wavefront};
use crate::kernel::{Best, Code, Found, Job, Problem, vector};
use crate::mode::Free;
use crate::tuning::Kernel;

/// The tuned kernels, for each width of code. Both calls give `None` where only the grid will do.
pub(crate) trait Solve {
    /// The best total, if it is at least `floor`.
    fn solve(self, job: Job, floor: i64) -> Option<Option<Found<i64>>>;

    /// Each column of the last row, in order, whose total is at least `floor`, with that total.
    fn ends(self, job: Job, floor: i64) -> Option<Vec<(usize, i64)>>;
}

macro_rules! compile_for {
    ($($code:ty),*) => {$(
        impl Solve for Problem<'_, $code> {
            #[inline(never)]
            fn solve(self, job: Job, floor: i64) -> Option<Option<Found<i64>>> {
                solve(self, job, floor)
            }

            #[inline(never)]
            fn ends(self, job: Job, floor: i64) -> Option<Vec<(usize, i64)>> {
                ends(self, job, floor)
            }
        }
    )*};
}

compile_for!(u8, u32);

fn solve<C: Code>(problem: Problem<'_, C>, job: Job, floor: i64) -> Option<Option<Found<i64>>> {
    let (a, b) = (problem.a.len(), problem.b.len());
    Some(match choose(problem, job) {
        Kernel::Grid => return None,
        Kernel::Vector16 => vector::stripes::solve::<C, i16>(problem, job, floor),
        Kernel::Vector32 => vector::stripes::solve::<C, i32>(problem, job, floor),
        kernel => {
            let unit = Unit::of(problem.gains, job.free)?;
            let found = unit.limit(a, b, floor).and_then(|limit| distance(problem, kernel, unit.metric, job, limit));
            found.map(|Distance { edits, trail }| Found { total: unit.total(a, b, edits), trail })
        }
    })
}

fn ends<C: Code>(problem: Problem<'_, C>, job: Job, floor: i64) -> Option<Vec<(usize, i64)>> {
    let (a, b) = (problem.a.len(), problem.b.len());
    Some(match choose(problem, job) {
        Kernel::Grid => return None,
        Kernel::Vector16 => vector::stripes::ends::<C, i16>(problem, job, floor),
        Kernel::Vector32 => vector::stripes::ends::<C, i32>(problem, job, floor),
        kernel => {
            let (unit, mut ends) = (Unit::of(problem.gains, job.free)?, Vec::new());
            match unit.limit(a, b, floor) {
                Some(limit) if kernel == Kernel::BitSearch => {
                    search::scan(job.tuning.level(), as_bytes(problem), unit.metric, limit, &mut |end, edits| {
                        ends.push((end, edits));
                        limit.min(b)
                    });
                    ends.sort_unstable();
                }
                Some(limit) => ends = bits::stripes::ends(problem, unit.metric, job, limit),
                None => {}
            }
            ends.into_iter().map(|(end, edits)| (end, unit.total(a, b, edits))).collect()
        }
    })
}

/// For a problem whose codes are bytes.
fn as_bytes<C: Code>(Problem { a, b, alphabet, gains }: Problem<'_, C>) -> Problem<'_, u8> {
    Problem { a: bytemuck::cast_slice(a), b: bytemuck::cast_slice(b), alphabet, gains }
}

/// The distance if it is at most `limit`, with a whole path.
fn distance<C: Code>(
    problem: Problem<'_, C>,
    kernel: Kernel,
    metric: Metric,
    job: Job,
    limit: usize,
) -> Option<Distance> {
    let Problem { a, b, gains, .. } = problem;
    let trims = job.free == Free::NONE && gains.table.is_none();
    let suffix = if trims { shared_ends::suffix(a, b) } else { 0 };
    let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
    let prefix = if trims { shared_ends::prefix(a, b) } else { 0 };
    let middle = Problem { a: &a[prefix..], b: &b[prefix..], ..problem };

    let may_shrink = trims && matches!(metric, Metric::Indel { replaces } if !(replaces && job.trace));
    let Distance { edits, trail } = match kernel {
        Kernel::BitSearch => best_occurrence(as_bytes(middle), metric, job, limit),
        _ => between_shared_ends(middle, kernel, metric, job, limit, may_shrink),
    }?;
    let trail = trail.map(|trail| {
        let mut trail = trail.moved(Cell { a: prefix, b: prefix }).lengthened(suffix);
        if job.free.a_start {
            trail.back(Op::Insert, trail.at.b);
        } else {
            shared_ends::walk_prefix(a, b, &mut trail);
        }
        trail
    });
    Some(Distance { edits, trail })
}

fn between_shared_ends<C: Code>(
    problem: Problem<'_, C>,
    kernel: Kernel,
    metric: Metric,
    job: Job,
    limit: usize,
    may_shrink: bool,
) -> Option<Distance> {
    let Problem { a, b, .. } = problem;
    if a.is_empty() || b.is_empty() {
        let trail = job.trace.then(|| Trail::new(Cell { a: a.len(), b: b.len() }));
        return (a.len() + b.len() <= limit).then_some(Distance { edits: a.len() + b.len(), trail });
    }
    let is_forced = job.tuning.forced().is_some();
    if kernel == Kernel::Wavefront
        && let Ok(found) = wavefront::solve(metric, a, b, limit, job.trace, is_forced)
    {
        return found;
    }
    let again = |smaller: Problem<'_, C>, limit| between_shared_ends(smaller, kernel, metric, job, limit, false);
    let pays = may_shrink && (is_forced || a.len().min(b.len()) > 4096);
    pays.then(|| sparse::solve(problem, limit, again))
        .flatten()
        .unwrap_or_else(|| bits::stripes::solve(problem, metric, job, limit))
}

/// Finds the best end by a search, and the path to it by the stripes.
fn best_occurrence(problem: Problem<'_, u8>, metric: Metric, job: Job, limit: usize) -> Option<Distance> {
    let (rows, limit) = (problem.b.len(), limit.min(problem.b.len()));
    let mut best = Best { total: -(rows as i64), end: Cell { a: 0, b: rows } };
    // A search goes about twice its limit deep, so low limits are cheap to try first.
    let guesses = std::iter::successors(Some(8 + rows / 32), |guess| Some(3 * guess));
    let edits =
        guesses.take_while(|&guess| guess < limit && 4 * guess + 32 < rows).chain([limit]).find_map(|limit| {
            search::scan(job.tuning.level(), problem, metric, limit, &mut |a, edits| {
                best.offer(-(edits as i64), Cell { a, b: rows });
                edits
            });
            Some(-best.total as usize).filter(|&edits| edits <= limit)
        })?;
    if !job.trace || best.end.a == 0 {
        return Some(Distance { edits, trail: job.trace.then(|| Trail::new(best.end)) });
    }
    let start = best.end.a.saturating_sub(rows + edits);
    let job = Job { free: Free { a_end: false, ..job.free }, ..job };
    let found = bits::stripes::solve(Problem { a: &problem.a[start..best.end.a], ..problem }, metric, job, edits)?;
    Some(Distance { edits, trail: found.trail.map(|trail| trail.moved(Cell { a: start, b: 0 })) })
}
