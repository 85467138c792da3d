//! The inner loop of the bit stripes: a vector of words, moved along 64 columns.
//!
//! Each word runs one column behind the word above it, so that what it needs from there is ready a step earlier
//! (as in A*PA2, Groot Koerkamp 2024). The first word is in the last lane. Before a word has reached the first
//! column it sees no free pair and no difference, which leaves it as it is.

use super::recurrence::{Across, Column, Recurrence, Word};
use super::{Metric, with_recurrence};
use crate::kernel::simd::{load, store};
use crate::kernel::{Code, slots::Slots};
use fearless_simd::{Level, dispatch, prelude::*};

/// Room for the widest vector.
type Lanes = [u64; 8];

/// Where a sweep stands between two blocks of columns.
#[derive(Clone, Default)]
pub(super) struct Front {
    column: Column<Lanes>,
    across: Across<Lanes>,
    /// Free pairs on the way to the lanes that run behind: delayed by one step, by two and by four.
    waiting: [Lanes; 7],
}

impl Front {
    pub(super) fn new() -> Self {
        let column = Column { plus: [!0; 8], ..Column::default() };
        Self { column, across: Across { not_plus: [!0; 8], ..Across::default() }, ..Self::default() }
    }
}

pub(super) struct Sweep<'s> {
    pub(super) level: Level,
    pub(super) metric: Metric,
    pub(super) slots: &'s Slots,
    /// For each slot, a vector with the rows that pair with it for free.
    pub(super) free: &'s [u64],
    /// The stripe's last row, counted from 0.
    pub(super) last_row: usize,
}

impl Sweep<'_> {
    /// Takes 64 steps, and gives the differences along the last row, which runs `last_row / 64` columns behind.
    ///
    /// If there are `moves`, they are the only result. They get two vectors a step, whose bits name each cell's way back: both for a pair, the first for a
    /// swap, the second for an insertion, neither for a deletion.
    pub(super) fn block<C: Code>(
        &self,
        front: &mut Front,
        codes: &[C; 64],
        above: Across<u64>,
        moves: Option<&mut [u64]>,
    ) -> Across<u64> {
        with_recurrence!(self.metric, R => match moves {
            Some(moves) => dispatch!(self.level, simd => self.steps::<_, C, R, true, false>(simd, front, codes, above, moves)),
            None if self.last_row % 64 == 63 => {
                dispatch!(self.level, simd => self.steps::<_, C, R, false, false>(simd, front, codes, above, &mut []))
            }
            None => dispatch!(self.level, simd => self.steps::<_, C, R, false, true>(simd, front, codes, above, &mut [])),
        })
    }

    #[inline(always)]
    fn steps<S: Simd, C: Code, R: Recurrence, const TRACE: bool, const RAGGED: bool>(
        &self,
        simd: S,
        front: &mut Front,
        codes: &[C; 64],
        above: Across<u64>,
        moves: &mut [u64],
    ) -> Across<u64> {
        let lanes = S::u64s::LEN;
        let (mut column, mut across, mut waiting) = front.load(simd);
        // These hand out the top edge's bits at one end as they gather the last row's at the other.
        let splat = |bits| S::u64s::splat(simd, bits);
        let mut edges = Across { not_plus: splat(above.not_plus), minus: splat(above.minus), swap: splat(above.swap) };
        let below_last_row = splat(63 - self.last_row as u64 % 64);
        let last_row = |bits: S::u64s| if RAGGED { bits << below_last_row } else { bits };
        let replaces = splat(if self.metric == (Metric::Indel { replaces: false }) { 0 } else { !0 });

        for (step, &code) in codes.iter().enumerate() {
            let mut free: S::u64s = load(simd, self.free, self.slots.of(code));
            free = delay::<S, 1>(free, &mut waiting);
            free = delay::<S, 2>(free, &mut waiting);
            free = delay::<S, 4>(free, &mut waiting);
            let above = Across {
                not_plus: across.not_plus.slide::<1>(edges.not_plus),
                minus: across.minus.slide::<1>(edges.minus),
                swap: across.swap.slide::<1>(edges.swap),
            };
            let swapped;
            (across, swapped) = R::step(&mut column, free, above);
            edges.not_plus = edges.not_plus.below(last_row(across.not_plus));
            edges.minus = edges.minus.below(last_row(across.minus));
            if R::SWAPS {
                edges.swap = edges.swap.below(last_row(across.swap));
            }
            if TRACE {
                let pair = free | (column.rises & replaces);
                store(pair | swapped, moves, 2 * step);
                store(pair | (column.plus & !swapped), moves, 2 * step + 1);
            }
        }
        front.store::<S>(column, across, waiting);
        let lane = lanes - 1 - self.last_row / 64;
        let not_plus = if R::RISE == 2 { edges.minus[lane] } else { edges.not_plus[lane] };
        Across { not_plus, minus: edges.minus[lane], swap: edges.swap[lane] }
    }
}

/// Holds back by `STEPS` the words whose number has that bit.
#[inline(always)]
fn delay<S: Simd, const STEPS: usize>(now: S::u64s, waiting: &mut [S::u64s; 7]) -> S::u64s {
    const WORD_OF_LANE: Lanes = [7, 6, 5, 4, 3, 2, 1, 0];
    let lanes = S::u64s::LEN;
    if STEPS >= lanes {
        return now;
    }
    let late = waiting[STEPS - 1];
    for place in STEPS..2 * STEPS - 1 {
        waiting[place - 1] = waiting[place];
    }
    waiting[2 * STEPS - 2] = now;
    (S::u64s::from_slice(now.token(), &WORD_OF_LANE[8 - lanes..]) & STEPS as u64).simd_eq(0).select(now, late)
}

type Vectors<V> = (Column<V>, Across<V>, [V; 7]);

impl Front {
    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> Vectors<S::u64s> {
        let get = |lanes: &Lanes| load::<S, S::u64s>(simd, lanes, 0);
        let Self { column, across, waiting: [p, q, r, s, t, u, v] } = self;
        let Column { plus, minus, rises, free } = column;
        (
            Column { plus: get(plus), minus: get(minus), rises: get(rises), free: get(free) },
            Across { not_plus: get(&across.not_plus), minus: get(&across.minus), swap: get(&across.swap) },
            [get(p), get(q), get(r), get(s), get(t), get(u), get(v)],
        )
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, column: Column<S::u64s>, across: Across<S::u64s>, waiting: [S::u64s; 7]) {
        store(column.plus, &mut self.column.plus, 0);
        store(column.minus, &mut self.column.minus, 0);
        store(column.rises, &mut self.column.rises, 0);
        store(column.free, &mut self.column.free, 0);
        store(across.not_plus, &mut self.across.not_plus, 0);
        store(across.minus, &mut self.across.minus, 0);
        store(across.swap, &mut self.across.swap, 0);
        for (vector, lanes) in waiting.into_iter().zip(&mut self.waiting) {
            store(vector, lanes, 0);
        }
    }
}
