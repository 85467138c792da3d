//! Recognises weights that are a unit-cost distance in disguise.
//!
//! Take the weight of its deletion from every element of `a`, and of its insertion from every element of `b`. Gaps
//! are then free, and a match gains some `g`. If a replacement gains `g / 2`, the best paths are Levenshtein's;
//! if it gains nothing, they are longest common subsequences.

use crate::kernel::bits::Metric;
use crate::kernel::{Gains, NO_FLOOR};
use crate::mode::Free;

/// Twice a total is `per_a * a.len() + per_b * b.len() - per_edit * distance`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub(crate) metric: Metric,
    per_a: i64,
    per_b: i64,
    per_edit: i64,
}

impl Unit {
    #[inline(always)]
    pub(crate) fn of(gains: &Gains, free: Free) -> Option<Self> {
        let gaps = gains.insert + gains.delete;
        let (matched, replace) = (gains.matched - gaps, gains.replace - gaps);
        let (per_a, per_b) = (matched + 2 * gains.delete, matched + 2 * gains.insert);
        let is_two_valued = gains.table.as_ref().is_none_or(|table| {
            table.two_valued && table.uniform_gaps && table.insert.len() <= 256 && gains.swap.is_none()
        });
        // What a free end leaves out must count for nothing.
        let suits_mode = free == Free::NONE || (!free.b_start && !free.b_end && per_a == 0);
        if !is_two_valued || !suits_mode || gains.openings() != 0 || matched <= 0 {
            return None;
        }
        let metric = match gains.swap {
            None if 2 * replace == matched => Metric::Levenshtein,
            Some(swap) if 2 * replace == matched && swap - 2 * gaps == 3 * replace => Metric::Osa,
            None if replace <= 0 && free == Free::NONE => Metric::Indel { replaces: replace == 0 },
            _ => return None,
        };
        Some(Self { metric, per_a: per_a.into(), per_b: per_b.into(), per_edit: matched.into() })
    }

    #[inline(always)]
    pub(crate) fn total(&self, a: usize, b: usize, distance: usize) -> i64 {
        (self.per_a * a as i64 + self.per_b * b as i64 - self.per_edit * distance as i64) >> 1
    }

    /// Whether a total is just the distance, negated.
    #[inline(always)]
    pub(crate) fn is_distance(&self) -> bool {
        (self.per_a, self.per_b, self.per_edit) == (0, 0, 2)
    }

    /// The greatest distance whose total is at least `floor`, if there is one.
    #[inline(always)]
    pub(crate) fn limit(&self, a: usize, b: usize, floor: i64) -> Option<usize> {
        const ANY: usize = usize::MAX / 16;
        if floor == NO_FLOOR {
            return Some(ANY);
        }
        let spare = self.per_a * a as i64 + self.per_b * b as i64 - 2 * floor;
        (spare >= 0).then(|| (spare / self.per_edit).min(ANY as i64) as usize)
    }
}
