//! The grid for the local hits, one patch at a time.

use super::cell::{Above, Left};
use super::fill::Filler;
use super::sweep::Form;
use super::total::Total;
use super::walk::Walker;
use super::weights::{GapRules, Grid, Line, Pairs};
use crate::alignment::{Cell, Traceback};
use crate::kernel::hits::{self, Hits, Patch, Patches};
use crate::kernel::{BestEnd, Solution};
use std::cell::RefCell;
use std::ops::Range;

/// The local hits whose totals are about `threshold` or more. A total that has overflowed is a hit without a path.
pub(super) fn local_hits<N: Total>(grid: &Grid<'_, N>, threshold: f64, settings: hits::Settings) -> Hits<N> {
    let pairs = WithoutTaken { all: grid.pairs, taken: RefCell::default() };
    let (insertions, deletions) = (GapRules { ..grid.insertions }, GapRules { ..grid.deletions });
    let grid = Grid { pairs: &pairs, insertions, deletions, ..*grid };
    let mut filler = Filler::new(&grid, Form::of(&grid));
    let mut kernel = GridPatches { walker: Walker::new(&mut filler, settings.patch_size.b, None), pairs: &pairs };

    let mut overflow = None;
    let is_wanted = |total: N| {
        overflow = (total >= -N::NEVER).then_some(Solution { total, traceback: None });
        overflow.is_none() && total.approximate() >= threshold
    };
    let mut hits = hits::solve(&mut kernel, Cell { a: grid.width(), b: grid.height() }, settings, None, is_wanted)?;
    hits.extend(overflow);
    filler.finish();
    Ok(hits)
}

struct GridPatches<'f, 'g, N> {
    walker: Walker<'f, 'g, N>,
    pairs: &'g WithoutTaken<'g, N>,
}

/// The rows or the columns of a patch that has these elements.
fn lines_of(elements: &Range<usize>) -> Range<usize> {
    elements.start + usize::from(elements.start > 0)..elements.end + 1
}

impl<N: Total> GridPatches<'_, '_, N> {
    fn turn_to(&mut self, patch: &Patch<'_>) {
        let mut taken = self.pairs.taken.borrow_mut();
        taken.clear();
        taken.extend_from_slice(patch.taken);
        taken.sort_unstable_by_key(|cell| cell.b);
        self.walker.filler.restart(None);
        self.walker.filler.next_row = lines_of(&patch.b).start;
    }
}

impl<N: Total> Patches for GridPatches<'_, '_, N> {
    type Total = N;
    type Top = Vec<Above<N>>;
    type Left = Vec<Left<N>>;

    fn first_top(&mut self, a: Range<usize>) -> Self::Top {
        vec![Above::UNREACHED; lines_of(&a).len()]
    }

    fn first_left(&mut self, b: Range<usize>) -> Self::Left {
        vec![Left::UNREACHED; lines_of(&b).len()]
    }

    fn fill(&mut self, patch: &Patch<'_>, top: &mut Self::Top, left: &mut Self::Left, best: &mut BestEnd<N>) {
        self.turn_to(patch);
        self.walker.filler.best = *best;
        self.walker.filler.fill_rectangle(lines_of(&patch.a).start, top, left);
        *best = self.walker.filler.best;
    }

    fn begin_walk(&mut self, _: N) {
        self.walker.begin();
    }

    fn walk(&mut self, patch: &Patch<'_>, top: &Self::Top, left: &Self::Left, traceback: &mut Traceback) -> bool {
        let first = Cell { a: lines_of(&patch.a).start, b: lines_of(&patch.b).start };
        let (top, left) = (&top[..=traceback.at.a - first.a], &left[..=traceback.at.b - first.b]);
        self.turn_to(patch);
        self.walker.filler.record();
        self.walker.filler.fill_rectangle(first.a, &mut top.to_vec(), &mut left.to_vec());
        self.walker.follow_pointers(first, traceback)
    }
}

/// The gains of a grid, with the taken pairs forbidden.
struct WithoutTaken<'g, N> {
    all: &'g dyn Pairs<N>,
    /// Those of the patch at hand, by row.
    taken: RefCell<Vec<Cell>>,
}

impl<N: Total> WithoutTaken<'_, N> {
    /// Forbids the steps into the cells that lie `ahead` of a taken one on its diagonal.
    fn forbid(&self, ahead: usize, first: usize, in_a: &Range<usize>, lines: &mut [Line<N>]) {
        let taken = self.taken.borrow();
        // The step into a cell ends with the elements before it.
        let elements = |cell: &Cell| (cell.a + ahead - 1, cell.b + ahead - 1);
        for (j, i) in taken[taken.partition_point(|cell| elements(cell).1 < first)..].iter().map(elements) {
            let Some(line) = lines.get_mut(i - first) else { return };
            if in_a.contains(&j) {
                line[j - in_a.start] = N::NEVER;
            }
        }
    }
}

impl<N: Total> Pairs<N> for WithoutTaken<'_, N> {
    fn pair_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]) {
        self.all.pair_gains(first, in_a.clone(), lines);
        self.forbid(0, first, &in_a, lines);
    }

    fn swap_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]) {
        self.all.swap_gains(first, in_a.clone(), lines);
        self.forbid(0, first, &in_a, lines);
        self.forbid(1, first, &in_a, lines);
    }

    fn equal_run(&self, from: Cell, most: usize) -> usize {
        self.all.equal_run(from, most)
    }

    fn add_pairs(&self, _: N, _: Cell, _: usize) -> N {
        // Only a greedy path asks, and it is right to tell that there is none.
        N::NEVER
    }
}
