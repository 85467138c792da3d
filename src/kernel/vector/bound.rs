//! The most that the rest of a path can gain, and from that the columns of a stripe that a band needs.

use super::edge::Edge;
use super::gaps::{Borders, Weighing, Weighings};
use crate::alignment::Cell;
use crate::kernel::Gains;
use crate::kernel::band::Target;
use crate::scoring::Gap;
use std::ops::Range;

/// Bounds the paths to a target.
///
/// Each column and each row on the way is credited with the best gain of a gap's element, and each pair with what the
/// best pair gains beyond that. No opening is charged, since a path may be within a gap already.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    target: Target,
    per_column: i64,
    per_row: i64,
    per_pair: i64,
    /// The weighing of a long deletion inside the table.
    deletion: Weighing,
    /// The most that a path gains by going down one row, beyond what deleting the same columns would gain.
    per_row_of_stripe: i64,
}

impl Bound {
    pub(super) fn new(gains: &Gains, borders: &Borders, target: Target) -> Self {
        let deletion = Weighings::of(gains, Gap::Delete).flattest();
        let insertion = Weighings::of(gains, Gap::Insert).flattest();

        // A path may yet go along any border but the first row, whose gains are in the totals of the first edge.
        let along = |border: Option<Weighing>| border.map_or(i64::MIN, |gap| gap.each);
        let per_column = deletion.each.max(along(borders.last_row));
        let per_row = insertion.each.max(along(borders.first_column)).max(along(borders.last_column));

        let best_pair = i64::from(gains.best_pair());
        let uneven_gaps = gains.matrix.as_ref().filter(|matrix| !matrix.uniform_gaps);
        let worst_delete = uneven_gaps.and_then(|matrix| matrix.delete.iter().min());
        let spared_delete = worst_delete.map_or(deletion.each, |&gain| gain.into());
        Self {
            target,
            per_column,
            per_row,
            per_pair: (best_pair - per_column - per_row).max(0),
            deletion,
            per_row_of_stripe: (best_pair - spared_delete).max(per_row),
        }
    }

    /// About how many columns wide the band is, on average over its rows.
    pub(super) fn likely_width(&self) -> usize {
        // Each column that a path strays from its diagonal costs a pair, and the room for that shrinks row by row.
        let Target { cell, threshold, .. } = self.target;
        let spare_pairs = (self.ahead_of(Cell::default()) - threshold) / self.per_pair.max(1);
        let width = spare_pairs + cell.a.abs_diff(cell.b) as i64;
        width.clamp(0, cell.a as i64) as usize
    }

    /// No path from this cell to the target gains more.
    #[inline(always)]
    pub(super) fn ahead_of(&self, cell: Cell) -> i64 {
        let columns = (self.target.cell.a - cell.a) as i64;
        let rows = (self.target.cell.b - cell.b) as i64;
        self.per_column * columns + self.per_row * rows + self.per_pair * columns.min(rows)
    }

    /// No path through this column of the edge, which lies in row `top`, reaches the target with a greater total.
    #[inline(always)]
    pub(super) fn through(&self, edge: &Edge, top: usize, column: usize) -> i64 {
        edge.total(column) + self.ahead_of(Cell { a: column, b: top })
    }

    /// The columns that a path within the threshold can visit in the stripe below `edge`, which has these elements
    /// of `b`. Gives `None` if there is no such path.
    pub(super) fn window(&self, edge: &Edge, rows: Range<usize>) -> Option<Range<usize>> {
        let Target { cell: target, threshold, .. } = self.target;
        let is_live = |&column: &usize| self.through(edge, rows.start, column) >= threshold;
        let first_live = edge.columns(target.a).find(is_live)?;
        let last_live = edge.columns(target.a).rfind(is_live)?;

        // A path that enters the stripe further left could have deleted its way to the last live column. So it is
        // ahead of the total there by an opening at most. From there it at best pairs each row and deletes the rest.
        let bottom = rows.end.min(target.b);
        let lead = edge.total(last_live) - self.deletion.open + self.per_row_of_stripe * (bottom - rows.start) as i64;
        let can_be_visited = |column: usize| {
            let deleted = self.deletion.each * (column - last_live) as i64;
            lead + deleted + self.ahead_of(Cell { a: column, b: bottom }) >= threshold
        };

        // No path gets past a column that it cannot visit, so a bisection may stop at any of them.
        let mut visited = if can_be_visited(target.a) { target.a } else { last_live };
        let mut end = target.a + 1;
        while end - visited > 1 {
            let middle = visited.midpoint(end);
            if can_be_visited(middle) {
                visited = middle;
            } else {
                end = middle;
            }
        }
        Some(first_live..end)
    }
}
