//! Tries the wavefront on a pair before it gets a lane. A lane fills the whole table, however alike its inputs are.

use crate::alignment::Cell;
use crate::kernel::{Attempt, Gains, Job, Problem, Solution, wavefront};
use crate::plan;
use crate::plan::batch::{Prices, Trials, lane_as_rival, may_try_wavefront};

pub(super) struct NearPairs<'g> {
    gains: &'g Gains,
    alphabet: usize,
    job: Job,
    prices: Prices,
    trials: Trials,
}

impl<'g> NearPairs<'g> {
    /// Gives `None` if the wavefront can take no pair of this batch.
    pub(super) fn new(gains: &'g Gains, alphabet: usize, job: Job, prices: Prices) -> Option<Self> {
        may_try_wavefront(gains, job).then_some(Self { gains, alphabet, job, prices, trials: Trials::default() })
    }

    /// Gives up as soon as one of so many lanes looks faster.
    #[inline]
    pub(super) fn solve(&mut self, a: &[u8], b: &[u8], threshold: i64, lanes: usize) -> Attempt<Solution<f64>> {
        let Some(rival) = lane_as_rival(Cell { a: a.len(), b: b.len() }, lanes, self.prices, self.job) else {
            return Attempt::GaveUp;
        };
        if !self.trials.is_due() {
            return Attempt::GaveUp;
        }
        let problem = Problem { a, b, alphabet: self.alphabet, gains: self.gains };
        let attempt = match plan::wavefront::settings(problem, self.job, threshold, rival) {
            Some(settings) => wavefront::solve(a, b, self.job, threshold, &settings),
            None => Attempt::GaveUp,
        };
        self.trials.record(&attempt);
        attempt.map(|Solution { total, traceback }| Solution { total: total as f64, traceback })
    }
}
