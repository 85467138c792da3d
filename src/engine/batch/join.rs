//! The pairs within a cutoff among the sequences of one list. The earlier of two is the `a`.

use super::Batch;
use super::ranking::{Lineup, Ranking};
use super::room::{self, Room};
use super::threads::{self, Piece, lock};
use super::tile::{self, Sink};
use crate::encode::check_cutoff;
use crate::error::{Error, ErrorKind, Result};
use crate::plan::lookup::triangle_tile_width;
use crate::scoring::{Goal, Score, Scoring};
use std::sync::Mutex;

/// The lesser and the greater index of a pair, and its score or similarity.
type Pair<V> = (usize, usize, V);
/// The same in less memory, for as long as the pairs are in no order.
type SmallPair<V> = (u32, u32, V);

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn pairs_within<R: Ranking<S::Score>>(
        &self,
        items: &[&[T]],
        ranking: R,
        cutoff: R::Value,
    ) -> Result<Vec<Pair<R::Value>>> {
        check_cutoff(Some(cutoff))?;
        if u32::try_from(items.len()).is_err() {
            let message = format!("a list of {} sequences is too long: split it into lists of under 2^32", items.len());
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        let found = Found::new();
        self.pairs_in_lanes(items, ranking, cutoff, &found)?;
        found.in_order(items.len())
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
        let width = triangle_tile_width(items.len(), shape.width);
        let lineup = Lineup::new(ranking, items, shape.height);
        let mut pieces = Vec::new();
        for row in &lineup.rows {
            let starts = (row.start + 1..items.len()).step_by(width);
            pieces.extend(starts.map(|b| Piece { first: (row.start, b), results: row.end }));
        }
        threads::run(self.threads, pieces, |Piece { first: (a, b), results: row_end }| {
            let columns = b..items.len().min(b + width);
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

/// The pairs that the pieces have found.
struct Found<V> {
    room: Room,
    pieces: Mutex<Vec<Vec<SmallPair<V>>>>,
}

impl<V: Score> Found<V> {
    fn new() -> Self {
        Self { room: Room::new(size_of::<SmallPair<V>>() + size_of::<Pair<V>>()), pieces: Mutex::default() }
    }

    fn keep(&self, mut pairs: Vec<SmallPair<V>>) {
        if !pairs.is_empty() {
            pairs.shrink_to_fit();
            lock(&self.pieces).push(pairs);
        }
    }

    /// Sorts the pairs among so many sequences: by counting for the lesser index, and then each run by the greater.
    fn in_order(self, count: usize) -> Result<Vec<Pair<V>>> {
        let pieces = std::mem::take(&mut *lock(&self.pieces));
        let mut next_slots = vec![0; count];
        pieces.iter().flatten().for_each(|pair| next_slots[pair.0 as usize] += 1);
        let mut total = 0;
        for slot in &mut next_slots {
            total += std::mem::replace(slot, total);
        }
        let mut sorted: Vec<Pair<V>> = bytemuck::try_zeroed_vec(total).map_err(|()| room::too_many(total))?;
        for (a, b, value) in pieces.into_iter().flatten() {
            let slot = &mut next_slots[a as usize];
            sorted[*slot] = (a as usize, b as usize, value);
            *slot += 1;
        }
        sorted.chunk_by_mut(|x, y| x.0 == y.0).for_each(|run| run.sort_unstable_by_key(|pair| pair.1));
        Ok(sorted)
    }
}
