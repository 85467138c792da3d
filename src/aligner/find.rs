//! Every occurrence of a needle in a haystack.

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
    /// The search is always infix, whatever the mode. Of the best alignments that end at each position, it keeps the
    /// best first, then the leftmost, and drops one that overlaps a kept one unless it is an exact occurrence.
    /// An occurrence covers at least one element of `a`, and an empty `b` occurs nowhere.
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
