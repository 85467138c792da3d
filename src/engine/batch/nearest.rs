//! The best candidates for each query.

use super::Batch;
use super::threads;
use super::tile::{self, Sink};
use crate::error::{Error, Result};
use crate::scoring::{Goal, Score, Scoring};
use crate::sequence::Sequence;
use num_traits::Bounded;
use std::sync::{Mutex, MutexGuard, PoisonError};

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    #[expect(clippy::type_complexity, reason = "an alias would hide what it is")]
    pub(crate) fn nearest<A, B>(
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
        // A score too bad for its type is an error only if it belongs on a list, whichever pairs come first.
        let goal = self.scoring.goal();
        let worst = if goal == Goal::Minimize { Bounded::max_value() } else { Bounded::min_value() };
        let empty = Shortlist { goal, limit, cutoff: cutoff.unwrap_or(worst), hits: Vec::new() };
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
        let mut lists = lists.into_inner().unwrap_or_else(PoisonError::into_inner);
        lists.iter_mut().for_each(Shortlist::prune);
        let is_short =
            |(_, list): &(usize, &Shortlist<_>)| cutoff.is_none() && list.hits.len() < limit.min(candidates.len());
        match lists.iter().enumerate().filter(is_short).map(|(y, list)| (list.first_missing(), y)).min() {
            Some((x, y)) => Err(Error::overflow::<S::Score>().in_pair(x, y)),
            None => Ok(lists.into_iter().map(|list| list.hits).collect()),
        }
    }
}

/// The best hits of one query, among some that have been overtaken.
#[derive(Clone)]
struct Shortlist<W> {
    goal: Goal,
    limit: usize,
    /// No worse score can make the list.
    cutoff: W,
    hits: Vec<(usize, W)>,
}

impl<W: Score> Shortlist<W> {
    fn offer(&mut self, candidate: usize, score: W) {
        if !self.goal.prefers(self.cutoff, score) {
            self.hits.push((candidate, score));
            if self.hits.len() >= self.limit.saturating_add(self.limit / 2) {
                self.prune();
            }
        }
    }

    fn prune(&mut self) {
        self.hits.sort_by(|x, y| self.goal.best_first(x.1, y.1).then(x.0.cmp(&y.0)));
        self.hits.truncate(self.limit);
        if let Some(&(_, score)) = self.hits.last().filter(|_| self.hits.len() == self.limit) {
            self.cutoff = score;
        }
    }

    /// The first candidate that is not on the list.
    fn first_missing(&self) -> usize {
        let mut listed: Vec<usize> = self.hits.iter().map(|hit| hit.0).collect();
        listed.sort_unstable();
        listed.into_iter().enumerate().take_while(|(place, candidate)| place == candidate).count()
    }
}

struct Shortlists<W>(Vec<Shortlist<W>>);

impl<W: Score> Sink<W> for Shortlists<W> {
    fn row(&mut self, _: usize) -> Option<&mut [W]> {
        None
    }

    fn cutoff(&self, b: usize) -> Option<W> {
        Some(self.0[b].cutoff)
    }

    fn put(&mut self, a: usize, b: usize, score: W) {
        self.0[b].offer(a, score);
    }
}
