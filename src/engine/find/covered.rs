//! The parts of a haystack that hits cover.

use std::collections::BTreeMap;
use std::ops::Range;

pub(super) struct Covered {
    length: usize,
    /// From the start of each covered range to its end. No two overlap.
    ranges: BTreeMap<usize, usize>,
}

impl Covered {
    /// Nothing of a haystack of this length.
    pub(super) fn new(length: usize) -> Self {
        Self { length, ranges: BTreeMap::new() }
    }

    pub(super) fn insert(&mut self, mut range: Range<usize>) {
        while let Some(other) = self.last_starting_before(range.end).filter(|other| other.end > range.start) {
            self.ranges.remove(&other.start);
            range = range.start.min(other.start)..range.end.max(other.end);
        }
        self.ranges.insert(range.start, range.end);
    }

    /// The uncovered stretch that holds this position, if it is not covered.
    pub(super) fn stretch_around(&self, position: usize) -> Option<Range<usize>> {
        let start = self.last_starting_before(position + 1).map_or(0, |before| before.end);
        let end = || self.ranges.range(position..).next().map_or(self.length, |(&start, _)| start);
        (start <= position).then(|| start..end())
    }

    /// All uncovered stretches, in order.
    pub(super) fn stretches(&self) -> Vec<Range<usize>> {
        let starts = [0].into_iter().chain(self.ranges.values().copied());
        let ends = self.ranges.keys().copied().chain([self.length]);
        starts.zip(ends).map(|(start, end)| start..end).filter(|stretch| !stretch.is_empty()).collect()
    }

    fn last_starting_before(&self, position: usize) -> Option<Range<usize>> {
        self.ranges.range(..position).next_back().map(|(&start, &end)| start..end)
    }
}
