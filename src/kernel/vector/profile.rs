//! The gains of a stripe's rows, laid out as a column holds them.
//!
//! Each lane holds a *segment* of consecutive rows (Farrar 2007), the first segment in the last lane. With four lanes,
//! ten rows lie in three vectors, and two rows of padding follow them:
//!
//! ```text
//! vector 0:    9  6  3  0
//! vector 1:  pad  7  4  1
//! vector 2:  pad  8  5  2
//! ```
//!
//! A column does not hold the total of a row as it is, but adds the row's *offset*: the loss of inserting all rows of
//! the stripe down to it. An insertion that is open then keeps its value from one row to the next.

use super::Lane;
use super::block::Block;
use super::lookup::{self, look_up, lookup};
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd;
use crate::kernel::slots::Slots;
use crate::kernel::{Code, GainMatrix, Gains};
use fearless_simd::{Level, dispatch, prelude::*};

pub(super) struct Profile<L> {
    pub(super) level: Level,
    pub(super) lanes: usize,
    /// Numbers the codes. All codes of `a` that share a slot gain the same with each row of this stripe.
    pub(super) slots: Slots,
    /// A column for each slot: the gain of pairing it with each row, plus the rise of the offset at that row.
    pub(super) pairs: Aligned<L>,
    /// How many more columns `pairs` has, for [`Self::forbid`].
    pub(super) spare_slots: usize,
    /// The offset of each row.
    pub(super) offsets: Aligned<L>,
    /// For each row but the padding, where it lies in a column.
    pub(super) places: Vec<u16>,
    /// The slot of each row's code.
    row_slots: Aligned<L>,
    /// What `pairs` adds to the gains of each row.
    rises: Aligned<L>,
}

impl<L: Lane> Profile<L> {
    pub(super) fn new(level: Level, gains: &Gains, alphabet: usize) -> Self {
        let mut slots = Slots::new(alphabet);
        if gains.matrix.is_some() {
            slots.assign_all();
        }
        Self {
            level,
            lanes: simd::lanes::<L>(level),
            slots,
            pairs: Aligned::default(),
            spare_slots: 0,
            offsets: Aligned::default(),
            places: Vec::new(),
            row_slots: Aligned::default(),
            rises: Aligned::default(),
        }
    }

    /// The number of rows, padding included.
    #[inline(always)]
    pub(super) fn size(&self) -> usize {
        self.offsets.len()
    }

    /// Becomes the profile of the stripe with these elements of `b`.
    pub(super) fn load(&mut self, gains: &Gains, rows: &[impl Code]) {
        let has_other_height = rows.len() != self.places.len();
        if has_other_height || !gains.has_uniform_gaps() {
            self.lay_out(gains, rows);
        }
        if gains.matrix.is_none() {
            self.slots.assign(rows.iter().copied());
        }
        let row_slots = &mut self.row_slots[..];
        for (&place, &code) in self.places.iter().zip(rows) {
            row_slots[usize::from(place)] = L::narrow(self.slots.of(code) as i64);
        }
        self.pairs.resize((self.slots.count() + self.spare_slots) * self.size());
        dispatch!(self.level, simd => self.weigh_pairs(simd, gains));
    }

    /// Gives each column of a block that has `taken` cells a spare slot, in which the pairs into those cells gain no
    /// more than an insertion and a deletion do. The block follows the cell `corner`.
    pub(super) fn forbid(&mut self, gains: &Gains, taken: &[Cell], corner: Cell, block: &mut Block<L>) {
        let size = self.size();
        let ahead = &taken[taken.partition_point(|cell| cell.a <= corner.a)..];
        for cells in ahead.chunk_by(|first, second| first.a == second.a) {
            let column = cells[0].a - corner.a - 1;
            if column >= block.len {
                return;
            }
            let (own, spare) = (usize::from(block.slots[column]), self.slots.count() + column);
            self.pairs.copy_within(own * size..(own + 1) * size, spare * size);
            block.slots[column] = spare as u16;
            // The rise of the offset makes up for the inserted element.
            let detour = L::narrow(block.deletes[column].into() - i64::from(gains.openings()));
            for cell in cells {
                self.pairs[spare * size + usize::from(self.places[cell.b - corner.b - 1])] = detour;
            }
        }
    }

