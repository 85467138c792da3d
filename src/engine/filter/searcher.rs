//! The way of one query through one class: its probes, the signatures that they meet, and the distances of the rest.

use super::candidates::{Filter, Reach};
use crate::error::Result;
use crate::kernel::bits::pattern::{self, Pattern};
use crate::kernel::filter::{Class, PADDING, Scan, Sieve, max_unpaired};
use crate::plan::filter as plan;

/// A candidate that the filter has not ruled out.
#[derive(Clone, Copy)]
pub(crate) struct Hit {
    pub(crate) index: usize,
    /// Its distance; `None` if the bytes cannot tell, so that the pair has yet to be scored.
    pub(crate) edits: Option<usize>,
}

/// Takes the hits of a query.
pub(crate) trait Collector {
    /// The most edits that are wanted for a candidate of this length. It may fall with each hit.
    fn max_edits(&self, length: usize) -> Option<usize>;

    /// Takes candidates of this length.
    fn take(&mut self, length: usize, hits: &[Hit]) -> Result<()>;
}

/// How a search has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    Complete,
    OverBudget,
}

/// A query, with the buffers that serve one after the other.
pub(crate) struct Searcher<'f> {
    pub(super) filter: &'f Filter,
    /// The query's bytes, and then the padding.
    padded: Vec<u8>,
    is_exact: bool,
    signature: u64,
    /// The query, if it fits a word.
    pattern: Pattern,
    scan: Scan,
    edits: Vec<usize>,
    hits: Vec<Hit>,
    /// The time that this query has taken so far, by the plan's prices.
    pub(super) spent: f32,
}

impl<'f> Searcher<'f> {
    pub(crate) fn new(filter: &'f Filter) -> Self {
        let (padded, scan, edits, hits) = Default::default();
        Self { filter, padded, is_exact: true, signature: 0, pattern: Pattern::new(), scan, edits, hits, spent: 0.0 }
    }

    /// Takes the next query. `fold` appends its bytes, and tells whether they are exact.
    #[inline]
    pub(crate) fn load(&mut self, fold: impl FnOnce(&mut Vec<u8>) -> bool) {
        self.padded.clear();
        self.is_exact = fold(&mut self.padded) && self.filter.is_exact;
        self.prepare();
    }

    fn prepare(&mut self) {
        (self.signature, self.spent) = (self.filter.homes.query_signature(&self.padded), 0.0);
        if self.padded.len() <= pattern::MAX_LENGTH {
            self.pattern.load(&self.padded);
        }
        self.padded.extend([0; PADDING]);
    }

    pub(super) fn length(&self) -> usize {
        self.padded.len() - PADDING
    }

    /// Hands over the members of a class before `end` that may be within reach, unless the time spent passes `budget`.
    pub(super) fn search(
        &mut self,
        reach: Reach,
        end: usize,
        budget: f32,
        collector: &mut dyn Collector,
    ) -> Result<Search> {
        let (filter, query) = (self.filter, self.length());
        let (class, table) = (&filter.classes[reach.class], filter.table(reach));
        let probes = self.scan.start(class, table, &self.padded, query as isize - class.length as isize);
        self.spent += plan::scan(probes, 0);
        let mut max_edits = reach.max_edits;
        loop {
            let max_unpaired = max_unpaired(filter.metric, query, class.length, max_edits);
            let sieve = Sieve { signature: self.signature, max_unpaired, end: end as u32 };
            let enough = plan::members_per_step(filter.tuning);
            let (members, tested) = self.scan.advance(filter.tuning.level(), table, sieve, enough);
            self.spent += plan::scan(0, tested) + members.len() as f32 * plan::distance(class.length, query);
            if self.spent > budget {
                return Ok(Search::OverBudget);
            }
            self.hits.clear();
            if query > pattern::MAX_LENGTH {
                self.hits.extend(members.iter().map(|&member| hit(class, member, None)));
            } else if !members.is_empty() {
                self.pattern.distances(filter.metric, &class.bytes, class.length, members, &mut self.edits);
                let near = members.iter().zip(&self.edits).filter(|&(_, &edits)| edits <= max_edits);
                self.hits.extend(near.map(|(&member, &edits)| hit(class, member, self.is_exact.then_some(edits))));
            }
            if !self.hits.is_empty() {
                collector.take(class.length, &self.hits)?;
            }
            if self.scan.is_over() {
                return Ok(Search::Complete);
            }
            match filter.reach(reach.class, query, |length| collector.max_edits(length)) {
                Some(reach) => max_edits = max_edits.min(reach.max_edits),
                None => return Ok(Search::Complete),
            }
        }
    }
}

#[inline(always)]
fn hit(class: &Class, member: u32, edits: Option<usize>) -> Hit {
    Hit { index: class.indices[member as usize] as usize, edits }
}
