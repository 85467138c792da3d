//! The best candidates for each query. A candidate is an `a`, and a query a `b`.

use super::Batch;
use super::filtered::{Judge, Shortlisting};
use super::ranking::{Lineup, Ranking};
use super::room::Room;
use super::shortlist::{Hits, Shortlist};
use super::threads::{self, Piece, lock};
use super::tile::{self, Sink};
use crate::engine::filter::{Demand, Search, Searcher};
use crate::error::{Error, Result};
use crate::plan::Credit;
use crate::plan::filter::{self as plan, FilterWeights, Size};
use crate::scoring::{Score, Scoring};
use std::sync::Mutex;

/// What each query asks for.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<R, V> {
    pub(crate) ranking: R,
    pub(crate) limit: usize,
    pub(crate) cutoff: Option<V>,
}

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn nearest<R: Ranking<S::Score>>(
        &self,
        candidates: &[&[T]],
        queries: &[&[T]],
        wanted: Wanted<R, R::Value>,
    ) -> Result<Vec<Hits<R::Value>>> {
        if wanted.limit == 0 {
            return Ok(vec![Vec::new(); queries.len()]);
        }
        let room = Room::for_lists::<R::Value>();
        let sizes = [candidates, queries].map(Size::of);
        let weights = self.filter_weights([candidates, queries], sizes[0].longest + sizes[1].longest, wanted.cutoff);
        let Some(weights) = weights.filter(|_| self.suits_the_filter(sizes[0], sizes[1])) else {
            return self.nearest_in_lanes(candidates, queries, wanted, &room);
        };

        let mut lists = self.nearest_by_filter(candidates, queries, wanted, weights, &room)?;
        let left: Vec<&[T]> =
            queries.iter().zip(&lists).filter(|(_, hits)| hits.is_none()).map(|left| *left.0).collect();
        if !left.is_empty() {
            let from_lanes = self.nearest_in_lanes(candidates, &left, wanted, &room)?;
            lists.iter_mut().filter(|hits| hits.is_none()).zip(from_lanes).for_each(|(list, hits)| *list = Some(hits));
        }
        Ok(lists.into_iter().flatten().collect())
    }

    /// Gives `None` for each query that is left to the lanes.
    fn nearest_by_filter<R: Ranking<S::Score>>(
        &self,
        candidates: &[&[T]],
        queries: &[&[T]],
        Wanted { ranking, limit, cutoff }: Wanted<R, R::Value>,
        weights: FilterWeights,
        room: &Room,
    ) -> Result<Vec<Option<Hits<R::Value>>>> {
        let (filter, folding) = self.filter(candidates, weights, Demand::Lengths(sorted_lengths(queries)));
        let judge = Judge { batch: self, weights, ranking, candidate: &|index| candidates[index] };

        let mut lists = vec![None; queries.len()];
        let sharing = self.filter_threads(queries.len(), candidates.len());
        let per_piece = plan::queries_per_piece(queries.len(), sharing);
        let pieces = (0..).step_by(per_piece).zip(lists.chunks_mut(per_piece));
        let pieces = pieces.map(|(b, results)| Piece { first: (0, b), payload: results }).collect();
        threads::run(sharing.map_or(1, |_| self.threads), pieces, &|Piece { first: (_, b), payload: results }| {
            let (folder, mut searcher) = (folding.folder(self.scoring, judge.candidate), Searcher::new(&filter));
            let mut credit = Credit::new();
            for (&query, result) in queries[b..].iter().zip(results) {
                self.interrupt().check()?;
                searcher.load(|bytes| folder.fold(query, bytes));
                let mut own =
                    Shortlisting { judge: &judge, query, list: Shortlist::new(ranking.goal(), limit, cutoff) };
                if searcher.try_nearest(limit, &mut credit, &mut own)? == Search::Complete {
                    room.take(result.insert(own.list.finish()).len())?;
                }
            }
            Ok(())
        })?;
        Ok(lists)
    }

    pub(super) fn nearest_in_lanes<R: Ranking<S::Score>>(
        &self,
        candidates: &[&[T]],
        queries: &[&[T]],
        Wanted { ranking, limit, cutoff }: Wanted<R, R::Value>,
        room: &Room,
    ) -> Result<Vec<Hits<R::Value>>> {
        let shape = tile::shape::<T>(self.threads, candidates, queries);
        let lineup = Lineup::new(ranking, candidates, shape.a);
        let mut pieces = Vec::new();
        for row in &lineup.rows {
            let starts = (0..queries.len()).step_by(shape.b);
            pieces.extend(starts.map(|b| Piece { first: (row.start, b), payload: row.clone() }));
        }

        let lists = Mutex::new(vec![Shortlist::new(ranking.goal(), limit, cutoff); queries.len()]);
        threads::run(self.threads, pieces, &|Piece { first: (_, b), payload: places }| {
            let columns = b..queries.len().min(b + shape.b);
            // Each tile starts from the cutoffs that earlier ones have reached.
            let own = lock(&lists)[columns.clone()].iter().map(Shortlist::without_hits).collect();
            let mut own = TileLists { candidates: &lineup.indices[places.clone()], lists: own };
            self.rank_tile(ranking, (&lineup, places), (queries, columns.clone()), &mut own)?;
            let mut growth = 0;
            for (list, own) in lock(&lists)[columns].iter_mut().zip(own.lists) {
                growth += own.len().min(limit.saturating_sub(list.len()));
                list.merge(own);
            }
            room.take(growth)
        })?;

        let lists: Vec<_> = std::mem::take(&mut *lock(&lists)).into_iter().map(Shortlist::finish).collect();
        if cutoff.is_none() {
            check_full(&lists, limit.min(candidates.len()))?;
        }
        Ok(lists)
    }
}

fn sorted_lengths<T>(sequences: &[&[T]]) -> Vec<usize> {
    let mut lengths: Vec<usize> = sequences.iter().map(|elements| elements.len()).collect();
    lengths.sort_unstable();
    lengths
}

/// Without a cutoff, a list can only be short because a score that belongs on it is too bad for its type.
fn check_full<W: Score>(lists: &[Hits<W>], length: usize) -> Result<()> {
    let short_lists = lists.iter().enumerate().filter(|(_, hits)| hits.len() < length);
    match short_lists.map(|(query, hits)| (first_missing(hits), query)).min() {
        Some((candidate, query)) => Err(Error::overflow::<W>().in_pair(candidate, query)),
        None => Ok(()),
    }
}

/// The first candidate that is not among the hits.
fn first_missing<W>(hits: &Hits<W>) -> usize {
    let mut listed: Vec<usize> = hits.iter().map(|hit| hit.0).collect();
    listed.sort_unstable();
    listed.into_iter().enumerate().take_while(|(place, candidate)| place == candidate).count()
}

/// A list for each query of a tile.
struct TileLists<'t, V> {
    /// The index of each of the tile's candidates.
    candidates: &'t [usize],
    lists: Vec<Shortlist<V>>,
}

impl<V: Score> Sink<V> for TileLists<'_, V> {
    fn cutoff(&self, b: usize) -> Option<V> {
        Some(self.lists[b].cutoff())
    }

    fn put(&mut self, a: usize, b: usize, value: V) {
        self.lists[b].offer(self.candidates[a], value);
    }
}
