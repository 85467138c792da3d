//! The inner loop of the bit stripes: a vector of words, moved along the columns.
//!
//! Each word runs one column behind the word above it, so that what it needs from there is ready a step earlier
//! (as in A*PA2, Groot Koerkamp 2024). The first word is in the last lane. Before a word has reached the first
//! column it sees no match and no difference, which leaves it as it is.

use super::edge::Edge;
use super::masks::Masks;
use super::recurrence::{Across, Column, Recurrence, Word};
use super::{Metric, with_recurrence};
use crate::kernel::simd::{load, padded, store};
use crate::kernel::{Code, Problem};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// A record holds two vectors for each step. A cell's bits in them name its way back: both for a pair, the first alone
/// for a swap, the second alone for an insertion, and neither for a deletion.
pub(super) const MOVE_VECTORS_PER_STEP: usize = 2;

/// Room for the widest vector.
type Lanes = [u64; 8];

/// Where a sweep stands between two steps.
#[derive(Clone)]
pub(super) struct State {
    /// The column that the first word has come to.
    position: usize,
    column: Column<Lanes>,
    across: Across<Lanes>,
    /// Matches on their way to the words that run behind: one queue of one step, one of two and one of four.
    waiting: [Lanes; 7],
}

impl State {
    /// A sweep that starts from a column that only insertions reach.
    pub(super) fn at(position: usize) -> Self {
        let column = Column { plus: [!0; 8], ..Column::default() };
        Self { position, column, across: Across { not_plus: [!0; 8], ..Across::default() }, waiting: [[0; 8]; 7] }
    }
}

pub(super) struct Sweep<'p, C> {
    problem: Problem<'p, C>,
    metric: Metric,
    level: Level,
    /// The stripe that `masks` describes.
    rows: Range<usize>,
    masks: Masks,
    /// Memory for the last row, kept from one stripe to the next.
    bottom: Vec<Across<u64>>,
}

/// What a run of steps gives. It is a constant of the loop, which is compiled once for each.
mod output {
    /// The differences along the last row, which is the last of its word.
    pub(super) const LAST_ROW: u8 = 0;
    /// The same for any other last row, which takes one more shift.
    pub(super) const INNER_ROW: u8 = 1;
    pub(super) const MOVES: u8 = 2;
}

impl<'p, C: Code> Sweep<'p, C> {
    pub(super) fn new(problem: Problem<'p, C>, metric: Metric, level: Level) -> Self {
        Self { problem, metric, level, rows: 0..0, masks: Masks::new(level, problem.alphabet), bottom: Vec::new() }
    }

    pub(super) fn lanes(&self) -> usize {
        self.masks.lanes
    }

    pub(super) fn rows(&self) -> Range<usize> {
        self.rows.clone()
    }

    /// Turns to the stripe that has these rows.
    pub(super) fn load(&mut self, rows: Range<usize>) {
        if self.rows != rows {
            self.masks.load(self.problem.gains, &self.problem.b[rows.clone()]);
            self.rows = rows;
        }
    }

    /// Fills the stripe from the start of `columns` to their end, both included.
    pub(super) fn edge_below(&mut self, above: &Edge, columns: Range<usize>) -> Edge {
        let lag = (self.rows.len() - 1) / 64;
        let mut bottom = std::mem::take(&mut self.bottom);
        bottom.clear();
        self.run(&mut State::at(columns.start), above, columns.len() + lag, &mut bottom);
        let edge = Edge::new(columns.clone(), above.distance(columns.start) + self.rows.len(), &bottom, lag);
        self.bottom = bottom;
        edge
    }

    /// Takes so many steps. For each 64 of them, `bottom` gets the differences along the last row.
    pub(super) fn run(&self, state: &mut State, above: &Edge, steps: usize, bottom: &mut Vec<Across<u64>>) {
        use output::{INNER_ROW, LAST_ROW};
        with_recurrence!(self.metric, R => if self.rows.len().is_multiple_of(64) {
            dispatch!(self.level, simd => self.steps::<_, R, LAST_ROW>(simd, state, above, steps, bottom, &mut []));
        } else {
            dispatch!(self.level, simd => self.steps::<_, R, INNER_ROW>(simd, state, above, steps, bottom, &mut []));
        });
    }

    /// Takes as many steps as `moves` has room for, and records them there.
    pub(super) fn record(&self, state: &mut State, above: &Edge, moves: &mut [u64]) {
        use output::MOVES;
        let (steps, bottom) = (moves.len() / (MOVE_VECTORS_PER_STEP * self.lanes()), &mut Vec::new());
        with_recurrence!(self.metric, R => {
            dispatch!(self.level, simd => self.steps::<_, R, MOVES>(simd, state, above, steps, bottom, moves));
        });
    }

