//! The number types in which the grid sums weights.

use super::{Grid, Hope, Row, rows::OneByOne, skewed::Skewed};
use crate::kernel::{Job, Solution};
use crate::tuning::Kernel;
use num_traits::{NumCast, Signed};
use std::fmt::Debug;

pub(crate) trait Total: Signed + NumCast + Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// Below every total, and safe to add to itself.
    const NEVER: Self;
    /// For a float, the number of binary digits that it keeps.
    const DIGITS: Option<u32>;
    /// A whole number with this many bits is exact, and far from `NEVER`.
    const SUM_BITS: u32;

    /// For a number that fits.
    fn from_integer(number: i128) -> Self;

    /// The best total, and the last row; without hope, any total below its threshold.
    /// Being a method, this is compiled here and not in each user's crate.
    fn solve(
        grid: &Grid<'_, Self>,
        job: Job,
        hope: Option<Hope>,
        last_row: &mut dyn FnMut(&Row<Self>),
    ) -> Solution<Self>;

    /// The greater of the two, in one instruction.
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    /// The bits of whole weights that can be summed on any path between inputs of this total length.
    #[inline(always)]
    fn weight_bits(length: usize) -> u32 {
        // Each step may open a gap too.
        Self::SUM_BITS.saturating_sub((2 * length + 64).ilog2() + 1)
    }
}

/// Whether the skewed rows are to fill a table with these lengths.
fn skews(a: usize, b: usize, swaps: bool, job: Job) -> bool {
    !swaps && job.tuning.picks(Kernel::Skewed, a.min(b) >= 7)
}

macro_rules! totals {
    ($($total:ty: $never:expr, $digits:expr, $bits:expr, $via:ty, $faster:ident;)*) => {$(
        impl Total for $total {
            const NEVER: Self = $never;
            const DIGITS: Option<u32> = $digits;
            const SUM_BITS: u32 = $bits;

            #[inline(always)]
            fn from_integer(number: i128) -> Self {
                number as $via as Self
            }

            #[inline(never)]
            fn solve(grid: &Grid<'_, Self>, job: Job, hope: Option<Hope>, last_row: &mut dyn FnMut(&Row<Self>)) -> Solution<Self> {
                if skews(grid.delete.len(), grid.insert.len(), grid.swaps, job) {
                    grid.solve::<$faster<Self>>(job, hope, last_row)
                } else {
                    grid.solve::<OneByOne<Self>>(job, hope, last_row)
                }
            }
        }
    )*};
}

totals! {
    i32: i32::MIN / 4, None, 28, i32, Skewed;
    i128: i128::MIN / 4, None, 124, i128, OneByOne;
    f32: f32::NEG_INFINITY, Some(f32::MANTISSA_DIGITS), 24, i32, Skewed;
    f64: f64::NEG_INFINITY, Some(f64::MANTISSA_DIGITS), 53, i64, Skewed;
}
