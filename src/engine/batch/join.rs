//! The pairs within a cutoff among the sequences of one list. The earlier of two is the `a`.

use super::Batch;
use super::filtered::Judge;
use super::ranking::{Lineup, Ranking};
use super::room::{self, Room};
use super::threads::{self, Piece, lock};
use super::tile::{self, Sink};
use crate::alignment::Cell;
use crate::encode::check_cutoff;
use crate::engine::filter::{self, Collector, Demand, Filter, Hit, Searcher};
use crate::error::{Error, ErrorKind, Result};
use crate::plan::filter::{self as plan, Size};
use crate::plan::lookup::b_per_triangle_tile;
use crate::scoring::{Goal, Score, Scoring};
use std::sync::Mutex;

/// The lesser and the greater index of a pair, and its score or similarity.
type ValuedPair<V> = (usize, usize, V);
/// The same in less memory, for as long as the pairs are in no order.
type SmallPair<V> = (u32, u32, V);

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn pairs_within<R: Ranking<S::Score>>(
        &self,
        items: &[&[T]],
        ranking: R,
        cutoff: R::Value,
    ) -> Result<Vec<ValuedPair<R::Value>>> {
        check_cutoff(Some(cutoff))?;
        if u32::try_from(items.len()).is_err() {
            let message = format!("a list of {} sequences is too long: split it into lists of under 2^32", items.len());
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        let (found, size) = (Found::new(), Size::of(items));
        if let Some(weights) = self.filter_weights([items, &[]], 2 * size.longest, Some(cutoff))
            && self.suits_the_filter(size, size.half())
            && let (filter, _) = self.filter(items, weights, Demand::Pairs)
            && let judge = (Judge { batch: self, weights, ranking, candidate: &|index| items[index] })
            && filter::pays_for_pairs(&filter, &|one, other| judge.max_edits_either_way(cutoff, one, other))?
        {
            self.pairs_by_filter(&filter, &judge, cutoff, &found)?;
        } else {
            self.pairs_in_lanes(items, ranking, cutoff, &found)?;
        }
        found.in_order(items.len())
    }

    /// A piece is some members of one class, so that its queries all search the same few tables.
    fn pairs_by_filter<R: Ranking<S::Score>>(
        &self,
        filter: &Filter,
        judge: &Judge<'_, T, S, R>,
        cutoff: R::Value,
        found: &Found<R::Value>,
    ) -> Result<()> {
        let count = filter.len();
        let sharing = self.filter_threads(count, count);
        let (per_piece, mut pieces) = (plan::queries_per_piece(count, sharing), Vec::new());
        for (own, class) in filter.classes.iter().enumerate() {
            pieces.extend(
                (0..class.count()).step_by(per_piece).map(|member| Piece { first: (own, member), payload: () }),
            );
        }
        threads::run(sharing.map_or(1, |_| self.threads), pieces, &|Piece { first: (own, first), .. }| {
            let reaches =
                filter::later_classes(filter, own, &|one, other| judge.max_edits_either_way(cutoff, one, other));
            let (class, mut searcher) = (&filter.classes[own], Searcher::new(filter));
            let mut partners = Partners { judge, cutoff, query: 0, length: class.length, pairs: Vec::new() };
            for member in first..class.count().min(first + per_piece) {
                self.interrupt().check()?;
                let before = partners.pairs.len();
                partners.query = class.indices[member] as usize;
                searcher.partners(own, member, &reaches, &mut partners)?;
                found.room.take(partners.pairs.len() - before)?;
            }
            found.keep(partners.pairs);
            Ok(())
        })
    }

    /// Scores the tiles that have a pair above the diagonal.
    fn pairs_in_lanes<R: Ranking<S::Score>>(
        &self,
        items: &[&[T]],
        ranking: R,
        cutoff: R::Value,
        found: &Found<R::Value>,
    ) -> Result<()> {
        let shape = tile::shape::<T>(self.threads, items, items);
        let b_per_tile = b_per_triangle_tile(items.len(), shape.b);
        let lineup = Lineup::new(ranking, items, shape.a);
        let mut pieces = Vec::new();
        for row in &lineup.rows {
            let starts = (row.start + 1..items.len()).step_by(b_per_tile);
            pieces.extend(starts.map(|b| Piece { first: (row.start, b), payload: row.end }));
        }
        threads::run(self.threads, pieces, &|Piece { first: (a, b), payload: row_end }| {
            let columns = b..items.len().min(b + b_per_tile);
            let places = a..row_end.min(columns.end - 1);
            let (indices, goal) = (&lineup.indices[..], ranking.goal());
            let mut own = TilePairs { first: (a, b), indices, goal, cutoff, pairs: Vec::new() };
            self.rank_tile(ranking, (&lineup, places), (&lineup.sequences, columns), &mut own)?;
            found.room.take(own.pairs.len())?;
            found.keep(own.pairs);
            Ok(())
        })
    }
}

