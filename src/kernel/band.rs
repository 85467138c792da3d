//! An exact band: the work follows the difference between the inputs (Ukkonen 1985; Spouge 1989).
//!
//! Given a threshold for the total, a kernel skips each cell from which even a flawless rest cannot reach it. If a path
//! reaches the threshold all the same, no best path was cut, so the answer is exact. If none does, the threshold is
//! lowered. A threshold that is too high fails early and cheaply, and how early tells where to put the next one.
//!
//! This file drives any kernel that can fill one stripe of such a band.

use super::checkpoints::{Checkpoints, Stripes};
use super::{BestEnd, Job, NO_THRESHOLD, Solution};
use crate::alignment::{Cell, Traceback};
use crate::mode::Free;
use std::ops::Range;

/// Why a stripe that is filled again for the traceback has a band.
pub(super) const ON_A_BEST_PATH: &str = "the traceback is on a best path, which crosses every edge";

/// Where paths are to go, and with which total at least.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) cell: Cell,
    pub(crate) threshold: i64,
    /// Whether a path may leave out some of the columns before `cell`, at no loss.
    pub(crate) free_columns: bool,
}

impl Target {
    /// The end of an alignment, in a table whose last cell is `corner`.
    pub(crate) fn end(corner: Cell, free: Free, threshold: i64) -> Self {
        Self { cell: corner, threshold, free_columns: free.a_end }
    }

    /// The cell that a traceback has come to, and that holds `total`.
    pub(super) fn traceback(traceback: &Traceback, total: i64) -> Self {
        Self { cell: traceback.at, threshold: total, free_columns: false }
    }
}

/// How far the best total is thought to be below that of a flawless path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    pub(crate) loss: i64,
    /// The loss of the first guess, which is a small one for these weights.
    pub(crate) first_loss: i64,
    /// How many earlier guesses were of the right order, and yet too low.
    pub(crate) near_misses: i32,
    /// Gives the guess that follows a failed one. It is told the loss of the whole table, projected from the part that
    /// was filled, and must raise the loss.
    pub(crate) raise: fn(Guess, f64) -> Guess,
}

/// A kernel as the band sees it. Neither input is empty.
pub(super) trait Banded: Stripes {
    /// The last cell of the table.
    fn corner(&self) -> Cell;

    /// Readies the kernel for a pass down the table. This is the only time at which its height may change.
    fn begin_pass(&mut self, _target: Target) {}

    /// The edge of row 0, whose ends it offers to `best`.
    fn first_edge(&self, best: &mut BestEnd<i64>) -> Self::Edge;

    /// No path to the target through the edge above `stripe` has a greater total.
    fn bound(&self, stripe: usize, above: &Self::Edge, target: Target) -> i64;

    /// Fills the band of a stripe that is not the last, offers its ends to `best`, and gives the edge below it.
    /// Gives `None` if no path through the edge above reaches the target.
    fn descend(
        &mut self,
        stripe: usize,
        above: &Self::Edge,
        target: Target,
        best: &mut BestEnd<i64>,
    ) -> Option<Self::Edge>;

    /// Fills the band of the last stripe, if it has one, and offers `best` the ends above the last row.
    ///
    /// `visit` gets the column and the total of the ends in the last row, from left to right. It answers with the least
    /// total that it wants from there on, so that the kernel is free to pass over lower ones.
    fn finish(
        &mut self,
        above: &Self::Edge,
        target: Target,
        best: &mut BestEnd<i64>,
        visit: impl FnMut(usize, i64) -> i64,
    );

    /// Readies the kernel to walk back from an end that it has offered, and gives the traceback that stands there.
    fn begin_walk(&mut self, end: BestEnd<i64>) -> Traceback;

    fn last_stripe(&self) -> usize {
        (self.corner().b - 1) / self.height()
    }

    /// The elements of `b` that belong to `stripe`.
    fn rows_of(&self, stripe: usize) -> Range<usize> {
        stripe * self.height()..self.corner().b.min((stripe + 1) * self.height())
    }
}

/// The best total, if it is at least `threshold`. Without a guess, the threshold alone narrows the band.
pub(super) fn solve<K: Banded>(
    kernel: &mut K,
    job: Job,
    mut threshold: i64,
    guess: Option<Guess>,
) -> Option<Solution<i64>> {
    if let Some(mut guess) = guess {
        let flawless = flawless_total(kernel, job.free);
        while flawless - guess.loss > threshold {
            let pass = Pass::run(kernel, job, flawless - guess.loss);
            if pass.has_succeeded() {
                return Some(pass.into_solution(kernel, job));
            }
            // A path that fell short of the guess is still a path, so the best one is no worse.
            threshold = threshold.max(pass.best.total);
            guess = (guess.raise)(guess, pass.projected_loss(kernel, flawless));
        }
    }
    let pass = Pass::run(kernel, job, threshold);
    pass.has_succeeded().then(|| pass.into_solution(kernel, job))
}

