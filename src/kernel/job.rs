//! What a kernel is asked, and what it answers.

use crate::alignment::{Cell, Trail};
use crate::mode::Free;
use crate::tuning::Tuning;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Job {
    pub(crate) free: Free,
    /// Whether the path is wanted, or only its score.
    pub(crate) trace: bool,
    pub(crate) tuning: Tuning,
}

/// Below every total of a tuned kernel, with room to calculate.
pub(crate) const NO_FLOOR: i64 = i64::MIN / 8;

/// The best total, with its path if the job asked for it.
#[derive(Debug)]
pub(crate) struct Found<N> {
    pub(crate) total: N,
    pub(crate) trail: Option<Trail>,
}

/// The best end so far: the greatest total, and of those the earliest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Best<N> {
    pub(crate) total: N,
    pub(crate) end: Cell,
}

impl<N: PartialOrd + Copy> Best<N> {
    /// Any end with at least this total will do.
    pub(crate) fn at_least(total: N) -> Self {
        Self { total, end: Cell { a: usize::MAX, b: usize::MAX } }
    }

    pub(crate) fn is_found(&self) -> bool {
        self.end.a != usize::MAX
    }

    #[inline(always)]
    pub(crate) fn offer(&mut self, total: N, end: Cell) {
        if total > self.total || (total == self.total && end < self.end) {
            *self = Self { total, end };
        }
    }
}
