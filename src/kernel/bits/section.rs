//! The distance of the many small sections of a chain, a word of rows at a time and with no band.

use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};
use crate::kernel::Code;

/// The memory that one section leaves to the next.
pub(super) struct Sections {
    metric: Metric,
    /// For each code, the rows of the word at hand that hold it. All are 0 between words.
    matches: Vec<u64>,
    /// For each column, its differences in the last row of the word before.
    edge: Vec<Across<u64>>,
}

impl Sections {
    pub(super) fn new(metric: Metric, alphabet: usize) -> Self {
        Self { metric, matches: vec![0; alphabet], edge: Vec::new() }
    }

    /// The global distance of inputs whose matches are the equal pairs, unless that takes more than `max_steps`.
    #[inline]
    pub(super) fn distance<C: Code>(&mut self, a: &[C], b: &[C], max_steps: usize) -> Option<usize> {
        // The distance is symmetric, and the longer input fills the words better.
        let (columns, rows) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if columns.is_empty() {
            return Some(rows.len());
        }
        let steps = columns.len().saturating_mul(rows.len().div_ceil(64));
        (steps <= max_steps).then(|| with_recurrence!(self.metric, R => self.fill::<C, R>(columns, rows)))
    }

    fn fill<C: Code, R: Recurrence>(&mut self, columns: &[C], rows: &[C]) -> usize {
        self.edge.clear();
        self.edge.resize(columns.len(), Across::first(Scalar));
        // This is the distance in the last column, which each word carries further down.
        let mut distance = columns.len();
        for word in rows.chunks(64) {
            word.iter().enumerate().for_each(|(bit, code)| self.matches[code.index()] |= 1 << bit);
            let mut column = Column::first(Scalar);
            for (code, across) in columns.iter().zip(&mut self.edge) {
                (*across, _) = R::step(&mut column, self.matches[code.index()], *across);
            }
            distance = column.below(distance, word.len());
            word.iter().for_each(|code| self.matches[code.index()] = 0);
        }
        distance
    }
}
