//! Which queries of a batch try the filter, and for how long, before they are left to the lanes.

use super::filter::{MIN_CANDIDATES, in_lanes};
use crate::kernel::bits::lanes::MAX_PATTERN_LENGTH;
use crate::tuning::Tuning;

/// The time that the filter has saved on a batch so far, counted in queries in the lanes. Once it is used up, as by
/// queries that are far from all candidates, the lanes take all but one now and then.
pub(crate) struct Credit(f32);

impl Credit {
    const INITIAL: f32 = 3.0;
    /// However well it has gone, a stretch of hard queries is soon noticed.
    const MAX: f32 = 16.0;
    /// What a query that is not tried adds.
    const ALLOWANCE: f32 = 1.0 / 16.0;
    /// What one query may take. It is more than 1, since a few queries on their own are slow in the lanes.
    const BUDGET: f32 = 1.5;

    pub(crate) fn new() -> Self {
        Self(Self::INITIAL)
    }

    /// The time that the next query may take, if it has so many candidates within its reach. Gives `None` if it should
    /// not be tried.
    pub(crate) fn budget(&mut self, query: usize, candidates: usize, tuning: Tuning) -> Option<f32> {
        if query > MAX_PATTERN_LENGTH || tuning.forced().is_some() {
            return Some(f32::INFINITY);
        }
        if self.0 <= 0.0 {
            self.0 += Self::ALLOWANCE;
            return None;
        }
        Some(Self::BUDGET * in_lanes(query, candidates.max(MIN_CANDIDATES), 0, tuning))
    }

    /// Takes note of a query that has spent so much of its budget. If that is more than all, the lanes get it too.
    pub(crate) fn record(&mut self, spent: f32, budget: f32) {
        let saved = if spent <= budget { 1.0 - Self::BUDGET * spent / budget } else { -Self::BUDGET };
        self.0 = Self::MAX.min(self.0 + saved);
    }
}
