//! The number types in which the grid sums weights.

use super::{Grid, Row, rows::OneByOne, skewed::Skewed};
use crate::kernel::{Found, Job};
use crate::tuning::Kernel;
use num_traits::{NumCast, Signed, ToPrimitive};
use std::fmt::Debug;

pub(crate) trait Total: Signed + NumCast + Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// Below every total, and safe to add to itself.
    const NEVER: Self;
    /// For a float, the number of binary digits that it keeps.
    const DIGITS: Option<u32>;
    /// The greatest weight, and the greatest sum of whole weights that is exact and far from `NEVER`.
    const LIMITS: (Self, u128);

    /// The best total, and the last row. Being a method, this is compiled here and not in each user's crate.
    fn solve(grid: &Grid<'_, Self>, job: Job, last_row: &mut dyn FnMut(&Row<Self>)) -> Found<Self>;

    /// The greater of the two, in one instruction.
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    /// The weight in this type, unless it is NaN or its size is past `limit`.
    #[inline(always)]
    fn within(weight: impl ToPrimitive, limit: Self) -> Option<Self> {
        <Self as NumCast>::from(weight).filter(|&weight| (-limit <= weight) & (weight <= limit))
    }
}

/// Whether the skewed rows are to fill a table with these lengths.
pub(crate) fn skews(a: usize, b: usize, swaps: bool, job: Job) -> bool {
    !swaps && job.tuning.picks(Kernel::Skewed, a.min(b) >= 7)
}

macro_rules! totals {
    ($($total:ty: $never:expr, $digits:expr, $limits:expr, $faster:ident;)*) => {$(
        impl Total for $total {
            const NEVER: Self = $never;
            const DIGITS: Option<u32> = $digits;
            const LIMITS: (Self, u128) = $limits;

            #[inline(never)]
            fn solve(grid: &Grid<'_, Self>, job: Job, last_row: &mut dyn FnMut(&Row<Self>)) -> Found<Self> {
                if skews(grid.delete.len(), grid.insert.len(), grid.swaps, job) {
                    grid.solve::<$faster<Self>>(job, last_row)
                } else {
                    grid.solve::<OneByOne<Self>>(job, last_row)
                }
            }
        }
    )*};
}

totals! {
    i32: i32::MIN / 4, None, (i32::MAX, 1 << 28), Skewed;
    i128: i128::MIN / 4, None, (i128::MAX, 1 << 124), OneByOne;
    f32: f32::NEG_INFINITY, Some(f32::MANTISSA_DIGITS), (f32::MAX, 1 << f32::MANTISSA_DIGITS), Skewed;
    f64: f64::NEG_INFINITY, Some(f64::MANTISSA_DIGITS), (f64::MAX, 1 << f64::MANTISSA_DIGITS), Skewed;
}
