//! What a kernel is asked, and what it answers.

use crate::alignment::{Cell, Traceback};
use crate::mode::Free;
use crate::tuning::Tuning;

/// The question about a pair, apart from its inputs, its weights and its cutoff.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job {
    pub(crate) free: Free,
    pub(crate) want: Want,
    pub(crate) tuning: Tuning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    /// The best total alone.
    Score,
    /// The best total and its path.
    Path,
    /// The best total in each column of the last row, which is what a search for all occurrences starts from.
    LastRow,
}

impl Job {
    #[inline(always)]
    pub(crate) fn traces(&self) -> bool {
        self.want == Want::Path
    }
}

/// The threshold of a call without a cutoff: below every total of whole gains, with room to calculate.
pub(crate) const NO_THRESHOLD: i64 = i64::MIN / 8;

/// The best total, with its path if the job asked for it.
#[derive(Debug)]
pub(crate) struct Solution<N> {
    pub(crate) total: N,
    pub(crate) traceback: Option<Traceback>,
}

/// The answer of a kernel that is only fast for some inputs, and finds out on the way whether it has such inputs.
/// The other kernels always finish, so they answer with an `Option`, where `None` is "beyond the cutoff".
#[derive(Debug)]
pub(crate) enum Attempt<R> {
    Found(R),
    BeyondCutoff,
    /// The inputs differ too much for this kernel, and another one has to take them.
    GaveUp,
}

impl<R> Attempt<R> {
    /// The answer of a kernel that has finished.
    #[inline(always)]
    pub(crate) fn finished(found: Option<R>) -> Self {
        found.map_or(Self::BeyondCutoff, Self::Found)
    }

    #[inline(always)]
    pub(crate) fn map<V>(self, convert: impl FnOnce(R) -> V) -> Attempt<V> {
        match self {
            Self::Found(found) => Attempt::Found(convert(found)),
            Self::BeyondCutoff => Attempt::BeyondCutoff,
            Self::GaveUp => Attempt::GaveUp,
        }
    }

    /// This answer, or that of `fallback` if the kernel gave up.
    #[inline(always)]
    pub(crate) fn or_else(self, fallback: impl FnOnce() -> Option<R>) -> Option<R> {
        match self {
            Self::Found(found) => Some(found),
            Self::BeyondCutoff => None,
            Self::GaveUp => fallback(),
        }
    }
}

/// The best end so far: the greatest total, and of those the earliest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BestEnd<N> {
    pub(crate) total: N,
    pub(crate) end: Cell,
}

impl<N: PartialOrd + Copy> BestEnd<N> {
    /// No end yet. Any end with at least this total will do.
    pub(crate) fn at_least(total: N) -> Self {
        Self { total, end: Cell { a: usize::MAX, b: usize::MAX } }
    }

    pub(crate) fn is_found(&self) -> bool {
        self.end.a != usize::MAX
    }

    /// Whether there is an end, and it has at least this total.
    pub(crate) fn reaches(&self, threshold: N) -> bool {
        self.is_found() && self.total >= threshold
    }

    #[inline(always)]
    pub(crate) fn offer(&mut self, total: N, end: Cell) {
        if total > self.total || (total == self.total && end < self.end) {
            *self = Self { total, end };
        }
    }
}
