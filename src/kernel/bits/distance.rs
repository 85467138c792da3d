//! The way of an encoded pair through the bit kernels: what can be left out is, and a band takes the rest.

use super::occurrence::Occurrences;
use super::section::Sections;
use super::settings::Settings;
use super::{Distance, Metric, sparse, stripes};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::seeds::{self, Ahead, Chain, Seeds};
use crate::kernel::{Code, Job, Problem, Want, shared_ends, wavefront};
use crate::mode::Free;

/// What it takes to spoil a seed.
const EDITS_PER_SEED: usize = 1;

/// The distance if it is at most `max_edits`, with its entire path. Neither input is empty.
pub(crate) fn solve<C: Code>(
    problem: Problem<'_, C>,
    metric: Metric,
    job: Job,
    max_edits: usize,
    settings: Settings,
) -> Option<Distance> {
    let solver = Solver { metric, job, settings };
    let mut distance = if settings.searches {
        solver.best_occurrence(as_bytes(problem), max_edits)
    } else if job.free == Free::NONE && problem.gains.matrix.is_none() {
        solver.between_shared_ends(problem, max_edits)
    } else {
        solver.in_band(problem, max_edits)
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
        return Occurrences { problem: as_bytes(problem), metric, job, rules: settings.rules }.all(max_edits);
    }
    // A chain tells only about the best paths, and here the others are wanted too.
    let seeds = Solver { metric, job, settings }.seeds(problem, max_edits);
    let ahead = seeds.map_or(Ahead::UNKNOWN, |seeds| Ahead::new(&seeds, None, EDITS_PER_SEED));
    stripes::ends(problem, metric, job, max_edits, ahead)
}

