//! The table itself, for teaching and for seeing why an alignment won.

use super::Aligner;
use crate::alignment::{Alignment, Op};
use crate::cells::CellLimit;
use crate::engine;
use crate::error::Result;
use crate::kernel::grid::Steps;
use crate::scoring::Scoring;
use std::iter::{once, repeat_n};

const LIMIT: CellLimit = CellLimit { cells: 1 << 24, cure: "use shorter inputs; `align` needs no table" };

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// The dynamic-programming table, with each cell's value and all its pointers.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein, Op};
    ///
    /// let table = Aligner::new(Levenshtein).table(b"AB", b"BA")?;
    /// let corner = table.cell(2, 2).unwrap();
    /// assert_eq!(corner.value(), 2);
    /// assert!(corner.pointers().eq([Op::Replace, Op::Insert, Op::Delete]));
    /// assert!(table.path().eq([(0, 0), (1, 1), (2, 2)]));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides [those of every call](Self#errors), [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) past 2²⁴ cells,
    /// which is 4,095 elements on each side, and [`ErrorKind::Overflow`](crate::ErrorKind::Overflow) if the value of
    /// any cell does not fit the score type.
    pub fn table(&self, a: &[T], b: &[T]) -> Result<Table<S::Score>> {
        let mut cells = LIMIT.reserve(a.len(), b.len(), 1)?;
        let mut outcome = Ok(());
        engine::scan(self.checked(a, b, None)?, self.free, |row| {
            let to = b[..row.index].last();
            let add_cell = |j: usize| {
                let value = engine::score_of::<S::Score>(self.scoring.goal(), row.totals[j], None)
                    .map(engine::without_cutoff)?;
                cells.push(TableCell { value, steps: row.pointers[j].best(), equal: a[..j].last() == to });
                Ok(())
            };
            if outcome.is_ok() {
                outcome = (0..=a.len()).try_for_each(add_cell);
            }
        })?;
        outcome?;
        Ok(Table { cells, a_len: a.len(), b_len: b.len(), alignment: self.align(a, b)? })
    }
}

/// The table behind an alignment, from [`Aligner::table`].
///
/// The cell `(i, j)` stands for the paths that end after `i` elements of `a` and `j` elements of `b`.
///
/// Where opening a gap has a weight, the recurrence has three layers, and the table shows the best of them. The best
/// path may then cross a cell inside a gap, against that cell's pointers.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<W> {
    /// A row for each position in `b`.
    cells: Vec<TableCell<W>>,
    a_len: usize,
    b_len: usize,
    alignment: Alignment<W>,
}

impl<W: Copy> Table<W> {
    /// The length of `a`, and so the greatest `i`.
    pub fn a_len(&self) -> usize {
        self.a_len
    }

    /// The length of `b`, and so the greatest `j`.
    pub fn b_len(&self) -> usize {
        self.b_len
    }

    /// The cell after `i` elements of `a` and `j` of `b`, if they have that many.
    pub fn cell(&self, i: usize, j: usize) -> Option<TableCell<W>> {
        (i <= self.a_len && j <= self.b_len).then(|| self.cells[j * (self.a_len + 1) + i])
    }

    /// What [`Aligner::align`] gives.
    pub fn alignment(&self) -> &Alignment<W> {
        &self.alignment
    }

    /// The cells `(i, j)` of [`alignment`](Self::alignment), from its start to its end.
    pub fn path(&self) -> impl Iterator<Item = (usize, usize)> {
        let start = (self.alignment.a_range().start, self.alignment.b_range().start);
        let steps = self.alignment.runs().flat_map(|(op, count)| repeat_n(op.lengths(), count));
        once((0, 0)).chain(steps).scan(start, |at, step| {
            *at = (at.0 + step.0, at.1 + step.1);
            Some(*at)
        })
    }
}

/// One cell of a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TableCell<W> {
    value: W,
    steps: Steps,
    equal: bool,
}

impl<W: Copy> TableCell<W> {
    /// The score of the best paths that end here.
    pub fn value(&self) -> W {
        self.value
    }

    /// The last steps of those paths: a match or replacement, a swap, an insertion, a deletion, in that order. A step
    /// comes from the cell that lies [`Op::lengths`] back.
    pub fn pointers(&self) -> impl Iterator<Item = Op> + use<W> {
        let steps = [
            (Steps::PAIR, Op::pair(self.equal)),
            (Steps::SWAP, Op::Transpose),
            (Steps::INSERT, Op::Insert),
            (Steps::DELETE, Op::Delete),
        ];
        let best = self.steps;
        steps.into_iter().filter(move |&(step, _)| best.has(step)).map(|(_, op)| op)
    }

    /// Whether the mode lets a path start here, and no path that arrives is better than starting afresh.
    pub fn is_start(&self) -> bool {
        self.steps.has(Steps::START)
    }
}
