//! A row of the table as differences, and the part of it that a good path can cross.

use super::recurrence::Across;
use crate::alignment::Cell;
use std::ops::Range;

/// The distances in the columns from `start` to `end`. Past them, the row goes on by deletions.
pub(super) struct Edge {
    pub(super) start: usize,
    pub(super) end: usize,
    /// For each 64 columns, the distance before them and their differences, the first in the highest bit.
    /// Empty for a row of zeros, the first of a search.
    words: Vec<(usize, Across<u64>)>,
}

/// Where paths are to go, and with how many edits at most.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) cell: Cell,
    /// Whether any earlier cell of that row will do too.
    pub(super) a_end: bool,
    pub(super) limit: usize,
    /// How many edits are known to lie between the goal and the top of the stripe at hand, and its bottom.
    pub(super) ahead: [usize; 2],
}

const DELETIONS: Across<u64> = Across { not_plus: 0, minus: 0, swap: 0 };

/// The 64 columns that start `skip` columns into `first`.
#[inline]
fn splice(first: Across<u64>, second: Across<u64>, skip: usize) -> Across<u64> {
    let splice = |first: u64, second: u64| first << skip | second >> 1 >> (63 - skip);
    Across {
        not_plus: splice(first.not_plus, second.not_plus),
        minus: splice(first.minus, second.minus),
        swap: splice(first.swap, second.swap),
    }
}

impl Edge {
    pub(super) fn first(columns: usize, a_start: bool) -> Self {
        if a_start {
            Self { start: 0, end: columns, words: Vec::new() }
        } else {
            Self { start: 0, end: 0, words: vec![(0, DELETIONS)] }
        }
    }

    /// `blocks` holds the differences after `columns.start`, behind `skip` bits that mean nothing.
    pub(super) fn new(columns: Range<usize>, mut distance: usize, blocks: &[Across<u64>], skip: usize) -> Self {
        let block = |index: usize| blocks.get(index).copied().unwrap_or(DELETIONS);
        let word = |index: usize| {
            let Across { not_plus, minus, swap } = splice(block(index), block(index + 1), skip);
            let past = u64::MAX.unbounded_shr((columns.len() - 64 * index).min(64) as u32);
            let word = (distance, Across { not_plus: not_plus & !past, minus: minus & !past, swap: swap & !past });
            distance = distance + word.1.not_plus.count_zeros() as usize - word.1.minus.count_ones() as usize;
            word
        };
        Self { start: columns.start, end: columns.end, words: (0..=columns.len() / 64).map(word).collect() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.words[..])
    }

    /// The differences of the 64 columns after column `j`.
    #[inline]
    pub(super) fn after(&self, j: usize) -> Across<u64> {
        if self.words.is_empty() {
            return Across { not_plus: !0, ..DELETIONS };
        }
        let word = |index: usize| self.words.get(index).map_or(DELETIONS, |word| word.1);
        splice(word((j - self.start) / 64), word((j - self.start) / 64 + 1), (j - self.start) % 64)
    }

    /// The distance in a column from `start` to `end`.
    #[inline]
    pub(super) fn distance(&self, j: usize) -> usize {
        let Some(&(before, word)) = self.words.get((j - self.start) / 64) else { return 0 };
        let count = |bits: u64| (bits & !(u64::MAX >> ((j - self.start) % 64))).count_ones() as usize;
        before + count(!word.not_plus) - count(word.minus)
    }

    /// The fewest edits of a path to the goal through column `j` of this edge, which lies in row `i`.
    #[inline]
    pub(super) fn estimate(&self, i: usize, j: usize, goal: Goal) -> usize {
        let (columns, rows) = (goal.cell.a - j, goal.cell.b - i);
        let gaps = if goal.a_end { rows.saturating_sub(columns) } else { rows.abs_diff(columns) };
        self.distance(j) + gaps.max(goal.ahead[0])
    }

    /// The columns that a path to the goal can visit in the `height` rows below this edge, which lies in row `i`.
    /// Both ends of the range are among them.
    pub(super) fn window(&self, i: usize, height: usize, goal: Goal) -> Option<Range<usize>> {
        // An estimate changes by at most 2 from one column to the next.
        let skip = |j| self.estimate(i, j, goal).saturating_sub(goal.limit).div_ceil(2);
        let (mut first, mut last) = (self.start, self.end.min(goal.cell.a));
        while first <= last && skip(first) > 0 {
            first += skip(first);
        }
        if first > last {
            return None;
        }
        while skip(last) > 0 {
            last -= skip(last);
        }
        // Each diagonal further right takes one deletion, and one insertion too once it is past the goal's.
        let spare = (goal.limit - self.distance(last)).min(2 * (goal.cell.a + goal.cell.b));
        let level_with_goal = (goal.cell.a + i).saturating_sub(goal.cell.b);
        let reach = last + spare.saturating_sub(goal.ahead[1]);
        let reach = if goal.a_end { reach } else { reach.min((last + spare + level_with_goal) / 2) };
        // A swap across the edge looks one column back.
        Some(first.saturating_sub(1).max(self.start)..(reach.max(last) + height + 1).min(goal.cell.a))
    }

    /// Calls `visit` with each column whose distance is at most `limit`. It returns the limit from there on.
    pub(super) fn scan(&self, mut limit: usize, mut visit: impl FnMut(usize, usize) -> usize) {
        let mut j = self.start;
        while j <= self.end {
            let distance = self.distance(j);
            if distance <= limit {
                limit = visit(j, distance);
            }
            j += distance.saturating_sub(limit).max(1);
        }
    }
}
