//! Fills the table from top to bottom, a block of rows at a time, within a band if there is one.
//!
//! A block starts in the first column of the row above that the band keeps, and runs on to the right until the band
//! skips all its rows. Cells outside count as unreached. So no total is ever too high, and each cell of a path that
//! reaches the threshold is exact.

use super::bound::Band;
use super::cell::{Above, Left};
use super::pointers::Pointers;
use super::sweep::{Block, Form, MAX_ROWS, PointerStore};
use super::total::Total;
use super::weights::{Grid, LINE_LENGTH, Line};
use crate::alignment::Cell;
use crate::kernel::BestEnd;
use std::ops::Range;

/// The part of a row that the band keeps, for a later fill to go on from.
#[derive(Clone)]
pub(super) struct Edge<N> {
    start: usize,
    pub(super) columns: Vec<Above<N>>,
}

/// Where the pointers of one row lie in the store.
#[derive(Clone, Copy)]
struct RowPlace {
    first_column: usize,
    offset: usize,
    /// The rows of its block, whose pointers are interleaved.
    stride: usize,
}

pub(super) struct Filler<'g, N> {
    pub(super) grid: &'g Grid<'g, N>,
    pub(super) form: Form,
    pub(super) band: Option<Band>,
    /// No column from this one on is filled.
    pub(super) column_limit: usize,
    /// The best end among the cells filled so far.
    pub(super) best: BestEnd<N>,
    /// How many cells have been filled.
    pub(super) work: u64,
    /// The row that is filled next.
    pub(super) next_row: usize,
    /// The row before it. Only the columns `kept` mean anything.
    row: Vec<Above<N>>,
    kept: Range<usize>,
    block: Box<Block<N>>,
    /// The first row whose pointers are recorded, if they are.
    recorded_from: Option<usize>,
    places: Vec<RowPlace>,
    store: PointerStore,
}

impl<'g, N: Total> Filler<'g, N> {
    #[inline(always)]
    pub(super) fn new(grid: &'g Grid<'g, N>, form: Form) -> Self {
        Self {
            grid,
            form,
            band: None,
            column_limit: grid.width() + 1,
            best: BestEnd::at_least(N::NEVER),
            work: 0,
            next_row: 0,
            row: vec![Above::UNREACHED; grid.width() + 1],
            kept: 0..0,
            block: Block::take(),
            recorded_from: None,
            places: Vec::new(),
            store: PointerStore::default(),
        }
    }

    /// Leaves its block to the next filler.
    #[inline(always)]
    pub(super) fn finish(self) {
        self.block.keep();
    }

    /// Begins again above row 0.
    pub(super) fn restart(&mut self, band: Option<Band>) {
        (self.band, self.best) = (band, BestEnd::at_least(N::NEVER));
        (self.next_row, self.kept, self.recorded_from) = (0, 0..0, None);
    }

    pub(super) fn edge(&self) -> Edge<N> {
        Edge { start: self.kept.start, columns: self.row[self.kept.clone()].to_vec() }
    }

    /// Goes on from the edge above `next_row`.
    pub(super) fn resume(&mut self, edge: &Edge<N>, next_row: usize) {
        let end = self.column_limit.min(edge.start + edge.columns.len());
        self.kept = edge.start.min(end)..end;
        self.row[self.kept.clone()].copy_from_slice(&edge.columns[..self.kept.len()]);
        (self.next_row, self.recorded_from) = (next_row, None);
    }

    /// Each kept column of the last row that was filled, with its best total.
    pub(super) fn last_row(&self) -> impl Iterator<Item = (usize, N)> {
        self.kept.clone().zip(self.row[self.kept.clone()].iter().map(|cell| cell.best))
    }

    /// Keeps the pointers of the rows that are filled from now on, in place of any earlier ones.
    pub(super) fn record(&mut self) {
        self.recorded_from = Some(self.next_row);
        self.places.clear();
        self.store.for_walk.clear();
        self.store.all.clear();
    }

    /// The pointers of a cell that was recorded.
    #[inline]
    pub(super) fn pointers(&self, cell: Cell) -> Pointers {
        let place = self.places[cell.b - self.recorded_from.expect("a walk follows a recording")];
        let index = place.offset + (cell.a - place.first_column) * place.stride;
        if self.form.has_all_pointers() {
            self.store.all[index]
        } else {
            Pointers::from_walk(self.store.for_walk[index])
        }
    }

