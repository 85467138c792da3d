//! The columns of a stripe that a good path can visit.

use super::edge::Edge;
use crate::alignment::Cell;
use std::ops::Range;

/// A stripe, and what is asked of the paths that cross it.
pub(super) struct Crossing {
    pub(super) rows: Range<usize>,
    pub(super) target: Cell,
    /// Whether any earlier cell of the target's row will do too.
    pub(super) free_columns: bool,
    pub(super) max_edits: usize,
    /// How many edits are known to lie between the top of the stripe and the target.
    pub(super) ahead_of_top: usize,
    /// The same for its bottom.
    pub(super) ahead_of_bottom: usize,
}

impl Crossing {
    /// The column in which the target's diagonal crosses the top edge, or 0 if that is further left.
    pub(super) fn target_diagonal(&self) -> usize {
        self.target.a.saturating_sub(self.target.b - self.rows.start)
    }

    /// The fewest edits of a path to the target through this column of the top edge.
    #[inline(always)]
    pub(super) fn bound(&self, top: &Edge, column: usize) -> usize {
        let (columns, rows) = (self.target.a - column, self.target.b - self.rows.start);
        let gaps = if self.free_columns { rows.saturating_sub(columns) } else { rows.abs_diff(columns) };
        top.distance(column) + gaps.max(self.ahead_of_top)
    }

    /// The columns that a path to the target can visit, if there is such a path. Both ends of the range are among them.
    pub(super) fn window(&self, top: &Edge) -> Option<Range<usize>> {
        // A bound changes by at most 2 from one column to the next, so one that is too high rules out its neighbours.
        let ruled_out = |column| self.bound(top, column).saturating_sub(self.max_edits).div_ceil(2);
        let (mut first, mut last) = (top.start, top.end.min(self.target.a));
        while first <= last
            && let columns @ 1.. = ruled_out(first)
        {
            first += columns;
        }
        if first > last {
            return None;
        }
        while let columns @ 1.. = ruled_out(last) {
            last -= columns;
        }

        // A swap across an edge looks one column back, so there is one more column on either side.
        let start = first.saturating_sub(1).max(top.start);
        let end = self.furthest_diagonal(top, last).saturating_add(self.rows.len() + 1);
        Some(start..end.min(self.target.a))
    }

    /// The rightmost diagonal that paths can get to, as its column in the top edge. None enters after column `last`.
    fn furthest_diagonal(&self, top: &Edge, last: usize) -> usize {
        let spare_edits = self.max_edits - top.distance(last);
        // Each diagonal further right takes a deletion.
        let mut deletions = spare_edits.saturating_sub(self.ahead_of_bottom);
        if !self.free_columns {
            // Past the target's diagonal, each takes an insertion too, on the way back.
            let there_and_back = spare_edits.saturating_add(self.target_diagonal()).saturating_sub(last);
            deletions = deletions.min(there_and_back / 2);
        }
        last.saturating_add(deletions)
    }
}
