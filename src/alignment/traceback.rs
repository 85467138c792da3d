//! An alignment under construction, from its end back to its start.

use super::{Alignment, Op};

/// A cell of the table: how many elements of `a` (its column) and of `b` (its row) lie before it.
/// A table's last cell is its size, so this also stands for the lengths of a pair.
/// The derived order is the order of preference among equally good ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    pub(crate) a: usize,
    pub(crate) b: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Traceback {
    /// How far back the traceback has come.
    pub(crate) at: Cell,
    end: Cell,
    /// Last run first.
    runs: Vec<(Op, usize)>,
}

impl Traceback {
    #[inline]
    pub(crate) fn new(end: Cell) -> Self {
        Self { at: end, end, runs: Vec::new() }
    }

    /// With room for so many runs.
    #[inline]
    pub(crate) fn with_room(end: Cell, runs: usize) -> Self {
        Self { at: end, end, runs: Vec::with_capacity(runs) }
    }

    /// Goes back over `count` steps of one kind.
    #[inline(always)]
    pub(crate) fn back(&mut self, op: Op, count: usize) {
        let (a, b) = op.lengths();
        self.at = Cell { a: self.at.a - a * count, b: self.at.b - b * count };
        match self.runs.last_mut() {
            Some((last, length)) if *last == op => *length += count,
            _ if count > 0 => self.runs.push((op, count)),
            _ => {}
        }
    }

    /// The runs so far, last first.
    pub(crate) fn runs(&self) -> &[(Op, usize)] {
        &self.runs
    }

    /// The same traceback in a table where this one's first cell is `origin`.
    pub(crate) fn moved(self, origin: Cell) -> Self {
        let moved = |cell: Cell| Cell { a: cell.a + origin.a, b: cell.b + origin.b };
        Self { at: moved(self.at), end: moved(self.end), runs: self.runs }
    }

    /// The same traceback with more matches at its end.
    pub(crate) fn lengthened(mut self, matches: usize) -> Self {
        match self.runs.first_mut() {
            Some((Op::Match, length)) => *length += matches,
            _ if matches > 0 => self.runs.insert(0, (Op::Match, matches)),
            _ => {}
        }
        self.end = Cell { a: self.end.a + matches, b: self.end.b + matches };
        self
    }

    #[inline]
    pub(crate) fn finish<W>(mut self, score: W) -> Alignment<W> {
        self.runs.reverse();
        Alignment { score, a_range: self.at.a..self.end.a, b_range: self.at.b..self.end.b, runs: self.runs }
    }
}
