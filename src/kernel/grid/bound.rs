//! The most that the rest of a path can gain, which tells the cells that the band may skip (Fickett 1984; Spouge 1989).
//!
//! From a cell with `r` rows and `c` columns left, a path pairs at most `min(r, c)` elements and puts the others in
//! gaps. The bound gives each of those steps the best gain of its kind, and opens gaps for free.

use super::total::Total;
use super::weights::{GapRules, Grid};
use crate::mode::Free;

#[derive(Clone, Copy)]
pub(super) struct Bound {
    width: usize,
    height: usize,
    free: Free,
    /// The best gains of the three steps. Leaving an element out at a free end counts as a gap that gains 0.
    pair: f64,
    insert: f64,
    delete: f64,
    /// What a path typically loses by leaving its diagonal and coming back, without the openings.
    pub(super) detour: f64,
    /// What it loses by those openings.
    pub(super) openings: f64,
    /// A swap jumps over a cell. This is the most by which that cell can look worse than the path that jumps it.
    swap_slack: f64,
    /// The most by which one sum is rounded, relative to its size.
    rounding: f64,
}

/// A bound with a threshold: the test that a cell has to pass.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub(super) bound: Bound,
    /// The threshold, less a margin for rounding and for swaps.
    least: f64,
}

/// The gains of the elements of one kind of gap, under all its weighings.
struct Spread {
    best: f64,
    mean: f64,
    /// The least gain of a gap of one element.
    worst_gap: f64,
}

impl Spread {
    fn of<N: Total>(rules: &GapRules<'_, N>) -> Self {
        let (mut best, mut worst, mut sum) = (f64::MIN, 0.0_f64, 0.0);
        for gain in rules.elements.iter().map(|gain| gain.approximate()) {
            best = best.greater(gain);
            worst = -(-worst).greater(-gain);
            sum += gain;
        }
        let mut worst_gap = rules.open.approximate() + worst;
        for other in [rules.long, rules.at_start, rules.at_end].into_iter().flatten() {
            best = best.greater(other.element.approximate());
            worst_gap = worst_gap.min(other.open.approximate() + other.element.approximate());
        }
        Self { best, mean: sum / rules.elements.len() as f64, worst_gap }
    }
}

impl Bound {
    /// No pair gains more than `best_pair`. Neither input is empty.
    pub(super) fn new<N: Total>(grid: &Grid<'_, N>, best_pair: f64) -> Self {
        let (insertions, deletions) = (Spread::of(&grid.insertions), Spread::of(&grid.deletions));
        let insert = if grid.free.b_end { insertions.best.max(0.0) } else { insertions.best };
        let delete = if grid.free.a_end { deletions.best.max(0.0) } else { deletions.best };
        let half_swap = grid.best_swap.map_or(f64::MIN, |swap| swap.approximate() / 2.0);
        let pair = best_pair.max(half_swap).max(insert + delete);
        let digits = N::DIGITS.unwrap_or(f64::MANTISSA_DIGITS);
        Self {
            width: grid.width(),
            height: grid.height(),
            free: grid.free,
            pair,
            insert,
            delete,
            detour: pair - insertions.mean - deletions.mean,
            openings: -(grid.insertions.open.approximate() + grid.deletions.open.approximate()),
            swap_slack: grid.best_swap.map_or(0.0, |_| pair - insertions.worst_gap - deletions.worst_gap),
            rounding: 1.0 / (1_u64 << digits) as f64,
        }
    }

    /// The most that a path can gain after row `i`, column `j`.
    #[inline(always)]
    pub(super) fn after(&self, i: usize, j: usize) -> f64 {
        // Each row is paired. Each column more than the rows is deleted, and each one less turns a pair into an
        // insertion.
        let rows = (self.height - i) as isize;
        let surplus = ((self.width - j) as isize - rows) as f64;
        let (deleting, inserting) = (surplus * self.delete, surplus * (self.pair - self.insert));
        rows as f64 * self.pair + if deleting < inserting { deleting } else { inserting }
    }

    /// The most that a path can gain that starts in row `i` or below, in any column.
    pub(super) fn of_later_starts(&self, i: usize) -> f64 {
        let per_row = self.pair.max(self.insert).max(0.0);
        (self.height - i) as f64 * per_row + self.width as f64 * self.delete.max(0.0)
    }

    /// About the total of a flawless path.
    pub(super) fn flawless(&self) -> f64 {
        let paired = self.width.min(self.height);
        let first_row = if self.free.b_start { self.height - paired } else { 0 };
        let first_column = if self.free.a_start { self.width - paired } else { 0 };
        self.after(first_row, first_column)
    }

    /// The band that holds every path whose total is at least `threshold`.
    pub(super) fn exact_band(self, threshold: f64) -> Band {
        /// The sums and products that it takes to hold a cell against the threshold.
        const STEPS_OF_THE_BOUND: f64 = 8.0;
        let steps = self.width as f64 + self.height as f64 + STEPS_OF_THE_BOUND;
        // A path that ends at the threshold or above is never further from it than the rest of the table can gain, on
        // either side.
        let largest_gain = self.pair.abs().max(self.insert.abs()).max(self.delete.abs());
        let largest_total = threshold.abs() + 2.0 * steps * largest_gain + self.swap_slack;
        // Each step is up to two sums, since it may open a gap, and each sum is rounded by a share of its result. That
        // is doubled, for the rounding that earlier errors cause in their turn.
        let sums = 2.0 * steps;
        let margin = 2.0 * sums * self.rounding * largest_total + self.swap_slack;
        Band { bound: self, least: threshold - margin }
    }

    /// A band with no margin, for a pass that need not be exact.
    #[inline]
    pub(super) fn rough_band(self, threshold: f64) -> Band {
        Band { bound: self, least: threshold }
    }
}

impl Band {
    /// Whether no path through a cell with this total can reach the threshold. Weights so large that the bound is not
    /// a number skip nothing.
    #[inline(always)]
    pub(super) fn skips<N: Total>(&self, i: usize, j: usize, total: N) -> bool {
        total.approximate() + self.bound.after(i, j) < self.least
    }

    /// The same for all paths that start in row `i` or below.
    #[inline]
    pub(super) fn skips_starts_from(&self, i: usize) -> bool {
        self.bound.of_later_starts(i) < self.least
    }
}