    /// All recorded pointers of a form that has them all, row by row.
    pub(super) fn all_pointers(&self) -> &[Pointers] {
        &self.store.all
    }

    /// Whether any path may still reach the threshold in the rows to come.
    pub(super) fn is_alive(&self) -> bool {
        !self.kept.is_empty() || self.next_row == 0 || self.takes_new_starts()
    }

    /// Fills up to and including `last_row`, or until no path is alive.
    pub(super) fn fill_to(&mut self, last_row: usize) {
        while self.next_row <= last_row && self.is_alive() {
            self.fill_block(last_row);
            self.trim();
        }
    }

    /// Fills one block, which ends in `last_row` at the latest.
    pub(super) fn fill_block(&mut self, last_row: usize) {
        let rows = self.rows_of_next_block(last_row);
        self.block.rows = rows;
        self.block.lefts = [Left::UNREACHED; MAX_ROWS];

        // The block reaches at least as far as pairs lead from the last kept column, and one further.
        let has_all_columns = self.band.is_none() || self.takes_new_starts();
        let start = if has_all_columns { 0 } else { self.kept.start };
        let mut end = if has_all_columns { self.column_limit } else { self.column_limit.min(self.kept.end + rows + 1) };
        self.place_pointers(start);
        self.row[start..self.kept.start].fill(Above::UNREACHED);
        self.row[self.kept.end..end].fill(Above::UNREACHED);
        let mut last_segment = self.fill_columns(start..end);

        // Deletions may lead further. Each look at the band is followed by twice as many columns as the one before.
        let mut more = MAX_ROWS;
        while end < self.column_limit && !self.skips_column(end - 1, last_segment - 1) {
            let further = end..self.column_limit.min(end + more);
            self.row[further.clone()].fill(Above::UNREACHED);
            (end, more) = (further.end, 2 * more);
            last_segment = self.fill_columns(further);
        }
        self.kept = start..end;
        self.work += (rows * (end - start)) as u64;
        self.next_row += rows;
    }

    /// Fills a rectangle that begins in the next row, without a band. It has a column for each cell of `top` and a row
    /// for each of `lefts`, and turns those into what it hands on.
    pub(super) fn fill_rectangle(&mut self, first_column: usize, top: &mut [Above<N>], mut lefts: &mut [Left<N>]) {
        let columns = first_column..first_column + top.len();
        self.row[columns.clone()].copy_from_slice(top);
        while !lefts.is_empty() {
            let (rows, own) = (self.rows_of_next_block(self.next_row + lefts.len() - 1), lefts);
            self.block.rows = rows;
            self.block.lefts[..rows].copy_from_slice(&own[..rows]);
            self.place_pointers(first_column);
            self.fill_columns(columns.clone());
            own[..rows].copy_from_slice(&self.block.lefts[..rows]);
            self.next_row += rows;
            lefts = &mut own[rows..];
        }
        top.copy_from_slice(&self.row[columns]);
    }

    #[inline(always)]
    fn rows_of_next_block(&self, last_row: usize) -> usize {
        if self.next_row > 0 && self.next_row + self.form.rows() <= last_row + 1 { self.form.rows() } else { 1 }
    }

    /// Notes where the pointers of the next block will lie, if they are recorded.
    #[inline(always)]
    fn place_pointers(&mut self, first_column: usize) {
        if self.recorded_from.is_some() {
            let (offset, stride) = (self.store.all.len() + self.store.for_walk.len(), self.block.rows);
            self.places.extend((0..stride).map(|row| RowPlace { first_column, offset: offset + row, stride }));
        }
    }

    /// Drops the columns at either end of the last row that the band skips.
    pub(super) fn trim(&mut self) {
        let Some(band) = &self.band else { return };
        let is_kept = |&j: &usize| !band.skips(self.next_row - 1, j, self.row[j].best);
        let Some(first) = self.kept.clone().find(is_kept) else {
            self.kept = 0..0;
            return;
        };
        let last = self.kept.clone().rfind(is_kept).unwrap_or(first);
        // A swap over the first kept cell starts one column before it.
        let first = if self.grid.best_swap.is_some() { first.saturating_sub(1).max(self.kept.start) } else { first };
        self.kept = first..last + 1;
    }

