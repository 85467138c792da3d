//! A row of the table, kept as the differences between its neighbouring cells.

use super::recurrence::Across;
use std::ops::Range;

/// The distances in the columns from `start` to `end`, both included. Past them, the row goes on by deletions.
pub(super) struct Edge {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Empty for a row of zeros, which is row 0 where the start of `a` is free.
    blocks: Vec<Block>,
}

/// 64 columns of an edge.
#[derive(Clone, Copy)]
struct Block {
    /// The distance in the column before them.
    before: usize,
    /// The first column is in the highest bit.
    differences: Across<u64>,
}

/// Each cell is 1 more than the one before.
const DELETIONS: Across<u64> = Across { not_plus: 0, minus: 0, swap: 0 };
/// Each cell is the same as the one before.
const LEVEL: Across<u64> = Across { not_plus: !0, minus: 0, swap: 0 };

impl Edge {
    /// Row 0 where a path starts in column 0.
    pub(super) fn of_deletions() -> Self {
        Self { start: 0, end: 0, blocks: vec![Block { before: 0, differences: DELETIONS }] }
    }

    /// Row 0 where a path may start in any column up to `end`.
    pub(super) fn of_zeros(end: usize) -> Self {
        Self { start: 0, end, blocks: Vec::new() }
    }

    /// The edge that holds `distance` in the first of `columns`, and ends in their `end`.
    ///
    /// `words` has the differences from there on, after `skip` bits that mean nothing.
    pub(super) fn new(columns: Range<usize>, distance: usize, words: &[Across<u64>], skip: usize) -> Self {
        let word = |index: usize| words.get(index).copied().unwrap_or(DELETIONS);
        let mut before = distance;
        let block = |index: usize| {
            let width = (columns.len() - 64 * index).min(64);
            let differences = splice(word(index), word(index + 1), skip).map(|bits| bits & highest_bits(width));
            let block = Block { before, differences };
            before = block.distance(64);
            block
        };
        Self { start: columns.start, end: columns.end, blocks: (0..=columns.len() / 64).map(block).collect() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.blocks[..])
    }

    /// The differences of the 64 columns after `column`.
    #[inline(always)]
    pub(super) fn after(&self, column: usize) -> Across<u64> {
        if self.blocks.is_empty() {
            return LEVEL;
        }
        let differences = |index: usize| self.blocks.get(index).map_or(DELETIONS, |block| block.differences);
        let (index, skip) = ((column - self.start) / 64, (column - self.start) % 64);
        splice(differences(index), differences(index + 1), skip)
    }

    /// The distance in a column from `start` to `end`.
    #[inline(always)]
    pub(super) fn distance(&self, column: usize) -> usize {
        let (index, width) = ((column - self.start) / 64, (column - self.start) % 64);
        self.blocks.get(index).map_or(0, |block| block.distance(width))
    }

    /// Calls `visit` with each column whose distance is at most `max_edits`, and with that distance. It answers with
    /// the `max_edits` from there on.
    pub(super) fn scan(&self, mut max_edits: usize, mut visit: impl FnMut(usize, usize) -> usize) {
        let mut column = self.start;
        while column <= self.end {
            let distance = self.distance(column);
            if distance <= max_edits {
                max_edits = visit(column, distance);
            }
            // The distance falls by at most 1 from one column to the next.
            column += distance.saturating_sub(max_edits).max(1);
        }
    }
}

impl Block {
    /// The distance after the first `width` columns.
    #[inline(always)]
    fn distance(&self, width: usize) -> usize {
        let count = |bits: u64| (bits & highest_bits(width)).count_ones() as usize;
        self.before + count(!self.differences.not_plus) - count(self.differences.minus)
    }
}

#[inline(always)]
fn highest_bits(count: usize) -> u64 {
    !u64::MAX.unbounded_shr(count as u32)
}

/// The 64 columns that start `skip` columns into `first` and go on in `second`.
#[inline(always)]
fn splice(first: Across<u64>, second: Across<u64>, skip: usize) -> Across<u64> {
    let splice = |first: u64, second: u64| first << skip | second.unbounded_shr(64 - skip as u32);
    Across {
        not_plus: splice(first.not_plus, second.not_plus),
        minus: splice(first.minus, second.minus),
        swap: splice(first.swap, second.swap),
    }
}
