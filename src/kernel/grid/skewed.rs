//! The grid's recurrence for any weights but swaps, a vector of rows at a time (Wozniak 1997).
//!
//! Each row runs one column behind the row above it, so a step fills one anti-diagonal, whose cells do not depend on
//! each other. Every cell is the grid's own sums in the grid's order, so floats agree to the last bit. The first row
//! is in the last lane. Cells left of the table are never reached, and cells right of it or below it never read.

use super::rows::Rows;
use super::{Grid, Row, Total, pointer};
use crate::alignment::Cell;
use crate::kernel::{BestEnd, Job};
use fearless_simd::{Level, dispatch, f32x16, f64x8, i32x16, prelude::*};
use std::ops::Range;

/// The pointers that a walk reads.
const POINTERS: [u16; 5] =
    [pointer::START, pointer::PAIR, pointer::INSERT, pointer::INSERT_OPENS, pointer::DELETE_OPENS];

/// A step waits for the one before, so it pays to have 512 bits even where they take several registers.
pub(super) trait Skewable: Total + SimdElement {
    const LANES: usize = 64 / size_of::<Self>();
    type Vector<S: Simd>: SimdBase<S, Element = Self>;
}

impl Skewable for i32 {
    type Vector<S: Simd> = i32x16<S>;
}

impl Skewable for f32 {
    type Vector<S: Simd> = f32x16<S>;
}

impl Skewable for f64 {
    type Vector<S: Simd> = f64x8<S>;
}

pub(super) struct Skewed<N> {
    level: Level,
    /// Lines with an entry for each column and room on either side: deletions, starts, and each lane's pairs.
    lines: Vec<N>,
    /// For each step of each vector of rows, a bit for each lane and pointer.
    pointers: Vec<[u16; POINTERS.len()]>,
    steps: usize,
}

impl<N: Skewable> Rows<N> for Skewed<N> {
    const CELLS_PER_8_BYTES: usize = 8 * N::LANES / size_of_val(&POINTERS);

    fn new(job: Job) -> Self {
        Self { level: job.tuning.level(), lines: Vec::new(), pointers: Vec::new(), steps: 0 }
    }

    fn fill(&mut self, grid: &Grid<'_, N>, rows: Range<usize>, row: &mut Row<N>, best: &mut BestEnd<N>, record: bool) {
        // Column `j` of a line is at `j + LANES - 1`, so that a load at a step's number gives each lane its column.
        let (lanes, width) = (N::LANES, row.best.len() - 1);
        let steps = (width + lanes).next_multiple_of(lanes);
        let length = steps + lanes;
        self.lines.clear();
        self.lines.resize((2 + lanes) * length, N::zero());
        let (deletes, rest) = self.lines.split_at_mut(length);
        let (starts, pairs) = rest.split_at_mut(length);
        deletes[lanes..][..width].copy_from_slice(&grid.delete[..width]);
        starts[..lanes - usize::from(grid.free.b_start)].fill(N::NEVER);
        if !grid.free.any_start {
            starts[lanes..].fill(N::NEVER);
        }
        if record {
            self.steps = steps;
            self.pointers.resize(rows.len().div_ceil(lanes) * steps, [0; POINTERS.len()]);
        }

        for (k, top) in rows.clone().step_by(lanes).enumerate() {
            let rows = top..rows.end.min(top + lanes);
            for (i, line) in rows.clone().zip(pairs.chunks_exact_mut(length).rev()) {
                grid.pairs.pair_weights(i, &mut line[lanes..][..width]);
            }
            let strip = Strip { grid, rows: rows.clone(), deletes, starts, pairs };
            if record {
                let pointers = &mut self.pointers[k * steps..][..steps];
                dispatch!(self.level, simd => strip.sweep::<_, true>(simd, row, best, pointers));
            } else {
                dispatch!(self.level, simd => strip.sweep::<_, false>(simd, row, best, &mut []));
            }
            if !grid.free.any_end {
                grid.offer_ends(rows.end, row, best);
            }
        }
    }

    fn points(&self, row: usize, column: usize, pointer: u16) -> bool {
        let masks = self.pointers[row / N::LANES * self.steps + column + row % N::LANES];
        POINTERS
            .into_iter()
            .zip(masks)
            .any(|(kind, mask)| kind == pointer && mask >> (N::LANES - 1 - row % N::LANES) & 1 == 1)
    }
}

/// One vector of rows.
struct Strip<'s, N> {
    grid: &'s Grid<'s, N>,
    rows: Range<usize>,
    deletes: &'s [N],
    starts: &'s [N],
    pairs: &'s [N],
}

