//! The cells that a pass leaves behind, for finding ends and for the traceback.

use super::source::BLOCK_WIDTH;
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::vector::Lane;

/// A vector for each cell but those of column 0: block by block, and within a block row by row, from row 0 on.
#[derive(Default)]
pub(super) struct Record<L> {
    values: Aligned<L>,
    lanes: usize,
    block_len: usize,
    /// From the start of one block to that of the next. With 0, each block overwrites the one before.
    block_stride: usize,
}

impl<L: Lane> Record<L> {
    /// Makes room for a whole table of this size.
    pub(super) fn keep_all(&mut self, size: Cell, lanes: usize) {
        self.keep_last_block(size, lanes);
        self.block_stride = self.block_len;
        self.values.resize(size.a.div_ceil(BLOCK_WIDTH) * self.block_len);
    }

    pub(super) fn keep_last_block(&mut self, size: Cell, lanes: usize) {
        (self.lanes, self.block_len, self.block_stride) = (lanes, (size.b + 1) * BLOCK_WIDTH * lanes, 0);
        self.values.resize(self.block_len);
    }

    #[inline(always)]
    pub(super) fn block_mut(&mut self, block: usize) -> &mut [L] {
        &mut self.values[block * self.block_stride..][..self.block_len]
    }

    /// Where the cell's vector starts.
    #[inline(always)]
    fn start(&self, cell: Cell) -> usize {
        let (block, k) = ((cell.a - 1) / BLOCK_WIDTH, (cell.a - 1) % BLOCK_WIDTH);
        block * self.block_stride + (cell.b * BLOCK_WIDTH + k) * self.lanes
    }

    #[inline(always)]
    pub(super) fn vector(&self, cell: Cell) -> &[L] {
        &self.values[self.start(cell)..][..self.lanes]
    }

    /// A lane's values down a column, from row 0 to `last`.
    #[inline(always)]
    pub(super) fn column(&self, last: Cell, lane: usize) -> impl Iterator<Item = i64> {
        let (values, stride) = (&self.values[self.start(Cell { b: 0, ..last }) + lane..], BLOCK_WIDTH * self.lanes);
        (0..last.b + 1).map(move |row| values[row * stride].into())
    }

    #[inline(always)]
    pub(super) fn value(&self, cell: Cell, lane: usize) -> i64 {
        self.values[self.start(cell) + lane].into()
    }
}
