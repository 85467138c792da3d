//! Runs the kernels for whole weights. Neither entry is generic, so these kernels compile once, in this crate.

use crate::encode::Codes;
use crate::kernel::bits::{self, Distance};
use crate::kernel::{Attempt, Code, Job, Problem, Solution, vector, wavefront};
use crate::plan::{Finisher, WholePlan};

/// The best total. It gives up only if the plan has no finisher.
#[inline(never)]
pub(super) fn solve(plan: &WholePlan<'_>, job: Job) -> Attempt<Solution<i64>> {
    match &plan.codes {
        Codes::Bytes(codes) => solve_problem(codes.problem(&plan.whole.gains), plan, job),
        Codes::Wide(codes) => solve_problem(codes.problem(&plan.whole.gains), plan, job),
    }
}

/// Each column of the last row, in order, whose total reaches the threshold, with that total.
#[inline(never)]
pub(super) fn ends(plan: &WholePlan<'_>, finisher: Finisher, job: Job) -> Vec<(usize, i64)> {
    match &plan.codes {
        Codes::Bytes(codes) => ends_of_problem(codes.problem(&plan.whole.gains), finisher, job, plan.threshold),
        Codes::Wide(codes) => ends_of_problem(codes.problem(&plan.whole.gains), finisher, job, plan.threshold),
    }
}

fn solve_problem<C: Code>(problem: Problem<'_, C>, plan: &WholePlan<'_>, job: Job) -> Attempt<Solution<i64>> {
    let attempt = match &plan.kernels.wavefront {
        Some(settings) => wavefront::solve(problem.a, problem.b, job, plan.threshold, settings),
        None => Attempt::GaveUp,
    };
    match (attempt, plan.kernels.finisher) {
        (Attempt::GaveUp, Some(finisher)) => Attempt::finished(finish(problem, finisher, job, plan.threshold)),
        (attempt, _) => attempt,
    }
}

fn finish<C: Code>(problem: Problem<'_, C>, finisher: Finisher, job: Job, threshold: i64) -> Option<Solution<i64>> {
    let (a, b) = (problem.a.len(), problem.b.len());
    match finisher {
        Finisher::Vector(settings) => vector::solve(problem, job, threshold, settings),
        Finisher::Bits(unit, settings) => {
            let max_edits = unit.max_edits(a, b, threshold)?;
            let Distance { edits, traceback } = bits::distance::solve(problem, unit.metric, job, max_edits, settings)?;
            Some(Solution { total: unit.total(a, b, edits), traceback })
        }
    }
}

fn ends_of_problem<C: Code>(
    problem: Problem<'_, C>,
    finisher: Finisher,
    job: Job,
    threshold: i64,
) -> Vec<(usize, i64)> {
    let (a, b) = (problem.a.len(), problem.b.len());
    match finisher {
        Finisher::Vector(settings) => vector::ends(problem, job, threshold, settings),
        Finisher::Bits(unit, settings) => {
            let Some(max_edits) = unit.max_edits(a, b, threshold) else { return Vec::new() };
            let ends = bits::distance::ends(problem, unit.metric, job, max_edits, settings);
            ends.into_iter().map(|(end, edits)| (end, unit.total(a, b, edits))).collect()
        }
    }
}
