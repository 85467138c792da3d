//! The occurrences of a needle in a haystack.
//!
//! One pass scores each end in the haystack, and the ends are then taken best first. The best path to an end may run
//! into a hit that was taken before. That end is scored again within the stretch that is still uncovered, and goes back
//! into the queue with its new score. So when the queue is empty, no uncovered stretch holds an occurrence.

mod covered;
mod window;

use super::ties::prefer_replacement;
use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::error::Result;
use crate::kernel::Job;
use crate::scoring::{Goal, Score, Scoring};
use covered::Covered;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;
use window::{Among, Haystack};

/// The hits in order of their starts. `job` is an infix search.
pub(crate) fn find_all<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: S::Score,
) -> Result<Vec<Alignment<S::Score>>> {
    if pair.b.is_empty() {
        return Ok(Vec::new());
    }
    let mut search = Search {
        haystack: Haystack { pair, job, cutoff },
        covered: Covered::new(pair.a.len()),
        hits: Vec::new(),
        rescans: BTreeMap::new(),
        has_met_empty: false,
    };
    search.take_hits(Among::All)?;
    // Under a cutoff so loose that inserting the whole needle is within it, that may have hidden a worse occurrence.
    if search.has_met_empty {
        search.take_hits(Among::NotEmpty)?;
    }
    search.hits.sort_by_key(|hit| (hit.a_range().start, hit.a_range().end));
    Ok(search.hits)
}

struct Search<'p, T, S: Scoring<T>> {
    haystack: Haystack<'p, T, S>,
    covered: Covered,
    hits: Vec<Alignment<S::Score>>,
    /// For the start of an uncovered stretch, how its ends score without what lies before it.
    rescans: BTreeMap<usize, Rescan<S::Score>>,
    has_met_empty: bool,
}

struct Rescan<W> {
    /// The last end that was scored.
    reach: usize,
    ends: Vec<(usize, W)>,
}

enum Verdict<W> {
    Hit(Alignment<W>),
    /// The end was scored again, and has to wait for its new turn.
    Later(Candidate<W>),
    Dropped,
}

impl<T: Eq, S: Scoring<T>> Search<'_, T, S> {
    /// Takes hits until no uncovered stretch holds an occurrence of this kind.
    fn take_hits(&mut self, among: Among) -> Result<()> {
        let goal = self.haystack.pair.scoring.goal();
        let mut queue = BinaryHeap::new();
        for stretch in self.covered.stretches() {
            let ends = self.haystack.ends(stretch.clone(), among)?;
            queue.extend(ends.into_iter().map(|(end, score)| Candidate { score, from: stretch.start, end, goal }));
        }
        self.rescans.clear();
        while let Some(candidate) = queue.pop() {
            match self.judge(candidate, among)? {
                Verdict::Hit(hit) => {
                    self.covered.insert(hit.a_range());
                    self.hits.push(hit);
                }
                Verdict::Later(candidate) => queue.push(candidate),
                Verdict::Dropped => {}
            }
        }
        Ok(())
    }

    fn judge(&mut self, candidate: Candidate<S::Score>, among: Among) -> Result<Verdict<S::Score>> {
        let Candidate { score, from, end, .. } = candidate;
        let pair = self.haystack.pair;
        // An exact occurrence is a hit even where it overlaps another.
        if among == Among::All && pair.a[from..end].ends_with(pair.b) {
            let hit = self.haystack.occurrence(from..end, score, among)?;
            if hit.counts().matches() == hit.counts().columns() {
                return Ok(Verdict::Hit(hit));
            }
        }
        let Some(stretch) = self.covered.stretch_around(end - 1) else { return Ok(Verdict::Dropped) };

        // Most ends just after a hit only repeat that hit, and one pass scores them all anew. An end further on mostly
        // keeps its score, so its path is looked at first.
        let reach = self.rescans.get(&stretch.start).map_or(stretch.start + 2 * pair.b.len(), |rescan| rescan.reach);
        if from < stretch.start && end <= reach {
            return self.score_again(candidate, stretch, among);
        }
        let hit = self.haystack.occurrence(from..end, score, among)?;
        if hit.a_range().start < stretch.start {
            return self.score_again(candidate, stretch, among);
        }
        // This comes first, since a replacement grows an empty hit away from the occurrence that it may hide.
        self.has_met_empty |= hit.a_range().is_empty();
        let hit = prefer_replacement(pair, self.haystack.job.free, hit, stretch.end);
        Ok(if hit.a_range().is_empty() { Verdict::Dropped } else { Verdict::Hit(hit) })
    }

    /// Scores an end within its uncovered stretch.
    fn score_again(
        &mut self,
        candidate: Candidate<S::Score>,
        stretch: Range<usize>,
        among: Among,
    ) -> Result<Verdict<S::Score>> {
        if self.rescans.get(&stretch.start).is_none_or(|rescan| rescan.reach < candidate.end) {
            // Going twice as far as is needed keeps all rescans of a stretch within twice its length.
            let length = 2 * self.haystack.pair.b.len().max(candidate.end - stretch.start);
            let reach = stretch.end.min(stretch.start + length);
            self.rescans
                .insert(stretch.start, Rescan { reach, ends: self.haystack.ends(stretch.start..reach, among)? });
        }
        let ends = &self.rescans[&stretch.start].ends;
        Ok(match ends.binary_search_by_key(&candidate.end, |&(end, _)| end) {
            Ok(place) => Verdict::Later(Candidate { score: ends[place].1, from: stretch.start, ..candidate }),
            Err(_) => Verdict::Dropped,
        })
    }
}

/// An end in the haystack. The greatest has the best score, and of those it is the leftmost.
#[derive(Clone, Copy)]
struct Candidate<W> {
    /// The best score of an occurrence that lies within `from..end` and ends at `end`.
    score: W,
    from: usize,
    end: usize,
    goal: Goal,
}

impl<W: Score> Ord for Candidate<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.goal.best_first(other.score, self.score).then(other.end.cmp(&self.end))
    }
}

impl<W: Score> PartialOrd for Candidate<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Score> PartialEq for Candidate<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Score> Eq for Candidate<W> {}
