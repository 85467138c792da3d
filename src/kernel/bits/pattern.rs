//! Global distances between one short pattern and some texts of one length, which are picked from many.
//!
//! The pattern is a single word of the bit-parallel recurrence. The texts that a filter leaves differ from one pattern
//! to the next, so here nothing is packed.

use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};

/// The most rows that a word has.
pub(crate) const MAX_LENGTH: usize = 64;

pub(crate) struct Pattern {
    /// For each byte, the rows that hold it.
    rows_with: [u64; 256],
    bytes: Vec<u8>,
}

impl Pattern {
    pub(crate) fn new() -> Self {
        Self { rows_with: [0; 256], bytes: Vec::new() }
    }

    /// Takes up to [`MAX_LENGTH`] bytes in place of those before.
    pub(crate) fn load(&mut self, bytes: &[u8]) {
        self.bytes.drain(..).for_each(|byte| self.rows_with[usize::from(byte)] = 0);
        self.bytes.extend_from_slice(bytes);
        for (row, &byte) in bytes.iter().enumerate() {
            self.rows_with[usize::from(byte)] |= 1 << row;
        }
    }

    /// Gives the distance to each of the `picked` texts. `texts` holds all of them, each of this length.
    pub(crate) fn distances(
        &self,
        metric: Metric,
        texts: &[u8],
        length: usize,
        picked: &[u32],
        edits: &mut Vec<usize>,
    ) {
        edits.clear();
        if self.bytes.is_empty() {
            return edits.resize(picked.len(), length);
        }
        let text = |number: u32| &texts[number as usize * length..][..length];
        with_recurrence!(metric, R => {
            // A step has to wait for the one before, so two texts take hardly longer than one.
            let (twos, rest) = picked.as_chunks::<2>();
            twos.iter().for_each(|two| edits.extend(self.to_each::<R, 2>(two.map(text))));
            rest.iter().for_each(|&one| edits.extend(self.to_each::<R, 1>([text(one)])));
        });
    }

    #[inline(always)]
    fn to_each<R: Recurrence, const N: usize>(&self, texts: [&[u8]; N]) -> [usize; N] {
        let (mut columns, length) = ([Column::first(Scalar); N], texts[0].len());
        for j in 0..length {
            for (column, text) in columns.iter_mut().zip(texts) {
                R::step(column, self.rows_with[usize::from(text[j])], Across::first(Scalar));
            }
        }
        columns.map(|column| column.below(length, self.bytes.len()))
    }
}
