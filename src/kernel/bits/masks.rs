//! For each code of `a`, the rows of a stripe that match it.

use super::costs_nothing;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{self, equal_bits, padded};
use crate::kernel::slots::Slots;
use crate::kernel::{Code, Gains};
use fearless_simd::{Level, Simd, dispatch};

/// With so few slots, comparing all rows with the code of each is faster than looking at each row.
const FEW_SLOTS: usize = 8;

pub(super) struct Masks {
    level: Level,
    pub(super) lanes: usize,
    pub(super) slots: Slots,
    /// A vector for each slot, with the first 64 rows in the last lane.
    pub(super) matches: Aligned<u64>,
}

impl Masks {
    pub(super) fn new(level: Level, alphabet: usize) -> Self {
        Self { level, lanes: simd::lanes::<u64>(level), slots: Slots::new(alphabet), matches: Aligned::default() }
    }

    pub(super) fn load<C: Code>(&mut self, gains: &Gains, rows: &[C]) {
        if gains.matrix.is_some() {
            self.slots.assign_all();
            self.mark(rows);
            self.unite(gains);
            return;
        }
        // Under a small alphabet, a stripe nearly always has the same codes as the one before.
        let has_same_codes = self.slots.count() <= FEW_SLOTS && dispatch!(self.level, simd => self.compare(simd, rows));
        if !has_same_codes {
            self.slots.assign(rows.iter().copied());
            self.mark(rows);
        }
    }

    /// Finds the rows that hold each code of the stripe before. Tells whether those are all rows.
    #[inline(always)]
    fn compare<S: Simd, C: Code>(&mut self, simd: S, rows: &[C]) -> bool {
        let (lanes, mut spare) = (self.lanes, [C::zeroed(); 64]);
        for (word, lane) in rows.chunks(64).zip((0..lanes).rev()) {
            let mut unknown = u64::MAX >> (64 - word.len());
            let word = padded(word, 0, &mut spare);
            // Slot 0 is that of the codes which do not occur, and stays empty.
            for (&code, matches) in self.slots.codes().iter().zip(self.matches.chunks_exact_mut(lanes).skip(1)) {
                matches[lane] = equal_bits::<S, C::Native<S>>(simd, word, C::try_from(code).unwrap_or_default());
                unknown &= !matches[lane];
            }
            if unknown != 0 {
                return false;
            }
        }
        true
    }

    /// Gives each slot the rows that hold its code.
    fn mark<C: Code>(&mut self, rows: &[C]) {
        self.matches.refill(self.slots.count() * self.lanes, 0);
        let matches = &mut self.matches[..];
        for (word, lane) in rows.chunks(64).zip((0..self.lanes).rev()) {
            for (bit, &code) in word.iter().enumerate() {
                matches[self.slots.of(code) * self.lanes + lane] |= 1 << bit;
            }
        }
    }

    /// Under a matrix, where each code is its own slot: gives each the rows that hold any of the codes that match it.
    fn unite(&mut self, gains: &Gains) {
        let rows_of_code = self.matches.to_vec();
        self.matches.fill(0);
        for (b, rows) in (0_u32..).zip(rows_of_code.chunks(self.lanes)) {
            if rows.iter().all(|&bits| bits == 0) {
                continue;
            }
            for (a, matches) in (0..).zip(self.matches.chunks_mut(self.lanes)) {
                if costs_nothing(gains, a, b) {
                    matches.iter_mut().zip(rows).for_each(|(matches, rows)| *matches |= rows);
                }
            }
        }
    }
}
