//! The vector stripes for the local hits. A patch is a stretch of a stripe, between two snapshots.

use super::Lane;
use super::block::{BLOCK, Keep};
use super::edge::Edge;
use super::gaps::{Borders, Weighing};
use super::kept::Kept;
use super::settings::Width;
use super::sweep::{Snapshot, Sweep};
use super::walk::{Totals, Walker};
use crate::alignment::{Cell, Traceback};
use crate::kernel::hits::{self, Hits, Patch, Patches};
use crate::kernel::{BestEnd, Code, Job, Problem, Solution};
use crate::scoring::Gap;
use std::ops::Range;

/// The columns of a patch are a multiple of this. Its rows are as those of a stripe.
pub(crate) const PATCH_COLUMN_STEP: usize = BLOCK;

/// The local hits whose totals are at least `threshold`. `known` is the first of them. Neither input is empty.
pub(crate) fn local_hits<C: Code>(
    problem: Problem<'_, C>,
    job: Job,
    threshold: i64,
    width: Width,
    settings: hits::Settings,
    known: Option<Solution<i64>>,
) -> Hits<i64> {
    let (corner, is_wanted) = (Cell { a: problem.a.len(), b: problem.b.len() }, |total| total >= threshold);
    match width {
        Width::Bits16 => {
            hits::solve(&mut VectorPatches::<C, i16>::new(problem, job), corner, settings, known, is_wanted)
        }
        Width::Bits32 => {
            hits::solve(&mut VectorPatches::<C, i32>::new(problem, job), corner, settings, known, is_wanted)
        }
    }
}

struct VectorPatches<'p, C, L> {
    problem: Problem<'p, C>,
    job: Job,
    borders: Borders,
    sweep: Sweep<'p, C, L>,
    walker: Walker,
    /// Whether the traceback stands in the column of its end, but has yet to find the row.
    seeks_row: bool,
}

impl<'p, C: Code, L: Lane> VectorPatches<'p, C, L> {
    fn new(problem: Problem<'p, C>, job: Job) -> Self {
        let (borders, sweep) = (Borders::new(problem.gains, job.free), Sweep::for_patches(problem, job));
        Self { problem, job, borders, sweep, walker: Walker::new(0), seeks_row: false }
    }

    fn set_out(&mut self, patch: &Patch<'_>, left: Snapshot<L>, keep: Keep) {
        self.sweep.load(patch.b.clone());
        self.sweep.taken.clear();
        self.sweep.taken.extend(patch.taken.iter().filter(|cell| cell.a > patch.a.start && cell.b > patch.b.start));
        self.sweep.set_out(left, keep);
    }
}

impl<C: Code, L: Lane> Patches for VectorPatches<'_, C, L> {
    type Total = i64;
    /// It lacks the cell above the column before the patch, whose total is the snapshot's base.
    type Top = Edge;
    type Left = Snapshot<L>;

    fn first_top(&mut self, _: Range<usize>) -> Edge {
        Edge::first(self.problem.gains, self.borders.first_row)
    }

    fn first_left(&mut self, b: Range<usize>) -> Snapshot<L> {
        // Where a path may start anywhere, each row begins as row 0 does.
        let above = self.first_top(0..0);
        self.sweep.load(b);
        self.sweep.first_column(&above, 0, &self.borders)
    }

    fn fill(&mut self, patch: &Patch<'_>, top: &mut Edge, left: &mut Snapshot<L>, best: &mut BestEnd<i64>) {
        let gains = self.problem.gains;
        let mut below = Edge::with_room(gains, patch.a.start + 1..patch.a.end + 1);
        self.set_out(patch, std::mem::take(left), Keep::Latest);
        while self.sweep.column() < patch.a.end {
            let filled = self.sweep.next_block(top, patch.a.end);
            if let Some(peak) = filled.peak(best.total) {
                best.offer(peak.total, Cell { a: peak.column, b: patch.b.end });
            }
            below.push(gains, filled.bottom);
        }
        (*top, *left) = (below, self.sweep.snapshot());
    }

    fn begin_walk(&mut self, total: i64) {
        (self.walker, self.seeks_row) = (Walker::new(total), true);
    }

    fn walk(&mut self, patch: &Patch<'_>, top: &Edge, left: &Snapshot<L>, traceback: &mut Traceback) -> bool {
        self.set_out(patch, left.clone(), Keep::UpTo(traceback.at.a));
        self.sweep.run_to(top, traceback.at.a);
        if std::mem::take(&mut self.seeks_row) {
            let end = self.sweep.cells_of(traceback.at.a).find(|&(_, total)| total == self.walker.total);
            *traceback = Traceback::new(end.expect("the column has its peak").0);
        }
        let totals = WithoutTaken { kept: self.sweep.kept(), taken: patch.taken };
        let inside = |cell: Cell| cell.a > patch.a.start && cell.b > patch.b.start;
        self.walker.walk(self.problem, self.job.free, &totals, traceback, inside)
    }
}

struct WithoutTaken<'k, L> {
    kept: Kept<'k, L>,
    taken: &'k [Cell],
}

impl<L: Lane> Totals for WithoutTaken<'_, L> {
    const HAS_EVERY_PAIR: bool = false;

    fn origin(&self) -> Cell {
        self.kept.origin()
    }

    #[inline(always)]
    fn best(&self, cell: Cell, near: i64) -> i64 {
        self.kept.best(cell, near)
    }

    fn gap_from_outside(&self, cell: Cell, gap: Gap, weighing: Weighing) -> Option<i64> {
        self.kept.gap_from_outside(cell, gap, weighing)
    }

    fn has_pair_after(&self, cell: Cell) -> bool {
        self.taken.binary_search(&Cell { a: cell.a + 1, b: cell.b + 1 }).is_err()
    }
}
