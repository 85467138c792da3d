//! The way of a pair through the vector stripes. Where a chain of seeds turns up, one narrow pass is enough.
//! Otherwise the band has to guess.

use super::Lane;
use super::gaps::{Borders, GapGains};
use super::guide::{Guide, credit_per_row};
use super::settings::{SeedSettings, Settings, Width};
use super::stripes::VectorStripes;
use super::sweep::Sweep;
use super::task::Task;
use crate::alignment::Cell;
use crate::kernel::seeds::{Chain, Seeds};
use crate::kernel::{Code, Gains, Job, Problem, Solution, Want, band, shared_ends};
use crate::mode::Free;
use crate::scoring::Gap;

/// The best total, if it is at least `threshold`. Neither input is empty.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Option<Solution<i64>> {
    match settings.width {
        Width::Bits16 => Solver::<C, i16>::new(problem, job, settings).solve(threshold),
        Width::Bits32 => Solver::<C, i32>::new(problem, job, settings).solve(threshold),
    }
}

/// The same if a chain of seeds reaches `threshold`, so that one narrow pass is enough. Otherwise it gives `None`.
pub(crate) fn solve_along_chain<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Option<Solution<i64>> {
    match settings.width {
        Width::Bits16 => Solver::<C, i16>::new(problem, job, settings).solve_along_chain(threshold),
        Width::Bits32 => Solver::<C, i32>::new(problem, job, settings).solve_along_chain(threshold),
    }
}

/// Each column of the last row whose total is at least `threshold`, with that total.
pub(crate) fn ends<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    settings: Settings,
) -> Vec<(usize, i64)> {
    match settings.width {
        Width::Bits16 => Solver::<C, i16>::new(problem, job, settings).ends(threshold),
        Width::Bits32 => Solver::<C, i32>::new(problem, job, settings).ends(threshold),
    }
}

struct Solver<'p, C, L> {
    task: Task<'p, C>,
    settings: Settings,
    /// The sections of a chain and the whole pair all use this one, since a new one takes as long as a small section.
    sweep: Sweep<'p, C, L>,
}

impl<'p, C: Code, L: Lane> Solver<'p, C, L> {
    fn new(problem: Problem<'p, C>, job: Job, settings: Settings) -> Self {
        let task = Task { problem, job, borders: Borders::new(problem.gains, job.free) };
        Self { task, settings, sweep: Sweep::new(problem, job) }
    }

    fn solve(&mut self, threshold: i64) -> Option<Solution<i64>> {
        // The best path is no worse than a chain, so with one there is always an answer.
        self.solve_along_chain(threshold).or_else(|| {
            let mut stripes = VectorStripes::new(self.task, self.settings, &mut self.sweep);
            band::solve(&mut stripes, self.task.job, threshold, self.settings.guess)
        })
    }

    fn solve_along_chain(&mut self, threshold: i64) -> Option<Solution<i64>> {
        let guide = self.find_guide(threshold, self.settings.seeds?)?;
        let mut stripes = VectorStripes::new(self.task, self.settings, &mut self.sweep).with_guide(&guide);
        band::solve(&mut stripes, self.task.job, guide.threshold(), None)
    }

    fn ends(&mut self, threshold: i64) -> Vec<(usize, i64)> {
        // A chain tells only about the best paths, and here the others are wanted too.
        band::ends(&mut VectorStripes::new(self.task, self.settings, &mut self.sweep), self.task.job, threshold)
    }

    /// Gives `None` unless a chain turns up that reaches the threshold.
    fn find_guide(&mut self, threshold: i64, settings: SeedSettings) -> Option<Guide> {
        let Task { problem, job, borders } = self.task;
        let Problem { a, b, gains, .. } = problem;
        let credit = |rows: usize| credit_per_row(gains) * rows as i64;
        let max_loss = usize::try_from((credit(b.len()) - threshold).min(isize::MAX as i64)).ok()?;

        // There are no swaps here, so no row has to lie between two seeds.
        let margin = 0;
        let seeds = Seeds::find(a, b, margin, settings.rarity)?;
        let (corner, free) = (Cell { a: a.len(), b: b.len() }, borders.as_free_ends(job.free));
        let chain = Chain::find(&seeds, corner, free, max_loss, settings.shape, |from, to, max_loss| {
            let section = Problem { a: &a[from.a..to.a], b: &b[from.b..to.b], ..problem };
            let threshold = credit(section.b.len()) - max_loss as i64;
            let total = self.total_of_section(section, threshold, settings).filter(|&total| total >= threshold)?;
            Some((credit(section.b.len()) - total) as usize)
        })?;

        let before = credit(chain.start.b) - borders.total_before(chain.start);
        let after = credit(corner.b - chain.end.b) - borders.total_after(chain.end, corner);
        let chain = chain.with_outer_losses(before.try_into().ok()?, after.try_into().ok()?, max_loss)?;
        Some(Guide::new(problem, &borders, &seeds, &chain))
    }

    /// The total of a good path through a section. It need not be the best, and may be missing below `threshold`.
    fn total_of_section(&mut self, section: Problem<'p, C>, threshold: i64, settings: SeedSettings) -> Option<i64> {
        let Problem { a, b, gains, .. } = section;
        let prefix = shared_ends::prefix(a, b);
        let suffix = shared_ends::suffix(&a[prefix..], &b[prefix..]);
        let middle = Problem { a: &a[prefix..a.len() - suffix], b: &b[prefix..b.len() - suffix], ..section };
        let of_shared = |codes: &[C]| total_of_pairs(gains, codes, codes);
        let shared = of_shared(&a[..prefix]) + of_shared(&a[a.len() - suffix..]);
        if let Some(total) = obvious_total(middle) {
            return Some(shared + total);
        }

        let job = Job { free: Free::NONE, want: Want::Score, ..self.task.job };
        let is_long = middle.a.len().min(middle.b.len()) > settings.max_section_without_band;
        let mut stripes =
            VectorStripes::new(Task { problem: middle, job, borders: Borders::NONE }, self.settings, &mut self.sweep);
        let solution = band::solve(&mut stripes, job, threshold - shared, self.settings.guess.filter(|_| is_long))?;
        Some(shared + solution.total)
    }
}

/// The best total of a table whose path is one gap, or else is so good without gaps that none could improve it.
fn obvious_total<C: Code>(Problem { a, b, gains, .. }: Problem<'_, C>) -> Option<i64> {
    let (insertion, deletion) = (GapGains::of(gains, Gap::Insert), GapGains::of(gains, Gap::Delete));
    if a.is_empty() || b.is_empty() {
        return Some(insertion.total(b.len()) + deletion.total(a.len()));
    } else if a.len() != b.len() {
        return None;
    }
    let best_with_gaps = credit_per_row(gains) * (b.len() - 1) as i64 + insertion.total(1) + deletion.total(1);
    Some(total_of_pairs(gains, a, b)).filter(|&total| total >= best_with_gaps)
}

fn total_of_pairs<C: Code>(gains: &Gains, a: &[C], b: &[C]) -> i64 {
    a.iter().zip(b).map(|(&from, &to)| i64::from(gains.pair(from, to))).sum()
}