    /// Whether the next row has starts beyond the first cell of the table that the band cannot skip.
    fn takes_new_starts(&self) -> bool {
        let (free, i) = (self.grid.free, self.next_row);
        let may_reach = || self.band.as_ref().is_none_or(|band| !band.skips_starts_from(i.min(self.grid.height())));
        if i == 0 { free.a_start } else { free.b_start && may_reach() }
    }

    /// Whether the band skips all cells of the block in column `j`, whose totals are at `place` in the block's lines.
    fn skips_column(&self, j: usize, place: usize) -> bool {
        let Some(band) = &self.band else { return false };
        let lines = &self.block.lines[..self.block.rows];
        (self.next_row..).zip(lines).fold(true, |all, (i, line)| all & band.skips(i, j, line[place]))
    }

    /// Fills columns of the block, in segments that are weighed alike. Gives the length of the last segment.
    #[inline]
    fn fill_columns(&mut self, mut columns: Range<usize>) -> usize {
        let last = self.grid.width();
        let mut length = 0;
        while !columns.is_empty() {
            // The first column has no pairs, and the insertions of the last one may be an end gap.
            let stops_before_last = self.grid.insertions.at_end.is_some() && columns.start < last;
            let end = if stops_before_last { columns.end.min(last) } else { columns.end };
            length = if columns.start == 0 { 1 } else { LINE_LENGTH.min(end - columns.start) };
            self.fill_segment(columns.start..columns.start + length);
            columns.start += length;
        }
        length
    }

    fn fill_segment(&mut self, columns: Range<usize>) {
        let (grid, block, top) = (self.grid, &mut *self.block, self.next_row);
        let rows = block.rows;
        let has_pairs = top > 0 && columns.start > 0;
        let in_a = || columns.start - 1..columns.end - 1;
        let forbid = |lines: &mut [Line<N>]| lines.iter_mut().for_each(|line| line[..columns.len()].fill(N::NEVER));
        if has_pairs {
            grid.pairs.pair_gains(top - 1, in_a(), &mut block.lines[..rows]);
        } else {
            forbid(&mut block.lines[..rows]);
        }
        if has_pairs && grid.best_swap.is_some() {
            grid.pairs.swap_gains(top - 1, in_a(), &mut block.swaps[..rows]);
        } else if self.form.reads_swaps() {
            forbid(&mut block.swaps[..rows]);
        }
        block.start = if grid.free.may_start(top, columns.start) { N::zero() } else { N::NEVER };

        let end_insertion = grid.insertions.end_gap(columns.start, grid.width());
        for (i, weighings) in (top..).zip(&mut block.insertions[..rows]) {
            *weighings = grid.insertions.weighings(end_insertion, i);
        }
        let end_deletion = grid.deletions.end_gap(top, grid.height());
        block.deletion = grid.deletions.weighings(end_deletion, 0);
        let same_for_all;
        let deletes = if let Some(end_deletion) = end_deletion {
            same_for_all = [end_deletion.element; LINE_LENGTH];
            &same_for_all[..]
        } else if columns.start == 0 {
            &[N::zero()][..]
        } else {
            &grid.deletions.elements[columns.start - 1..]
        };

        let store = self.recorded_from.map(|_| &mut self.store);
        block.sweep(self.form, &mut self.row[columns.clone()], deletes, store);
        if grid.free.b_end || top + rows > grid.height() {
            self.offer_ends(columns);
        }
    }

    fn offer_ends(&mut self, columns: Range<usize>) {
        for (i, line) in (self.next_row..).zip(&self.block.lines[..self.block.rows]) {
            let ends = self.grid.end_columns(i);
            let first = ends.start.clamp(columns.start, columns.end);
            let totals = &line[first - columns.start..ends.end.clamp(first, columns.end) - columns.start];
            // Most rows hold no better end, and this test compiles to vector code.
            if totals.iter().fold(false, |any, &total| any | (total >= self.best.total)) {
                (first..).zip(totals).for_each(|(j, &total)| self.best.offer(total, Cell { a: j, b: i }));
            }
        }
    }
}
