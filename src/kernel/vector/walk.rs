//! The grid's traceback, from each cell's best total alone.
//!
//! With whole numbers a step can be undone by subtracting its gain: it lies on a best path if what is left is the best
//! total of the cell that it came from. So the kernels need to keep no pointers. The steps are tried in the grid's
//! order, which is a start, a pair, an insertion, a deletion.

use super::gaps::{GapGains, Weighing, weighings};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Code, Problem};
use crate::mode::Free;
use crate::scoring::Gap;

/// A filled rectangle of the table.
pub(super) trait Totals {
    /// Whether [`Self::has_pair_after`] is always true.
    const HAS_EVERY_PAIR: bool = true;

    /// Its first row and column.
    fn origin(&self) -> Cell;

    /// The cell's best total. It lies within a step and twice the openings of `near`, so its lowest bits can tell it.
    fn best(&self, cell: Cell, near: i64) -> i64;

    /// The total of the best gap that is open as it reaches `cell` from outside the rectangle: an insertion in the
    /// first row, or a deletion in the first column. A whole table has no outside.
    fn gap_from_outside(&self, _cell: Cell, _gap: Gap, _weighing: Weighing) -> Option<i64> {
        None
    }

    /// Whether a path may go on from this cell by a pair.
    fn has_pair_after(&self, _cell: Cell) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
pub(super) struct Walker {
    /// The total of the path up to the traceback's cell.
    pub(super) total: i64,
    /// The gap that the traceback is going back over, and whose opening it has yet to find.
    gap: Option<WeighedGap>,
}

impl Walker {
    pub(super) fn new(total: i64) -> Self {
        Self { total, gap: None }
    }

    /// Leads the traceback back for as long as `inside` holds. Tells whether it has reached its start.
    #[inline(always)]
    pub(super) fn walk<C: Code>(
        &mut self,
        problem: Problem<'_, C>,
        free: Free,
        totals: &impl Totals,
        traceback: &mut Traceback,
        inside: impl Fn(Cell) -> bool,
    ) -> bool {
        loop {
            let cell = traceback.at;
            if back_along_border(free, traceback) {
                return true;
            } else if !inside(cell) {
                return false;
            }

            if let Some(gap) = self.gap {
                if totals.best(cell, self.total) + gap.open == self.total {
                    *self = Self::new(self.total - gap.open);
                } else {
                    self.back_over_element(problem, gap, traceback);
                }
            } else if free.any_start && self.total == 0 {
                return true;
            } else if !self.back_over_pairs(problem, free, totals, traceback) {
                let gap = gap_that_ends_in(problem, totals, cell, self.total);
                self.gap = Some(gap);
                self.back_over_element(problem, gap, traceback);
            }
        }
    }

    /// Goes back over a whole run of matches or of replacements. Tells whether there was one.
    #[inline(always)]
    fn back_over_pairs<C: Code, T: Totals>(
        &mut self,
        Problem { a, b, gains, .. }: Problem<'_, C>,
        free: Free,
        totals: &T,
        traceback: &mut Traceback,
    ) -> bool {
        let (end, origin) = (traceback.at, totals.origin());
        let are_equal = a[end.a - 1] == b[end.b - 1];
        // If no pair gains more, and all elements of a gap gain the same, a gap can always trade places with the match
        // at its end. So a match lies on a best path to its cell, and the table need not be asked.
        let is_certain =
            T::HAS_EVERY_PAIR && are_equal && gains.matrix.is_none() && gains.matched >= gains.replace.max(0);

        let mut length = 0;
        for (&from, &to) in a[origin.a..end.a].iter().rev().zip(b[origin.b..end.b].iter().rev()) {
            let before = Cell { a: end.a - length - 1, b: end.b - length - 1 };
            let earlier_total = self.total - i64::from(gains.pair(from, to));
            let is_best = || totals.best(before, earlier_total) == earlier_total && totals.has_pair_after(before);
            if (from == to) != are_equal || !(is_certain || is_best()) {
                break;
            }
            self.total = earlier_total;
            length += 1;
            if free.any_start && self.total == 0 {
                break;
            }
        }
        traceback.back(Op::pair(are_equal), length);
        length > 0
    }

