//! The weights as the library's `Scoring`, over the codes of one call.

use super::letters::{OTHER, Ranks};
use super::weights::{Weight, Weights};
use crate::encode::Alphabet;
use anyalign::{Gap, Goal, Scoring, Shape, Side};
use pyo3::prelude::*;
use std::borrow::Cow;

pub(crate) struct Model<'w, W> {
    weights: &'w Weights<W>,
    ranks: Cow<'w, Ranks>,
}

impl<'w, W> Model<'w, W> {
    pub(crate) fn new(py: Python<'_>, weights: &'w Weights<W>, alphabet: &Alphabet<'_>) -> PyResult<Self> {
        // Without letters, the tokens need not be looked up.
        let alphabet = if weights.shape == Shape::Uniform { &Alphabet::Bytes } else { alphabet };
        Ok(Self { weights, ranks: weights.letters.ranks(py, alphabet)? })
    }

    #[inline]
    fn rank(&self, code: &(impl Copy + Into<u32>)) -> usize {
        self.ranks.get((*code).into())
    }
}

impl<T: Copy + Into<u32>, W: Weight> Scoring<T> for Model<'_, W> {
    type Score = W;

    #[inline]
    fn replace(&self, from: &T, to: &T) -> W {
        self.weights.replace.get(|| (self.rank(from), self.rank(to)))
    }

    #[inline]
    fn insert(&self, element: &T) -> W {
        self.weights.insert[self.rank(element)]
    }

    #[inline]
    fn delete(&self, element: &T) -> W {
        self.weights.delete[self.rank(element)]
    }

    #[inline]
    fn matched(&self, from: &T, to: &T) -> W {
        self.weights.matched.unwrap_or_else(|| self.replace(from, to))
    }

    fn gap_open(&self, _: Gap) -> W {
        self.weights.gap_open
    }

    fn long_gap(&self, _: Gap) -> Option<(W, W)> {
        self.weights.long_gaps
    }

    fn end_gap(&self, _: Gap, _: Side) -> Option<(W, W)> {
        self.weights.end_gaps
    }

    #[inline]
    fn transpose(&self, first: &T, second: &T) -> Option<W> {
        self.weights.transpose.get(|| (self.rank(first), self.rank(second)))
    }

    fn can_replace(&self, _: &T, _: &T) -> bool {
        self.weights.can_replace
    }

    #[inline]
    fn accepts(&self, element: &T) -> bool {
        !self.weights.is_closed || self.rank(element) != OTHER
    }

    fn goal(&self) -> Goal {
        self.weights.goal
    }

    fn shape(&self) -> Shape {
        self.weights.shape
    }

    fn best_pair(&self) -> Option<W> {
        self.weights.best_pair
    }
}
