//! Recognises weights that are a unit-cost distance in disguise.
//!
//! Every global path uses each element once. So taking the gain of its deletion from every element of `a`, and that
//! of its insertion from every element of `b`, changes all totals alike. Gaps are then free, and a match gains some
//! `g`. If a replacement gains `g / 2`, the best paths are Levenshtein's; if it gains nothing, they are longest common
//! subsequences.

use crate::kernel::bits::Metric;
use crate::kernel::{Gains, NO_THRESHOLD};
use crate::mode::Free;

/// More edits than any pair has, with room to calculate.
const ANY_EDITS: usize = if usize::BITS >= 64 { usize::MAX / 16 } else { usize::MAX / 2 };

/// Under a matrix the bit kernels keep a mask for each letter, and take codes that are bytes.
const MAX_LETTERS: usize = 256;

/// Converts between totals and distances. Twice a total is `per_a * a.len() + per_b * b.len() - per_edit * distance`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UnitCosts {
    pub(crate) metric: Metric,
    per_a: i64,
    per_b: i64,
    per_edit: i64,
}

impl UnitCosts {
    #[inline(always)]
    pub(crate) fn of(gains: &Gains, free: Free) -> Option<Self> {
        // What is left of a pair's gain once gaps are free.
        let gaps = gains.insert + gains.delete;
        let (matched, replace) = (gains.matched - gaps, gains.replace - gaps);
        let (per_a, per_b) = (matched + 2 * gains.delete, matched + 2 * gains.insert);

        let is_two_valued = gains.matrix.as_ref().is_none_or(|matrix| {
            matrix.two_valued && matrix.uniform_gaps && matrix.insert.len() <= MAX_LETTERS && gains.swap.is_none()
        });
        // The bit kernels can leave out the ends of `a` alone, and what they leave out must count for nothing.
        let suits_mode = free.is_global() || (!free.b_start && !free.b_end && per_a == 0);
        let has_linear_gaps = gains.openings() == 0 && gains.long_gaps.is_none() && !gains.has_end_gaps(free);
        if !is_two_valued || !suits_mode || !has_linear_gaps || matched <= 0 {
            return None;
        }
        let is_one_edit = 2 * replace == matched;
        let metric = match gains.swap {
            None if is_one_edit => Metric::Levenshtein,
            // A swap spans two pairs. If it is one edit too, it gains as much as a match and a replacement.
            Some(swap) if is_one_edit && swap - 2 * gaps == matched + replace => Metric::Osa,
            None if replace <= 0 && free.is_global() => Metric::Indel { replaces: replace == 0 },
            _ => return None,
        };
        Some(Self { metric, per_a: per_a.into(), per_b: per_b.into(), per_edit: matched.into() })
    }

    /// The total of inputs that have these lengths and this distance.
    #[inline(always)]
    pub(crate) fn total(&self, a: usize, b: usize, distance: usize) -> i64 {
        (self.per_a * a as i64 + self.per_b * b as i64 - self.per_edit * distance as i64) >> 1
    }

    /// Whether a total is just the distance, negated.
    #[inline(always)]
    pub(crate) fn is_distance(&self) -> bool {
        (self.per_a, self.per_b, self.per_edit) == (0, 0, 2)
    }

    /// The greatest distance whose total reaches `threshold`, for inputs of these lengths. `None` if not even 0 does.
    #[inline(always)]
    pub(crate) fn max_edits(&self, a: usize, b: usize, threshold: i64) -> Option<usize> {
        if threshold == NO_THRESHOLD {
            return Some(ANY_EDITS);
        }
        let spare = self.per_a * a as i64 + self.per_b * b as i64 - 2 * threshold;
        (spare >= 0).then(|| (spare / self.per_edit).min(ANY_EDITS as i64) as usize)
    }
}
