//! Lists the best paths: a depth-first walk back along the grid's pointers.
//!
//! Every pointer leads to a start, so the walk meets no dead end. A gap opens only after a step of another kind, and
//! is followed under all its best weighings at once, so the walk meets no path twice.

use super::pointers::{Pointers, Steps, Weighings};
use super::scan::ScannedRow;
use super::total::Total;
use crate::alignment::{Cell, Op, Traceback};
use crate::scoring::Gap;

/// Kept beside the pointers: the cell pairs two equal elements.
const EQUAL: u16 = Pointers::SPARE[0];
/// Kept beside the pointers: a path may end in the cell, and none that ends earlier is better.
const END: u16 = Pointers::SPARE[1];

/// Collects the pointers of all cells.
pub(crate) struct PathTable<N> {
    paths: Paths,
    best: N,
    empty_at: Option<Cell>,
}

impl<N: Total> PathTable<N> {
    /// The vectors are empty, with room for the two halves of the pointers.
    pub(crate) fn new(lower: Vec<u16>, upper: Vec<u16>) -> Self {
        Self { paths: Paths { lower, upper, width: 0, next_end: 0, forks: Vec::new() }, best: N::NEVER, empty_at: None }
    }

    /// `are_equal` tells for each column but the first whether it pairs equal elements.
    pub(crate) fn add_row(&mut self, row: ScannedRow<'_, N>, are_equal: impl Iterator<Item = bool>) {
        let Paths { lower, upper, next_end, .. } = &mut self.paths;
        let offset = lower.len();
        lower.extend(row.pointers.iter().map(|pointers| pointers.halves()[0]));
        if row.pointers[0].has_long_gaps() {
            upper.extend(row.pointers.iter().map(|pointers| pointers.halves()[1]));
        }
        for (cell, is_equal) in lower[offset + 1..].iter_mut().zip(are_equal) {
            *cell |= EQUAL * u16::from(is_equal);
        }
        for j in row.ends {
            if row.totals[j] > self.best {
                (self.best, *next_end, self.empty_at) = (row.totals[j], offset + j, None);
            }
            if row.totals[j] == self.best {
                lower[offset + j] |= END;
                if row.pointers[j].best().has(Steps::START) {
                    self.empty_at.get_or_insert(Cell { a: j, b: row.index });
                }
            }
        }
    }

    pub(crate) fn best(&self) -> N {
        self.best
    }

    /// A cell in which the empty path is a best one.
    pub(crate) fn empty_at(&self) -> Option<Cell> {
        self.empty_at
    }

    pub(crate) fn into_paths(self, width: usize) -> Paths {
        Paths { width, ..self.paths }
    }
}

/// The best paths that are not empty.
#[derive(Clone)]
pub(crate) struct Paths {
    /// The halves of each cell's pointers, row by row. Without long gaps there are no upper ones.
    lower: Vec<u16>,
    upper: Vec<u16>,
    width: usize,
    /// The index from which on every cell marked `END` is a best end that is still to be walked from.
    next_end: usize,
    /// The current path, from its end back.
    forks: Vec<Fork>,
}

#[derive(Clone, Copy)]
struct Fork {
    at: Cell,
    /// The step from this cell towards the end; none at the end itself.
    onward: Option<Op>,
    /// If that step is part of a gap, the weighings under which the gap may go on before it.
    weighings: Weighings,
    /// The steps into this cell that are still to be followed.
    untried: Steps,
}

impl Paths {
    fn pointers(&self, cell: Cell) -> Pointers {
        let index = cell.b * self.width + cell.a;
        Pointers::from_halves([self.lower[index], self.upper.get(index).copied().unwrap_or(0)])
    }

    fn fork_at_next_end(&mut self) -> Option<Fork> {
        let index = (self.next_end..self.lower.len()).find(|&index| self.lower[index] & END != 0);
        self.next_end = index.map_or(self.lower.len(), |index| index + 1);
        let at = Cell { a: index? % self.width, b: index? / self.width };
        let untried = self.pointers(at).best().without(Steps::START);
        Some(Fork { at, onward: None, weighings: Weighings::NONE, untried })
    }

    /// Goes back from a fork over one step.
    fn fork_before(&self, fork: Fork, step: Steps) -> Fork {
        let (op, gap) = match step {
            Steps::PAIR => (Op::pair(self.lower[fork.at.b * self.width + fork.at.a] & EQUAL != 0), None),
            Steps::SWAP => (Op::Transpose, None),
            Steps::INSERT => (Op::Insert, Some(Gap::Insert)),
            _ => (Op::Delete, Some(Gap::Delete)),
        };
        let at = Cell { a: fork.at.a - op.lengths().0, b: fork.at.b - op.lengths().1 };
        let Some(gap) = gap else {
            return Fork { at, onward: Some(op), weighings: Weighings::NONE, untried: self.pointers(at).best() };
        };
        let pointers = self.pointers(fork.at);
        let weighings = if fork.onward == Some(op) { fork.weighings } else { pointers.weighings(gap) };
        let (opens, extends) = (weighings & pointers.opens(gap), weighings & pointers.extends(gap));
        let before_gap = if opens.is_empty() { Steps::NONE } else { self.pointers(at).before(gap) };
        let untried = if extends.is_empty() { before_gap } else { before_gap | step };
        Fork { at, onward: Some(op), weighings: extends, untried }
    }

    fn current(&self) -> Traceback {
        let mut traceback = Traceback::new(self.forks[0].at);
        self.forks.iter().filter_map(|fork| fork.onward).for_each(|op| traceback.back(op, 1));
        traceback
    }
}

impl Iterator for Paths {
    type Item = Traceback;

    fn next(&mut self) -> Option<Traceback> {
        loop {
            let fork = self.forks.pop().or_else(|| self.fork_at_next_end())?;
            let step = fork.untried.first();
            if step == Steps::NONE {
                continue;
            }
            self.forks.push(Fork { untried: fork.untried.without(step), ..fork });
            if step == Steps::START {
                return Some(self.current());
            }
            self.forks.push(self.fork_before(fork, step));
        }
    }
}
