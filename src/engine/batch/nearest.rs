//! The best candidates for each query. A candidate is an `a`, and a query a `b`.

use super::Batch;
use super::threads::{self, Piece, lock};
use super::tile::{self, Sink, Tile};
use crate::error::{Error, Result};
use crate::scoring::{Goal, Score, Scoring};
use crate::sequence::Sequence;
use std::sync::Mutex;

/// Candidates by index, each with its score.
type Hits<W> = Vec<(usize, W)>;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn nearest<A, B>(
        &self,
        candidates: &[A],
        queries: &[B],
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<Hits<S::Score>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        if limit == 0 {
            return Ok(vec![Vec::new(); queries.len()]);
        }
        let shape = tile::shape(self.threads, candidates, queries);
        let mut pieces = Vec::new();
        for a in (0..candidates.len()).step_by(shape.height) {
            pieces.extend((0..queries.len()).step_by(shape.width).map(|b| Piece { first: (a, b), results: () }));
        }

        let lists = Mutex::new(vec![Shortlist::new(self.scoring.goal(), limit, cutoff); queries.len()]);
        threads::run(self.threads, pieces, |Piece { first: (a, b), .. }| {
            // Each tile starts from the cutoffs that earlier ones have reached.
            let mut own: Vec<_> = lock(&lists)[b..].iter().take(shape.width).map(Shortlist::without_hits).collect();
            self.score_tile(&Tile::new(candidates, queries, (a, b), shape), &mut own)?;
            for (list, own) in lock(&lists)[b..].iter_mut().zip(own) {
                own.hits.into_iter().for_each(|(candidate, score)| list.offer(a + candidate, score));
            }
            Ok(())
        })?;

        let mut lists = std::mem::take(&mut *lock(&lists));
        lists.iter_mut().for_each(Shortlist::prune);
        if cutoff.is_none() {
            check_full(&lists, limit.min(candidates.len()))?;
        }
        Ok(lists.into_iter().map(|list| list.hits).collect())
    }
}

/// Without a cutoff, a list can only be short because a score that belongs on it is too bad for its type.
fn check_full<W: Score>(lists: &[Shortlist<W>], length: usize) -> Result<()> {
    let short_lists = lists.iter().enumerate().filter(|(_, list)| list.hits.len() < length);
    match short_lists.map(|(query, list)| (list.first_missing(), query)).min() {
        Some((candidate, query)) => Err(Error::overflow::<W>().in_pair(candidate, query)),
        None => Ok(()),
    }
}

/// The best hits of one query, among some that have been overtaken.
#[derive(Clone)]
struct Shortlist<W> {
    goal: Goal,
    limit: usize,
    /// No worse score can make the list.
    cutoff: W,
    /// Nor can a later candidate with just that score.
    last_candidate: usize,
    hits: Hits<W>,
}

impl<W: Score> Shortlist<W> {
    /// Without a cutoff, the worst score of the type serves as one. So a score that is too bad for its type is no
    /// error at once, whichever pairs come first.
    fn new(goal: Goal, limit: usize, cutoff: Option<W>) -> Self {
        let worst = if goal == Goal::Minimize { W::max_value() } else { W::min_value() };
        Self { goal, limit, cutoff: cutoff.unwrap_or(worst), last_candidate: usize::MAX, hits: Vec::new() }
    }

    fn without_hits(&self) -> Self {
        Self { last_candidate: usize::MAX, hits: Vec::new(), ..*self }
    }

    fn offer(&mut self, candidate: usize, score: W) {
        if self.goal.prefers(score, self.cutoff) || (score == self.cutoff && candidate < self.last_candidate) {
            self.hits.push((candidate, score));
            if self.hits.len() >= self.limit.saturating_add(self.limit / 2) {
                self.prune();
            }
        }
    }

    /// Sorts the hits, drops those that have been overtaken, and tightens the cutoff.
    fn prune(&mut self) {
        self.hits.sort_by(|x, y| self.goal.best_first(x.1, y.1).then(x.0.cmp(&y.0)));
        self.hits.truncate(self.limit);
        if let Some(&last) = self.hits.get(self.limit - 1) {
            (self.last_candidate, self.cutoff) = last;
        }
    }

    /// The first candidate that is not on the list.
    fn first_missing(&self) -> usize {
        let mut listed: Vec<usize> = self.hits.iter().map(|hit| hit.0).collect();
        listed.sort_unstable();
        listed.into_iter().enumerate().take_while(|(place, candidate)| place == candidate).count()
    }
}

/// A list for each query of a tile.
impl<W: Score> Sink<W> for Vec<Shortlist<W>> {
    fn cutoff(&self, b: usize) -> Option<W> {
        Some(self[b].cutoff)
    }

    fn put(&mut self, a: usize, b: usize, score: W) {
        self[b].offer(a, score);
    }
}
