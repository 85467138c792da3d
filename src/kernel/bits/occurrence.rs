//! Occurrences of a needle in a long haystack: the search finds their ends, and the stripes a path to one.

use super::needle::Needle;
use super::search::Search;
use super::settings::Rules;
use super::{Distance, Metric, stripes};
use crate::alignment::{Cell, Traceback};
use crate::kernel::seeds::Ahead;
use crate::kernel::{Job, Problem};
use crate::mode::Free;

pub(super) struct Occurrences<'p> {
    pub(super) problem: Problem<'p, u8>,
    pub(super) metric: Metric,
    pub(super) job: Job,
    pub(super) rules: &'static Rules,
}

impl Occurrences<'_> {
    /// The same as [`Self::best`]. A search takes time in proportion to its `max_edits`, so this tries low ones first.
    pub(super) fn best_by_guessing(&self, max_edits: usize) -> Option<Distance> {
        let guess_after = |failed| (self.rules.search.guess)(self.problem.b.len(), failed);
        let guesses = std::iter::successors(guess_after(None), |&failed| guess_after(Some(failed)));
        guesses.take_while(|&guess| guess < max_edits).chain([max_edits]).find_map(|guess| self.best(guess))
    }

    /// The occurrence with the fewest edits, and of those the first, if it has at most `max_edits`.
    pub(super) fn best(&self, max_edits: usize) -> Option<Distance> {
        // The whole needle can always be inserted before the haystack.
        let mut best = (self.problem.b.len(), 0);
        self.scan(max_edits, &mut |end, edits| {
            best = best.min((edits, end));
            edits
        });
        let (edits, end) = best;
        (edits <= max_edits).then(|| Distance { edits, traceback: self.job.traces().then(|| self.trace(end, edits)) })
    }

    /// Each end after column 0, in order, whose distance is at most `max_edits`, with that distance.
    pub(super) fn all(&self, max_edits: usize) -> Vec<(usize, usize)> {
        let mut ends = Vec::new();
        self.scan(max_edits, &mut |end, edits| {
            ends.push((end, edits));
            max_edits.min(self.problem.b.len())
        });
        ends.sort_unstable();
        ends
    }

    fn scan(&self, max_edits: usize, visit: &mut dyn FnMut(usize, usize) -> usize) {
        let Problem { a: haystack, b, .. } = self.problem;
        let interleaves = haystack.len() / self.rules.search.min_needles_to_interleave >= b.len();
        let needle = &Needle::new(self.problem);
        Search { level: self.job.tuning.level(), metric: self.metric, haystack, needle, interleaves }
            .scan(max_edits, visit);
    }

    /// The path to column `end` of the last row, whose distance is `edits`.
    fn trace(&self, end: usize, edits: usize) -> Traceback {
        let rows = self.problem.b.len();
        if end == 0 {
            return Traceback::new(Cell { a: 0, b: rows });
        }
        // Each column beyond one for each row takes an edit.
        let start = end.saturating_sub(rows + edits);
        let window = Problem { a: &self.problem.a[start..end], ..self.problem };
        let job = Job { free: Free { a_end: false, ..self.job.free }, ..self.job };
        let found = stripes::solve(window, self.metric, job, edits, Ahead::UNKNOWN, self.rules);
        let traceback = found.and_then(|found| found.traceback).expect("the window holds the occurrence");
        traceback.moved(Cell { a: start, b: 0 })
    }
}
