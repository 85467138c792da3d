//! The candidates of an `Index`, and the way of one query through them.

use super::Batch;
use super::filtered::{Judge, Shortlisting};
use super::nearest::Wanted;
use super::ranking::Ranking;
use super::room::Room;
use super::shortlist::{Hits, Shortlist};
use crate::encode::Folding;
use crate::engine::filter::{Demand, Filter, Searcher};
use crate::error::Result;
use crate::plan::filter::{self as plan, Size};
use crate::scoring::Scoring;

pub(crate) struct Prepared<T> {
    /// Those of all candidates, one after the other.
    elements: Vec<T>,
    /// Where each candidate starts, and where the last one ends.
    bounds: Vec<usize>,
    longest: usize,
    /// `None` if the filter cannot take the scoring or the candidates.
    filter: Option<(Filter, Folding)>,
}

impl<T> Prepared<T> {
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn get(&self, index: usize) -> &[T] {
        &self.elements[self.bounds[index]..self.bounds[index + 1]]
    }

    fn slices(&self) -> Vec<&[T]> {
        (0..self.len()).map(|index| self.get(index)).collect()
    }
}

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn prepare(&self, elements: Vec<T>, bounds: Vec<usize>) -> Prepared<T> {
        let unfiltered = Prepared { elements, bounds, longest: 0, filter: None };
        let candidates = unfiltered.slices();
        let size = Size::of(&candidates);
        let weights = self.filter_weights([&candidates, &[]], size.longest, None::<S::Score>);
        let weights = weights.filter(|_| plan::suits_an_index(size));
        let filter = weights.map(|weights| self.filter(&candidates, weights, Demand::Endless));
        Prepared { longest: size.longest, filter, ..unfiltered }
    }

    pub(crate) fn look_up<R: Ranking<S::Score>>(
        &self,
        candidates: &Prepared<T>,
        query: &[T],
        wanted @ Wanted { ranking, limit, cutoff }: Wanted<R, R::Value>,
    ) -> Result<Hits<R::Value>> {
        if limit == 0 {
            return Ok(Vec::new());
        }
        // The query may be empty, so one element of a candidate goes along to read the scoring with.
        let sample = &candidates.elements[..candidates.elements.len().min(1)];
        let weights = self.filter_weights([&[sample], &[query]], candidates.longest + query.len(), cutoff);
        let (Some((filter, folding)), Some(weights)) = (&candidates.filter, weights) else {
            let room = Room::for_lists::<R::Value>();
            return Ok(self.nearest_in_lanes(&candidates.slices(), &[query], wanted, &room)?.remove(0));
        };
        let judge = Judge { batch: self, weights, ranking, candidate: &|index| candidates.get(index) };
        let mut searcher = Searcher::new(filter);
        searcher.load(|bytes| folding.folder(self.scoring, judge.candidate).fold(query, bytes));
        let mut own = Shortlisting { judge: &judge, query, list: Shortlist::new(ranking.goal(), limit, cutoff) };
        searcher.nearest(limit, &mut own)?;
        Ok(own.list.finish())
    }
}
