//! The traceback of the short kernels, whose columns fit in one word.

use super::Metric;
use crate::alignment::{Cell, Op, Traceback};
use std::cell::Cell as Shared;
use std::hint::select_unpredictable;

/// What a column tells the traceback, with a bit for each row.
#[derive(Clone, Copy, Default)]
pub(super) struct Moves {
    pub(super) matches: u64,
    /// The cell is more than the one before it on its diagonal, so a replacement is best there.
    pub(super) rises: u64,
    /// The cell is 1 more than the one above, so an insertion is best there.
    pub(super) inserts: u64,
}

/// Which bit of a column stands for a row.
#[derive(Clone, Copy)]
pub(super) enum BitOrder {
    /// Bit 0 is the first row.
    Fixed,
    /// The word moves a row down with each column, and this bit is the first cell's diagonal.
    Diagonals(usize),
}

/// The elements that were cut from both inputs before the kernel saw them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trimmed {
    pub(crate) prefix: usize,
    pub(crate) suffix: usize,
}

impl Trimmed {
    /// A traceback through the whole table that has come back to the last cell of the kernel's own, which has this
    /// size.
    #[inline]
    pub(crate) fn traceback(self, size: Cell, edits: usize) -> Traceback {
        let shared = self.prefix + self.suffix;
        let mut traceback = Traceback::with_room(Cell { a: size.a + shared, b: size.b + shared }, 2 * edits + 1);
        traceback.back(Op::Match, self.suffix);
        traceback
    }
}

thread_local! {
    static SPARE: Shared<Vec<Moves>> = const { Shared::new(Vec::new()) };
}

/// Runs `work` with room for the moves of so many columns. Fresh memory would take longer than the columns do.
#[inline(always)]
pub(super) fn with_room<R>(columns: usize, work: impl FnOnce(&mut [Moves]) -> R) -> R {
    let mut moves = SPARE.try_with(Shared::take).unwrap_or_default();
    if moves.len() < columns {
        moves.resize(columns, Moves::default());
    }
    let result = work(&mut moves[..columns]);
    // A thread that is ending has nothing to keep it in.
    let _ = SPARE.try_with(|spare| spare.set(moves));
    result
}

/// The moves of a whole table.
pub(super) struct Recorded<'r> {
    pub(super) moves: &'r [Moves],
    pub(super) rows: BitOrder,
    pub(super) height: usize,
    pub(super) metric: Metric,
}

impl Recorded<'_> {
    /// Goes back from the last cell until it reaches row 0 or column 0. `matches_before` tells how many matches lead
    /// into a cell.
    #[inline(always)]
    pub(super) fn walk(&self, trimmed: Trimmed, edits: usize, matches_before: impl Fn(Cell) -> usize) -> Traceback {
        let mut at = Cell { a: self.moves.len(), b: self.height };
        let mut traceback = trimmed.traceback(at, edits);
        loop {
            let matches = matches_before(at);
            traceback.back(Op::Match, matches);
            at = Cell { a: at.a - matches, b: at.b - matches };
            if at.a.min(at.b) == 0 {
                return traceback;
            }
            let op = self.edit_into(at);
            traceback.back(op, 1);
            at = Cell { a: at.a - op.lengths().0, b: at.b - op.lengths().1 };
        }
    }

    #[inline(always)]
    pub(super) fn matches_before(&self, Cell { a: j, b: i }: Cell) -> usize {
        (0..i.min(j)).take_while(|&back| self.has(|moves| moves.matches, j - back, i - back)).count()
    }

    /// The grid's step into a cell that is no match.
    #[inline(always)]
    fn edit_into(&self, Cell { a: j, b: i }: Cell) -> Op {
        let is_swap = self.metric == Metric::Osa
            && i.min(j) >= 2
            && self.has(|moves| moves.matches, j, i - 1)
            && self.has(|moves| moves.matches, j - 1, i)
            && self.has(|moves| moves.rises, j - 1, i - 1);
        let can_replace = self.metric != Metric::Indel { replaces: false };
        let gap = select_unpredictable(self.has(|moves| moves.inserts, j, i), Op::Insert, Op::Delete);
        let unpaired = if is_swap { Op::Transpose } else { gap };
        select_unpredictable(can_replace & self.has(|moves| moves.rises, j, i), Op::Replace, unpaired)
    }

    /// Whether a word of column `j` has the bit of row `i`. Both count from 1.
    #[inline(always)]
    fn has(&self, word: impl Fn(&Moves) -> u64, j: usize, i: usize) -> bool {
        let bit = match self.rows {
            BitOrder::Fixed => i - 1,
            BitOrder::Diagonals(first_bit) => (first_bit + i).wrapping_sub(j),
        };
        word(&self.moves[j - 1]).wrapping_shr(bit as u32) & 1 == 1
    }
}
