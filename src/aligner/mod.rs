//! The `Aligner` and its public calls. Each checks its inputs, and hands them to the engine.

mod all;
mod batch;
mod count;
mod explain;
mod find;
mod hits;
mod index;
mod similar;
mod table;

pub use explain::Explanation;

pub use all::Alignments;
pub use index::Index;
pub use table::{Table, TableCell};

use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::engine::{self, without_cutoff};
use crate::error::Result;
use crate::kernel::{Job, Want};
use crate::mode::{Free, Mode};
use crate::scoring::{Hashed, Interruptible, Levenshtein, Scoring};
use crate::tuning::Tuning;
use std::{fmt, hash::Hash, marker::PhantomData, sync::atomic::AtomicBool};

/// Aligns sequences of `T` under the scoring `S`, exactly.
///
/// `a` is the reference, the old text, the haystack; `b` is the query, the new text, the needle. An alignment turns
/// `a` into `b`. Which of several equally good alignments comes back depends on the scoring, the mode and the inputs
/// alone.
///
/// An aligner holds no buffers: it is free to make, and any number of threads may share one.
///
/// ```
/// use anyalign::{Aligner, Mode, Weights};
///
/// let aligner = Aligner::new(Weights::scores(2, -4, -2).with_gap_open(-4)).with_mode(Mode::Local);
/// let alignment = aligner.align(b"TTTTGATTACATTTT", b"CCGATTACACC")?;
/// assert_eq!((alignment.score(), alignment.a_range(), alignment.b_range()), (14, 4..11, 2..9));
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// Every call fails if the scoring does not accept an element, if a weight that it reads is NaN or infinite, if
/// opening a gap is rewarded, if the score does not fit its type, or if a [uniform](crate::Shape::Uniform) scoring
/// rewards nothing in a mode that admits the empty alignment. See [`ErrorKind`](crate::ErrorKind).
pub struct Aligner<T: Eq, S = Levenshtein> {
    scoring: S,
    mode: Mode,
    /// The mode, decoded once and not for each pair.
    free: Free,
    threads: usize,
    tuning: Tuning,
    element: PhantomData<fn() -> T>,
}

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// An aligner in [`Mode::Global`].
    pub const fn new(scoring: S) -> Self {
        Self {
            scoring,
            mode: Mode::Global,
            free: Free::NONE,
            threads: 0,
            tuning: Tuning::DEFAULT,
            element: PhantomData,
        }
    }

    /// Sets where an alignment may start and end.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        (self.mode, self.free) = (mode, Free::of(mode));
        self
    }

    /// Sets the number of threads for batches. 1 builds no pool; 0, the default, uses rayon's current pool.
    /// Results are the same for any number. Without the feature `parallel` there is always one thread.
    #[must_use]
    pub const fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Lets the engine hash the elements, which pays for a type of your own with many distinct values.
    /// Without it, each element is compared with the distinct ones seen so far.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let aligner = Aligner::new(Levenshtein).hashed();
    /// assert_eq!(aligner.score(&[(0, 0), (0, 1), (1, 1)], &[(0, 0), (1, 1)])?, 1);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn hashed(self) -> Aligner<T, Hashed<S>>
    where
        T: Hash,
    {
        let Self { scoring, mode, free, threads, tuning, element } = self;
        Aligner { scoring: Hashed(scoring), mode, free, threads, tuning, element }
    }

    /// Lets another thread or a signal's handler stop the batch calls, by setting `flag`.
    ///
    /// A batch then finishes the pairs that it is working on, and fails with
    /// [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted). The calls for one pair take no notice.
    ///
    /// ```
    /// use anyalign::{Aligner, ErrorKind, Levenshtein};
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// let stop = AtomicBool::new(false);
    /// let aligner = Aligner::new(Levenshtein).interruptible(&stop);
    /// assert_eq!(aligner.score_pairs(&[(b"flaw", b"lawn")])?, [2]);
    /// stop.store(true, Ordering::Relaxed);
    /// assert_eq!(aligner.score_pairs(&[(b"flaw", b"lawn")]).unwrap_err().kind(), ErrorKind::Interrupted);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn interruptible(self, flag: &AtomicBool) -> Aligner<T, Interruptible<'_, S>> {
        let Self { scoring, mode, free, threads, tuning, element } = self;
        Aligner { scoring: Interruptible { inner: scoring, flag }, mode, free, threads, tuning, element }
    }

    /// Overrides the engine's own choices.
    #[cfg(feature = "unstable-tuning")]
    #[doc(hidden)]
    #[must_use]
    pub const fn with_tuning(mut self, tuning: Tuning) -> Self {
        self.tuning = tuning;
        self
    }

    /// The scoring.
    pub const fn scoring(&self) -> &S {
        &self.scoring
    }

    /// The mode.
    pub const fn mode(&self) -> Mode {
        self.mode
    }

    /// The score of a best alignment, without finding the alignment.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// assert_eq!(Aligner::new(Levenshtein).score(&["to", "be"], &["not", "to", "be"])?, 1);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[inline]
    pub fn score(&self, a: &[T], b: &[T]) -> Result<S::Score> {
        self.best_score(a, b, None).map(without_cutoff)
    }

    /// A best alignment, in memory linear in the lengths.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// assert_eq!(Aligner::new(Levenshtein).align(b"ACTGA", b"ACGA")?.cigar(), "2=1D2=");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn align(&self, a: &[T], b: &[T]) -> Result<Alignment<S::Score>> {
        self.best_alignment(a, b, None).map(without_cutoff)
    }

    /// The best score if it is at least as good as `cutoff`. A tight cutoff saves work.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let aligner = Aligner::new(Levenshtein);
    /// assert_eq!(aligner.score_within(b"kitten", b"sitting", 3)?, Some(3));
    /// assert_eq!(aligner.score_within(b"kitten", b"sitting", 2)?, None);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[inline]
    pub fn score_within(&self, a: &[T], b: &[T], cutoff: S::Score) -> Result<Option<S::Score>> {
        self.best_score(a, b, Some(cutoff))
    }

    /// What [`align`](Self::align) gives, if its score is at least as good as `cutoff`.
    ///
    /// ```
    /// # use anyalign::{Aligner, Lcs};
    /// assert!(Aligner::new(Lcs).align_within(b"kitten", b"sitting", 5)?.is_none());
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn align_within(&self, a: &[T], b: &[T], cutoff: S::Score) -> Result<Option<Alignment<S::Score>>> {
        self.best_alignment(a, b, Some(cutoff))
    }

    #[inline]
    fn best_score(&self, a: &[T], b: &[T], cutoff: Option<S::Score>) -> Result<Option<S::Score>> {
        engine::score(self.checked(a, b, cutoff)?, self.job(Want::Score), cutoff)
    }

    #[inline]
    fn best_alignment(&self, a: &[T], b: &[T], cutoff: Option<S::Score>) -> Result<Option<Alignment<S::Score>>> {
        engine::align(self.checked(a, b, cutoff)?, self.job(Want::Path), cutoff)
    }

    /// The pair, unless the call has to be refused.
    #[inline(always)]
    fn checked<'p>(&'p self, a: &'p [T], b: &'p [T], cutoff: Option<S::Score>) -> Result<Pair<'p, T, S>> {
        let pair = Pair { scoring: &self.scoring, a, b };
        pair.check(self.free, cutoff)?;
        Ok(pair)
    }

    #[inline(always)]
    fn job(&self, want: Want) -> Job {
        Job { free: self.free, want, tuning: self.tuning }
    }
}

impl<T: Eq, S: Clone> Clone for Aligner<T, S> {
    fn clone(&self) -> Self {
        Self { scoring: self.scoring.clone(), ..*self }
    }
}

impl<T: Eq, S: Scoring<T> + Default> Default for Aligner<T, S> {
    fn default() -> Self {
        Self::new(S::default())
    }
}

impl<T: Eq, S: fmt::Debug> fmt::Debug for Aligner<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { scoring, mode, threads, .. } = self;
        f.debug_struct("Aligner").field("scoring", scoring).field("mode", mode).field("threads", threads).finish()
    }
}
