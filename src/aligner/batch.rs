//! Many pairs in one call.

use super::Aligner;
use crate::alignment::Alignment;
use crate::engine::batch::{Batch, ByScore, Wanted};
use crate::error::Result;
use crate::kernel::Want;
use crate::number::Number;
use crate::scoring::Scoring;
use crate::sequence::{Sequence, slices};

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

    /// Writes what [`score_matrix`](Self::score_matrix) gives into `out`, in a [type](Number) of your choice. Distances
    /// as bytes take an eighth of the memory.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let mut scores = [0_u8; 6];
    /// Aligner::new(Levenshtein).score_matrix_into(&[b"cat", b"dog"], &[b"cot", b"cog", b"dog"], &mut scores)?;
    /// assert_eq!(scores, [1, 2, 3, 2, 1, 0]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `out` must have just one place for each pair. Any other error names the first pair that fails, or whose score
    /// does not fit `N`; some of `out` may have been written by then.
    pub fn score_matrix_into<A, B, N: Number>(&self, a: &[A], b: &[B], out: &mut [N]) -> Result<()>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.batch(Want::Score).score_matrix_into(a, b, out, N::from_score)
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
        let wanted = Wanted { ranking: ByScore(self.scoring.goal()), limit, cutoff };
        self.batch(Want::Score).nearest(&slices(candidates), &slices(queries), wanted)
    }

    /// Each pair of indices `i < j` whose score is within the cutoff, with that score, in order.
    ///
    /// `items[i]` is the `a`, and `items[j]` the `b`. The answer is that of comparing all pairs. In the global mode
    /// under unit costs and a tight cutoff, nearly all of them are ruled out without that.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let names: [&[u8]; 4] = [b"Meier", b"Schmidt", b"Meyer", b"Schmitt"];
    /// assert_eq!(Aligner::new(Levenshtein).pairs_within(&names, 1)?, [(0, 2, 1), (1, 3, 1)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// An error names the first pair that fails. A result that grows too large to hold is refused.
    pub fn pairs_within<A: Sequence<T>>(&self, items: &[A], cutoff: S::Score) -> Result<Vec<(usize, usize, S::Score)>> {
        self.batch(Want::Score).pairs_within(&slices(items), ByScore(self.scoring.goal()), cutoff)
    }

    pub(super) fn batch(&self, want: Want) -> Batch<'_, T, S> {
        Batch::new(&self.scoring, self.job(want), self.threads)
    }
}