/// For a problem whose codes are bytes.
fn as_bytes<C: Code>(Problem { a, b, alphabet, gains }: Problem<'_, C>) -> Problem<'_, u8> {
    Problem { a: bytemuck::cast_slice(a), b: bytemuck::cast_slice(b), alphabet, gains }
}

/// What stays the same while a problem is cut down.
#[derive(Clone, Copy)]
struct Solver {
    metric: Metric,
    job: Job,
    settings: Settings,
}

impl Solver {
    fn best_occurrence(self, problem: Problem<'_, u8>, max_edits: usize) -> Option<Distance> {
        let Self { metric, job, settings: Settings { rules, .. } } = self;
        let occurrences = Occurrences { problem, metric, job, rules };
        let ahead = self.look_ahead(problem, max_edits)?;
        let max_edits_to_search = rules.search.max_edits_per_stripe_row * stripes::height(job) as f64;
        match ahead.chain_loss {
            None => occurrences.best_by_guessing(max_edits),
            Some(edits) if edits as f64 <= max_edits_to_search => occurrences.best(edits),
            Some(_) => stripes::solve(problem, metric, job, max_edits, ahead, rules),
        }
    }

    /// Solves what lies between the prefix and the suffix that the inputs share. The path stops at that prefix.
    fn between_shared_ends<C: Code>(self, problem: Problem<'_, C>, max_edits: usize) -> Option<Distance> {
        let Problem { a, b, .. } = problem;
        let suffix = shared_ends::suffix(a, b);
        let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
        let prefix = shared_ends::prefix(a, b);
        let middle = Problem { a: &a[prefix..], b: &b[prefix..], ..problem };

        // A path that writes replacements needs the elements that shrinking would drop.
        let can_shrink = matches!(self.metric, Metric::Indel { replaces } if !(replaces && self.job.traces()));
        let solve = |problem: Problem<'_, C>, max_edits| self.of_any_lengths(problem, max_edits);
        let Distance { edits, traceback } =
            if can_shrink && self.settings.shrinks && !middle.a.is_empty() && !middle.b.is_empty() {
                let min_dropped_share = self.settings.rules.min_dropped_share;
                sparse::solve(middle, max_edits, min_dropped_share, solve).or_else(|| solve(middle, max_edits))
            } else {
                solve(middle, max_edits)
            }?;
        let origin = Cell { a: prefix, b: prefix };
        Some(Distance { edits, traceback: traceback.map(|traceback| traceback.moved(origin).lengthened(suffix)) })
    }

    /// The global distance of inputs that may be empty.
    fn of_any_lengths<C: Code>(self, problem: Problem<'_, C>, max_edits: usize) -> Option<Distance> {
        let end = Cell { a: problem.a.len(), b: problem.b.len() };
        if end.a > 0 && end.b > 0 {
            return self.in_band(problem, max_edits);
        }
        let edits = end.a + end.b;
        (edits <= max_edits).then(|| Distance { edits, traceback: self.job.traces().then(|| Traceback::new(end)) })
    }

    /// Fills only the band that seeds or guesses leave: by fronts if it is narrow, and else by stripes.
    fn in_band<C: Code>(self, problem: Problem<'_, C>, max_edits: usize) -> Option<Distance> {
        let Self { metric, job, settings: Settings { rules, .. } } = self;
        let ahead = self.look_ahead(problem, max_edits)?;
        if let Some(edits) = ahead.chain_loss
            && let Some(max_cells) = (rules.chain.max_front_cells)(job, problem.b.len(), edits, ahead.total_slack)
            && let Some(found) = wavefront::distance_in_band(problem.a, problem.b, metric, job, &ahead, max_cells)
        {
            return Some(found);
        }
        stripes::solve(problem, metric, job, max_edits, ahead, rules)
    }

    /// All that seeds can tell about the best paths. Gives `None` if they tell that none is within `max_edits`.
    fn look_ahead<C: Code>(self, problem: Problem<'_, C>, max_edits: usize) -> Option<Ahead> {
        let Some(seeds) = self.seeds(problem, max_edits) else { return Some(Ahead::UNKNOWN) };
        let spare_edits = max_edits.checked_sub(seeds.missing())?;
        let is_wide = spare_edits >= self.settings.rules.seeds.min_spare_edits;
        let chain = if is_wide { self.chain(problem, &seeds, max_edits) } else { None };
        Some(Ahead::new(&seeds, chain.as_ref(), EDITS_PER_SEED))
    }

    fn seeds<C: Code>(self, Problem { a, b, gains, .. }: Problem<'_, C>, max_edits: usize) -> Option<Seeds> {
        let can_run = gains.matrix.is_none() && a.len() <= seeds::MAX_COLUMNS;
        let size = Cell { a: a.len(), b: b.len() };
        let rarity = (self.settings.rules.seeds.rarity)(size, self.job.free, max_edits).filter(|_| can_run)?;
        // Without a row between them, one swap could spoil two seeds.
        let margin = usize::from(self.metric == Metric::Osa);
        Seeds::find(a, b, margin, rarity)
    }

    fn chain<C: Code>(self, problem: Problem<'_, C>, seeds: &Seeds, max_edits: usize) -> Option<Chain> {
        let rules = &self.settings.rules.chain;
        let mut small_sections = Sections::new(self.metric, problem.alphabet);
        // A large section is a pair like any other. Its seeds are shorter, and more of them occur just once.
        let large_sections = Self { job: Job { free: Free::NONE, want: Want::Score, ..self.job }, ..self };
        let corner = Cell { a: problem.a.len(), b: problem.b.len() };
        let unavoidable = if self.job.free == Free::NONE { corner.a.abs_diff(corner.b) } else { 0 };
        let max_edits = max_edits.min(unavoidable + (rules.max_edit_share * corner.a.min(corner.b) as f64) as usize);
        Chain::find(seeds, corner, self.job.free, max_edits, rules.shape, |from, to, max_edits| {
            let (a, b) = shared_ends::trim(&problem.a[from.a..to.a], &problem.b[from.b..to.b]);
            match small_sections.distance(a, b, rules.max_word_steps) {
                Some(edits) => (edits <= max_edits).then_some(edits),
                None => large_sections.in_band(Problem { a, b, ..problem }, max_edits).map(|found| found.edits),
            }
        })
    }
}
