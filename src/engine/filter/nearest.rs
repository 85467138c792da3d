//! The nearest few candidates of a query.
//!
//! The filter is the faster the fewer edits it looks for. So a query first looks within 1 edit, then 2, 4 and so on,
//! until it has found enough to know that nothing further away can matter.

use super::candidates::Reach;
use super::searcher::{Collector, Search, Searcher};
use crate::error::Result;
use crate::plan::{Credit, filter as plan};

/// A collector that keeps only the best hits.
pub(crate) trait NearestCollector: Collector {
    /// Makes the cutoff as tight as the hits so far allow.
    fn tighten(&mut self);

    /// Forgets the hits, which are about to be found again, but not the cutoff.
    fn restart(&mut self);
}

impl Searcher<'_> {
    /// Hands over at least the `limit` best candidates of a lone query, which would be slower in the lanes.
    pub(crate) fn nearest(&mut self, limit: usize, collector: &mut dyn NearestCollector) -> Result<()> {
        self.rounds(self.reaches(collector), limit, f32::INFINITY, collector).map(drop)
    }

    /// The same for one query of a batch, unless it is better left to the lanes.
    pub(crate) fn try_nearest(
        &mut self,
        limit: usize,
        credit: &mut Credit,
        collector: &mut dyn NearestCollector,
    ) -> Result<Search> {
        let reaches = self.reaches(collector);
        let Some(budget) = credit.budget(self.length(), self.filter.count(&reaches), self.filter.tuning) else {
            return Ok(Search::OverBudget);
        };
        let search = self.rounds(reaches, limit, budget, collector)?;
        credit.record(self.spent, budget);
        Ok(search)
    }

    fn rounds(
        &mut self,
        mut reaches: Vec<Reach>,
        limit: usize,
        budget: f32,
        collector: &mut dyn NearestCollector,
    ) -> Result<Search> {
        let (query, candidates) = (self.length(), self.filter.count(&reaches));
        let are_within = |reaches: &[Reach], cap| reaches.iter().all(|reach| reach.max_edits <= cap);
        for cap in plan::caps(query, limit, candidates) {
            if are_within(&reaches, cap) {
                break;
            }
            let search = self.round(
                &reaches,
                cap,
                budget.min(plan::budget_with_a_cap(query, candidates, self.filter.tuning)),
                collector,
            )?;
            collector.tighten();
            reaches = self.reaches(collector);
            if search == Search::Complete && are_within(&reaches, cap) {
                return Ok(search);
            }
            collector.restart();
            if search == Search::OverBudget {
                break;
            }
        }
        self.round(&reaches, usize::MAX, budget, collector)
    }

    /// The classes within the cutoff. Those as long as the query come first, since they tighten it soonest.
    fn reaches(&self, collector: &dyn Collector) -> Vec<Reach> {
        let (filter, query) = (self.filter, self.length());
        let reach = |class| filter.reach(class, query, |length| collector.max_edits(length));
        let middle = filter.first_class_from(query);
        let (shorter, longer) = ((0..middle).rev().map_while(reach), (middle..filter.classes.len()).map_while(reach));
        let mut reaches: Vec<Reach> = longer.chain(shorter).collect();
        reaches.sort_by_key(|reach| filter.classes[reach.class].length.abs_diff(query));
        reaches
    }

    /// Searches the classes for candidates within both the cutoff and `cap` edits.
    fn round(&mut self, reaches: &[Reach], cap: usize, budget: f32, collector: &mut dyn Collector) -> Result<Search> {
        let (filter, query) = (self.filter, self.length());
        for reach in reaches.iter().take_while(|reach| filter.classes[reach.class].length.abs_diff(query) <= cap) {
            let capped = filter.reach(reach.class, query, |length| Some(collector.max_edits(length)?.min(cap)));
            if let Some(reach) = capped
                && self.search(reach, filter.classes[reach.class].count(), budget, collector)? == Search::OverBudget
            {
                return Ok(Search::OverBudget);
            }
        }
        Ok(Search::Complete)
    }
}
