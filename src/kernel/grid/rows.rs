//! The two ways to fill a stripe of the grid have this in common. Here too is the plain one.

use super::{Grid, Row, RowWeights, Total};
use crate::kernel::{BestEnd, Job};
use smallvec::SmallVec;
use std::ops::Range;

pub(super) trait Rows<N> {
    /// How many cells' pointers a byte holds, times 8.
    const CELLS_PER_8_BYTES: usize;

    fn new(job: Job) -> Self;

    /// Advances `row` over the elements `rows` of `b`, and offers `best` the ends that it passes.
    fn fill(&mut self, grid: &Grid<'_, N>, rows: Range<usize>, row: &mut Row<N>, best: &mut BestEnd<N>, record: bool);

    /// Whether a cell of the rows recorded last, counted from 0, has one of the pointers that a walk reads.
    fn points(&self, row: usize, column: usize, pointer: u16) -> bool;
}

#[derive(Default)]
pub(super) struct OneByOne<N> {
    room: RowWeights<N>,
    pointers: SmallVec<[u16; 64]>,
    width: usize,
}

impl<N: Total> Rows<N> for OneByOne<N> {
    const CELLS_PER_8_BYTES: usize = 4;

    fn new(_: Job) -> Self {
        Self::default()
    }

    fn fill(&mut self, grid: &Grid<'_, N>, rows: Range<usize>, row: &mut Row<N>, best: &mut BestEnd<N>, record: bool) {
        if record {
            self.width = row.best.len();
            self.pointers.resize(rows.len() * self.width, 0);
        }
        for (k, i) in (rows.start + 1..rows.end + 1).enumerate() {
            if record {
                let pointers = &mut self.pointers[k * self.width..][..self.width];
                grid.fill(i, row, &mut self.room, |j, bits| pointers[j] = bits);
            } else {
                grid.fill(i, row, &mut self.room, |_, _| {});
            }
            grid.offer_ends(i, row, best);
        }
    }

    fn points(&self, row: usize, column: usize, pointer: u16) -> bool {
        self.pointers[row * self.width + column] & pointer != 0
    }
}
