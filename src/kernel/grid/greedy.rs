//! A quick path between nearly equal inputs, whose total gives the band a threshold.
//!
//! It follows equal elements, and where they end it takes the nearest place from which they go on. It need not be a
//! best path, or even a good one: any path's total is a threshold that the best path reaches.

use super::total::Total;
use super::weights::{GapRules, Grid};
use crate::alignment::Cell;

/// The steps of a single edit, as elements of `a` and of `b`.
const ONE_EDIT: [(usize, usize); 3] = [(1, 1), (1, 0), (0, 1)];
/// The steps of two edits, and of three.
const MORE_EDITS: [(usize, usize); 12] =
    [(2, 2), (2, 1), (1, 2), (2, 0), (0, 2), (3, 3), (3, 2), (2, 3), (3, 1), (1, 3), (3, 0), (0, 3)];

/// The plan gives the reason for each value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Greedy {
    /// A run of so many equal elements shows where the path goes on.
    pub(crate) convincing_run: usize,
    /// Runs are compared up to this length.
    pub(crate) longest_compared_run: usize,
    /// After so many edits in a row without a convincing run, the path goes straight to the end.
    pub(crate) max_misses: usize,
}

impl Greedy {
    /// The total of a global path. The grid has no end gaps.
    pub(super) fn total<N: Total>(self, grid: &Grid<'_, N>) -> N {
        let end = Cell { a: grid.width(), b: grid.height() };
        let mut path = Path { grid, at: Cell::default(), total: N::zero() };
        let mut misses = 0;
        while misses < self.max_misses {
            let run = grid.pairs.equal_run(path.at, usize::MAX);
            path.go(run, run);
            if path.at.a == end.a || path.at.b == end.b {
                break;
            }
            let run_after = |(in_a, in_b): (usize, usize)| {
                let cell = Cell { a: path.at.a + in_a, b: path.at.b + in_b };
                let is_inside = cell.a < end.a && cell.b < end.b;
                if is_inside { grid.pairs.equal_run(cell, self.longest_compared_run) } else { 0 }
            };
            // Of equally long runs the last is taken, and that should be the replacement.
            let runs = ONE_EDIT.into_iter().rev().map(|edit| (run_after(edit), edit));
            let (run, edit) = runs.max_by_key(|&(run, _)| run).unwrap_or_default();
            let convincing = if run >= self.convincing_run {
                Some(edit)
            } else {
                MORE_EDITS.into_iter().find(|&edits| run_after(edits) >= self.convincing_run)
            };
            misses = if convincing.is_some() { 0 } else { misses + 1 };
            let (in_a, in_b) = convincing.unwrap_or(edit);
            path.go(in_a, in_b);
        }
        path.go(end.a - path.at.a, end.b - path.at.b);
        path.total
    }
}

struct Path<'g, N> {
    grid: &'g Grid<'g, N>,
    at: Cell,
    /// Summed in the grid's order, so that the grid's own total is no less.
    total: N,
}

impl<N: Total> Path<'_, N> {
    /// Takes so many elements of each input: in pairs, and the rest in a gap.
    fn go(&mut self, in_a: usize, in_b: usize) {
        let pairs = in_a.min(in_b);
        self.total = self.grid.pairs.add_pairs(self.total, self.at, pairs);
        self.add_gap(&self.grid.deletions, self.at.a + pairs, in_a - pairs);
        self.add_gap(&self.grid.insertions, self.at.b + pairs, in_b - pairs);
        self.at = Cell { a: self.at.a + in_a, b: self.at.b + in_b };
    }

    fn add_gap(&mut self, rules: &GapRules<'_, N>, start: usize, length: usize) {
        if length > 0 {
            self.total =
                rules.elements[start..start + length].iter().fold(self.total + rules.open, |total, &gain| total + gain);
        }
    }
}
