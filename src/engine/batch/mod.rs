//! Many pairs in one call. A batch is cut into pieces; in each, lanes take the pairs that suit them, and the others
//! go the way of a single pair, which also finds the errors.

mod matrix;
mod nearest;
mod pages;
mod pairs;
mod threads;
mod tile;
mod words;

use crate::encode::Pair;
use crate::kernel::Job;
use std::marker::PhantomData;

/// What all pairs of a batch share.
pub(crate) struct Batch<'b, T, S> {
    scoring: &'b S,
    job: Job,
    threads: usize,
    element: PhantomData<fn() -> T>,
}

impl<'b, T, S> Batch<'b, T, S> {
    pub(crate) fn new(scoring: &'b S, job: Job, threads: usize) -> Self {
        Self { scoring, job, threads, element: PhantomData }
    }

    fn pair<'p>(&'p self, a: &'p [T], b: &'p [T]) -> Pair<'p, T, S> {
        Pair { scoring: self.scoring, a, b }
    }
}
