//! What a look-up ranks and cuts by: the score itself, or the similarity that it stands for.

use super::Batch;
use super::tile::{Sink, Tile};
use crate::alignment::Cell;
use crate::error::Result;
use crate::plan::lookup::tile_rows;
use crate::plan::pieces::TileShape;
use crate::scoring::{Goal, Normalization, Score, Scoring};
use std::ops::Range;

/// Gives a value to each score of type `W`. `lengths` are those of the pair.
pub(crate) trait Ranking<W>: Copy + Sync {
    type Value: Score;
    /// Whether a value depends on the lengths. Such a ranking is only for scorings that are symmetric and never fail,
    /// so the sequences may be taken in any order.
    const READS_LENGTHS: bool;

    /// Which value is the best.
    fn goal(self) -> Goal;

    fn value(self, score: W, lengths: Cell) -> Self::Value;

    /// The worst score whose value is within `cutoff`. As `a` gets longer, it moves in one direction only.
    fn worst_score(self, cutoff: Self::Value, lengths: Cell) -> W;
}

/// Ranks by the score, under the scoring's own goal.
#[derive(Clone, Copy)]
pub(crate) struct ByScore(pub(crate) Goal);

impl<W: Score> Ranking<W> for ByScore {
    type Value = W;
    const READS_LENGTHS: bool = false;

    fn goal(self) -> Goal {
        self.0
    }

    #[inline(always)]
    fn value(self, score: W, _: Cell) -> W {
        score
    }

    #[inline(always)]
    fn worst_score(self, cutoff: W, _: Cell) -> W {
        cutoff
    }
}

impl Ranking<usize> for Normalization {
    type Value = f64;
    const READS_LENGTHS: bool = true;

    fn goal(self) -> Goal {
        Goal::Maximize
    }

    #[inline]
    fn value(self, score: usize, lengths: Cell) -> f64 {
        self.similarity(score, lengths.a, lengths.b)
    }

    #[inline]
    fn worst_score(self, cutoff: f64, lengths: Cell) -> usize {
        self.cutoff(cutoff, lengths.a, lengths.b)
    }
}

/// The `a` of a look-up, in the order in which the lanes take them. A *place* counts in that order.
///
/// The lanes have one cutoff for each `b` of a tile. Where it depends on the length of `a` too, they are sorted by
/// length, so that a tile's loosest cutoff is nearly right for all of them.
pub(super) struct Lineup<'l, T> {
    pub(super) sequences: Vec<&'l [T]>,
    /// The index that the caller knows each by.
    pub(super) indices: Vec<usize>,
    /// The places of each row of tiles.
    pub(super) rows: Vec<Range<usize>>,
}

impl<'l, T> Lineup<'l, T> {
    pub(super) fn new<W, R: Ranking<W>>(_: R, sequences: &[&'l [T]], a_per_tile: usize) -> Self {
        let indices = if R::READS_LENGTHS { by_length(sequences) } else { Vec::from_iter(0..sequences.len()) };
        let sequences: Vec<_> = indices.iter().map(|&index| sequences[index]).collect();
        let is_longer = |place: usize| R::READS_LENGTHS && sequences[place].len() > sequences[place - 1].len();
        Self { rows: tile_rows(sequences.len(), a_per_tile, &is_longer), sequences, indices }
    }
}

fn by_length<T>(sequences: &[&[T]]) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..sequences.len());
    indices.sort_by_key(|&index| sequences[index].len());
    indices
}

impl<T: Eq, S: Scoring<T>> Batch<'_, T, S> {
    /// Puts the value of every pair of a tile that is within its cutoff, and perhaps those of others.
    pub(super) fn rank_tile<R: Ranking<S::Score>>(
        &self,
        ranking: R,
        (a, places): (&Lineup<'_, T>, Range<usize>),
        (b, columns): (&[&[T]], Range<usize>),
        sink: &mut impl Sink<R::Value>,
    ) -> Result<()> {
        let shape = TileShape { a: places.len(), b: columns.len() };
        let tile = Tile::new(&a.sequences, b, (places.start, columns.start), shape);
        let (a, b) = (&a.sequences[places], &b[columns]);
        self.score_tile(&tile, &mut Ranked { ranking, goal: self.scoring.goal(), a, b, sink })
    }
}

/// A sink of values as a sink of scores.
struct Ranked<'r, T, R, K> {
    ranking: R,
    /// That of the scores.
    goal: Goal,
    a: &'r [&'r [T]],
    b: &'r [&'r [T]],
    sink: &'r mut K,
}

impl<T, R, K> Ranked<'_, T, R, K> {
    #[inline(always)]
    fn lengths(&self, a: usize, b: usize) -> Cell {
        Cell { a: self.a[a].len(), b: self.b[b].len() }
    }
}

impl<T, W: Score, R: Ranking<W>, K: Sink<R::Value>> Sink<W> for Ranked<'_, T, R, K> {
    fn cutoff(&self, b: usize) -> Option<W> {
        let cutoff = self.sink.cutoff(b)?;
        let [first, last] = [0, self.a.len() - 1].map(|a| self.ranking.worst_score(cutoff, self.lengths(a, b)));
        Some(if self.goal.prefers(first, last) { last } else { first })
    }

    fn wants(&self, a: usize, b: usize) -> bool {
        self.sink.wants(a, b)
    }

    fn put(&mut self, a: usize, b: usize, score: W) {
        self.sink.put(a, b, self.ranking.value(score, self.lengths(a, b)));
    }
}
