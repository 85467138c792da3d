//! The way of an encoded pair through the bit kernels: what can be left out is, and the stripes take the rest.

use super::{Distance, Metric, occurrence, sparse, stripes};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Code, Job, Problem, shared_ends};
use crate::mode::Free;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Whether the search finds the ends. That needs codes that are bytes, and both ends of `a` free.
    pub(crate) searches: bool,
    /// Whether a longest common subsequence is first shrunk to the elements that both inputs have.
    pub(crate) shrinks: bool,
    pub(crate) stripes: stripes::Settings,
}

/// The distance if it is at most `max_edits`, with its whole path. Neither input is empty.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: Settings,
) -> Option<Distance> {
    let mut distance = if settings.searches {
        occurrence::best(as_bytes(problem), metric, job, max_edits, settings.stripes)
    } else if job.free == Free::NONE && problem.gains.matrix.is_none() {
        between_shared_ends(problem, metric, job, max_edits, settings)
    } else {
        stripes::solve(problem, metric, job, max_edits, settings.stripes)
    }?;
    if let Some(traceback) = &mut distance.traceback {
        if job.free.a_start {
            traceback.back(Op::Insert, traceback.at.b);
        } else {
            shared_ends::walk_prefix(problem.a, problem.b, traceback);
        }
    }
    Some(distance)
}

/// Each column of the last row, in order, whose distance is at most `max_edits`, with that distance.
pub(crate) fn ends<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: Settings,
) -> Vec<(usize, usize)> {
    if settings.searches {
        occurrence::all(as_bytes(problem), metric, job, max_edits)
    } else {
        stripes::ends(problem, metric, job, max_edits)
    }
}

/// For a problem whose codes are bytes.
fn as_bytes<C: Code>(Problem { a, b, alphabet, gains }: Problem<'_, C>) -> Problem<'_, u8> {
    Problem { a: bytemuck::cast_slice(a), b: bytemuck::cast_slice(b), alphabet, gains }
}

/// Solves what lies between the prefix and the suffix that the inputs share. The path stops at that prefix.
fn between_shared_ends<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: Settings,
) -> Option<Distance> {
    let Problem { a, b, .. } = problem;
    let suffix = shared_ends::suffix(a, b);
    let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
    let prefix = shared_ends::prefix(a, b);
    let middle = Problem { a: &a[prefix..], b: &b[prefix..], ..problem };

    // A path that writes replacements needs the elements that shrinking would drop.
    let can_shrink = matches!(metric, Metric::Indel { replaces } if !(replaces && job.traces()));
    let by_stripes = |problem: Problem<'_, C>, max_edits| of_any_lengths(problem, metric, job, max_edits, settings);
    let Distance { edits, traceback } =
        if can_shrink && settings.shrinks && !middle.a.is_empty() && !middle.b.is_empty() {
            sparse::solve(middle, max_edits, by_stripes).or_else(|| by_stripes(middle, max_edits))
        } else {
            by_stripes(middle, max_edits)
        }?;
    let corner = Cell { a: prefix, b: prefix };
    Some(Distance { edits, traceback: traceback.map(|traceback| traceback.moved(corner).lengthened(suffix)) })
}

/// The global distance of inputs that may be empty.
fn of_any_lengths<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: Settings,
) -> Option<Distance> {
    let end = Cell { a: problem.a.len(), b: problem.b.len() };
    if end.a > 0 && end.b > 0 {
        return stripes::solve(problem, metric, job, max_edits, settings.stripes);
    }
    let edits = end.a + end.b;
    (edits <= max_edits).then(|| Distance { edits, traceback: job.traces().then(|| Traceback::new(end)) })
}
