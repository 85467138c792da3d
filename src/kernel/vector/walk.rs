//! The grid's traceback, from each cell's best total alone.
//!
//! With whole numbers a step can be undone by subtracting its weight, so the kernels need to keep no pointers.

use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Code, Problem};
use crate::mode::Free;

/// A filled rectangle of the table.
pub(super) trait Totals {
    /// Its first row and column.
    fn corner(&self) -> Cell;

    fn best(&self, cell: Cell) -> i64;

    /// The total with which an insertion goes on downwards from the first row.
    fn down(&self, column: usize) -> i64;
}

#[derive(Clone, Copy)]
pub(super) struct Walker {
    /// Of the path up to the traceback's cell.
    pub(super) total: i64,
    /// The gap that the traceback has just gone back over, and whose opening it has yet to find.
    gap: Option<Op>,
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
        let (Problem { a, b, gains, .. }, corner) = (problem, totals.corner());
        while inside(traceback.at) {
            let Cell { a: j, b: i } = traceback.at;
            if let Some(gap) = self.gap {
                let open = i64::from(if gap == Op::Insert { gains.open_insert } else { gains.open_delete });
                if totals.best(traceback.at) + open == self.total {
                    *self = Self::new(self.total - open);
                }
            }
            if self.gap.is_none() {
                let op = Op::pair(i.min(j) > 0 && a[j - 1] == b[i - 1]);
                let (mut cell, mut total) = (traceback.at, self.total);
                let starts = |cell: Cell, total| total == 0 && free.may_start(cell.b, cell.a);
                // A whole run of matches or of replacements.
                while cell.a > corner.a && cell.b > corner.b && !starts(cell, total) {
                    let before = Cell { a: cell.a - 1, b: cell.b - 1 };
                    let (from, to) = (a[before.a], b[before.b]);
                    let earlier = total - i64::from(gains.pair(from, to));
                    if Op::pair(from == to) != op || totals.best(before) != earlier {
                        break;
                    }
                    (cell, total) = (before, earlier);
                }
                if cell != traceback.at {
                    traceback.back(op, j - cell.a);
                    self.total = total;
                    continue;
                } else if starts(cell, total) {
                    return true;
                }
            }
            let gap = *self.gap.get_or_insert_with(|| {
                if i > corner.b && is_insertion(problem, totals, traceback.at, self.total) {
                    Op::Insert
                } else {
                    Op::Delete
                }
            });
            self.total -= i64::from(if gap == Op::Insert { gains.insert(b[i - 1]) } else { gains.delete(a[j - 1]) });
            traceback.back(gap, 1);
        }
        false
    }
}

/// Whether an insertion reaches `cell` with `total`.
fn is_insertion<C: Code>(problem: Problem<'_, C>, totals: &impl Totals, cell: Cell, mut total: i64) -> bool {
    for i in (totals.corner().b..cell.b).rev() {
        total -= i64::from(problem.gains.insert(problem.b[i]));
        let best = totals.best(Cell { b: i, ..cell });
        if best + i64::from(problem.gains.open_insert) == total {
            return true;
        } else if best < total {
            return false;
        }
    }
    totals.down(cell.a) == total
}
