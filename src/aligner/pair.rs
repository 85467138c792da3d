//! The way of one pair: check, encode, plan, run a kernel.

use super::Aligner;
use crate::alignment::Alignment;
use crate::encode::{check_elements, check_scoring, with_grid};
use crate::error::{Error, ErrorKind, Input, Result};
use crate::kernel::{Found, Job};
use crate::mode::Free;
use crate::scoring::{Exact, Quick, Scoring, Total};
use num_traits::NumCast;

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    #[inline]
    pub(super) fn job(&self, trace: bool) -> Job {
        Job { free: Free::of(self.mode), trace, tuning: self.tuning }
    }

    /// The refusals that every call starts with.
    #[inline]
    pub(super) fn check(&self, a: &[T], b: &[T], free: Free, cutoff: Option<S::Score>) -> Result<()> {
        check_elements(&self.scoring, Input::A, a)?;
        check_elements(&self.scoring, Input::B, b)?;
        check_scoring(&self.scoring, free, a.first().or(b.first()))?;
        match cutoff.map(|cutoff| cutoff.partial_cmp(&cutoff)) {
            Some(None) => Err(Error::new(ErrorKind::NotFinite, "the cutoff is NaN: give a number")),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(super) fn best_score(&self, a: &[T], b: &[T], cutoff: Option<S::Score>) -> Result<Option<S::Score>> {
        let job = self.job(false);
        self.check(a, b, job.free, cutoff)?;
        Ok(self.solve(a, b, job, cutoff)?.map(|found| found.total))
    }

    pub(super) fn best_alignment(
        &self,
        a: &[T],
        b: &[T],
        cutoff: Option<S::Score>,
    ) -> Result<Option<Alignment<S::Score>>> {
        let job = self.job(true);
        self.check(a, b, job.free, cutoff)?;
        Ok(self.solve(a, b, job, cutoff)?.map(|found| self.settle(a, b, job.free, found)))
    }

    /// The best score within the cutoff, for checked inputs.
    pub(super) fn solve(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        cutoff: Option<S::Score>,
    ) -> Result<Option<Found<S::Score>>> {
        self.solve_on_grid::<Quick<S::Score>>(a, b, job, cutoff)
            .or_else(|_| self.solve_on_grid::<Exact<S::Score>>(a, b, job, cutoff))
    }

    fn solve_on_grid<N: Total>(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        cutoff: Option<S::Score>,
    ) -> Result<Option<Found<S::Score>>> {
        let Found { total, trail } = with_grid::<T, S, N, _>(&self.scoring, a, b, job.free, |grid| grid.solve(job))?;
        Ok(self.score_of(total, cutoff)?.map(|total| Found { total, trail }))
    }

    /// The score that a kernel's total stands for, if it is within the cutoff.
    #[inline]
    pub(super) fn score_of<N: Total>(&self, gain: N, cutoff: Option<S::Score>) -> Result<Option<S::Score>> {
        let goal = self.scoring.goal();
        let total = <Exact<S::Score> as NumCast>::from(goal.gain(gain)).ok_or_else(Error::overflow::<S::Score>)?;
        if cutoff.and_then(NumCast::from).is_some_and(|cutoff| goal.prefers(cutoff, total)) {
            return Ok(None);
        }
        let finite = gain.abs() < -N::NEVER;
        NumCast::from(total).filter(|_| finite).map(Some).ok_or_else(Error::overflow::<S::Score>)
    }
}
