//! The way of one pair: check, encode, plan, run a kernel.

use super::Aligner;
use crate::alignment::Alignment;
use crate::encode::{Codes, Encoded, Numbers, check_elements, check_scoring, encode, hope, with_grid};
use crate::error::{Error, ErrorKind, Input, Result};
use crate::kernel::grid::{Hope, Row, Total};
use crate::kernel::{Found, Job, NO_FLOOR};
use crate::mode::Free;
use crate::plan::{self, Solve};
use crate::scoring::{Exact, Narrow, Scoring, Wide};
use num_traits::{NumCast, Signed, ToPrimitive};

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    #[inline]
    pub(super) fn job(&self, trace: bool) -> Job {
        Job { free: self.free, trace, tuning: self.tuning }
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
        match self.short_score(a, b, job, cutoff) {
            Some(score) => score,
            None => Ok(self.solve(a, b, job, cutoff)?.map(|found| found.total)),
        }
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
        let tuned = self.encoded(a, b, job, |Encoded { codes, numbers }| {
            let floor = self.floor(cutoff, numbers);
            let found = match codes {
                Codes::Bytes(sides) => sides.problem(&numbers.gains).solve(job, floor),
                Codes::Words(sides) => sides.problem(&numbers.gains).solve(job, floor),
            }?;
            let Some(Found { total, trail }) = found else { return Some(Ok(None)) };
            Some(self.score_of_gain(total, numbers).map(|total| Some(Found { total, trail })))
        });
        tuned.unwrap_or_else(|| {
            let Found { total, trail } = match self.small_score(a, b, job) {
                Some(total) => Found { total, trail: None },
                None => self.on_grid(a, b, job, cutoff, None)?,
            };
            Ok(self.score_of(total, cutoff)?.map(|total| Found { total, trail }))
        })
    }

    /// The grid's answer, from the fastest type that can sum the weights. `last_row` gets the gains of that row.
    pub(super) fn on_grid(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        cutoff: Option<S::Score>,
        mut last_row: Option<&mut Vec<Exact<S::Score>>>,
    ) -> Result<Found<Exact<S::Score>>> {
        let hope = hope(&self.scoring, a.first(), cutoff);
        self.summing_in::<Narrow<S::Score>>(a, b, job, hope, &mut last_row)
            .or_else(|_| self.summing_in::<Wide<S::Score>>(a, b, job, hope, &mut last_row))
            .or_else(|_| self.summing_in::<Exact<S::Score>>(a, b, job, hope, &mut last_row))
    }

    fn summing_in<N: Total>(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        hope: Option<Hope>,
        last_row: &mut Option<&mut Vec<Exact<S::Score>>>,
    ) -> Result<Found<Exact<S::Score>>> {
        let exact = |gain: N| NumCast::from(gain).unwrap_or(Total::NEVER);
        let mut keep = |row: &Row<N>| {
            if let Some(gains) = last_row {
                **gains = row.best.iter().copied().map(exact).collect();
            }
        };
        let Found { total, trail } =
            with_grid(&self.scoring, a, b, job.free, |grid| N::solve(grid, job, hope, &mut keep))?;
        Ok(Found { total: exact(total), trail })
    }

    /// Runs `work` on the encoded pair, if encoding is possible and pays.
    pub(super) fn encoded<R>(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        work: impl FnOnce(Encoded<'_>) -> Option<R>,
    ) -> Option<R> {
        encode(&self.scoring, &[a], &[b], plan::table_budget(a.len(), b.len(), job)?, work)?
    }

    /// The least total of a tuned kernel that is within the cutoff.
    #[inline(always)]
    pub(super) fn floor(&self, cutoff: Option<S::Score>, numbers: &Numbers) -> i64 {
        let Some(cutoff) = cutoff else { return NO_FLOOR };
        let floor = match Exact::<S::Score>::DIGITS {
            Some(_) => cutoff.to_f64().map(|cutoff| (self.scoring.goal().gain(cutoff) * numbers.scale).ceil() as i128),
            None => cutoff.to_i128().map(|cutoff| self.scoring.goal().gain(cutoff)),
        };
        floor.map_or(NO_FLOOR, |floor| floor.clamp(NO_FLOOR.into(), (-NO_FLOOR).into()) as i64)
    }

    /// The score that a tuned kernel's total stands for.
    #[inline(always)]
    pub(super) fn score_of_gain(&self, gain: i64, numbers: &Numbers) -> Result<S::Score> {
        self.try_score_of_gain(gain, numbers).ok_or_else(Error::overflow::<S::Score>)
    }

    /// The same, if it fits.
    #[inline(always)]
    pub(super) fn try_score_of_gain(&self, gain: i64, numbers: &Numbers) -> Option<S::Score> {
        let total = self.scoring.goal().gain(gain);
        match Exact::<S::Score>::DIGITS {
            Some(_) => NumCast::from(total as f64 / numbers.scale),
            None => NumCast::from(total),
        }
    }

    /// The score that the grid's total stands for, if it is within the cutoff.
    #[inline]
    pub(super) fn score_of(&self, gain: Exact<S::Score>, cutoff: Option<S::Score>) -> Result<Option<S::Score>> {
        let goal = self.scoring.goal();
        let total = goal.gain(gain);
        if cutoff.and_then(NumCast::from).is_some_and(|cutoff| goal.prefers(cutoff, total)) {
            return Ok(None);
        }
        let finite = gain.abs() < -Exact::<S::Score>::NEVER;
        NumCast::from(total).filter(|_| finite).map(Some).ok_or_else(Error::overflow::<S::Score>)
    }
}
