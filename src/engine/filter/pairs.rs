//! The pairs among the candidates themselves. Each is the query for the longer ones, and for the earlier members of
//! its own class, so that a pair is met only once.

use super::candidates::{Filter, Reach};
use super::searcher::{Collector, Hit, Searcher};
use crate::error::Result;
use crate::plan::filter as plan;
use crate::tuning::Kernel;

/// The most edits that are wanted between two sequences of these lengths, whichever of them is the `a`.
type MaxEdits<'m> = &'m dyn Fn(usize, usize) -> Option<usize>;

/// The classes that the members of this one have to search.
pub(crate) fn later_classes(filter: &Filter, own: usize, max_edits: MaxEdits<'_>) -> Vec<Reach> {
    let query = filter.classes[own].length;
    (own..filter.classes.len())
        .map_while(|class| filter.reach(class, query, |length| max_edits(length, query)))
        .collect()
}

impl Searcher<'_> {
    /// Hands over the partners of a member of the class `own`.
    pub(crate) fn partners(
        &mut self,
        own: usize,
        member: usize,
        reaches: &[Reach],
        collector: &mut dyn Collector,
    ) -> Result<()> {
        let classes = &self.filter.classes;
        self.load(|bytes| {
            bytes.extend_from_slice(classes[own].member(member));
            true
        });
        for &reach in reaches {
            let end = if reach.class == own { member } else { classes[reach.class].count() };
            self.search(reach, end, f32::INFINITY, collector)?;
        }
        Ok(())
    }
}

/// Tries a few of the candidates, and tells whether the filter has taken less time than the lanes would.
pub(crate) fn pays_for_pairs(filter: &Filter, max_edits: MaxEdits<'_>) -> Result<bool> {
    let (mut searcher, mut saved) = (Searcher::new(filter), 0.0);
    let stride = plan::sequences_per_trial(filter.len());
    let mut member = stride / 2;
    for (own, class) in filter.classes.iter().enumerate() {
        while member < class.count() {
            let reaches = later_classes(filter, own, max_edits);
            let mut trial = Trial { query: class.length, max_edits, hits: 0 };
            searcher.partners(own, member, &reaches, &mut trial)?;
            let candidates = filter.count(&reaches).saturating_sub(class.count() - member);
            saved += plan::in_lanes(class.length, candidates, trial.hits, filter.tuning) - searcher.spent;
            member += stride;
        }
        member -= class.count();
    }
    Ok(filter.tuning.picks(Kernel::Filter, saved >= 0.0))
}

/// Only counts the hits.
struct Trial<'t> {
    query: usize,
    max_edits: MaxEdits<'t>,
    hits: usize,
}

impl Collector for Trial<'_> {
    fn max_edits(&self, length: usize) -> Option<usize> {
        (self.max_edits)(length, self.query)
    }

    fn take(&mut self, _: usize, hits: &[Hit]) -> Result<()> {
        self.hits += hits.len();
        Ok(())
    }
}
