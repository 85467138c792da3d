//! The best candidates for each query.

use super::threads;
use super::tile::{self, Sink};
use crate::aligner::Aligner;
use crate::error::Result;
use crate::scoring::{Goal, Score, Scoring};
use crate::sequence::Sequence;
use std::sync::{Mutex, MutexGuard, PoisonError};

impl<T: Eq + Sync, S: Scoring<T> + Sync> Aligner<T, S> {
    /// For each query, up to `limit` candidates within the cutoff, as indices with scores: best first, ties by index.
    ///
    /// A candidate is an `a`, and a query a `b`. An error names the first pair that fails.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let words: [&[u8]; 4] = [b"receive", b"recipe", b"relieve", b"deceive"];
    /// let found = Aligner::new(Levenshtein).nearest(&words, &[b"recieve"], 2, Some(2))?;
    /// assert_eq!(found, [[(2, 1), (0, 2)]]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[expect(clippy::type_complexity, reason = "an alias would hide what it is")]
    pub fn nearest<A, B>(
        &self,
        candidates: &[A],
        queries: &[B],
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<Vec<(usize, S::Score)>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        let empty = Shortlist { goal: self.scoring.goal(), limit, cutoff, hits: Vec::new() };
        let lists = Mutex::new(vec![empty; queries.len()]);
        let lock = || -> MutexGuard<'_, _> { lists.lock().unwrap_or_else(PoisonError::into_inner) };
        let (height, width) = tile::shape(self.threads, candidates, queries);
        let rows = (0..if limit > 0 { candidates.len() } else { 0 }).step_by(height);
        let tiles = rows.flat_map(|x| (0..queries.len()).step_by(width).map(move |y| ((x, y), ())));

        threads::run(self.threads, tiles.collect(), |(x, y), ()| {
            let a = tile::views(&candidates[x..candidates.len().min(x + height)]);
            let b = tile::views(&queries[y..queries.len().min(y + width)]);
            // Each tile starts from the cutoffs that earlier ones have reached.
            let own = lock()[y..][..b.len()].iter().map(|list| Shortlist { hits: Vec::new(), ..*list }).collect();
            let mut sink = Shortlists(own);
            self.tile((x, y), &a, &b, &mut sink)?;
            for (list, own) in lock()[y..].iter_mut().zip(sink.0) {
                own.hits.into_iter().for_each(|(candidate, score)| list.offer(x + candidate, score));
            }
            Ok(())
        })?;
        let finish = |mut list: Shortlist<S::Score>| {
            list.prune();
            list.hits
        };
        Ok(lock().drain(..).map(finish).collect())
    }
}

/// The best hits of one query, among some that have been overtaken.
#[derive(Clone)]
struct Shortlist<W> {
    goal: Goal,
    limit: usize,
    /// No worse score can make the list.
    cutoff: Option<W>,
    hits: Vec<(usize, W)>,
}

impl<W: Score> Shortlist<W> {
    fn offer(&mut self, candidate: usize, score: W) {
        if self.cutoff.is_none_or(|cutoff| !self.goal.prefers(cutoff, score)) {
            self.hits.push((candidate, score));
            if self.hits.len() >= self.limit.saturating_add(self.limit / 2) {
                self.prune();
            }
        }
    }

    fn prune(&mut self) {
        self.hits.sort_by(|x, y| self.goal.best_first(x.1, y.1).then(x.0.cmp(&y.0)));
        self.hits.truncate(self.limit);
        if self.hits.len() == self.limit {
            self.cutoff = self.hits.last().map(|hit| hit.1);
        }
    }
}

struct Shortlists<W>(Vec<Shortlist<W>>);

impl<W: Score> Sink<W> for Shortlists<W> {
    fn row(&mut self, _: usize) -> Option<&mut [W]> {
        None
    }

    fn cutoff(&self, b: usize) -> Option<W> {
        self.0[b].cutoff
    }

    fn put(&mut self, a: usize, b: usize, score: W) {
        self.0[b].offer(a, score);
    }
}
