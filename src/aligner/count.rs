//! Counting the optimal alignments.

use super::Aligner;
use crate::engine;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::grid::Counter;
use crate::scoring::Scoring;

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// How many alignments [`align_all`](Self::align_all) would list. The time is the product of the lengths, and
    /// memory is linear.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// assert_eq!(Aligner::new(Levenshtein).count_optimal(b"algorithms", b"computers")?, 15);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides [those of every call](Self#errors), [`ErrorKind::Overflow`] if the count reaches `u128::MAX`.
    pub fn count_optimal(&self, a: &[T], b: &[T]) -> Result<u128> {
        let mut counter = Counter::new(a.len() + 1);
        engine::scan(self.checked(a, b, None)?, self.free, |row| counter.add_row(row))?;
        engine::score_of::<S::Score>(self.scoring.goal(), counter.best(), None)?;
        counter.count().ok_or_else(|| {
            let cure = "count over shorter inputs, or use weights that tie less often";
            Error::new(ErrorKind::Overflow, format!("there are too many optimal alignments for u128: {cure}"))
        })
    }
}
