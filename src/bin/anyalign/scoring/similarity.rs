//! The look-ups by similarity behind an object-safe trait, as `aligner` has the others.

use anyalign::{Aligner, Result, Scoring, Sequence as Elements, Similarity};

use crate::input::sequence::Sequence;

/// The calls of [`Aligner`] that only a scoring with a similarity has.
pub(crate) trait SimilarityAligner: Sync {
    fn most_similar(&self, a: &[Sequence], b: &[&Sequence], limit: usize, least: f64)
    -> Result<Vec<Vec<(usize, f64)>>>;
    fn similar_pairs(&self, items: &[Sequence], least: f64) -> Result<Vec<(usize, usize, f64)>>;
}

impl<T, S> SimilarityAligner for Aligner<T, S>
where
    T: Eq + Sync,
    S: Scoring<T, Score = usize> + Similarity + Sync,
    Sequence: Elements<T>,
{
    fn most_similar(
        &self,
        a: &[Sequence],
        b: &[&Sequence],
        limit: usize,
        least: f64,
    ) -> Result<Vec<Vec<(usize, f64)>>> {
        self.most_similar(a, b, limit, least)
    }

    fn similar_pairs(&self, items: &[Sequence], least: f64) -> Result<Vec<(usize, usize, f64)>> {
        self.similar_pairs(items, least)
    }
}

/// The value of `--min-similarity`, with an aligner that can apply it.
pub(crate) struct MinSimilarity {
    pub(crate) aligner: Box<dyn SimilarityAligner>,
    pub(crate) least: f64,
}