/// Each end in the last row whose total is at least `threshold`, as a column and that total, from left to right.
/// All of `b` has to be covered, so a path that leaves the table early goes on to the last cell by a final insertion.
pub(super) fn ends<K: Banded>(kernel: &mut K, job: Job, threshold: i64) -> Vec<(usize, i64)> {
    let target = Target::end(kernel.corner(), job.free, threshold);
    kernel.begin_pass(target);
    let mut by_final_insertion = BestEnd::at_least(NO_THRESHOLD);
    let mut edge = kernel.first_edge(&mut by_final_insertion);
    for stripe in 0..kernel.last_stripe() {
        let Some(below) = kernel.descend(stripe, &edge, target, &mut by_final_insertion) else {
            // A final insertion is not part of the table, so it can outlast the band.
            let reaches_last_cell = by_final_insertion.reaches(threshold);
            return Vec::from_iter(reaches_last_cell.then_some((target.cell.a, by_final_insertion.total)));
        };
        edge = below;
    }
    let mut ends = Vec::new();
    kernel.finish(&edge, target, &mut by_final_insertion, |column, total| {
        if total >= threshold {
            ends.push((column, total));
        }
        threshold
    });
    ends
}

/// No path has a greater total.
fn flawless_total<K: Banded>(kernel: &K, free: Free) -> i64 {
    let first_edge = kernel.first_edge(&mut BestEnd::at_least(NO_THRESHOLD));
    kernel.bound(0, &first_edge, Target::end(kernel.corner(), free, NO_THRESHOLD))
}

/// One way down the table, as far as its band goes.
struct Pass<K: Banded> {
    target: Target,
    best: BestEnd<i64>,
    /// The stripe at which the pass stopped: the first without a band, or else the last.
    stripe: usize,
    /// The edge above that stripe.
    edge: K::Edge,
    /// The edges before that one, if the job wants a path.
    checkpoints: Checkpoints<K>,
}

impl<K: Banded> Pass<K> {
    fn run(kernel: &mut K, job: Job, threshold: i64) -> Self {
        let target = Target::end(kernel.corner(), job.free, threshold);
        kernel.begin_pass(target);
        // Once an end is known, only the paths that do as well are of interest.
        let at_least_as_good = |best: &BestEnd<i64>| Target { threshold: threshold.max(best.total), ..target };
        let mut checkpoints = Checkpoints::new(job.tuning.trace_bytes);
        let mut best = BestEnd::at_least(NO_THRESHOLD);
        let mut edge = kernel.first_edge(&mut best);

        let last_stripe = kernel.last_stripe();
        for stripe in 0..last_stripe {
            let Some(below) = kernel.descend(stripe, &edge, at_least_as_good(&best), &mut best) else {
                return Self { target, best, stripe, edge, checkpoints };
            };
            let above = std::mem::replace(&mut edge, below);
            if job.traces() {
                checkpoints.offer(stripe, above);
            }
        }

        let mut in_last_row = BestEnd::at_least(NO_THRESHOLD);
        kernel.finish(&edge, at_least_as_good(&best), &mut best, |column, total| {
            in_last_row.offer(total, Cell { a: column, b: target.cell.b });
            in_last_row.total + 1
        });
        best.offer(in_last_row.total, in_last_row.end);
        Self { target, best, stripe: last_stripe, edge, checkpoints }
    }

    fn has_succeeded(&self) -> bool {
        self.best.reaches(self.target.threshold)
    }

    /// What the best path loses against a flawless one, if the whole table is like the part that this pass filled.
    fn projected_loss(&self, kernel: &K, flawless: i64) -> f64 {
        if self.stripe == kernel.last_stripe() {
            return (flawless - self.target.threshold) as f64;
        }
        let lost = flawless - kernel.bound(self.stripe, &self.edge, self.target);
        let filled_rows = self.stripe.max(1) * kernel.height();
        lost as f64 * self.target.cell.b as f64 / filled_rows as f64
    }

    fn into_solution(mut self, kernel: &mut K, job: Job) -> Solution<i64> {
        let traceback = job.traces().then(|| {
            let mut traceback = kernel.begin_walk(self.best);
            self.checkpoints.offer(self.stripe, self.edge);
            self.checkpoints.retrace(kernel, &mut traceback);
            traceback
        });
        Solution { total: self.best.total, traceback }
    }
}
