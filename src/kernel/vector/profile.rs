//! The weights of a stripe's rows, laid out as a column holds them.

use super::Lane;
use super::lookup::{self, look_up, lookup};
use crate::kernel::buffer::Aligned;
use crate::kernel::simd;
use crate::kernel::slots::Slots;
use crate::kernel::{Code, GainMatrix, Gains};
use fearless_simd::{Level, dispatch, prelude::*};

pub(super) struct Profile<L> {
    level: Level,
    pub(super) lanes: usize,
    /// Numbers the codes of `a`.
    pub(super) slots: Slots,
    /// For each slot, the gain of pairing it with each row, less that of inserting the row.
    pub(super) pairs: Aligned<L>,
    /// What is added to each row's values: the loss of inserting all rows down to it.
    pub(super) lift: Aligned<L>,
    /// Where each row is in a column.
    pub(super) places: Vec<u16>,
    pub(super) open_insert: L,
    pub(super) open_delete: L,
    /// The slot of each row's code.
    rows: Aligned<L>,
    insert: Aligned<L>,
    /// Rows past the end pair worse than a deletion, so they never hold more than the last row.
    ceiling: Aligned<L>,
}

impl<L: Lane> Profile<L> {
    pub(super) fn new(level: Level, gains: &Gains, alphabet: usize) -> Self {
        let mut slots = Slots::new(alphabet);
        if gains.matrix.is_some() {
            slots.assign_all();
        }
        let (open_insert, open_delete) = (L::narrow(gains.open_insert.into()), L::narrow(gains.open_delete.into()));
        let (pairs, lift, places, rows, insert, ceiling) = Default::default();
        Self {
            level,
            lanes: simd::lanes::<L>(level),
            slots,
            pairs,
            lift,
            places,
            open_insert,
            open_delete,
            rows,
            insert,
            ceiling,
        }
    }

    /// The length of a column, padding included.
    #[inline(always)]
    pub(super) fn size(&self) -> usize {
        self.lift.len()
    }

    /// Where the last row is in a column.
    #[inline(always)]
    pub(super) fn last_row(&self) -> usize {
        self.places.last().map_or(0, |&place| place.into())
    }

    pub(super) fn load(&mut self, gains: &Gains, rows: &[impl Code]) {
        if rows.len() != self.places.len() || gains.matrix.as_ref().is_some_and(|table| !table.uniform_gaps) {
            self.lay_out(gains, rows);
        }
        if gains.matrix.is_none() {
            self.slots.assign(rows.iter().copied());
        }
        let slots = &mut self.rows[..];
        for (&place, &code) in self.places.iter().zip(rows) {
            slots[usize::from(place)] = L::narrow(self.slots.of(code) as i64);
        }
        self.weigh(gains);
    }

    /// All that does not depend on pairs.
    fn lay_out(&mut self, gains: &Gains, rows: &[impl Code]) {
        let (lanes, run) = (self.lanes, rows.len().div_ceil(self.lanes));
        self.places.resize(run * lanes, 0);
        for (places, lane) in self.places.chunks_exact_mut(run).zip((0..lanes).rev()) {
            places.iter_mut().enumerate().for_each(|(k, place)| *place = (k * lanes + lane) as u16);
        }
        self.rows.refill(run * lanes, L::default());
        self.insert.refill(run * lanes, L::default());
        self.ceiling.refill(run * lanes, L::MAX);
        self.lift.resize(run * lanes);
        let (lift, insert, ceiling, mut lifted) = (&mut self.lift[..], &mut self.insert[..], &mut self.ceiling[..], 0);
        for (&place, &code) in self.places.iter().zip(rows) {
            let gain = gains.insert(code).into();
            lifted -= gain;
            (lift[usize::from(place)], insert[usize::from(place)]) = (L::narrow(lifted), L::narrow(gain));
        }
        let hopeless = L::narrow((-gains.step() - gains.openings()).into());
        for place in self.places.drain(rows.len()..) {
            (lift[usize::from(place)], ceiling[usize::from(place)]) = (L::narrow(lifted), hopeless);
        }
    }

    fn weigh(&mut self, gains: &Gains) {
        self.pairs.resize(self.slots.count() * self.size());
        dispatch!(self.level, simd => self.weigh_with(simd, gains));
    }

    #[inline(always)]
    fn weigh_with<S: Simd>(&mut self, simd: S, gains: &Gains) {
        let (lanes, size, narrow) = (L::Native::<S>::LEN, self.size(), |gain: i32| L::narrow(gain.into()));
        let vector = |values: &[L]| L::Native::<S>::from_slice(simd, values);
        let (matched, replace) =
            (L::Native::<S>::splat(simd, narrow(gains.matched)), L::Native::<S>::splat(simd, narrow(gains.replace)));
        for (slot, pairs) in self.pairs.chunks_exact_mut(size).enumerate() {
            let row = gains.matrix.as_deref().map(|table| GainMatrix::row(table, slot));
            let table = row.filter(|row| lookup::fits(gains, row.len())).map(|row| lookup(row.iter().copied()));
            if let (Some(row), None) = (row, &table) {
                pairs.iter_mut().zip(self.rows.iter()).for_each(|(pair, &b)| *pair = narrow(row[b.into() as usize]));
            }
            let limits = self.insert.chunks_exact(lanes).zip(self.ceiling.chunks_exact(lanes));
            for ((pairs, rows), (insert, ceiling)) in
                pairs.chunks_exact_mut(lanes).zip(self.rows.chunks_exact(lanes)).zip(limits)
            {
                let gain = match (row, &table) {
                    (_, Some(table)) => look_up::<S, L>(table, vector(rows)),
                    (Some(_), None) => vector(pairs),
                    (None, None) => vector(rows).simd_eq(L::narrow(slot as i64)).select(matched, replace),
                };
                (gain - vector(insert)).min(vector(ceiling)).store_slice(pairs);
            }
        }
    }
}
