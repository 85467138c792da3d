//! An index of strings.

use super::Characters;
use crate::aligner::{self, Aligner};
use crate::error::Error;
use crate::scoring::{Levenshtein, Scoring, Similarity};

/// A list of strings that answers one query at a time. See [`Index`](crate::Index), which this is for characters.
///
/// ```
/// let index = anyalign::text::Index::new(["apple", "apply", "banana", "purée"]);
/// assert_eq!(index.nearest("puree", 3, Some(2))?, [(3, 1)]);
/// assert_eq!(index.most_similar("apples", 3, 0.8)?, [(0, 5.0 / 6.0)]);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Debug)]
pub struct Index<S = Levenshtein>(aligner::Index<char, S>);

impl Index {
    /// An index under [`Levenshtein`].
    pub fn new(candidates: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self::with_scoring(Levenshtein, candidates)
    }
}

impl<S: Scoring<char> + Sync> Index<S> {
    /// An index under any scoring of characters.
    ///
    /// ```
    /// let index = anyalign::text::Index::with_scoring(anyalign::Osa, ["the", "ten"]);
    /// assert_eq!(index.nearest("hte", 3, Some(1))?, [(0, 1)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn with_scoring(scoring: S, candidates: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let candidates = candidates.into_iter().map(|candidate| Vec::from_iter(candidate.as_ref().chars()));
        Self(aligner::Index::new(Aligner::new(scoring), candidates))
    }

    /// Up to `limit` candidates within the cutoff, as indices with scores: best first, ties by index.
    ///
    /// # Errors
    ///
    /// As for [`Index::nearest`](crate::Index::nearest).
    pub fn nearest(
        &self,
        query: &str,
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<(usize, S::Score)>, Error> {
        self.0.nearest(Characters::new().decode(query), limit, cutoff)
    }

    /// Up to `limit` candidates whose [similarity](Similarity) is at least `min_similarity`, as indices with
    /// similarities: the most similar first, ties by index.
    ///
    /// # Errors
    ///
    /// `min_similarity` is not from 0 to 1.
    pub fn most_similar(&self, query: &str, limit: usize, min_similarity: f64) -> Result<Vec<(usize, f64)>, Error>
    where
        S: Scoring<char, Score = usize> + Similarity,
    {
        self.0.most_similar(Characters::new().decode(query), limit, min_similarity)
    }

    /// The number of candidates.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no candidates.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
