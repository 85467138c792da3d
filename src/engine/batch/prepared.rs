//! The candidates of an `Index`, and the way of one query through them.

use super::Batch;
use super::nearest::Wanted;
use super::ranking::Ranking;
use super::shortlist::Hits;
use crate::error::Result;
use crate::scoring::Scoring;

pub(crate) struct Prepared<T> {
    /// Those of all candidates, one after the other.
    elements: Vec<T>,
    /// Where each candidate starts, and where the last one ends.
    bounds: Vec<usize>,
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
        Prepared { elements, bounds }
    }

    pub(crate) fn look_up<R: Ranking<S::Score>>(
        &self,
        candidates: &Prepared<T>,
        query: &[T],
        wanted: Wanted<R, R::Value>,
    ) -> Result<Hits<R::Value>> {
        Ok(self.nearest(&candidates.slices(), &[query], wanted)?.remove(0))
    }
}
