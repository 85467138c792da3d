//! The way between scores and the totals of whole gains.

use crate::error::{Error, Result};
use crate::kernel::NO_THRESHOLD;
use crate::kernel::grid::Total;
use crate::scoring::{Exact, Goal, Score};
use num_traits::NumCast;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    /// The power of two by which the weights were multiplied.
    pub(crate) factor: f64,
    pub(super) goal: Goal,
}

impl Scale {
    /// The least total that is within the cutoff.
    #[inline(always)]
    pub(crate) fn threshold<W: Score>(&self, cutoff: Option<W>) -> i64 {
        let Some(cutoff) = cutoff else { return NO_THRESHOLD };
        let threshold = match Exact::<W>::DIGITS {
            Some(_) => cutoff.to_f64().map(|cutoff| (self.goal.gain(cutoff) * self.factor).ceil() as i128),
            None => cutoff.to_i128().map(|cutoff| self.goal.gain(cutoff)),
        };
        threshold.map_or(NO_THRESHOLD, |threshold| threshold.clamp(NO_THRESHOLD.into(), (-NO_THRESHOLD).into()) as i64)
    }

    /// The score that a total stands for.
    #[inline(always)]
    pub(crate) fn score<W: Score>(&self, total: i64) -> Result<W> {
        self.fitting_score(total).ok_or_else(Error::overflow::<W>)
    }

    /// The same, or `None` if it does not fit its type.
    #[inline(always)]
    pub(crate) fn fitting_score<W: Score>(&self, total: i64) -> Option<W> {
        let score = self.goal.gain(total);
        match Exact::<W>::DIGITS {
            Some(_) => NumCast::from(score as f64 / self.factor),
            None => NumCast::from(score),
        }
    }
}
