//! Lanes that hold differences, for the modes in which a path ends in the last row or column (Suzuki and Kasahara
//! 2018).
//!
//! Totals grow with the lengths, but neighbouring cells differ by little, so ordinary gains fit bytes at any length.
//!
//! First the gain of a deleted element is taken from each column, and that of an inserted one from each row. This
//! leaves a cell's *shifted* total, under which a gap costs its opening alone. Then all that enters a cell is counted
//! from the shifted total up and to the left of it: `left` and `above` are its neighbours, `insert` and `delete` the
//! gaps that end in it.
//!
//! ```text
//! best = max(pair, insert, delete)
//! for the cell to the right:  left  = best - above    delete = max(delete, best + open) - above
//! for the cell below:         above = best - left     insert = max(insert, best + open) - left
//! ```
//!
//! The record keeps the lowest bits of each shifted total. With any total that is near, those give the cell's own.

use super::group::{BorderTotals, Bound};
use super::last_rows::LastRows;
use super::record::Record;
use super::source::{BLOCK_WIDTH, BlockPass, Source, Vector, wrap};
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{load, store};
use crate::kernel::vector::{Lane, walk};
use crate::kernel::{BestEnd, Gains, Job};
use fearless_simd::{dispatch, prelude::*};

/// Whether `L` holds every difference. A shifted total is at most an edit and an opening above its neighbour's, and at
/// most an opening below it. A traceback compares totals that are up to one more opening apart.
pub(super) fn fit<L: Lane>(gains: &Gains) -> bool {
    i64::from(gains.edit_loss()) + 2 * i64::from(gains.openings()) <= L::MAX.into()
}

/// What the shift adds to the gain of a pair.
pub(super) fn pair_offset(gains: &Gains) -> i64 {
    -i64::from(gains.insert + gains.delete)
}

/// The tables of one group.
pub(super) struct DifferenceTables<'t, L> {
    pub(super) gains: &'t Gains,
    pub(super) job: Job,
    pub(super) size: Cell,
    /// The last cell of each lane.
    pub(super) corners: &'t [Cell],
    pub(super) source: &'t mut Source<L>,
    /// For each row from 1 on, `left` and `delete` of its next cell.
    pub(super) column: &'t mut Aligned<L>,
    pub(super) record: &'t mut Record<L>,
    pub(super) blocks_between_bounds: usize,
}

impl<L: Lane> DifferenceTables<'_, L> {
    /// Offers each lane its ends, and stops early if none can reach the total that it has in `bests`.
    pub(super) fn fill(mut self, bests: &mut [BestEnd<i64>]) {
        dispatch!(self.job.tuning.level(), simd => self.fill_blocks(simd, bests));
    }

    fn borders(&self) -> BorderTotals<'_> {
        BorderTotals { gains: self.gains, free: self.job.free }
    }

    #[inline(always)]
    fn fill_blocks<S: Simd>(&mut self, simd: S, bests: &mut [BestEnd<i64>]) {
        let (free, lanes) = (self.job.free, Vector::<L, S>::LEN);
        self.start_column(lanes);
        let mut last_rows = free.a_end.then(|| LastRows::<L>::new(self.borders(), self.corners));
        // The lanes that may yet find an end are those from this one on.
        let mut first_alive = 0;
        let mut next_corner = self.next_corner(0);

        for block in 0..self.size.a.div_ceil(BLOCK_WIDTH) {
            let filled = (block + 1) * BLOCK_WIDTH;
            let has_corners = next_corner <= filled;
            let borders = BorderTotals { gains: self.gains, free };
            let records = self.job.traces() || free.a_end || has_corners;
            let record = if records { self.record.block_mut(block) } else { &mut [] };
            self.source.feed(simd, block, &mut Block::<L, S> { simd, borders, block, column: self.column, record });

            if let Some(last_rows) = &mut last_rows {
                for column in block * BLOCK_WIDTH + 1..=filled {
                    last_rows.advance(simd, self.record, column);
                }
            }
            if has_corners {
                self.offer_last_columns(block, bests);
                next_corner = self.next_corner(filled);
            }
            // Where a path may start in any column, the columns so far say nothing about the rest.
            if !free.a_start && (block + 1) % self.blocks_between_bounds == 0 {
                match (first_alive..bests.len()).find(|&lane| self.can_reach(lane, lanes, filled, bests[lane].total)) {
                    Some(lane) => first_alive = lane,
                    None => break,
                }
            }
        }
        if let Some(last_rows) = last_rows {
            last_rows.offer(self.corners, bests);
        }
    }

    #[inline(always)]
    fn start_column(&mut self, lanes: usize) {
        let borders = BorderTotals { gains: self.gains, free: self.job.free };
        self.column.resize(self.size.b * 2 * lanes);
        for (b, state) in (1..).zip(self.column.chunks_exact_mut(2 * lanes)) {
            let left = borders.shifted(Cell { a: 0, b }) - borders.shifted(Cell { a: 0, b: b - 1 });
            state[..lanes].fill(L::narrow(left));
            state[lanes..].fill(L::narrow(left + i64::from(self.gains.open_delete)));
        }
    }

    /// The first column after this one in which a lane ends.
    fn next_corner(&self, column: usize) -> usize {
        self.corners.iter().map(|corner| corner.a).filter(|&a| a > column).min().unwrap_or(usize::MAX)
    }

    /// Offers the ends in their last column to the lanes that have it in this block.
    fn offer_last_columns(&self, block: usize, bests: &mut [BestEnd<i64>]) {
        let (borders, columns) = (self.borders(), block * BLOCK_WIDTH + 1..(block + 1) * BLOCK_WIDTH + 1);
        for (lane, (&corner, best)) in self.corners.iter().zip(bests).enumerate() {
            if !columns.contains(&corner.a) {
                continue;
            }
            let mut shifted = borders.shifted(Cell { b: 0, ..corner });
            for (b, lowest_bits) in self.record.column(corner, lane).enumerate() {
                shifted = unwrap::<L>(lowest_bits, shifted);
                if self.job.free.b_end {
                    best.offer(shifted + borders.shift(Cell { b, ..corner }), Cell { b, ..corner });
                }
            }
            best.offer(shifted + borders.shift(corner), corner);
        }
    }

    /// Whether a path of this lane that goes past the last filled column might reach the threshold.
    fn can_reach(&self, lane: usize, lanes: usize, filled: usize, threshold: i64) -> bool {
        let (corner, bound) = (self.corners[lane], Bound::new(self.gains, self.job.free));
        if corner.a <= filled {
            return false;
        }
        let mut total = self.borders().first_row(filled);
        for (b, state) in (0..corner.b).zip(self.column.chunks_exact(2 * lanes)) {
            if total + bound.over(corner.a - filled, corner.b - b) >= threshold {
                return true;
            }
            total += state[lane].into() + i64::from(self.gains.insert);
        }
        total + bound.over(corner.a - filled, 0) >= threshold
    }
}

