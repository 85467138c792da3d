//! Occurrences within a window of the haystack. Positions count in the whole haystack.

use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::engine::{grid, pair};
use crate::error::Result;
use crate::kernel::{Job, Want};
use crate::mode::{Ends, Extent, Free, Mode};
use crate::scoring::Scoring;
use std::ops::Range;

/// Which alignments count as occurrences.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Among {
    /// All, which is what the fast kernels look at. The best one may insert the whole needle and cover nothing.
    All,
    /// Those that cover at least one element of the haystack.
    NotEmpty,
}

pub(super) struct Haystack<'p, T, S: Scoring<T>> {
    pub(super) pair: Pair<'p, T, S>,
    pub(super) job: Job,
    pub(super) cutoff: S::Score,
}

impl<'p, T: Eq, S: Scoring<T>> Haystack<'p, T, S> {
    /// Each end in the window, in order, whose best occurrence within the window is within the cutoff, with its score.
    pub(super) fn ends(&self, window: Range<usize>, among: Among) -> Result<Vec<(usize, S::Score)>> {
        let (pair, job) = self.part(window.clone(), Mode::Infix, Want::LastRow);
        let mut ends = match among {
            Among::All => pair::ends(pair, job, self.cutoff),
            Among::NotEmpty => grid::ends_of_paths_that_cover(pair, job.free, self.cutoff),
        }?;
        ends.iter_mut().for_each(|(end, _)| *end += window.start);
        Ok(ends)
    }

    /// An occurrence that ends with the window, and has the score that [`ends`](Self::ends) gave for it.
    pub(super) fn occurrence(
        &self,
        window: Range<usize>,
        score: S::Score,
        among: Among,
    ) -> Result<Alignment<S::Score>> {
        // With a free start, the part that is looked at can be doubled. Without one, each start has to be tried.
        let (mode, mut length) = match among {
            Among::All => (Mode::FreeEnds(Ends::A_START), 2 * self.pair.b.len()),
            Among::NotEmpty => (Mode::Global, 1),
        };
        loop {
            let start = window.end - length.min(window.len());
            let (pair, job) = self.part(start..window.end, mode, Want::Path);
            // The whole window needs no cutoff, so the loop ends even if the scoring is not pure.
            let cutoff = (start > window.start).then_some(score);
            if let Some(found) = pair::align(pair, job, cutoff)? {
                return Ok(found.shifted(start));
            }
            length += if among == Among::All { length } else { 1 };
        }
    }

    /// The question about a window. Its own ends are no ends of the haystack, so a gap there is an ordinary one.
    fn part(&self, window: Range<usize>, mode: Mode, want: Want) -> (Pair<'p, T, S>, Job) {
        let extent = Extent::Window { has_start: window.start == 0, has_end: window.end == self.pair.a.len() };
        let free = Free { extent, ..Free::of(mode) };
        (Pair { a: &self.pair.a[window], ..self.pair }, Job { free, want, ..self.job })
    }
}
