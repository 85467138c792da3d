//! Lanes that hold totals, for the modes in which a path may end anywhere.
//!
//! ```text
//! best[i][j]     = max(best[i-1][j-1] + pair, insert[i][j], delete[i][j])
//! insert[i+1][j] = max(insert[i][j], best[i][j] + open) + each
//! delete[i][j+1] = max(delete[i][j], best[i][j] + open) + each
//! ```
//!
//! In local mode the lane's least value stands for a total of 0, so a saturating sum never falls below a fresh start
//! and a byte reaches 254. A lane that reaches its greatest value has overflowed. The padding never gains, so a
//! lane's greatest total first appears in a real cell.

use super::group::{BorderTotals, MAX_LANES};
use super::record::Record;
use super::source::{BLOCK_WIDTH, BlockPass, Source, Vector};
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{load, store};
use crate::kernel::vector::{Lane, walk};
use crate::kernel::{BestEnd, Gains, Job};
use crate::mode::Free;
use fearless_simd::{dispatch, prelude::*};

/// The value that stands for a total of 0.
fn zero<L: Lane>(free: Free) -> i64 {
    if free.any_start { L::MIN.into() } else { 0 }
}

/// The least total that a lane cannot tell from a greater one.
pub(super) fn overflow<L: Lane>(free: Free) -> i64 {
    L::MAX.into() - zero::<L>(free)
}

/// Whether `L` holds each single gain.
pub(super) fn gains_fit<L: Lane>(gains: &Gains) -> bool {
    let worst_gap = (gains.open_insert + gains.insert).min(gains.open_delete + gains.delete);
    let worst = worst_gap.min(gains.worst_pair());
    i64::from(worst) >= L::MIN.into() && i64::from(gains.best_pair()) <= L::MAX.into()
}

/// Whether `L` holds every total of a table of this size.
pub(super) fn fit<L: Lane>(gains: &Gains, free: Free, size: Cell) -> bool {
    let borders = BorderTotals { gains, free };
    let least = borders.first_row(size.a) + borders.first_column(size.b);
    let greatest = i64::from(gains.best_pair()) * size.a.min(size.b) as i64;
    least > L::MIN.into() && greatest < overflow::<L>(free)
}

/// The tables of one group.
pub(super) struct TotalTables<'t, L> {
    pub(super) gains: &'t Gains,
    pub(super) job: Job,
    pub(super) size: Cell,
    /// The last cell of each lane.
    pub(super) corners: &'t [Cell],
    pub(super) source: &'t mut Source<L>,
    /// For each row from 1 on, `best` in the last filled column and `delete` in the next.
    pub(super) column: &'t mut Aligned<L>,
    pub(super) record: &'t mut Record<L>,
}

impl<L: Lane> TotalTables<'_, L> {
    /// Offers each lane its best end. The end's cell is only right if the job traces.
    pub(super) fn fill(mut self, bests: &mut [BestEnd<i64>]) {
        let peaks = dispatch!(self.job.tuning.level(), simd => self.fill_blocks(simd));
        for (lane, (best, peak)) in bests.iter_mut().zip(peaks).enumerate() {
            let end = if self.job.traces() && peak.total > 0 { self.locate(lane, peak) } else { Cell::default() };
            best.offer(peak.total, end);
            // An overflow must show even where the threshold lies above it.
            best.total = peak.total;
        }
    }

    #[inline(always)]
    fn fill_blocks<S: Simd>(&mut self, simd: S) -> [Peak; MAX_LANES] {
        let (gains, lanes, zero) = (self.gains, Vector::<L, S>::LEN, zero::<L>(self.job.free));
        let borders = BorderTotals { gains, free: self.job.free };
        self.column.resize(self.size.b * 2 * lanes);
        for (i, row) in (1..).zip(self.column.chunks_exact_mut(2 * lanes)) {
            let best = zero + borders.first_column(i);
            row[..lanes].fill(L::nearest(best));
            row[lanes..].fill(L::nearest(best + i64::from(gains.open_delete + gains.delete)));
        }

        let mut peaks = [Peak::default(); MAX_LANES];
        let mut greatest = Vector::<L, S>::splat(simd, L::narrow(zero));
        for block in 0..self.size.a.div_ceil(BLOCK_WIDTH) {
            let mut first_row = [greatest; BLOCK_WIDTH + 1];
            for (k, best) in first_row.iter_mut().enumerate() {
                *best = Vector::<L, S>::splat(simd, L::nearest(zero + borders.first_row(block * BLOCK_WIDTH + k)));
            }
            let record = if self.job.traces() { self.record.block_mut(block) } else { &mut [] };
            let mut pass = Block::<L, S> { gains, first_row, column: self.column, record, greatest };
            self.source.feed(simd, block, &mut pass);

            let mut risen = if self.job.traces() { pass.greatest.simd_gt(greatest).to_bitmask() } else { 0 };
            while risen != 0 {
                peaks[risen.trailing_zeros() as usize].block = block;
                risen &= risen - 1;
            }
            greatest = pass.greatest;
        }
        for (peak, &value) in peaks.iter_mut().zip(greatest.as_slice()) {
            peak.total = value.into() - zero;
        }
        peaks
    }

    /// The earliest cell with the peak's total.
    fn locate(&self, lane: usize, peak: Peak) -> Cell {
        let (corner, value) = (self.corners[lane], peak.total + zero::<L>(self.job.free));
        let mut columns = peak.block * BLOCK_WIDTH + 1..=corner.a.min((peak.block + 1) * BLOCK_WIDTH);
        let find_in = |a| Some(Cell { a, b: self.record.column(Cell { a, ..corner }, lane).position(|v| v == value)? });
        // Only a lane whose padding has gained has no such cell, and that lane gives up.
        columns.find_map(find_in).unwrap_or_default()
    }
}

