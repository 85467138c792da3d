//! Many pairs in one call.

use super::Aligner;
use crate::alignment::Alignment;
use crate::error::Result;
use crate::scoring::Scoring;
use crate::sequence::Sequence;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Aligner<T, S> {
    /// The score of each pair.
    pub fn score_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        pairs
            .iter()
            .enumerate()
            .map(|(k, (a, b))| self.score(a.elements(), b.elements()).map_err(|e| e.in_pair(k, k)))
            .collect()
    }

    /// The alignment of each pair.
    pub fn align_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<Alignment<S::Score>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        pairs
            .iter()
            .enumerate()
            .map(|(k, (a, b))| self.align(a.elements(), b.elements()).map_err(|e| e.in_pair(k, k)))
            .collect()
    }

    /// The score of each `a` with each `b`, a row for each `a`.
    pub fn score_matrix<A, B>(&self, a: &[A], b: &[B]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        let score = |k: usize| (k / b.len(), k % b.len());
        (0..a.len() * b.len())
            .map(score)
            .map(|(x, y)| self.score(a[x].elements(), b[y].elements()).map_err(|e| e.in_pair(x, y)))
            .collect()
    }

    /// For each query, the best candidates with their scores: best first, ties by index.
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
        let mut found = vec![Vec::new(); queries.len()];
        for (x, a) in candidates.iter().enumerate() {
            for (y, (b, hits)) in queries.iter().zip(&mut found).enumerate() {
                if let Some(score) = self.best_score(a.elements(), b.elements(), cutoff).map_err(|e| e.in_pair(x, y))? {
                    hits.insert(
                        hits.partition_point(|&(_, other)| !self.scoring.goal().prefers(score, other)),
                        (x, score),
                    );
                    hits.truncate(limit);
                }
            }
        }
        Ok(found)
    }
}
