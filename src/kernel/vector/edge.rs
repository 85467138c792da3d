//! A row of the table as totals, and the part of it that a good path can cross.

use crate::alignment::Cell;
use crate::kernel::Gains;
use crate::kernel::band::Target;
use std::ops::Range;

/// The totals from column `start` on. Past them, the row goes on by one deletion or by fresh starts.
#[derive(Default)]
pub(super) struct Edge {
    pub(super) start: usize,
    /// Empty for a row of zeros: the first, where `a` may start anywhere.
    pub(super) best: Vec<i64>,
    /// How much less an insertion has that goes on downwards, be it open already or not.
    pub(super) down: Vec<i32>,
}

/// Where paths are to go, with which total at least, and what they can hope to gain on the way.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    cell: Cell,
    threshold: i64,
    per_column: i64,
    per_row: i64,
    /// What a pair gains beyond its column and its row.
    per_pair: i64,
    /// What a deletion loses beyond its column.
    per_deletion: i64,
}

impl Goal {
    pub(super) fn new(gains: &Gains, Target { cell, threshold, free_columns, free_rows }: Target) -> Self {
        let per_column = if free_columns { 0 } else { gains.delete.into() };
        let per_row = if free_rows { 0 } else { gains.insert.into() };
        let per_pair = (i64::from(gains.best_pair()) - per_column - per_row).max(0);
        Self { cell, threshold, per_column, per_row, per_pair, per_deletion: per_column - i64::from(gains.delete) }
    }

    /// No path from this cell to the goal gains more.
    #[inline(always)]
    pub(super) fn hope(&self, i: usize, j: usize) -> i64 {
        let (columns, rows) = ((self.cell.a - j) as i64, (self.cell.b - i) as i64);
        self.per_column * columns + self.per_row * rows + self.per_pair * columns.min(rows)
    }
}

impl Edge {
    /// The columns up to the goal's that hold a total.
    pub(super) fn columns(&self, goal: &Goal) -> Range<usize> {
        let end = if self.best.is_empty() { usize::MAX } else { self.start + self.best.len() };
        self.start..end.min(goal.cell.a + 1)
    }

    #[inline(always)]
    pub(super) fn total(&self, j: usize) -> i64 {
        self.best.get(j - self.start).copied().unwrap_or(0)
    }

    /// How much less than its total an insertion has that goes on downwards from column `j`.
    pub(super) fn down(&self, j: usize, gains: &Gains) -> i32 {
        self.down.get(j - self.start).copied().unwrap_or(gains.open_insert)
    }

    /// The columns that a path to the goal can visit in the `height` rows below this edge, which lies in row `i`.
    /// Both ends of the range are among them.
    pub(super) fn window(&self, i: usize, height: usize, goal: &Goal) -> Option<Range<usize>> {
        let is_live = |&j: &usize| self.total(j) + goal.hope(i, j) >= goal.threshold;
        let (first, last) = (self.columns(goal).find(is_live)?, self.columns(goal).rfind(is_live)?);
        let (width, rows) = (goal.cell.a as i64, (goal.cell.b - i) as i64);
        let mut end = width;
        if last + height < goal.cell.a {
            let best = (first..last + 1).map(|j| self.total(j) + goal.per_column * (width - j as i64)).max()?;
            // What pairs have yet to gain.
            let due = goal.threshold - best - goal.per_row * rows;
            if goal.per_pair > 0 {
                // Those that this stripe has no rows for need columns after it.
                end = end.min(width + height as i64 - due / goal.per_pair);
            }
            if goal.per_deletion > 0 {
                end = end.min((last + height) as i64 + (goal.per_pair * rows - due) / goal.per_deletion);
            }
        }
        Some(first..(end as usize).max(last))
    }
}
