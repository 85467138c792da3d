//! Candidates that are prepared once, and then asked one query at a time.

use super::Aligner;
use crate::engine::batch::{ByScore, Hits, Prepared, Ranking, Wanted};
use crate::error::Result;
use crate::kernel::Want;
use crate::scoring::{Levenshtein, Scoring, Similarity};
use crate::sequence::Sequence;
use std::fmt;

/// A list of candidates that answers one query at a time, as [`Aligner::nearest`] would.
///
/// An index holds its own copy of the candidates, and any number of threads may share it. It is exact for every
/// scoring and mode. It is fast in the global mode under unit costs, as those of [`Levenshtein`], [`Osa`](crate::Osa)
/// and [`Lcs`](crate::Lcs): there it skips nearly all candidates that cannot be near. The tables for that depend on the
/// cutoff, so the first queries that need one build it, and take longer. Under any other scoring, a query is compared
/// with every candidate.
///
/// ```
/// use anyalign::{Aligner, Index, Osa};
///
/// let words = ["receive", "recipe", "relieve", "deceive"];
/// let index = Index::new(Aligner::new(Osa), words.map(str::as_bytes));
/// assert_eq!(index.nearest(b"recieve", 2, Some(2))?, [(0, 1), (2, 1)]);
/// assert_eq!(index.most_similar(b"recipes", 1, 0.8)?, [(1, 6.0 / 7.0)]);
/// # Ok::<(), anyalign::Error>(())
/// ```
pub struct Index<T: Eq, S = Levenshtein> {
    aligner: Aligner<T, S>,
    candidates: Prepared<T>,
}

impl<T: Eq + Sync, S: Scoring<T> + Sync> Index<T, S> {
    /// Copies the candidates, from a slice, a `Vec` or any iterator of sequences. Each is known by its place there.
    ///
    /// If the scoring refuses a candidate, each query reports that.
    pub fn new(aligner: Aligner<T, S>, candidates: impl IntoIterator<Item: Sequence<T>>) -> Self
    where
        T: Clone,
    {
        let (mut elements, mut bounds) = (Vec::new(), vec![0]);
        for candidate in candidates {
            elements.extend_from_slice(candidate.elements());
            bounds.push(elements.len());
        }
        Self { candidates: aligner.batch(Want::Score).prepare(elements, bounds), aligner }
    }

    /// Up to `limit` candidates within the cutoff, as indices with scores: best first, ties by index.
    ///
    /// ```
    /// # use anyalign::{Aligner, Index, Levenshtein};
    /// let index = Index::new(Aligner::new(Levenshtein), [b"Bern", b"Bonn", b"Rome"]);
    /// assert_eq!(index.nearest(b"Born", 5, Some(1))?, [(0, 1), (1, 1)]);
    /// assert_eq!(index.nearest(b"Roma", 1, None)?, [(2, 1)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Aligner::nearest`] for this one query, which is the `b` with the index 0.
    pub fn nearest(
        &self,
        query: impl Sequence<T>,
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<(usize, S::Score)>> {
        self.look_up(query.elements(), Wanted { ranking: ByScore(self.aligner.scoring.goal()), limit, cutoff })
    }

    /// Up to `limit` candidates whose [similarity](Similarity) is at least `min_similarity`, as indices with
    /// similarities: the most similar first, ties by index.
    ///
    /// ```
    /// # use anyalign::{Aligner, Index, Levenshtein};
    /// let index = Index::new(Aligner::new(Levenshtein), [b"Bern", b"Bonn", b"Rome"]);
    /// assert_eq!(index.most_similar(b"Roma", 5, 0.75)?, [(2, 0.75)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Aligner::most_similar`].
    pub fn most_similar(&self, query: impl Sequence<T>, limit: usize, min_similarity: f64) -> Result<Vec<(usize, f64)>>
    where
        S: Scoring<T, Score = usize> + Similarity,
    {
        let ranking = self.aligner.normalization(min_similarity)?;
        self.look_up(query.elements(), Wanted { ranking, limit, cutoff: Some(min_similarity) })
    }

    fn look_up<R: Ranking<S::Score>>(&self, query: &[T], wanted: Wanted<R, R::Value>) -> Result<Hits<R::Value>> {
        self.aligner.batch(Want::Score).look_up(&self.candidates, query, wanted)
    }
}

impl<T: Eq, S> Index<T, S> {
    /// The aligner.
    pub fn aligner(&self) -> &Aligner<T, S> {
        &self.aligner
    }

    /// The number of candidates.
    pub fn len(&self) -> usize {
        self.candidates.len()
    }

    /// Whether there are no candidates.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The candidate with this index, if there is one.
    pub fn get(&self, index: usize) -> Option<&[T]> {
        (index < self.len()).then(|| self.candidates.get(index))
    }
}

impl<T: Eq, S: fmt::Debug> fmt::Debug for Index<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index").field("aligner", &self.aligner).field("len", &self.len()).finish_non_exhaustive()
    }
}
