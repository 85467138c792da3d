//! The reference grid: the one recurrence that defines every answer (Gotoh 1982, with adjacent swaps).
//!
//! ```text
//! insert[i][j] = max(insert[i-1][j], best[i-1][j] + open) + weight of inserting b[i-1]
//! delete[i][j] = max(delete[i][j-1], best[i][j-1] + open) + weight of deleting a[j-1]
//! best[i][j]   = max(0 where a path may start, best[i-1][j-1] + weight of the pair,
//!                    best[i-2][j-2] + weight of the swap, insert[i][j], delete[i][j])
//! ```
//!
//! `best[i][j]` is the greatest total of a path that has used `i` elements of `b` and `j` of `a`, summed from left
//! to right. Ties go to the earlier term of the last line, and within a gap to opening it. Every other kernel gives
//! the same score and the same path.

mod rows;
mod skewed;
pub(crate) mod small;
mod solve;
mod total;

pub(crate) use total::Total;

use crate::mode::Free;

use smallvec::{SmallVec, smallvec};

/// Keeps short inputs off the heap.
pub(crate) type Line<N> = SmallVec<[N; 24]>;

/// The bits of a cell's pointers: every term that attains the cell's value.
pub(crate) mod pointer {
    pub(crate) const START: u16 = 1;
    pub(crate) const PAIR: u16 = 1 << 1;
    pub(crate) const SWAP: u16 = 1 << 2;
    pub(crate) const INSERT: u16 = 1 << 3;
    pub(crate) const DELETE: u16 = 1 << 4;
    /// The best insertion that ends in this cell may be one element long.
    pub(crate) const INSERT_OPENS: u16 = 1 << 5;
    /// It may be longer.
    pub(crate) const INSERT_EXTENDS: u16 = 1 << 6;
    pub(crate) const DELETE_OPENS: u16 = 1 << 7;
    pub(crate) const DELETE_EXTENDS: u16 = 1 << 8;
}

/// The weights that depend on both inputs. An edit that is not allowed weighs `N::NEVER`.
pub(crate) trait Pairs<N> {
    /// Writes the weight of pairing each `a[j]` with `b[i]`.
    fn pair_weights(&self, i: usize, weights: &mut [N]);

    /// Writes the weight of each swap that ends with `a[j]` and `b[i]`.
    fn swap_weights(&self, i: usize, weights: &mut [N]);

    fn equal(&self, j: usize, i: usize) -> bool;
}

pub(crate) struct Grid<'w, N> {
    pub(crate) pairs: &'w dyn Pairs<N>,
    /// A weight for each element of `b`.
    pub(crate) insert: &'w [N],
    /// A weight for each element of `a`.
    pub(crate) delete: &'w [N],
    pub(crate) open_insert: N,
    pub(crate) open_delete: N,
    pub(crate) swaps: bool,
    pub(crate) free: Free,
}

/// What lets the grid give up on a pair: the least total that is wanted, and the most that a row can add.
#[derive(Clone, Copy)]
pub(crate) struct Hope {
    pub(crate) threshold: f64,
    pub(crate) per_row: f64,
}

/// A row of the table, with what the next row needs besides.
#[derive(Clone)]
pub(crate) struct Row<N> {
    pub(crate) best: Line<N>,
    insert: Line<N>,
    /// `best` of the row before; kept only for swaps.
    earlier: Line<N>,
}

/// Room for the weights of one row.
#[derive(Default)]
pub(crate) struct RowWeights<N> {
    pair: Line<N>,
    swap: Line<N>,
}

impl<N: Total> Grid<'_, N> {
    /// What lies above row 0.
    pub(crate) fn blank_row(&self) -> Row<N> {
        let never: Line<N> = smallvec![N::NEVER; self.delete.len() + 1];
        Row { earlier: if self.swaps { never.clone() } else { Line::new() }, insert: never.clone(), best: never }
    }

    /// Turns row `i - 1` into row `i`, and hands `record` each column with its pointers.
    #[inline]
    pub(crate) fn fill(&self, i: usize, row: &mut Row<N>, room: &mut RowWeights<N>, record: impl FnMut(usize, u16)) {
        let width = row.best.len() - 1;
        room.pair.resize(width, N::NEVER);
        if i > 0 {
            self.pairs.pair_weights(i - 1, &mut room.pair);
        }
        if self.swaps && i > 0 {
            room.swap.resize(width, N::NEVER);
            self.pairs.swap_weights(i - 1, &mut room.swap);
            for (swap, &before) in room.swap.iter_mut().skip(1).zip(&row.earlier) {
                *swap = before + *swap;
            }
            row.earlier.clone_from(&row.best);
            self.recur(i, row, &room.pair, room.swap.iter().copied(), record);
        } else {
            self.recur(i, row, &room.pair, room.pair.iter().map(|_| N::NEVER), record);
        }
    }

    #[inline(always)]
    fn recur(
        &self,
        i: usize,
        row: &mut Row<N>,
        pair_weights: &[N],
        swap_totals: impl Iterator<Item = N>,
        mut record: impl FnMut(usize, u16),
    ) {
        use pointer::*;
        let start_if = |allowed: bool| if allowed { N::zero() } else { N::NEVER };
        let insert_weight = if i > 0 { self.insert[i - 1] } else { N::zero() };
        let (open_insert, open_delete) = (self.open_insert, self.open_delete);
        let (mut delete, mut delete_opened) = (N::NEVER, N::NEVER);

        let mut cell = |j: usize, best: &mut N, insert: &mut N, start: N, pair: N, swap: N, delete_weight: N| {
            let insert_opened = *best + open_insert;
            let gaps = bit(INSERT_OPENS, insert_opened >= *insert)
                | bit(INSERT_EXTENDS, *insert >= insert_opened)
                | bit(DELETE_OPENS, delete_opened >= delete)
                | bit(DELETE_EXTENDS, delete >= delete_opened);
            *insert = insert.greater(insert_opened) + insert_weight;
            delete = delete.greater(delete_opened) + delete_weight;
            // No best deletion directly follows another, so the next one need not wait for this cell's.
            let undeleted = start.greater(pair).greater(swap).greater(*insert);
            delete_opened = undeleted + open_delete;
            *best = undeleted.greater(delete);
            let terms = [(START, start), (PAIR, pair), (SWAP, swap), (INSERT, *insert), (DELETE, delete)];
            record(j, terms.into_iter().fold(gaps, |bits, (term, total)| bits | bit(term, total == *best)));
        };

        let (best, insert) = (&mut row.best[..], &mut row.insert[..]);
        let mut diagonal = best[0];
        cell(0, &mut best[0], &mut insert[0], start_if(i == 0 || self.free.b_start), N::NEVER, N::NEVER, N::zero());
        let start = start_if(self.free.any_start || (i == 0 && self.free.a_start));
        let weights = pair_weights.iter().zip(swap_totals).zip(self.delete);
        for (j, ((best, insert), ((&pair, swap), &delete))) in
            best[1..].iter_mut().zip(&mut insert[1..]).zip(weights).enumerate()
        {
            let pair = std::mem::replace(&mut diagonal, *best) + pair;
            cell(j + 1, best, insert, start, pair, swap, delete);
        }
    }
}

#[inline(always)]
fn bit(bit: u16, set: bool) -> u16 {
    bit * u16::from(set)
}