    #[inline(always)]
    fn back_over_element<C: Code>(&mut self, problem: Problem<'_, C>, gap: WeighedGap, traceback: &mut Traceback) {
        self.total -= gap.last_element(problem, traceback.at);
        traceback.back(if gap.kind == Gap::Insert { Op::Insert } else { Op::Delete }, 1);
    }
}

/// A path that reaches the first row or column either starts there, or has come along it from the first cell.
/// Tells whether the traceback was in such a cell, and so is at its start now.
#[inline(always)]
pub(super) fn back_along_border(free: Free, traceback: &mut Traceback) -> bool {
    let Cell { a: columns, b: rows } = traceback.at;
    let is_on_border = columns == 0 || rows == 0;
    if is_on_border && !free.may_start(rows, columns) {
        traceback.back(Op::Delete, columns);
        traceback.back(Op::Insert, rows);
    }
    is_on_border
}

/// One kind of gap under one of its weighings.
#[derive(Clone, Copy)]
struct WeighedGap {
    kind: Gap,
    weighing: Weighing,
    open: i64,
    /// What each element gains more than under the first weighing.
    bonus: i64,
}

impl WeighedGap {
    #[inline(always)]
    fn new<C: Code>(problem: Problem<'_, C>, kind: Gap, weighing: Weighing) -> Self {
        let of_kind = GapGains::of(problem.gains, kind);
        let bonus = if weighing == Weighing::Long { of_kind.long_bonus() } else { 0 };
        Self { kind, weighing, open: of_kind.under(weighing).open, bonus }
    }

    /// The gain of the element with which such a gap reaches `cell`.
    #[inline(always)]
    fn last_element<C: Code>(self, Problem { a, b, gains, .. }: Problem<'_, C>, cell: Cell) -> i64 {
        let gain = if self.kind == Gap::Insert { gains.insert(b[cell.b - 1]) } else { gains.delete(a[cell.a - 1]) };
        i64::from(gain) + self.bonus
    }

    /// Whether such a gap reaches `cell` with `total`.
    #[inline(always)]
    fn reaches<C: Code>(self, problem: Problem<'_, C>, totals: &impl Totals, mut cell: Cell, mut total: i64) -> bool {
        let origin = totals.origin();
        loop {
            let is_at_border = if self.kind == Gap::Insert { cell.b == origin.b } else { cell.a == origin.a };
            if is_at_border {
                return totals.gap_from_outside(cell, self.kind, self.weighing) == Some(total);
            }
            total -= self.last_element(problem, cell);
            match self.kind {
                Gap::Insert => cell.b -= 1,
                Gap::Delete => cell.a -= 1,
            }
            let best = totals.best(cell, total);
            if best + self.open == total {
                return true;
            } else if best < total {
                // A gap that goes through a cell cannot have more there than the cell's best.
                return false;
            }
        }
    }
}

/// The first gap, in the grid's order, that reaches `cell` with `total`. One of them is known to.
#[inline(always)]
fn gap_that_ends_in<C: Code>(problem: Problem<'_, C>, totals: &impl Totals, cell: Cell, total: i64) -> WeighedGap {
    let weighings = weighings(problem.gains);
    for &weighing in weighings {
        let insertion = WeighedGap::new(problem, Gap::Insert, weighing);
        if insertion.reaches(problem, totals, cell, total) {
            return insertion;
        }
    }
    let deletion = WeighedGap::new(problem, Gap::Delete, Weighing::First);
    if weighings.len() == 1 || deletion.reaches(problem, totals, cell, total) {
        deletion
    } else {
        WeighedGap::new(problem, Gap::Delete, Weighing::Long)
    }
}