impl<N: Skewable> Strip<'_, N> {
    #[inline(always)]
    fn sweep<S: Simd, const RECORD: bool>(
        &self,
        simd: S,
        row: &mut Row<N>,
        ends: &mut BestEnd<N>,
        pointers: &mut [[u16; 5]],
    ) {
        let (grid, lanes, lag) = (self.grid, N::LANES, self.rows.len() - 1);
        let (splat, load) = (
            |value| N::Vector::<S>::splat(simd, value),
            |line: &[N], step: usize| N::Vector::<S>::from_slice(simd, &line[step..step + lanes]),
        );
        let (never, open_insert, open_delete) = (splat(N::NEVER), splat(grid.open_insert), splat(grid.open_delete));
        let mut insert_weights = splat(N::zero());
        insert_weights
            .as_mut_slice()
            .iter_mut()
            .rev()
            .zip(&grid.insert[self.rows.clone()])
            .for_each(|(lane, &weight)| *lane = weight);
        let (mut best, mut insert, mut delete, mut delete_opened, mut diagonal, mut peaks) =
            (never, never, never, never, never, never);
        let (above, inserts_above, mut pairs) = (&mut row.best[..], &mut row.insert[..], [never; 16]);
        let (width, watches) = (above.len() - 1, grid.free.b_end && above.len() > grid.delete.len());

        let last_row = |values: N::Vector<S>| values.to_array().as_ref()[lanes - 1 - lag];
        for step in 0..width + lag + 1 {
            if step % lanes == 0 {
                for (lane, pairs) in pairs.iter_mut().enumerate().take(lanes) {
                    *pairs = load(self.pairs, lane * (self.deletes.len() + 1) + step);
                }
                transpose(&mut pairs);
            }
            let up = best.slide::<1>(splat(above[step.min(width)]));
            let (insert_opened, insert_extended) =
                (up + open_insert, insert.slide::<1>(splat(inserts_above[step.min(width)])));
            let (start, pair) = (load(self.starts, step), std::mem::replace(&mut diagonal, up) + pairs[step % lanes]);
            let opens = [insert_opened.simd_ge(insert_extended), delete_opened.simd_ge(delete)];
            insert = insert_extended.max(insert_opened) + insert_weights;
            delete = delete.max(delete_opened) + load(self.deletes, step);
            let undeleted = pair.max(start).max(insert);
            (best, delete_opened) = (undeleted.max(delete), undeleted + open_delete);

            if RECORD {
                let bits = |mask: <N::Vector<S> as SimdBase<S>>::Mask| mask.to_bitmask() as u16;
                pointers[step] = [
                    bits(start.simd_eq(best)),
                    bits(pair.simd_eq(best)),
                    bits(insert.simd_eq(best)),
                    bits(opens[0]),
                    bits(opens[1]),
                ];
            }
            if let Some(j) = step.checked_sub(lag) {
                // The first lane is cheap to read, and only a table's last strip has its last row in another.
                (above[j], inserts_above[j]) =
                    if lag == lanes - 1 { (best[0], insert[0]) } else { (last_row(best), last_row(insert)) };
            }
            if watches {
                // The lanes that may hold an end: each row's best so far, or its last cell.
                let mut candidates = if grid.free.any_end {
                    best.simd_gt(peaks).to_bitmask()
                } else {
                    1 << (lanes - 1) >> step.saturating_sub(width)
                };
                peaks = peaks.max(best);
                while candidates != 0 {
                    let totals = best.to_array();
                    let lane = candidates.trailing_zeros() as usize;
                    let (behind, j) = (lanes - 1 - lane, step.wrapping_sub(lanes - 1 - lane));
                    if behind <= lag && (j == width || (grid.free.any_end && j < width)) {
                        ends.offer(totals.as_ref()[lane], Cell { a: j, b: self.rows.start + behind + 1 });
                    }
                    candidates &= candidates - 1;
                }
            }
        }
    }
}

/// Turns a vector for each lane into a vector for each step, by perfect shuffles.
#[inline(always)]
fn transpose<S: Simd, V: SimdBase<S>>(vectors: &mut [V; 16]) {
    for _ in 0..V::LEN.ilog2() {
        let before = *vectors;
        for k in 0..V::LEN / 2 {
            (vectors[2 * k], vectors[2 * k + 1]) = before[k].interleave(before[k + V::LEN / 2]);
        }
    }
}
