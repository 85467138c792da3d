//! Each of some `a` with each of some `b`: the piece that `score_matrix` and `nearest` are made of.

use super::answers::{Answers, Distances, Pending, TotalSink};
use super::cross::{self, Encoded};
use super::{Batch, threads};
use crate::encode::{BatchNumbers, encode_batch};
use crate::error::Result;
use crate::plan::batch as plan;
use crate::plan::pieces::TileShape;
use crate::scoring::{Goal, Score, Scoring, Sealed};
use crate::sequence::Sequence;
use std::marker::PhantomData;

pub(super) struct Tile<'t, T> {
    /// The indices in the batch of its first `a` and its first `b`.
    first: (usize, usize),
    a: Vec<&'t [T]>,
    b: Vec<&'t [T]>,
}

impl<'t, T> Tile<'t, T> {
    /// The tile of a batch that starts with the pair `first`.
    pub(super) fn new(
        a: &'t [impl Sequence<T>],
        b: &'t [impl Sequence<T>],
        first: (usize, usize),
        shape: TileShape,
    ) -> Self {
        let a = a[first.0..].iter().take(shape.a).map(Sequence::elements).collect();
        let b = b[first.1..].iter().take(shape.b).map(Sequence::elements).collect();
        Self { first, a, b }
    }
}

/// The shape of a batch's tiles.
pub(super) fn shape<T>(threads: usize, a: &[impl Sequence<T>], b: &[impl Sequence<T>]) -> TileShape {
    // A table has a line more than its sequence has elements.
    fn lines<T>(side: &[impl Sequence<T>]) -> f64 {
        side.iter().map(|sequence| sequence.elements().len() as f64 + 1.0).sum()
    }
    TileShape::of(a.len(), b.len(), threads::sharing(threads, || (lines(a) * lines(b)) as u64))
}

/// Takes the scores of a tile. Indices count within the tile.
pub(super) trait Sink<W> {
    /// Scores of this `b` that are worse need not be put. Either every `b` has a cutoff or none has.
    fn cutoff(&self, b: usize) -> Option<W>;

    /// A pair that is not wanted may still be put, but it is never scored on its own, and so never fails.
    fn wants(&self, _a: usize, _b: usize) -> bool {
        true
    }

    fn put(&mut self, a: usize, b: usize, score: W);

    /// Takes the scores of one `a` with some `b` that follow each other.
    fn put_many(&mut self, a: usize, first_b: usize, scores: impl ExactSizeIterator<Item = W>) {
        (first_b..).zip(scores).for_each(|(b, score)| self.put(a, b, score));
    }
}

impl<T: Eq, S: Scoring<T>> Batch<'_, T, S> {
    /// Puts every score of the tile that is within its cutoff.
    pub(super) fn score_tile(&self, tile: &Tile<'_, T>, sink: &mut impl Sink<S::Score>) -> Result<()> {
        let mut pending = Pending::all(tile.a.len(), tile.b.len());
        if self.accepts([&tile.a, &tile.b], sink.cutoff(0)) {
            self.tile_in_lanes(tile, sink, &mut pending);
        }
        if pending.is_empty() {
            return Ok(());
        }
        for (x, a) in tile.a.iter().enumerate() {
            for (y, b) in tile.b.iter().enumerate().filter(|&(y, _)| pending.contains(x, y)) {
                let score = if sink.wants(x, y) { self.score_alone(a, b, sink.cutoff(y)) } else { Ok(None) };
                if let Some(score) = score.map_err(|error| error.in_pair(tile.first.0 + x, tile.first.1 + y))? {
                    sink.put(x, y, score);
                }
            }
        }
        Ok(())
    }

    fn tile_in_lanes(&self, tile: &Tile<'_, T>, sink: &mut impl Sink<S::Score>, pending: &mut Pending) {
        let (a, b) = (ShortSide::of(&tile.a), ShortSide::of(&tile.b));
        let max_weights = plan::max_weights(a.total_length().saturating_mul(b.total_length()), self.job);
        encode_batch(self.scoring, &a.sequences, &b.sequences, max_weights, &mut |batch| {
            let mut scores = Scores { sink, numbers: &batch.numbers, goal: self.scoring.goal(), score: PhantomData };
            let encoded = Encoded { batch, a: &a.indices, b: &b.indices };
            cross::solve(encoded, self.job, &mut Answers::new(&mut scores, pending, self.interrupt()));
        });
    }
}

/// One side of a tile, in which a sequence that is too long for any lane stands as an empty one.
struct ShortSide<'t, T> {
    sequences: Vec<&'t [T]>,
    /// Those that stand as they are.
    indices: Vec<usize>,
}

impl<'t, T> ShortSide<'t, T> {
    fn of(side: &[&'t [T]]) -> Self {
        let is_short = |elements: &[T]| elements.len() <= plan::MAX_LENGTH;
        Self {
            sequences: side.iter().map(|&elements| if is_short(elements) { elements } else { &[] }).collect(),
            indices: (0..side.len()).filter(|&index| is_short(side[index])).collect(),
        }
    }

    fn total_length(&self) -> usize {
        self.sequences.iter().map(|elements| elements.len()).sum()
    }
}

/// A sink of scores as a sink of totals.
struct Scores<'s, K, W> {
    sink: &'s mut K,
    numbers: &'s BatchNumbers,
    goal: Goal,
    score: PhantomData<W>,
}

impl<K: Sink<W>, W: Score> TotalSink for Scores<'_, K, W> {
    fn wants_all(&self) -> bool {
        self.sink.cutoff(0).is_none()
    }

    fn threshold(&self, b: usize) -> i64 {
        self.numbers.threshold(self.sink.cutoff(b))
    }

    fn fits(&self, total: f64) -> bool {
        self.numbers.score::<W>(total).is_some()
    }

    fn put(&mut self, a: usize, b: usize, total: f64) -> bool {
        self.numbers.score(total).map(|score| self.sink.put(a, b, score)).is_some()
    }

    fn put_distances(&mut self, a: usize, first_b: usize, distances: Distances<'_>) {
        let Distances { edits, a_length, b_lengths, unit, whole } = distances;
        if unit.is_distance() && whole.scale.factor == 1.0 {
            // The common case, in a form that compiles to vector code.
            let sign = self.goal.gain(-1_i16);
            self.sink.put_many(a, first_b, edits.iter().map(|&edits| Sealed::from_fitting((sign * edits).into())));
        } else {
            let totals = edits.iter().zip(b_lengths).map(|(&edits, &b)| unit.total(a_length, b, edits as usize));
            self.sink.put_many(a, first_b, totals.map(|total| whole.scale.fitting_score(total).unwrap_or_default()));
        }
    }
}
