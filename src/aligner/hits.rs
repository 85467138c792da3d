//! Several local alignments of one pair.

use super::Aligner;
use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::engine;
use crate::error::Result;
use crate::kernel::{Job, Want};
use crate::mode::{Free, Mode};
use crate::scoring::Scoring;

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// Up to `limit` local alignments that score at least as well as `cutoff`, best first: the repeats or the domains
    /// that `a` and `b` share (Waterman and Eggert 1987).
    ///
    /// The first hit is a best local alignment, whatever the mode. Each further one is the best that shares no pair of
    /// positions with an earlier one. So hits may overlap in `a`, in `b` or in both, but no two put the same elements
    /// into one [column](Alignment::columns). The list ends when nothing beats the empty alignment, or after a hit
    /// that has only gaps, as it can where gaps are rewarded.
    ///
    /// Memory is linear in the lengths and the answer. The whole table is filled once, even for nearly equal inputs,
    /// and after each hit the part that this hit had raised.
    ///
    /// ```
    /// use anyalign::{Aligner, Weights};
    ///
    /// let aligner = Aligner::new(Weights::scores(2, -4, -2).with_gap_open(-4));
    /// let hits = aligner.local_hits(b"CCGATTACACCCCGATTACCC", b"TGATTACAT", 10, Some(10))?;
    /// let hits: Vec<_> = hits.iter().map(|hit| (hit.score(), hit.a_range(), hit.b_range())).collect();
    /// assert_eq!(hits, [(14, 2..9, 1..8), (12, 13..19, 1..7)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`align`](Self::align) in local mode, and [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) if the
    /// hits would take more than 1 GiB, at 16 bytes for each pair of positions.
    pub fn local_hits(
        &self,
        a: &[T],
        b: &[T],
        limit: usize,
        cutoff: Option<S::Score>,
    ) -> Result<Vec<Alignment<S::Score>>> {
        let pair = Pair { scoring: &self.scoring, a, b };
        let job = Job { free: Free::of(Mode::Local), ..self.job(Want::Path) };
        pair.check(job.free, cutoff)?;
        engine::local_hits(pair, job, limit, cutoff)
    }
}
