//! Tells which kernel a pair gets.

use super::Aligner;
use crate::encode::{Codes, Encoded};
use crate::error::Result;
use crate::kernel::Job;
use crate::kernel::bits::Metric;
use crate::kernel::grid::skews;
use crate::plan::{self, Unit};
use crate::scoring::Scoring;
use crate::tuning::Kernel;
use std::fmt;

/// How a pair would be aligned, for a person to read. The wording follows the engine, and may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    score: Kernel,
    align: Kernel,
    weights: &'static str,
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
        self.check(a, b, self.free, None)?;
        let ((score, _), (align, weights)) = (self.choice(a, b, self.job(false)), self.choice(a, b, self.job(true)));
        Ok(Explanation { score: self.short(a, b, self.job(false)).map_or(score, |short| short.kernel), align, weights })
    }

    /// The kernel for a job, and what its weights look like.
    fn choice(&self, a: &[T], b: &[T], job: Job) -> (Kernel, &'static str) {
        let tuned = self.encoded(a, b, job, |Encoded { codes, numbers }| {
            let gains = &numbers.gains;
            let weights = match Unit::of(gains, job.free).map(|unit| unit.metric) {
                Some(Metric::Levenshtein) => "the weights are unit costs",
                Some(Metric::Osa) => "the weights are unit costs with swaps",
                Some(Metric::Indel { .. }) => "the weights ask for a longest common subsequence",
                None if gains.swap.is_some() => "the weights have swaps that are not unit costs",
                None if gains.table.is_some() => "the weights are tabulated as small whole numbers",
                None => "the weights are small whole numbers",
            };
            Some(match codes {
                Codes::Bytes(sides) => (plan::choose(sides.problem(gains), job), weights),
                Codes::Words(sides) => (plan::choose(sides.problem(gains), job), weights),
            })
        });
        let (kernel, weights) = tuned.unwrap_or(match plan::table_budget(a.len(), b.len(), job) {
            None => (Kernel::Grid, "the pair is too small to be worth encoding"),
            Some(_) => (Kernel::Grid, "the weights cannot be tabulated as small whole numbers, or that would not pay"),
        });
        let is_skewed = !plan::is_small(a.len(), b.len(), job) && skews(a.len(), b.len(), self.has_swaps(a), job);
        (if kernel == Kernel::Grid && is_skewed { Kernel::Skewed } else { kernel }, weights)
    }
}

impl Explanation {
    /// The kernels for the score and for the alignment.
    #[cfg(feature = "unstable-tuning")]
    #[doc(hidden)]
    pub fn kernels(&self) -> [Kernel; 2] {
        [self.score, self.align]
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |kernel| match kernel {
            Kernel::Grid => "the reference grid",
            Kernel::Skewed => "the grid, a vector of rows at a time",
            Kernel::Word => "one bit-parallel word",
            Kernel::Packed => "a few bit-parallel words",
            Kernel::Wavefront => "wavefronts, or bit-parallel stripes if the inputs differ much",
            Kernel::BitStripes | Kernel::BitLanes => "bit-parallel stripes",
            Kernel::BitSearch => "a bit-parallel search",
            Kernel::Vector16 | Kernel::VectorLanes => "vector stripes in 16-bit lanes",
            Kernel::Vector32 => "vector stripes in 32-bit lanes",
        };
        write!(f, "{}: {}", self.weights, name(self.align))?;
        if self.score != self.align {
            write!(f, "; for the score alone, {}", name(self.score))?;
        }
        Ok(())
    }
}
