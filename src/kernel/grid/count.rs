//! Counts the best paths, in linear memory.
//!
//! Beside each total of the grid stands the number of paths that attain it: the sum, over the terms that its pointers
//! name, of the paths behind each. A gap opens only after a step of another kind, or a long gap would be counted once
//! for each way to cut it. A gap that is best under both weighings is still one gap, so gaps are counted by the set of
//! weighings under which they are best.
//!
//! Counts saturate. They are only ever added, so the answer is saturated only if it is that large itself.

use super::pointers::{Pointers, Steps, Weighings};
use super::scan::ScannedRow;
use super::total::Total;
use crate::scoring::Gap;
use std::num::Saturating;

type Count = Saturating<u128>;

const NONE: Count = Saturating(0);

pub(crate) struct Counter<N> {
    columns: Vec<Column>,
    best: N,
    /// The paths with the best total, the empty ones aside.
    paths: Count,
    /// Whether an empty path has the best total. Wherever they lie, those are one alignment.
    has_empty: bool,
}

/// The counts of a column's latest cell.
#[derive(Clone, Copy, Default)]
struct Column {
    /// Its best paths, and those of the cell above.
    best: Count,
    earlier: Count,
    insertions: Gaps,
}

/// The paths from which one kind of gap goes on into the next cell.
#[derive(Clone, Copy, Default)]
struct Gaps {
    /// Those from which a new gap opens.
    openers: Count,
    /// Those that end in such a gap, for each set of weighings.
    begun: [Count; Weighings::EACH.len()],
}

impl Gaps {
    /// Moves the gaps into a cell, and gives the number of best gaps that end there.
    #[inline(always)]
    fn advance(&mut self, gap: Gap, pointers: Pointers) -> Count {
        if !pointers.has_long_gaps() {
            let under = |weighings: Weighings, count| if weighings.is_empty() { NONE } else { count };
            self.begun[0] = under(pointers.opens(gap), self.openers) + under(pointers.extends(gap), self.begun[0]);
            return self.begun[0];
        }
        let extended = Weighings::EACH.map(|weighings| weighings & pointers.extends(gap));
        let before = std::mem::take(&mut self.begun);
        for (weighings, count) in extended.into_iter().zip(before).chain([(pointers.opens(gap), self.openers)]) {
            if let Some(index) = weighings.index() {
                self.begun[index] += count;
            }
        }
        let is_best = |weighings: Weighings| !(weighings & pointers.weighings(gap)).is_empty();
        Weighings::EACH.into_iter().zip(self.begun).filter(|gaps| is_best(gaps.0)).fold(NONE, |sum, gaps| sum + gaps.1)
    }
}

impl<N: Total> Counter<N> {
    pub(crate) fn new(columns: usize) -> Self {
        Self { columns: vec![Column::default(); columns], best: N::NEVER, paths: NONE, has_empty: false }
    }

    pub(crate) fn add_row(&mut self, row: ScannedRow<'_, N>) {
        let mut deletions = Gaps::default();
        // The best paths one step back on the diagonal, two rows up and one column left, and two steps back.
        let (mut one_back, mut between, mut two_back) = (NONE, NONE, NONE);
        for (j, (column, &pointers)) in self.columns.iter_mut().zip(row.pointers).enumerate() {
            let inserted = column.insertions.advance(Gap::Insert, pointers);
            let deleted = deletions.advance(Gap::Delete, pointers);
            let by_step = [
                (Steps::START, Saturating(1)),
                (Steps::PAIR, one_back),
                (Steps::SWAP, two_back),
                (Steps::INSERT, inserted),
                (Steps::DELETE, deleted),
            ];
            let via = |steps: Steps| {
                by_step.iter().fold(NONE, |sum, &(step, count)| if steps.has(step) { sum + count } else { sum })
            };

            (one_back, between, two_back) = (column.best, column.earlier, between);
            (column.earlier, column.best) = (column.best, via(pointers.best()));
            column.insertions.openers = via(pointers.before(Gap::Insert));
            deletions.openers = via(pointers.before(Gap::Delete));

            if row.ends.contains(&j) && row.totals[j] >= self.best {
                if row.totals[j] > self.best {
                    (self.best, self.paths, self.has_empty) = (row.totals[j], NONE, false);
                }
                self.paths += via(pointers.best().without(Steps::START));
                self.has_empty |= pointers.best().has(Steps::START);
            }
        }
    }

    pub(crate) fn best(&self) -> N {
        self.best
    }

    /// The number of best paths, unless it is too large to tell.
    pub(crate) fn count(&self) -> Option<u128> {
        Some(self.paths.0.saturating_add(self.has_empty.into())).filter(|&count| count < u128::MAX)
    }
}
