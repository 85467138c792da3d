//! The inner loop of the bit stripes: a vector of words, moved along the columns.
//!
//! Each word runs two columns behind the word above it. A*PA2 (Groot Koerkamp 2024) lets it run one behind, but moving
//! a word's last bits to the next lane takes nearly as long as a step, and this way no step has to wait for it.
//!
//! The first word is in the last lane. Before a word has reached the first column it sees no match and no difference,
//! which leaves it as it is.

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

/// By how many columns a word runs behind the word above it.
const LAG: usize = 2;

/// By how many columns a row of a stripe runs behind the first.
#[inline(always)]
pub(super) fn lag(row: usize) -> usize {
    LAG * (row / 64)
}

/// Room for the widest vector.
type Words = [u64; 8];

/// Where a sweep stands between two steps.
#[derive(Clone)]
pub(super) struct State {
    /// The column that the first word has come to.
    position: usize,
    column: Column<Words>,
    /// What the last steps have left for the words below, the oldest first.
    across: [Across<Words>; LAG],
    queues: Queues,
}

/// Matches on their way to the words that run behind. A word's matches pass one queue for each bit of its number.
#[derive(Clone, Default)]
#[repr(align(64))]
struct Queues([Words; LAG], [Words; 2 * LAG], [Words; 4 * LAG]);

impl State {
    /// A sweep that starts from a column that only insertions reach.
    pub(super) fn at(position: usize) -> Self {
        let column = Column { plus: [!0; 8], ..Column::default() };
        let level = Across { not_plus: [!0; 8], ..Across::default() };
        Self { position, column, across: [level; LAG], queues: Queues::default() }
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
        // The last row is read where a word below it would be.
        let lag = lag(self.rows.len() - 1) + LAG;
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
        let mut column = load_column(simd, &state.column);
        let [mut older, mut newer] = [load_across(simd, &state.across[0]), load_across(simd, &state.across[1])];
        let mut records = moves.chunks_exact_mut(MOVE_VECTORS_PER_STEP * S::u64s::LEN);
        let mut spare = [C::zeroed(); 64];

        for first_step in (0..steps).step_by(64) {
            let (position, width) = (state.position + first_step, (steps - first_step).min(64));
            // `edges` is a shift register. It starts with 64 columns of the edge above the stripe. Each step hands one
            // of them to the first word, and takes in one of the stripe's last row. So it ends with the edge below.
            let top = above.after(position);
            let mut edges = Across {
                not_plus: S::u64s::splat(simd, top.not_plus),
                minus: S::u64s::splat(simd, top.minus),
                swap: S::u64s::splat(simd, top.swap),
            };
            for (step, &code) in (position..).zip(&padded(self.problem.a, position, &mut spare)[..width]) {
                let first_word = slots.of(code) * S::u64s::LEN;
                let matches = S::u64s::from_slice(simd, &masks[first_word..first_word + S::u64s::LEN]);
                let matches = state.queues.delay::<S>(matches, step);
                let from_above = Across {
                    not_plus: older.not_plus.slide::<1>(edges.not_plus),
                    minus: older.minus.slide::<1>(edges.minus),
                    swap: older.swap.slide::<1>(edges.swap),
                };
                let (across, swapped) = R::step(&mut column, matches, from_above);

                // The register takes the highest bit of the last word, so an inner row is first moved up to there.
                let mut last = match OUTPUT {
                    output::MOVES => Across::first(simd),
                    _ => older,
                };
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
                (older, newer) = (newer, across);

                if OUTPUT == output::MOVES
                    && let Some(record) = records.next()
                {
                    let pair = matches | (column.rises & may_replace);
                    store(pair | swapped, record, 0);
                    store(pair | (column.plus & !swapped), record, 1);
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
        store_column::<S>(column, &mut state.column);
        store_across::<S>(older, &mut state.across[0]);
        store_across::<S>(newer, &mut state.across[1]);
    }
}

impl Queues {
    /// Takes the matches of the first word's column, and gives each word those of its own.
    ///
    /// Word `w` runs `w * LAG` steps late. The queues delay by 1, 2 and 4 times `LAG`, and a word goes through those
    /// whose binary digit is set in `w`.
    #[inline(always)]
    fn delay<S: Simd>(&mut self, matches: S::u64s, step: usize) -> S::u64s {
        let matches = delay::<S>(matches, &mut self.0, step);
        let matches = delay::<S>(matches, &mut self.1, step);
        delay::<S>(matches, &mut self.2, step)
    }
}

/// Holds back the matches of the words that have this queue's binary digit. The queue is a ring.
#[inline(always)]
fn delay<S: Simd>(now: S::u64s, queue: &mut [Words], step: usize) -> S::u64s {
    const WORD_OF_LANE: Words = [7, 6, 5, 4, 3, 2, 1, 0];
    let (simd, lanes) = (now.token(), S::u64s::LEN);
    let digit = queue.len() / LAG;
    if digit >= lanes {
        return now;
    }
    let place = &mut queue[step % queue.len()];
    let late = load::<S, S::u64s>(simd, place, 0);
    store(now, place, 0);
    let words = S::u64s::from_slice(simd, &WORD_OF_LANE[8 - lanes..]);
    (words & digit as u64).simd_eq(0).select(now, late)
}

#[inline(always)]
fn load_column<S: Simd>(simd: S, Column { plus, minus, rises, matches }: &Column<Words>) -> Column<S::u64s> {
    Column {
        plus: load(simd, plus, 0),
        minus: load(simd, minus, 0),
        rises: load(simd, rises, 0),
        matches: load(simd, matches, 0),
    }
}

#[inline(always)]
fn store_column<S: Simd>(column: Column<S::u64s>, saved: &mut Column<Words>) {
    store(column.plus, &mut saved.plus, 0);
    store(column.minus, &mut saved.minus, 0);
    store(column.rises, &mut saved.rises, 0);
    store(column.matches, &mut saved.matches, 0);
}

#[inline(always)]
fn load_across<S: Simd>(simd: S, Across { not_plus, minus, swap }: &Across<Words>) -> Across<S::u64s> {
    Across { not_plus: load(simd, not_plus, 0), minus: load(simd, minus, 0), swap: load(simd, swap, 0) }
}

#[inline(always)]
fn store_across<S: Simd>(across: Across<S::u64s>, saved: &mut Across<Words>) {
    store(across.not_plus, &mut saved.not_plus, 0);
    store(across.minus, &mut saved.minus, 0);
    store(across.swap, &mut saved.swap, 0);
}
