//! An exact band: the work follows the difference between the inputs (Ukkonen 1985; Spouge 1989).
//!
//! Given a threshold for the total, a kernel skips each cell from which even a flawless rest cannot reach the threshold.
//! If a path reaches it all the same, no best path was cut, so the answer is exact. If none does, the threshold is
//! lowered. A threshold that is too high fails early and cheaply, and how early tells where to put the next one.

use super::checkpoints::{Checkpoints, Stripes};
use super::{BestEnd, Job, NO_THRESHOLD, Solution};
use crate::alignment::Traceback;

pub(super) trait Banded: Stripes {
    /// The length of `b`, which is not 0.
    fn rows(&self) -> usize;

    /// The edge of row 0, whose ends it offers to `best`.
    fn first_edge(&self, best: &mut BestEnd<i64>) -> Self::Edge;

    /// No path through the edge above `stripe` has a greater total.
    fn promise(&self, stripe: usize, above: &Self::Edge) -> i64;

    /// A loss that is small for these weights, and so a first guess; `None` if no band would pay.
    fn first_loss(&self) -> Option<i64>;

    /// Fills the cells of `stripe` that may reach `threshold`, if there are any, and offers their ends to `best`.
    fn descend(
        &mut self,
        stripe: usize,
        above: &Self::Edge,
        threshold: i64,
        best: &mut BestEnd<i64>,
    ) -> Option<Self::Edge>;

    /// Readies the kernel to walk back from an end with this total.
    fn begin_walk(&mut self, total: i64);
}

/// The best total, if it is at least `threshold`.
pub(super) fn solve<K: Banded>(kernel: &mut K, job: Job, mut threshold: i64) -> Option<Solution<i64>> {
    let mut guess = kernel.first_loss().map(|loss| Guess { loss, first: loss, margin: 1.25 });
    let ideal =
        guess.as_ref().map_or(0, |_| kernel.promise(0, &kernel.first_edge(&mut BestEnd::at_least(NO_THRESHOLD))));
    loop {
        let tried = guess.as_ref().map_or(threshold, |guess| threshold.max(ideal - guess.loss));
        let mut checkpoints = Checkpoints::new(job.tuning.trace_bytes);
        let mut best = BestEnd::at_least(NO_THRESHOLD);
        let (mut edge, mut stripe) = (kernel.first_edge(&mut best), 0);
        while stripe * kernel.height() < kernel.rows() {
            let Some(below) = kernel.descend(stripe, &edge, tried.max(best.total), &mut best) else { break };
            let above = std::mem::replace(&mut edge, below);
            if job.traces() {
                checkpoints.offer(stripe, above);
            }
            stripe += 1;
        }

        if best.is_found() && best.total >= tried {
            let mut traceback = job.traces().then(|| Traceback::new(best.end));
            if let Some(traceback) = &mut traceback {
                if stripe == 0 {
                    checkpoints.offer(0, edge);
                }
                kernel.begin_walk(best.total);
                checkpoints.retrace(kernel, traceback);
            }
            return Some(Solution { total: best.total, traceback });
        }
        let guess = guess.as_mut().filter(|_| tried > threshold)?;
        // A path that fell short of the guess is still a path.
        threshold = threshold.max(best.total);
        let done = stripe.max(1) * kernel.height();
        let lost = if done < kernel.rows() { ideal - kernel.promise(stripe, &edge) } else { guess.loss };
        guess.raise(lost as f64 * (kernel.rows() as f64 / done as f64).max(1.0));
    }
}

/// How far the best total is thought to be below that of a flawless path.
struct Guess {
    loss: i64,
    first: i64,
    /// The least growth. It rises with each failure, so that the failures together cost about as much as the success.
    margin: f64,
}

impl Guess {
    /// `projected` is the loss if the whole table is like the part that was filled.
    fn raise(&mut self, projected: f64) {
        let loss = self.loss as f64;
        // Few edits make a rough estimate.
        let projected = projected * (1.05 + 0.2 * (self.first as f64 / loss).sqrt());
        let next = if projected <= 12.0 * loss {
            let least = loss * self.margin;
            self.margin = (self.margin * 1.25).min(2.0);
            projected.max(least)
        } else {
            (projected / 4.0).min(6.0 * loss)
        };
        self.loss = (next.ceil() as i64).min(-2 * NO_THRESHOLD);
    }
}
