//! The ways of a short pair's global score, which skip encoding and touch no heap.

use super::Aligner;
use crate::encode::{self, Numbers, checked_gain, pair_weight};
use crate::error::Result;
use crate::kernel::Job;
use crate::kernel::bits::{packed, shared_ends, word};
use crate::kernel::grid::{Total, small};
use crate::mode::Free;
use crate::plain;
use crate::plan::{self, Unit};
use crate::scoring::{Exact, Gap, Narrow, Scoring, Shape};
use crate::tuning::Kernel;
use num_traits::NumCast;

/// A global pair under unit costs, without its shared ends.
pub(super) struct Short<'s, T> {
    a: &'s [T],
    b: &'s [T],
    numbers: Numbers,
    unit: Unit,
    pub(super) kernel: Kernel,
}

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    #[inline(always)]
    pub(super) fn short<'s>(&self, a: &'s [T], b: &'s [T], job: Job) -> Option<Short<'s, T>> {
        if self.scoring.shape() != Shape::Uniform || job.free != Free::NONE {
            return None;
        }
        let numbers = encode::uniform(&self.scoring, a.first().or(b.first())?, a.len() + b.len())?;
        let unit = Unit::of(&numbers.gains, job.free)?;
        let (prefix, suffix) = match (plain::bytes(a), plain::bytes(b)) {
            (Some(a), Some(b)) => {
                let prefix = shared_ends::prefix(a, b);
                (prefix, shared_ends::suffix(a, b).min(a.len().min(b.len()) - prefix))
            }
            _ => {
                let prefix = shared_ends::prefix_of_any(a, b);
                (prefix, shared_ends::suffix_of_any(&a[prefix..], &b[prefix..]))
            }
        };
        let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
        let is_packed = plain::bytes(a).is_some() || plain::words(a).is_some();
        Some(Short { kernel: plan::choose_short(a.len(), b.len(), is_packed, &job.tuning)?, a, b, numbers, unit })
    }

    /// The gain of a small pair under any weights, or `None` if it takes the whole grid.
    #[inline]
    pub(super) fn small_score(&self, a: &[T], b: &[T], job: Job) -> Option<Exact<S::Score>> {
        if !plan::is_small(a.len(), b.len(), job) || self.has_swaps(a) {
            return None;
        }
        let (scoring, bits) = (&self.scoring, Narrow::<S::Score>::weight_bits(a.len() + b.len()));
        let gain = |weight| checked_gain::<T, S, Narrow<S::Score>>(scoring, weight, bits);
        let opens = (gain(scoring.gap_open(Gap::Insert))?, gain(scoring.gap_open(Gap::Delete))?);
        let pair = |from: &T, to: &T| pair_weight(scoring, from, to).map_or(Some(Total::NEVER), gain);
        NumCast::from(small::score(
            a,
            b,
            opens,
            pair,
            |to| gain(scoring.insert(to)),
            |from| gain(scoring.delete(from)),
        )?)
    }

    pub(super) fn has_swaps(&self, a: &[T]) -> bool {
        a.windows(2).any(|pair| pair[0] != pair[1] && self.scoring.transpose(&pair[0], &pair[1]).is_some())
    }

    /// The score under unit costs within the cutoff, or `None` if the pair has to be encoded.
    #[inline(always)]
    pub(super) fn short_score(
        &self,
        a: &[T],
        b: &[T],
        job: Job,
        cutoff: Option<S::Score>,
    ) -> Option<Result<Option<S::Score>>> {
        let (a_len, b_len) = (a.len(), b.len());
        let Short { a, b, numbers, unit, kernel } = self.short(a, b, job)?;
        let Some(limit) = unit.limit(a_len, b_len, self.floor(cutoff, &numbers)) else { return Some(Ok(None)) };
        let distance = match (kernel, plain::bytes(a).zip(plain::bytes(b))) {
            (Kernel::Word, _) => Some(word::distance(unit.metric, a, b)).filter(|&distance| distance <= limit),
            (_, Some((a, b))) => packed::of_bytes(job.tuning.level(), unit.metric, a, b, limit).ok()?,
            _ => packed::of_words(job.tuning.level(), unit.metric, plain::words(a)?, plain::words(b)?, limit).ok()?,
        };
        Some(distance.map(|distance| self.score_of_gain(unit.total(a_len, b_len, distance), &numbers)).transpose())
    }
}