#[inline]
fn small_pair<V>(one: usize, other: usize, value: V) -> SmallPair<V> {
    (one.min(other) as u32, one.max(other) as u32, value)
}

/// The pairs of a tile that lie above the diagonal and are within the cutoff.
struct TilePairs<'t, V> {
    /// The places of the tile's first `a` and first `b`.
    first: (usize, usize),
    /// The index of the sequence at each place.
    indices: &'t [usize],
    goal: Goal,
    cutoff: V,
    pairs: Vec<SmallPair<V>>,
}

impl<V: Score> Sink<V> for TilePairs<'_, V> {
    fn cutoff(&self, _: usize) -> Option<V> {
        Some(self.cutoff)
    }

    fn wants(&self, a: usize, b: usize) -> bool {
        self.first.0 + a < self.first.1 + b
    }

    fn put(&mut self, a: usize, b: usize, value: V) {
        if self.wants(a, b) && !self.goal.prefers(self.cutoff, value) {
            self.pairs.push(small_pair(self.indices[self.first.0 + a], self.indices[self.first.1 + b], value));
        }
    }
}

/// The pairs that the filter finds for some sequences of one length.
struct Partners<'p, 'j, T, S, R, V> {
    judge: &'p Judge<'j, T, S, R>,
    cutoff: V,
    /// The index of the sequence whose turn it is.
    query: usize,
    length: usize,
    pairs: Vec<SmallPair<V>>,
}

impl<T: Eq, S: Scoring<T>, R: Ranking<S::Score>> Collector for Partners<'_, '_, T, S, R, R::Value> {
    fn max_edits(&self, length: usize) -> Option<usize> {
        self.judge.max_edits_either_way(self.cutoff, length, self.length)
    }

    fn take(&mut self, length: usize, hits: &[Hit]) -> Result<()> {
        let Self { judge, cutoff, query, .. } = *self;
        for &Hit { index, edits } in hits {
            let (a, b) = (index.min(query), index.max(query));
            let lengths =
                if a == index { Cell { a: length, b: self.length } } else { Cell { a: self.length, b: length } };
            let value = match edits {
                Some(edits) => Some(judge.value_of(edits, lengths)?),
                None => judge.value_alone((judge.candidate)(a), (judge.candidate)(b), cutoff)?,
            };
            let value = value.filter(|&value| !judge.ranking.goal().prefers(cutoff, value));
            self.pairs.extend(value.map(|value| small_pair(a, b, value)));
        }
        Ok(())
    }
}

/// The pairs that the pieces have found.
struct Found<V> {
    room: Room,
    pieces: Mutex<Vec<Vec<SmallPair<V>>>>,
}

impl<V: Score> Found<V> {
    fn new() -> Self {
        Self { room: Room::new(size_of::<SmallPair<V>>() + size_of::<ValuedPair<V>>()), pieces: Mutex::default() }
    }

    fn keep(&self, mut pairs: Vec<SmallPair<V>>) {
        if !pairs.is_empty() {
            pairs.shrink_to_fit();
            lock(&self.pieces).push(pairs);
        }
    }

    /// Sorts the pairs among so many sequences: by counting for the lesser index, and then each run by the greater.
    fn in_order(self, count: usize) -> Result<Vec<ValuedPair<V>>> {
        let pieces = std::mem::take(&mut *lock(&self.pieces));
        let mut next_places = vec![0; count];
        pieces.iter().flatten().for_each(|pair| next_places[pair.0 as usize] += 1);
        let mut total = 0;
        for place in &mut next_places {
            total += std::mem::replace(place, total);
        }
        let mut sorted: Vec<ValuedPair<V>> = bytemuck::try_zeroed_vec(total).map_err(|()| room::too_many(total))?;
        for (a, b, value) in pieces.into_iter().flatten() {
            let place = &mut next_places[a as usize];
            sorted[*place] = (a as usize, b as usize, value);
            *place += 1;
        }
        sorted.chunk_by_mut(|x, y| x.0 == y.0).for_each(|run| run.sort_unstable_by_key(|pair| pair.1));
        Ok(sorted)
    }
}
