//! Listing the optimal alignments: a depth-first walk back along the grid's pointers.
//!
//! Every pointer leads to a start, so the walk meets no dead end. A gap opens only after a step of another kind, so it
//! meets no alignment twice.

use super::Aligner;
use crate::alignment::{Alignment, Cell, Op, Traceback};
use crate::cells::CellLimit;
use crate::encode::Pair;
use crate::engine;
use crate::error::Result;
use crate::kernel::Solution;
use crate::kernel::grid::Total;
use crate::kernel::grid::pointer::*;
use crate::scoring::{Exact, Scoring};
use std::{fmt, iter::FusedIterator};

const LIMIT: CellLimit = CellLimit { cells: 1 << 29, cure: "`align` and `count_optimal` need no table" };

/// The pointers that say how a cell's best paths arrive.
const ARRIVALS: u16 = START | PAIR | SWAP | INSERT | DELETE;
/// Kept beside the pointers: the cell pairs two equal elements.
const EQUAL: u16 = 1 << 14;
/// Kept beside the pointers: a path may end in the cell, and none that ends earlier is better.
const END: u16 = 1 << 15;

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// Every best alignment, each once, in no promised order.
    ///
    /// The table is filled at once, at two bytes a cell; the alignments are then read from it one at a time.
    /// There can be astronomically many: [`count_optimal`](Self::count_optimal) tells.
    ///
    /// Alignments are distinct if their ranges or their runs are. So an insertion before a deletion differs from one
    /// after it, and a local alignment from the same one with an end that weighs zero. The empty alignment is listed
    /// only once. Under floats, each start of a listed alignment is itself a best one, so a path that only rounding
    /// brings level with the best is left out.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let all = Aligner::new(Levenshtein).align_all(b"ABC", b"BAC")?;
    /// let mut cigars: Vec<String> = all.map(|alignment| alignment.cigar()).collect();
    /// cigars.sort();
    /// assert_eq!(cigars, ["1D1=1I1=", "1I1=1D1=", "2X1="]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides [those of every call](Self#errors), [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) past 2²⁹ cells,
    /// which is about 23,000 elements on each side.
    pub fn align_all(&self, a: &[T], b: &[T]) -> Result<Alignments<S::Score>> {
        let mut cells = LIMIT.reserve(a.len(), b.len(), 1)?;
        let (mut best, mut next_end, mut empty_at) = (Exact::<S::Score>::NEVER, 0, None);
        engine::scan(self.checked(a, b, None)?, self.free, |row| {
            let offset = cells.len();
            cells.extend_from_slice(row.pointers);
            if let Some(to) = b[..row.index].last() {
                cells[offset + 1..].iter_mut().zip(a).for_each(|(cell, from)| *cell |= EQUAL * u16::from(from == to));
            }
            for j in row.ends {
                if row.gains[j] > best {
                    (best, next_end, empty_at) = (row.gains[j], offset + j, None);
                }
                if row.gains[j] == best {
                    cells[offset + j] |= END;
                    empty_at = empty_at.or((row.pointers[j] & START != 0).then_some(Cell { a: j, b: row.index }));
                }
            }
        })?;
        let score = engine::score_of::<S::Score>(self.scoring.goal(), best, None).map(engine::without_cutoff)?;
        // The empty alignment lies where `align` would put it.
        let empty = empty_at.map(|cell| Solution { total: score, traceback: Some(Traceback::new(cell)) });
        let empty = empty.map(|found| engine::settle(Pair { scoring: &self.scoring, a, b }, self.free, found));
        Ok(Alignments { score, cells, width: a.len() + 1, next_end, empty, forks: Vec::new() })
    }
}

/// The iterator that [`Aligner::align_all`] returns.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Alignments<W> {
    score: W,
    /// Each cell's pointers, with a row for each position in `b`.
    cells: Vec<u16>,
    width: usize,
    /// The index from which on every cell marked `END` is a best end that is still to be walked from.
    next_end: usize,
    empty: Option<Alignment<W>>,
    /// The current path, from its end back.
    forks: Vec<Fork>,
}

#[derive(Clone)]
struct Fork {
    at: Cell,
    /// The step from this cell towards the end; none at the end itself.
    onward: Option<Op>,
    /// The arrivals that are still to be followed.
    untried: u16,
}

impl<W: Copy> Alignments<W> {
    fn pointers(&self, cell: Cell) -> u16 {
        self.cells[cell.b * self.width + cell.a]
    }

    fn fork_at_next_end(&mut self) -> Option<Fork> {
        let index = (self.next_end..self.cells.len()).find(|&index| self.cells[index] & END != 0);
        self.next_end = index.map_or(self.cells.len(), |index| index + 1);
        let at = Cell { a: index? % self.width, b: index? / self.width };
        Some(Fork { at, onward: None, untried: self.pointers(at) & ARRIVALS & !START })
    }

    /// Goes back from `cell` over the step that `arrival` names.
    fn fork_before(&self, cell: Cell, arrival: u16) -> Fork {
        let has = |bit| self.pointers(cell) & bit != 0;
        let (op, gap) = match arrival {
            PAIR => (Op::pair(has(EQUAL)), None),
            SWAP => (Op::Transpose, None),
            INSERT => (Op::Insert, Some((has(INSERT_OPENS), has(INSERT_EXTENDS)))),
            _ => (Op::Delete, Some((has(DELETE_OPENS), has(DELETE_EXTENDS)))),
        };
        let at = Cell { a: cell.a - op.lengths().0, b: cell.b - op.lengths().1 };
        let best = self.pointers(at) & ARRIVALS;
        let untried = gap.map_or(best, |(opens, extends)| {
            (if opens { best & !arrival } else { 0 }) | (if extends { arrival } else { 0 })
        });
        Fork { at, onward: Some(op), untried }
    }

    fn current(&self) -> Alignment<W> {
        let mut traceback = Traceback::new(self.forks[0].at);
        self.forks.iter().filter_map(|fork| fork.onward).for_each(|op| traceback.back(op, 1));
        traceback.finish(self.score)
    }
}

impl<W: Copy> Iterator for Alignments<W> {
    type Item = Alignment<W>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.empty.is_some() {
            return self.empty.take();
        }
        loop {
            let fork = self.forks.pop().or_else(|| self.fork_at_next_end())?;
            if fork.untried == 0 {
                continue;
            }
            let arrival = 1 << fork.untried.trailing_zeros();
            self.forks.push(Fork { untried: fork.untried & !arrival, ..fork });
            if arrival == START {
                return Some(self.current());
            }
            self.forks.push(self.fork_before(fork.at, arrival));
        }
    }
}

impl<W: Copy> FusedIterator for Alignments<W> {}

impl<W: fmt::Debug> fmt::Debug for Alignments<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Alignments").field("score", &self.score).finish_non_exhaustive()
    }
}