    #[inline(always)]
    fn steps<S: Simd, R: Recurrence, const OUTPUT: u8>(
        &self,
        simd: S,
        state: &mut State,
        above: &Edge,
        steps: usize,
        bottom: &mut Vec<Across<u64>>,
        moves: &mut [u64],
    ) {
        let (slots, masks) = (&self.masks.slots, &self.masks.matches[..]);
        let last_row = self.rows.len() - 1;
        let last_lane = S::u64s::LEN - 1 - last_row / 64;
        let rows_below_last = S::u64s::splat(simd, 63 - last_row as u64 % 64);
        let may_replace = S::u64s::splat(simd, if self.metric == (Metric::Indel { replaces: false }) { 0 } else { !0 });
        let mut vectors = Vectors::load(simd, state);
        let mut spare = [C::zeroed(); 64];

        for first_step in (0..steps).step_by(64) {
            let (position, width) = (state.position + first_step, (steps - first_step).min(64));
            // Each step shifts a bit of the top edge out at one end of these, and one of the last row in at the other.
            let top = above.after(position);
            let mut edges = Across {
                not_plus: S::u64s::splat(simd, top.not_plus),
                minus: S::u64s::splat(simd, top.minus),
                swap: S::u64s::splat(simd, top.swap),
            };
            for (step, &code) in (first_step..).zip(&padded(self.problem.a, position, &mut spare)[..width]) {
                let Vectors { column, across, waiting } = &mut vectors;
                let mut matches: S::u64s = load(simd, masks, slots.of(code));
                matches = delay::<S, 1>(matches, waiting);
                matches = delay::<S, 2>(matches, waiting);
                matches = delay::<S, 4>(matches, waiting);
                let from_above = Across {
                    not_plus: across.not_plus.slide::<1>(edges.not_plus),
                    minus: across.minus.slide::<1>(edges.minus),
                    swap: across.swap.slide::<1>(edges.swap),
                };
                let swapped;
                (*across, swapped) = R::step(column, matches, from_above);

                let mut last = *across;
                if OUTPUT == output::INNER_ROW {
                    last.not_plus <<= rows_below_last;
                    last.minus <<= rows_below_last;
                    last.swap <<= rows_below_last;
                }
                edges.not_plus = edges.not_plus.below(last.not_plus);
                edges.minus = edges.minus.below(last.minus);
                if R::SWAPS {
                    edges.swap = edges.swap.below(last.swap);
                }
                if OUTPUT == output::MOVES {
                    let pair = matches | (column.rises & may_replace);
                    store(pair | swapped, moves, MOVE_VECTORS_PER_STEP * step);
                    store(pair | (column.plus & !swapped), moves, MOVE_VECTORS_PER_STEP * step + 1);
                }
            }
            if OUTPUT != output::MOVES {
                let (minus, swap) = (edges.minus[last_lane], if R::SWAPS { edges.swap[last_lane] } else { 0 });
                // Where no difference is 0, the two fields are the same, and one need not be gathered.
                let not_plus = if R::RISE == 2 { minus } else { edges.not_plus[last_lane] };
                bottom.push(Across { not_plus, minus, swap }.map(|bits| bits << (64 - width)));
            }
        }
        state.position += steps;
        vectors.store(state);
    }
}

/// Holds back by `STEPS` the matches of the words whose number has that bit.
#[inline(always)]
fn delay<S: Simd, const STEPS: usize>(now: S::u64s, waiting: &mut [S::u64s; 7]) -> S::u64s {
    const WORD_OF_LANE: Lanes = [7, 6, 5, 4, 3, 2, 1, 0];
    let lanes = S::u64s::LEN;
    if STEPS >= lanes {
        return now;
    }
    // The queue of this length has the places from `STEPS - 1` on, the oldest first.
    let late = waiting[STEPS - 1];
    for place in STEPS..2 * STEPS - 1 {
        waiting[place - 1] = waiting[place];
    }
    waiting[2 * STEPS - 2] = now;
    let words = S::u64s::from_slice(now.token(), &WORD_OF_LANE[8 - lanes..]);
    (words & STEPS as u64).simd_eq(0).select(now, late)
}

/// A [`State`] in registers.
struct Vectors<S: Simd> {
    column: Column<S::u64s>,
    across: Across<S::u64s>,
    waiting: [S::u64s; 7],
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    fn load(simd: S, state: &State) -> Self {
        let get = |lanes: &Lanes| load::<S, S::u64s>(simd, lanes, 0);
        let State { column, across, waiting: [p, q, r, s, t, u, v], .. } = state;
        let Column { plus, minus, rises, matches } = column;
        Self {
            column: Column { plus: get(plus), minus: get(minus), rises: get(rises), matches: get(matches) },
            across: Across { not_plus: get(&across.not_plus), minus: get(&across.minus), swap: get(&across.swap) },
            waiting: [get(p), get(q), get(r), get(s), get(t), get(u), get(v)],
        }
    }

    #[inline(always)]
    fn store(self, state: &mut State) {
        let Self { column, across, waiting } = self;
        store(column.plus, &mut state.column.plus, 0);
        store(column.minus, &mut state.column.minus, 0);
        store(column.rises, &mut state.column.rises, 0);
        store(column.matches, &mut state.column.matches, 0);
        store(across.not_plus, &mut state.across.not_plus, 0);
        store(across.minus, &mut state.across.minus, 0);
        store(across.swap, &mut state.across.swap, 0);
        for (vector, lanes) in waiting.into_iter().zip(&mut state.waiting) {
            store(vector, lanes, 0);
        }
    }
}
