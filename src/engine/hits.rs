//! The local hits of a pair, on the vector stripes or else on the grid.

use super::grid::score_of;
use crate::alignment::{Alignment, Cell};
use crate::encode::{Codes, Pair};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::grid::{Solve, Total};
use crate::kernel::hits::{Hits, TooManyHits};
use crate::kernel::{Code, Job, Problem, Solution, vector};
use crate::plan::hits::VectorHits;
use crate::plan::{self, Plan, WholePlan};
use crate::scoring::{Exact, Fast, Scoring};
use num_traits::{NumCast, ToPrimitive};

/// Up to `limit` hits within the cutoff, best first. `job` asks for a local path.
pub(crate) fn local_hits<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    limit: usize,
    cutoff: Option<S::Score>,
) -> Result<Vec<Alignment<S::Score>>> {
    let (plan, corner) = (plan::pair(pair, job, cutoff), Cell { a: pair.a.len(), b: pair.b.len() });
    if let Plan::Whole(plan) = &plan
        && let Some(vectors) = plan::hits::on_vectors(plan, corner, job, limit)
    {
        let hits = on_vectors(plan, &vectors, job).map_err(too_many)?;
        return finish(hits, |total| plan.whole.scale.score(total).map(Some));
    }

    let (plan, settings, goal) =
        (plan.into_grid(pair, job), plan::hits::on_grid(corner, job, limit), pair.scoring.goal());
    let threshold = cutoff.and_then(|cutoff| cutoff.to_f64()).map_or(0.0, |cutoff| goal.gain(cutoff));
    let tabulated = plan.tabulated.as_ref();
    let fast =
        pair.with_grid::<Fast<S::Score>, _>(job.free, tabulated, |grid| Solve::local_hits(grid, threshold, settings));
    // A float is summed in its own type alone, so only whole numbers get a second try.
    if fast.is_err() && !Exact::<S::Score>::IS_FLOAT {
        let exact = pair.with_grid(job.free, None, |grid| Solve::local_hits(grid, threshold, settings));
        return finish(exact?.map_err(too_many)?, |total| score_of(goal, total, cutoff));
    }
    finish(fast?.map_err(too_many)?, |total| score_of(goal, NumCast::from(total).unwrap_or(Total::NEVER), cutoff))
}

/// The alignments of the hits for which `score_of` gives a score.
fn finish<N, W>(hits: Vec<Solution<N>>, score_of: impl Fn(N) -> Result<Option<W>>) -> Result<Vec<Alignment<W>>> {
    let mut alignments = Vec::with_capacity(hits.len());
    for Solution { total, traceback } in hits {
        alignments.extend(score_of(total)?.zip(traceback).map(|(score, traceback)| traceback.finish(score)));
    }
    Ok(alignments)
}

#[cold]
fn too_many(TooManyHits(count): TooManyHits) -> Error {
    let cure = "give a lower limit or a tighter cutoff";
    Error::new(
        ErrorKind::TooLarge,
        format!("the local hits after the first {count} are past the limit of memory: {cure}"),
    )
}

/// This is not generic, so that the kernel compiles once, in this crate.
#[inline(never)]
fn on_vectors(plan: &WholePlan<'_>, vectors: &VectorHits, job: Job) -> Hits<i64> {
    match &plan.codes {
        Codes::Bytes(codes) => of_problem(codes.problem(&plan.whole.gains), vectors, job, plan.threshold),
        Codes::Wide(codes) => of_problem(codes.problem(&plan.whole.gains), vectors, job, plan.threshold),
    }
}

fn of_problem<C: Code>(problem: Problem<'_, C>, vectors: &VectorHits, job: Job, threshold: i64) -> Hits<i64> {
    let first = vector::solve_along_chain(problem, job, vectors.chain_threshold, vectors.stripes);
    vector::local_hits(problem, job, threshold, vectors.stripes.width, vectors.settings, first)
}