/// A lane's greatest total, and the first block that has it.
#[derive(Clone, Copy, Default)]
struct Peak {
    total: i64,
    block: usize,
}

struct Block<'b, L: Lane, S: Simd> {
    gains: &'b Gains,
    /// `best` in row 0, from the column before the block on.
    first_row: [Vector<L, S>; BLOCK_WIDTH + 1],
    column: &'b mut [L],
    /// Empty if nothing is to be recorded.
    record: &'b mut [L],
    /// The greatest value so far.
    greatest: Vector<L, S>,
}

impl<L: Lane, S: Simd> BlockPass<Vector<L, S>> for Block<'_, L, S> {
    #[inline(always)]
    fn down<Row>(&mut self, rows: impl Iterator<Item = Row>, gain: impl Fn(&Row, usize) -> Vector<L, S>) {
        let Gains { open_insert, insert, open_delete, delete, .. } = *self.gains;
        let (insertion, deletion) = (self.gap_gains(open_insert, insert), self.gap_gains(open_delete, delete));
        if (open_insert, insert) == (open_delete, delete) {
            // This copy of the loop opens both gaps with one sum, and so just fits the registers of AVX2.
            self.down_with(insertion, insertion, rows, gain);
        } else {
            self.down_with(insertion, deletion, rows, gain);
        }
    }
}

/// The gain of a gap's first element, its opening included, and that of each next one.
#[derive(Clone, Copy)]
struct GapSteps<V> {
    first: V,
    next: V,
}

impl<L: Lane, S: Simd> Block<'_, L, S> {
    #[inline(always)]
    fn gap_gains(&self, open: i32, each: i32) -> GapSteps<Vector<L, S>> {
        let simd = self.greatest.token();
        let first = Vector::<L, S>::splat(simd, L::narrow((open + each).into()));
        GapSteps { first, next: Vector::<L, S>::splat(simd, L::narrow(each.into())) }
    }

    #[inline(always)]
    fn down_with<Row>(
        &mut self,
        insertion: GapSteps<Vector<L, S>>,
        deletion: GapSteps<Vector<L, S>>,
        rows: impl Iterator<Item = Row>,
        gain: impl Fn(&Row, usize) -> Vector<L, S>,
    ) {
        let (simd, lanes) = (self.greatest.token(), Vector::<L, S>::LEN);
        // `best` in the last filled row, from the column before the block on; and `insert` in the next row.
        let mut above = self.first_row;
        let mut inserts = [self.greatest; BLOCK_WIDTH];
        for (insert, best) in inserts.iter_mut().zip(&above[1..]) {
            *insert = best.saturating_add(insertion.first);
        }

        let mut record = self.record.chunks_exact_mut(BLOCK_WIDTH * lanes);
        let mut greatest = self.greatest;
        for (state, row) in self.column.chunks_exact_mut(2 * lanes).zip(rows) {
            // A row is recorded as the next one starts. With a branch after its cells, they would not fit the
            // registers.
            record_row(record.next(), &above);
            let (mut best, mut delete): (Vector<L, S>, Vector<L, S>) = (load(simd, state, 0), load(simd, state, 1));
            for k in 0..BLOCK_WIDTH {
                let paired = above[k].saturating_add(gain(&row, k));
                above[k] = best;
                best = paired.max(inserts[k]).max(delete);
                greatest = greatest.max(best);
                inserts[k] = inserts[k].saturating_add(insertion.next).max(best.saturating_add(insertion.first));
                delete = delete.saturating_add(deletion.next).max(best.saturating_add(deletion.first));
            }
            above[BLOCK_WIDTH] = best;
            store(best, state, 0);
            store(delete, state, 1);
        }
        record_row(record.next(), &above);
        self.greatest = greatest;
    }
}

#[inline(always)]
fn record_row<S: Simd, V: SimdBase<S>>(row: Option<&mut [V::Element]>, bests: &[V; BLOCK_WIDTH + 1]) {
    let Some(row) = row else { return };
    for (k, &best) in bests[1..].iter().enumerate() {
        store(best, row, k);
    }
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
    fn best(&self, cell: Cell, _: i64) -> i64 {
        if cell.a == 0 {
            self.borders.first_column(cell.b)
        } else {
            self.record.value(cell, self.lane) - zero::<L>(self.borders.free)
        }
    }
}