    /// Sets the places and the offsets of the rows.
    fn lay_out(&mut self, gains: &Gains, rows: &[impl Code]) {
        let segment = rows.len().div_ceil(self.lanes);
        let size = segment * self.lanes;
        self.places.resize(size, 0);
        for (places, lane) in self.places.chunks_exact_mut(segment).zip((0..self.lanes).rev()) {
            for (vector, place) in places.iter_mut().enumerate() {
                *place = (vector * self.lanes + lane) as u16;
            }
        }

        self.row_slots.refill(size, L::default());
        self.offsets.resize(size);
        self.rises.resize(size);
        let (offsets, rises) = (&mut self.offsets[..], &mut self.rises[..]);
        let mut offset = 0;
        for (&place, &code) in self.places.iter().zip(rows) {
            let rise = -i64::from(gains.insert(code));
            offset += rise;
            offsets[usize::from(place)] = L::narrow(offset);
            rises[usize::from(place)] = L::narrow(rise);
        }
        // No step into a row of padding gains anything, so the padding never holds the greatest total.
        for place in self.places.drain(rows.len()..) {
            offset -= i64::from(gains.insert);
            offsets[usize::from(place)] = L::narrow(offset);
            rises[usize::from(place)] = L::narrow((-gains.best_pair()).min(0).into());
        }
    }

    #[inline(always)]
    fn weigh_pairs<S: Simd>(&mut self, simd: S, gains: &Gains) {
        let size = self.size();
        let (row_slots, rises) = (&self.row_slots[..], &self.rises[..]);
        for (slot, pairs) in self.pairs.chunks_exact_mut(size).take(self.slots.count()).enumerate() {
            let Some(matrix) = gains.matrix.as_deref() else {
                let matched = L::Native::<S>::splat(simd, L::narrow(gains.matched.into()));
                let replace = L::Native::<S>::splat(simd, L::narrow(gains.replace.into()));
                let slot = L::narrow(slot as i64);
                weigh_column(
                    simd,
                    pairs,
                    row_slots,
                    rises,
                    #[inline(always)]
                    |rows| rows.simd_eq(slot).select(matched, replace),
                );
                continue;
            };
            let of_slot = GainMatrix::row(matrix, slot);
            if lookup::fits(gains, of_slot.len()) {
                let table = lookup(of_slot.iter().copied());
                weigh_column(
                    simd,
                    pairs,
                    row_slots,
                    rises,
                    #[inline(always)]
                    |rows| look_up::<S, L>(&table, rows),
                );
            } else {
                for ((pair, &row), &rise) in pairs.iter_mut().zip(row_slots).zip(rises) {
                    *pair = L::narrow(of_slot[row.into() as usize].into()) + rise;
                }
            }
        }
    }
}

/// Fills one column of `pairs`. `gain` maps a vector of the rows' slots to their gains.
#[inline(always)]
fn weigh_column<S: Simd, L: Lane>(
    simd: S,
    pairs: &mut [L],
    row_slots: &[L],
    rises: &[L],
    gain: impl Fn(L::Native<S>) -> L::Native<S>,
) {
    let lanes = L::Native::<S>::LEN;
    let rows = row_slots.chunks_exact(lanes).zip(rises.chunks_exact(lanes));
    for (pairs, (slots, rises)) in pairs.chunks_exact_mut(lanes).zip(rows) {
        (gain(L::Native::<S>::from_slice(simd, slots)) + L::Native::<S>::from_slice(simd, rises)).store_slice(pairs);
    }
}
