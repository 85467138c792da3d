//! The occurrences of a needle in a haystack.

use super::Aligner;
use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::engine;
use crate::error::Result;
use crate::kernel::{Job, Want};
use crate::mode::{Free, Mode};
use crate::scoring::Scoring;

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// The occurrences of `b` in `a` that score at least as well as `cutoff`, in order of their starts.
    ///
    /// The search is always infix, whatever the mode. An occurrence is an alignment of all of `b` with at least one
    /// element of `a`, so an empty `b` occurs nowhere. Occurrences are taken best first, and of equally good ones the
    /// one that ends first. The hits keep three rules:
    ///
    /// - Each is within the cutoff.
    /// - No two overlap, unless one is an exact copy of `b`. So an inexact occurrence that overlaps a better one is
    ///   left out, or cut back to the part of `a` that is still free.
    /// - No stretch of `a` that they leave uncovered holds an occurrence within the cutoff.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let hits = Aligner::new(Levenshtein).find_all(b"the cat cut a dog", b"cat", 1)?;
    /// let hits: Vec<_> = hits.iter().map(|hit| (hit.a_range(), hit.score())).collect();
    /// assert_eq!(hits, [(4..7, 0), (8..11, 1)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn find_all(&self, a: &[T], b: &[T], cutoff: S::Score) -> Result<Vec<Alignment<S::Score>>> {
        let pair = Pair { scoring: &self.scoring, a, b };
        let job = Job { free: Free::of(Mode::Infix), ..self.job(Want::LastRow) };
        pair.check(job.free, Some(cutoff))?;
        engine::find_all(pair, job, cutoff)
    }
}
