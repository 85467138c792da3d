//! Look-ups that rank and cut by similarity.

use super::Aligner;
use crate::engine::batch::Wanted;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::Want;
use crate::mode::Free;
use crate::scoring::{Normalization, Scoring, Similarity};
use crate::sequence::{Sequence, slices};

impl<T: Eq + Sync, S: Scoring<T, Score = usize> + Similarity + Sync> Aligner<T, S> {
    /// For each query, up to `limit` candidates whose [similarity](Similarity) is at least `min_similarity`, as indices
    /// with similarities: the most similar first, ties by index.
    ///
    /// Each similarity is the very float that the scoring's plain function gives, and one that equals `min_similarity`
    /// is kept.
    ///
    /// ```
    /// # use anyalign::{Aligner, Lcs};
    /// let words: [&[u8]; 3] = [b"ab", b"bca", b"xyz"];
    /// let found = Aligner::new(Lcs).most_similar(&words, &[b"bc"], 5, 0.5)?;
    /// assert_eq!(found, [[(1, 0.8), (0, 0.5)]]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `min_similarity` is not from 0 to 1, the mode is not global, or the result is too large to hold.
    pub fn most_similar<A: Sequence<T>, B: Sequence<T>>(
        &self,
        candidates: &[A],
        queries: &[B],
        limit: usize,
        min_similarity: f64,
    ) -> Result<Vec<Vec<(usize, f64)>>> {
        let wanted = Wanted { ranking: self.normalization(min_similarity)?, limit, cutoff: Some(min_similarity) };
        self.batch(Want::Score).nearest(&slices(candidates), &slices(queries), wanted)
    }

    /// Each pair of indices `i < j` whose [similarity](Similarity) is at least `min_similarity`, with that similarity,
    /// in order. This is [`pairs_within`](Self::pairs_within) with a cutoff that follows the lengths.
    ///
    /// ```
    /// # use anyalign::{Aligner, Lcs};
    /// let words: [&[u8]; 3] = [b"bc", b"xyz", b"bca"];
    /// assert_eq!(Aligner::new(Lcs).similar_pairs(&words, 0.8)?, [(0, 2, 0.8)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`most_similar`](Self::most_similar).
    pub fn similar_pairs<A: Sequence<T>>(&self, items: &[A], min_similarity: f64) -> Result<Vec<(usize, usize, f64)>> {
        self.batch(Want::Score).pairs_within(&slices(items), self.normalization(min_similarity)?, min_similarity)
    }

    /// The way to this scoring's similarity, unless the call has to be refused.
    pub(super) fn normalization(&self, min_similarity: f64) -> Result<Normalization> {
        check(min_similarity, self.free).map(|()| S::NORMALIZATION)
    }
}

fn check(min_similarity: f64, free: Free) -> Result<()> {
    if !(0.0..=1.0).contains(&min_similarity) {
        let kind = if min_similarity.is_nan() { ErrorKind::NotFinite } else { ErrorKind::InvalidArgument };
        let message = format!("the least similarity is {min_similarity}: give a number from 0 to 1, as 0.8 for 80%");
        return Err(Error::new(kind, message));
    }
    if free != Free::NONE {
        let message = "a similarity compares two whole sequences: use the global mode, or a cutoff on the score";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    Ok(())
}