struct Block<'b, L, S> {
    simd: S,
    borders: BorderTotals<'b>,
    block: usize,
    column: &'b mut [L],
    /// Empty if nothing is to be recorded.
    record: &'b mut [L],
}

impl<L: Lane, S: Simd> BlockPass<Vector<L, S>> for Block<'_, L, S> {
    #[inline(always)]
    fn down<Row>(&mut self, rows: impl Iterator<Item = Row>, gain: impl Fn(&Row, usize) -> Vector<L, S>) {
        let (simd, lanes, borders) = (self.simd, Vector::<L, S>::LEN, self.borders);
        let splat = |number: i64| Vector::<L, S>::splat(simd, wrap::<L>(number));
        let first_row = |k: usize| borders.shifted(Cell { a: self.block * BLOCK_WIDTH + k, b: 0 });
        let open_insert = splat(borders.gains.open_insert.into());
        let open_delete = splat(borders.gains.open_delete.into());

        // For each column, `above` and `insert` of its next cell.
        let (mut aboves, mut inserts) = ([open_insert; BLOCK_WIDTH], [open_insert; BLOCK_WIDTH]);
        for k in 0..BLOCK_WIDTH {
            aboves[k] = splat(first_row(k + 1) - first_row(k));
            inserts[k] = aboves[k] + open_insert;
        }

        let mut record = self.record.chunks_exact_mut(BLOCK_WIDTH * lanes);
        let mut before_block = splat(first_row(0));
        for (state, row) in self.column.chunks_exact_mut(2 * lanes).zip(rows) {
            // A row is recorded as the next one starts. With a branch after its cells, they would not fit the
            // registers.
            record_row(record.next(), before_block, &aboves);
            let (mut left, mut delete): (Vector<L, S>, Vector<L, S>) = (load(simd, state, 0), load(simd, state, 1));
            before_block += left;
            for k in 0..BLOCK_WIDTH {
                let (above, insert) = (aboves[k], inserts[k]);
                let best = gain(&row, k).max(insert).max(delete);
                aboves[k] = best - left;
                inserts[k] = insert.max(best + open_insert) - left;
                left = best - above;
                delete = delete.max(best + open_delete) - above;
            }
            store(left, state, 0);
            store(delete, state, 1);
        }
        record_row(record.next(), before_block, &aboves);
    }
}

/// Records a row of a block, from the shifted total before it and the differences along it.
#[inline(always)]
fn record_row<S: Simd, V: SimdBase<S>>(row: Option<&mut [V::Element]>, mut shifted: V, differences: &[V; BLOCK_WIDTH]) {
    let Some(row) = row else { return };
    for (k, &difference) in differences.iter().enumerate() {
        shifted += difference;
        store(shifted, row, k);
    }
}

/// The number that has these lowest bits and is closest to `near`.
#[inline(always)]
fn unwrap<L: Lane>(lowest_bits: i64, near: i64) -> i64 {
    near + wrap::<L>(lowest_bits - near).into()
}

/// The totals of one lane of a record.
pub(super) struct Reader<'r, L> {
    pub(super) borders: BorderTotals<'r>,
    pub(super) record: &'r Record<L>,
    pub(super) lane: usize,
}

impl<L: Lane> walk::Totals for Reader<'_, L> {
    fn origin(&self) -> Cell {
        Cell::default()
    }

    #[inline(always)]
    fn best(&self, cell: Cell, near: i64) -> i64 {
        if cell.a == 0 {
            self.borders.first_column(cell.b)
        } else {
            unwrap::<L>(self.record.value(cell, self.lane) + self.borders.shift(cell), near)
        }
    }
}
