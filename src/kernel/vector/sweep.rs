//! Moves one stripe along its columns, a block at a time.

use super::Lane;
use super::block::{BLOCK, Block, Bottom, Columns, Keep, Layout};
use super::column;
use super::edge::Edge;
use super::first_column::FirstColumn;
use super::gaps::{Borders, GapGains, Weighing, weighings};
use super::kept::Kept;
use super::profile::Profile;
use crate::alignment::Cell;
use crate::kernel::{Code, Job, Problem};
use crate::mode::Free;
use crate::scoring::Gap;
use std::ops::Range;

pub(super) struct Sweep<'p, C, L> {
    problem: Problem<'p, C>,
    free: Free,
    /// The elements of `b` that belong to the stripe.
    rows: Range<usize>,
    profile: Profile<L>,
    columns: Columns<L>,
    block: Block<L>,
    /// The latest column that has been filled.
    column: usize,
    /// The total that the values of that column are relative to.
    base: i64,
    /// Where the sweep last set out from.
    origin: Snapshot<L>,
    /// If every column is kept, the total above each one from the origin on.
    tops: Vec<i64>,
    /// In order, the cells of the stripe that no pair may lead into. Only a sweep for patches may have any.
    pub(super) taken: Vec<Cell>,
}

/// All that a sweep needs to go on from a column between two blocks.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Snapshot<L> {
    column: usize,
    base: i64,
    /// The column, and after it the deletions that end in it.
    values: Vec<L>,
}

impl<'p, C: Code, L: Lane> Sweep<'p, C, L> {
    pub(super) fn new(problem: Problem<'p, C>, job: Job) -> Self {
        Self {
            problem,
            free: job.free,
            rows: 0..0,
            profile: Profile::new(job.tuning.level(), problem.gains, problem.alphabet),
            columns: Columns::default(),
            block: Block::new(L::narrow(problem.gains.delete.into())),
            column: 0,
            base: 0,
            origin: Snapshot::default(),
            tops: Vec::new(),
            taken: Vec::new(),
        }
    }

    pub(super) fn for_patches(problem: Problem<'p, C>, job: Job) -> Self {
        let mut sweep = Self::new(problem, job);
        sweep.profile.spare_slots = BLOCK;
        sweep
    }

    /// Turns to other inputs and another mode, under the same gains.
    pub(super) fn turn_to(&mut self, problem: Problem<'p, C>, free: Free) {
        self.problem = problem;
        self.free = free;
        self.rows = 0..0;
    }

    /// Turns to the stripe with these elements of `b`.
    pub(super) fn load(&mut self, rows: Range<usize>) {
        if self.rows == rows {
            return;
        }
        let gains = self.problem.gains;
        self.profile.load(gains, &self.problem.b[rows.clone()]);
        self.rows = rows;
        self.columns.layout = Layout {
            size: self.profile.size(),
            lanes: self.profile.lanes,
            weighings: weighings(gains).len(),
            long_bonus: GapGains::of(gains, Gap::Insert).long_bonus(),
        };
    }

    /// The latest column that has been filled.
    pub(super) fn column(&self) -> usize {
        self.column
    }

    pub(super) fn bytes_per_column(&self) -> usize {
        self.columns.layout.column_len() * size_of::<L>()
    }

    /// Whether every column since the origin is in memory.
    pub(super) fn keeps_columns(&self) -> bool {
        self.columns.keep != Keep::Latest
    }

    pub(super) fn forget_columns(&mut self) {
        self.columns.keep = Keep::Latest;
    }

    /// The column in which the band of this stripe begins.
    pub(super) fn first_column(&self, above: &Edge, column: usize, borders: &Borders) -> Snapshot<L> {
        let start = borders.first_column.filter(|_| column == 0 || self.free.any_start);
        let first_column =
            FirstColumn { gains: self.problem.gains, profile: &self.profile, layout: self.columns.layout };
        let values = first_column.values(above, Cell { a: column, b: self.rows.start }, start);
        Snapshot { column, base: above.total(column), values }
    }

    pub(super) fn snapshot(&self) -> Snapshot<L> {
        let values = [self.columns.latest(), &self.columns.deletions].concat();
        Snapshot { column: self.column, base: self.base, values }
    }

    /// Goes to a column of the loaded stripe, and keeps the columns from there on as told.
    pub(super) fn set_out(&mut self, origin: Snapshot<L>, keep: Keep) {
        let (column, deletions) = origin.values.split_at(self.columns.layout.column_len());
        self.tops.clear();
        let mut kept = 2;
        if let Keep::UpTo(last) = keep {
            kept = last + 1 - origin.column;
            self.tops.reserve(kept);
            self.tops.push(origin.base);
        }
        self.columns.keep = keep;
        self.columns.latest = 0;
        self.columns.values.resize(kept * column.len());
        self.columns.values[..column.len()].copy_from_slice(column);
        self.columns.deletions.copy(deletions);
        self.column = origin.column;
        self.base = origin.base;
        self.origin = origin;
    }

