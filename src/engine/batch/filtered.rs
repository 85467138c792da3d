//! What lies between a look-up and the filter: elements become bytes, cutoffs become edits, and edits become values.

use super::ranking::Ranking;
use super::shortlist::Shortlist;
use super::{Batch, threads};
use crate::alignment::Cell;
use crate::encode::Folding;
use crate::engine::filter::{Collector, Demand, Filter, Hit, NearestCollector};
use crate::error::Result;
use crate::kernel::filter::Classes;
use crate::plan::filter::{self as plan, FilterWeights, Size};
use crate::plan::pieces::Sharing;
use crate::scoring::{Score, Scoring};

impl<T: Eq, S: Scoring<T>> Batch<'_, T, S> {
    /// Gives `None` unless the filter can take pairs of these sequences with up to `steps` elements together, and none
    /// of them fails. A look-up that may fail is left to the lanes, which find the first such pair.
    pub(super) fn filter_weights(
        &self,
        sides: [&[&[T]]; 2],
        steps: usize,
        cutoff: Option<impl Score>,
    ) -> Option<FilterWeights> {
        let sample = sides.into_iter().flatten().find_map(|elements| elements.first())?;
        let weights = plan::weights(self.scoring, sample, steps, self.job)?;
        self.accepts(sides, cutoff).then_some(weights)
    }

    /// Whether a batch is worth a filter. The lanes would compare each candidate with each of the queries.
    pub(super) fn suits_the_filter(&self, candidates: Size, queries: Size) -> bool {
        let cells = || (candidates.elements as u64).saturating_mul(queries.elements as u64);
        let threads = threads::sharing(self.threads, cells).map_or(1, |sharing| sharing.threads);
        plan::suits_a_batch(candidates, queries, threads, self.job.tuning)
    }

    /// How so many queries of a filter are shared among threads.
    pub(super) fn filter_threads(&self, queries: usize, candidates: usize) -> Option<Sharing> {
        threads::sharing(self.threads, || plan::as_cells(queries, candidates))
    }

    pub(super) fn filter(&self, candidates: &[&[T]], weights: FilterWeights, demand: Demand) -> (Filter, Folding) {
        let folding = Folding::new(self.scoring, candidates);
        let folder = folding.folder(self.scoring, |index| candidates[index]);
        let (mut classes, mut is_exact) = (Classes::default(), true);
        for (index, elements) in (0..).zip(candidates) {
            is_exact &= folder.fold(elements, classes.add(index, elements.len()));
        }
        (Filter::new(classes, is_exact, weights.unit.metric, demand, self.job.tuning), folding)
    }
}

/// Translates between the filter's edits and a ranking's values.
pub(super) struct Judge<'j, T, S, R> {
    pub(super) batch: &'j Batch<'j, T, S>,
    pub(super) weights: FilterWeights,
    pub(super) ranking: R,
    /// Gives the candidate with an index.
    pub(super) candidate: &'j (dyn Fn(usize) -> &'j [T] + Sync),
}

impl<T: Eq, S: Scoring<T>, R: Ranking<S::Score>> Judge<'_, T, S, R> {
    /// The most edits that leave a pair of these lengths within the cutoff.
    #[inline]
    pub(super) fn max_edits(&self, cutoff: R::Value, lengths: Cell) -> Option<usize> {
        let threshold = self.weights.scale.threshold(Some(self.ranking.worst_score(cutoff, lengths)));
        self.weights.unit.max_edits(lengths.a, lengths.b, threshold)
    }

    /// The same for two lengths of which either may be that of the `a`.
    pub(super) fn max_edits_either_way(&self, cutoff: R::Value, one: usize, other: usize) -> Option<usize> {
        self.max_edits(cutoff, Cell { a: one, b: other }).max(self.max_edits(cutoff, Cell { a: other, b: one }))
    }

    /// The value of a pair with these lengths and this distance.
    #[inline(always)]
    pub(super) fn value_of(&self, edits: usize, lengths: Cell) -> Result<R::Value> {
        let score = self.weights.scale.score(self.weights.unit.total(lengths.a, lengths.b, edits))?;
        Ok(self.ranking.value(score, lengths))
    }

    /// The value of a pair whose distance is not known, if it is within the cutoff.
    #[inline(never)]
    pub(super) fn value_alone(&self, a: &[T], b: &[T], cutoff: R::Value) -> Result<Option<R::Value>> {
        let lengths = Cell { a: a.len(), b: b.len() };
        let score = self.batch.score_alone(a, b, Some(self.ranking.worst_score(cutoff, lengths)))?;
        Ok(score.map(|score| self.ranking.value(score, lengths)))
    }
}

/// Offers the filter's hits to the shortlist of a query.
pub(super) struct Shortlisting<'s, 'j, T, S, R, V> {
    pub(super) judge: &'s Judge<'j, T, S, R>,
    pub(super) query: &'s [T],
    pub(super) list: Shortlist<V>,
}

impl<T: Eq, S: Scoring<T>, R: Ranking<S::Score>> Collector for Shortlisting<'_, '_, T, S, R, R::Value> {
    fn max_edits(&self, length: usize) -> Option<usize> {
        self.judge.max_edits(self.list.cutoff(), Cell { a: length, b: self.query.len() })
    }

    fn take(&mut self, length: usize, hits: &[Hit]) -> Result<()> {
        let Self { judge, query, list } = self;
        for &Hit { index, edits } in hits {
            let value = match edits {
                Some(edits) => Some(judge.value_of(edits, Cell { a: length, b: query.len() })?),
                None => judge.value_alone((judge.candidate)(index), query, list.cutoff())?,
            };
            value.into_iter().for_each(|value| list.offer(index, value));
        }
        Ok(())
    }
}

impl<T: Eq, S: Scoring<T>, R: Ranking<S::Score>> NearestCollector for Shortlisting<'_, '_, T, S, R, R::Value> {
    fn tighten(&mut self) {
        self.list.prune();
    }

    fn restart(&mut self) {
        self.list.restart();
    }
}
