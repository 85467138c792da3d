//! Many pairs in one call.

use super::Aligner;
use crate::alignment::Alignment;
use crate::engine::batch::Batch;
use crate::error::Result;
use crate::kernel::Want;
use crate::scoring::Scoring;
use crate::sequence::Sequence;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Aligner<T, S> {
    /// The score of each pair, in order. An error names the first pair that fails.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let pairs = [(b"flaw", b"lawn"), (b"same", b"same")];
    /// assert_eq!(Aligner::new(Levenshtein).score_pairs(&pairs)?, [2, 0]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn score_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.batch(Want::Score).score_pairs(pairs)
    }

    /// For each pair, in order, what [`align`](Self::align) gives. An error names the first pair that fails.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let alignments = Aligner::new(Levenshtein).align_pairs(&[(b"flaw", b"lawn")])?;
    /// assert_eq!(alignments[0].cigar(), "1D3=1I");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn align_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<Alignment<S::Score>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.batch(Want::Path).align_pairs(pairs)
    }

    /// The score of each `a` with each `b`, row by row, with a row for each `a`.
    /// An error names the first pair that fails; a result that memory cannot hold is refused at once.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let scores = Aligner::new(Levenshtein).score_matrix(&[b"cat", b"dog"], &[b"cot", b"cog", b"dog"])?;
    /// assert_eq!(scores, [1, 2, 3, 2, 1, 0]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn score_matrix<A, B>(&self, a: &[A], b: &[B]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.batch(Want::Score).score_matrix(a, b)
    }

    /// For each query, up to `limit` candidates within the cutoff, as indices with scores: best first, ties by index.
    ///
    /// A candidate is an `a`, and a query a `b`. An error names the first pair that fails. A score too bad for its
    /// type is an error only if it belongs on a list.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let words: [&[u8]; 4] = [b"receive", b"recipe", b"relieve", b"deceive"];
    /// let found = Aligner::new(Levenshtein).nearest(&words, &[b"recieve"], 2, Some(2))?;
    /// assert_eq!(found, [[(2, 1), (0, 2)]]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[expect(clippy::type_complexity, reason = "an alias would hide what it is")]
    pub fn nearest<A, B>(
        &self,
        candidates: &[A],
        queries: &[B],
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<Vec<(usize, S::Score)>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.batch(Want::Score).nearest(candidates, queries, limit, cutoff)
    }

    fn batch(&self, want: Want) -> Batch<'_, T, S> {
        Batch::new(&self.scoring, self.job(want), self.threads)
    }
}
