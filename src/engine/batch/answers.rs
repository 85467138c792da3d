//! Where the lanes leave the totals of a tile. No score type appears here, so the code that drives them compiles once.

use crate::encode::{UnitCosts, Whole};
use crate::scoring::Interrupt;

/// Turns totals into scores and keeps them. Indices count within the tile.
pub(super) trait TotalSink {
    /// Whether every score is wanted, as in a matrix.
    fn wants_all(&self) -> bool;

    /// Lower totals of this `b` are not wanted.
    fn threshold(&self, b: usize) -> i64;

    /// Whether the total's score fits its type.
    fn fits(&self, total: f64) -> bool;

    /// Tells whether the score fits its type, and so was taken.
    fn put(&mut self, a: usize, b: usize, total: f64) -> bool;

    /// Takes scores that are known to fit.
    fn put_distances(&mut self, a: usize, first_b: usize, distances: Distances<'_>);
}

/// The distances between one `a` and some `b` that follow each other, and what it takes to make scores of them.
pub(super) struct Distances<'d> {
    pub(super) edits: &'d [i16],
    pub(super) a_length: usize,
    pub(super) b_lengths: &'d [usize],
    pub(super) unit: &'d UnitCosts,
    pub(super) whole: &'d Whole,
}

/// A sink, with the pairs that it still lacks.
pub(super) struct Answers<'a> {
    pub(super) sink: &'a mut dyn TotalSink,
    pub(super) pending: &'a mut Pending,
    pub(super) interrupt: Interrupt<'a>,
    /// The sink's threshold for each `b`.
    thresholds: Vec<i64>,
}

impl<'a> Answers<'a> {
    pub(super) fn new(sink: &'a mut dyn TotalSink, pending: &'a mut Pending, interrupt: Interrupt<'a>) -> Self {
        let thresholds = (0..pending.b_count).map(|b| sink.threshold(b)).collect();
        Self { sink, pending, interrupt, thresholds }
    }

    #[inline]
    pub(super) fn threshold(&self, b: usize) -> i64 {
        self.thresholds[b]
    }

    /// A score that does not fit its type leaves its pair pending: on its own, the pair gets the right error.
    #[inline]
    pub(super) fn put(&mut self, a: usize, b: usize, total: f64) {
        if self.sink.put(a, b, total) {
            self.pending.remove(a, b);
            self.thresholds[b] = self.sink.threshold(b);
        } else {
            self.pending.insert(a, b);
        }
    }
}

/// The pairs of a tile that have no answer yet, as a row of bits for each `a`.
pub(super) struct Pending {
    words: Vec<u64>,
    b_count: usize,
    words_per_row: usize,
}

impl Pending {
    /// Every pair of a tile that is not empty.
    pub(super) fn all(a_count: usize, b_count: usize) -> Self {
        let row = Self::row_of(b_count, 0..b_count);
        Self { words: row.repeat(a_count), b_count, words_per_row: row.len() }
    }

    /// A row with these `b`.
    pub(super) fn row_of(b_count: usize, b: impl Iterator<Item = usize>) -> Vec<u64> {
        let mut row = vec![0; b_count.div_ceil(64)];
        b.for_each(|b| row[b / 64] |= 1 << (b % 64));
        row
    }

    #[inline]
    pub(super) fn contains(&self, a: usize, b: usize) -> bool {
        self.words[a * self.words_per_row + b / 64] >> (b % 64) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, a: usize, b: usize) {
        self.words[a * self.words_per_row + b / 64] |= 1 << (b % 64);
    }

    #[inline]
    pub(super) fn remove(&mut self, a: usize, b: usize) {
        self.words[a * self.words_per_row + b / 64] &= !(1 << (b % 64));
    }

    /// Removes the pairs of this `a` with each `b` in the row.
    #[inline]
    pub(super) fn remove_row(&mut self, a: usize, row: &[u64]) {
        self.words[a * self.words_per_row..].iter_mut().zip(row).for_each(|(word, removed)| *word &= !removed);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }
}
