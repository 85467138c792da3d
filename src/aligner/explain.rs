//! Puts the plan for a pair into words.

use super::Aligner;
use crate::error::Result;
use crate::kernel::Want;
use crate::plan::{self, Summary};
use crate::scoring::Scoring;
use std::fmt;

/// How a pair would be aligned, for a person to read. The wording follows the engine, and may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    score: Summary,
    align: Summary,
}

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// Tells which kernels [`score`](Self::score) and [`align`](Self::align) would use, and why, without running
    /// them.
    ///
    /// ```
    /// # use anyalign::{Aligner, Weights};
    /// let explanation = Aligner::new(Weights::costs(2, 1, 1)).explain(&[b'A'; 500], &[b'C'; 900])?;
    /// assert!(explanation.to_string().contains("longest common subsequence"));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn explain(&self, a: &[T], b: &[T]) -> Result<Explanation> {
        let pair = self.checked(a, b, None)?;
        let [score, align] = [Want::Score, Want::Path].map(|want| match plan::short(pair, self.job(want), None) {
            Some(short) => Summary::of_short(&short, want),
            None => Summary::of_pair(&plan::pair(pair, self.job(want), None)),
        });
        Ok(Explanation { score, align })
    }
}

impl Explanation {
    /// The kernels that run first, for the score and for the alignment.
    #[cfg(feature = "unstable-tuning")]
    #[doc(hidden)]
    pub fn kernels(&self) -> [crate::tuning::Kernel; 2] {
        [self.score.first, self.align.first]
    }

    /// The kernels that finish the score and the alignment, if the first ones give up.
    #[cfg(feature = "unstable-tuning")]
    #[doc(hidden)]
    pub fn finishers(&self) -> [crate::tuning::Kernel; 2] {
        [self.score.finisher, self.align.finisher]
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (score, align) = (self.score.kernel_names(), self.align.kernel_names());
        write!(f, "{}: {align}", self.align.reason)?;
        if score != align {
            write!(f, "; for the score alone, {score}")?;
        }
        Ok(())
    }
}