    /// The last row of a first column, from which the sweep has just set out.
    pub(super) fn first_bottom(&mut self) -> Bottom<'_, L> {
        let (gains, layout) = (self.problem.gains, self.columns.layout);
        let best = layout.best(self.columns.latest(), self.place(self.rows.end));
        self.block.row.best[0] = L::narrow(best);
        for &weighing in weighings(gains) {
            let bonus = if weighing == Weighing::Long { layout.long_bonus * self.rows.len() as i64 } else { 0 };
            let from_above = layout.entering_first_segment(self.columns.latest(), weighing) + bonus;
            let opened = best + GapGains::of(gains, Gap::Insert).under(weighing).open;
            self.block.row.down[weighing as usize][0] = L::narrow(from_above.max(opened));
        }
        Bottom { first_column: self.column, len: 1, zero: self.zero_of_last_row(), row: &self.block.row }
    }

    /// Fills the next block, which ends in column `last` at the latest.
    pub(super) fn next_block(&mut self, above: &Edge, last: usize) -> Filled<'_, L> {
        let Problem { a, gains, .. } = self.problem;
        let (first_column, base, zero) = (self.column + 1, self.base, self.zero_of_last_row());
        let elements = &a[self.column..last.min(self.column + BLOCK)];

        let block = &mut self.block;
        block.len = elements.len();
        for (slot, &code) in block.slots.iter_mut().zip(elements) {
            *slot = self.profile.slots.of(code) as u16;
        }
        if !gains.has_uniform_gaps() {
            for (delete, &code) in block.deletes.iter_mut().zip(elements) {
                *delete = L::narrow(gains.delete(code).into());
            }
        }
        if !self.taken.is_empty() {
            self.profile.forbid(gains, &self.taken, Cell { a: self.column, b: self.rows.start }, block);
        }
        block.fresh_start = if self.free.any_start { L::nearest(-base) } else { L::MIN };
        above.read(gains, self.column, base, block);
        if self.columns.keep != Keep::Latest {
            self.tops.extend(block.row.best[..block.len].iter().map(|&value| base + value.into()));
        }

        self.column += block.len;
        if block.len == BLOCK {
            self.base += block.row.best[BLOCK - 1].into();
        }
        column::fill(gains, self.free, &self.profile, &mut self.columns, block);
        let bottom = Bottom { first_column, len: block.len, zero, row: &block.row };
        Filled { bottom, base, peaks: &block.peaks[..block.len] }
    }

    /// Fills all columns up to `last`.
    pub(super) fn run_to(&mut self, above: &Edge, last: usize) {
        while self.column < last {
            self.next_block(above, last);
        }
    }

    /// Each cell of the stripe in this column, with its best total. The column is the latest, or one that is kept.
    pub(super) fn cells_of(&self, column: usize) -> impl Iterator<Item = (Cell, i64)> {
        let (values, base) =
            if column == self.column { (self.columns.latest(), self.base) } else { self.kept().column(column) };
        let (layout, offsets) = (self.columns.layout, &self.profile.offsets[..]);
        (self.rows.start + 1..).zip(&self.profile.places).map(move |(row, &place)| {
            let place = usize::from(place);
            (Cell { a: column, b: row }, base + layout.best(values, place) - offsets[place].into())
        })
    }

    /// The columns since the origin, if they are kept.
    pub(super) fn kept(&self) -> Kept<'_, L> {
        Kept {
            origin: Cell { a: self.origin.column, b: self.rows.start },
            layout: self.columns.layout,
            tops: &self.tops,
            values: &self.columns.values,
            first_deletions: &self.origin.values[self.columns.layout.column_len()..],
            places: &self.profile.places,
            offsets: &self.profile.offsets,
        }
    }

    /// Where a row of the table lies in a column.
    fn place(&self, row: usize) -> usize {
        self.profile.places[row - self.rows.start - 1].into()
    }

    fn zero_of_last_row(&self) -> i64 {
        self.base - self.profile.offsets[self.place(self.rows.end)].into()
    }
}

/// What a block has left behind.
pub(super) struct Filled<'f, L> {
    pub(super) bottom: Bottom<'f, L>,
    base: i64,
    peaks: &'f [L],
}

impl<L: Lane> Filled<'_, L> {
    /// Where a path may end anywhere: the greatest total in the block, if it is at least `wanted`, and the first column
    /// that has it.
    pub(super) fn peak(&self, wanted: i64) -> Option<Peak> {
        let greatest = self.peaks.iter().copied().max().filter(|&value| self.base + value.into() >= wanted)?;
        let index = self.peaks.iter().position(|&value| value == greatest)?;
        Some(Peak { total: self.base + greatest.into(), column: self.bottom.first_column + index })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub(super) total: i64,
    pub(super) column: usize,
}
