//! The most that the rest of a path can gain, and from that the columns of a stripe that a band needs.

use super::edge::Edge;
use super::gaps::{Borders, GapGains};
use super::guide::Guide;
use crate::kernel::Gains;
use crate::kernel::band::Target;
use crate::kernel::grid::Affine;
use crate::scoring::Gap;
use std::ops::Range;

/// Bounds the paths to a target.
///
/// Each column and each row on the way is credited with the best gain of a gap's element, and each pair with what the
/// best pair gains beyond that. No opening is charged, since a path may be within a gap already.
#[derive(Clone, Copy)]
pub(super) struct Bound<'g> {
    target: Target,
    guide: Option<&'g Guide>,
    per_column: i64,
    per_row: i64,
    per_pair: i64,
    /// The weighing of a long deletion inside the table.
    deletion: Affine<i64>,
    /// The most that a path gains by going down one row, beyond what deleting the same columns would gain.
    per_row_of_stripe: i64,
}

impl<'g> Bound<'g> {
    pub(super) fn new(gains: &Gains, borders: &Borders, target: Target) -> Self {
        let deletion = GapGains::of(gains, Gap::Delete).long;
        let (per_column, per_row) = (borders.best_unpaired_column(gains), borders.best_unpaired_row(gains));
        let best_pair = i64::from(gains.best_pair());
        let uneven_gaps = gains.matrix.as_ref().filter(|matrix| !matrix.uniform_gaps);
        let worst_delete = uneven_gaps.and_then(|matrix| matrix.delete.iter().min());
        let spared_delete = worst_delete.map_or(deletion.element, |&gain| gain.into());
        Self {
            target,
            guide: None,
            per_column,
            per_row,
            per_pair: (best_pair - per_column - per_row).max(0),
            deletion,
            per_row_of_stripe: (best_pair.max(0) - spared_delete).max(per_row),
        }
    }

    /// Also keeps to the cells that a guide allows. The target is then the end.
    pub(super) fn with_guide(self, guide: Option<&'g Guide>) -> Self {
        Self { guide, ..self }
    }

    /// About how many columns wide the band is, on average over its rows.
    pub(super) fn likely_width(&self, borders: &Borders) -> usize {
        // Each column that a path strays from its diagonal costs a pair, and the room for that shrinks row by row.
        let Target { cell, threshold, .. } = self.target;
        let spare_pairs = (self.in_row(0).ahead_of(0) - threshold) / self.per_pair.max(1);
        // A path may make up for a difference in length at any point, unless a guide or a cheap border tells where.
        let along_longer_input = if cell.a > cell.b {
            borders.first_row.or(borders.last_row)
        } else {
            borders.first_column.or(borders.last_column)
        };
        let is_known = self.guide.is_some() || along_longer_input.is_some();
        let free_diagonals = if is_known { 0 } else { cell.a.abs_diff(cell.b) };
        (spare_pairs + free_diagonals as i64).clamp(0, cell.a as i64) as usize
    }

    pub(super) fn in_row(&self, row: usize) -> RowBound {
        RowBound {
            last_column: self.target.cell.a,
            rows: (self.target.cell.b - row) as i64,
            per_column: self.per_column,
            per_row: self.per_row,
            per_pair: self.per_pair,
            by_guide: self.guide.map_or(i64::MAX, |guide| self.target.threshold - guide.least_total(row)),
        }
    }

    /// The columns that a path within the threshold can visit in the stripe below `edge`, which has these elements
    /// of `b`. Gives `None` if there is no such path.
    pub(super) fn window(&self, edge: &Edge, rows: Range<usize>) -> Option<Range<usize>> {
        let Target { cell: target, threshold, .. } = self.target;
        let at_top = self.in_row(rows.start);
        let is_live = |&column: &usize| edge.total(column) + at_top.ahead_of(column) >= threshold;
        let first_live = edge.columns(target.a).find(is_live)?;
        let last_live = edge.columns(target.a).rfind(is_live)?;

        // How far right can a path get in this stripe? Take one that enters it left of the last live column. It could
        // have deleted its way to that column, so counted from there, it gains at most an opening more than the total
        // there. Within the stripe, it at best pairs each row and deletes all other columns.
        let bottom = rows.end.min(target.b);
        let best_at_bottom =
            edge.total(last_live) - self.deletion.open + self.per_row_of_stripe * (bottom - rows.start) as i64;
        let at_bottom = self.in_row(bottom);
        let can_be_visited = |column: usize| {
            let deleted = self.deletion.element * (column - last_live) as i64;
            best_at_bottom + deleted + at_bottom.ahead_of(column) >= threshold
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

/// A bound for the cells of one row.
pub(super) struct RowBound {
    last_column: usize,
    /// How far below this row the target lies.
    rows: i64,
    per_column: i64,
    per_row: i64,
    per_pair: i64,
    /// What the guide's least total for this row lacks of the threshold.
    by_guide: i64,
}

impl RowBound {
    /// No path that matters gains more from this column to the target.
    #[inline(always)]
    pub(super) fn ahead_of(&self, column: usize) -> i64 {
        let columns = (self.last_column - column) as i64;
        let by_lengths = self.per_column * columns + self.per_row * self.rows + self.per_pair * columns.min(self.rows);
        by_lengths.min(self.by_guide)
    }
}
