//! The number types in which the grid sums weights.

use num_traits::{NumCast, Signed};
use std::fmt::Debug;

pub(crate) trait Total: Signed + NumCast + Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// Below every total, and safe to add to itself.
    const NEVER: Self;
    /// For a float, the number of binary digits that it keeps.
    const DIGITS: Option<u32>;
    const IS_FLOAT: bool = Self::DIGITS.is_some();
    /// A whole number with this many bits is exact, and far from `NEVER`.
    const SUM_BITS: u32;

    /// For a number that fits.
    fn from_integer(number: i128) -> Self;

    /// For a number that fits, or negative infinity in a float.
    fn from_float(number: f64) -> Self;

    /// The nearest `f64`.
    fn approximate(self) -> f64;

    /// The greater of the two, in one instruction.
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    /// The bits of whole weights that can be summed on any path between inputs of this total length.
    #[inline(always)]
    fn weight_bits(length: usize) -> u32 {
        /// Beyond a path's own steps, its totals are compared with a few more.
        const SPARE_STEPS: u64 = 32;
        // Each step may open a gap too, and so adds up to two weights.
        let most_weights = 2 * (length as u64 + SPARE_STEPS);
        Self::SUM_BITS.saturating_sub(most_weights.ilog2() + 1)
    }
}

macro_rules! totals {
    ($($total:ty: never = $never:expr, digits = $digits:expr, sum_bits = $bits:expr, via = $via:ty;)*) => {$(
        impl Total for $total {
            const NEVER: Self = $never;
            const DIGITS: Option<u32> = $digits;
            const SUM_BITS: u32 = $bits;

            #[inline(always)]
            fn from_integer(number: i128) -> Self {
                number as $via as Self
            }

            #[inline(always)]
            fn from_float(number: f64) -> Self {
                number as Self
            }

            #[inline(always)]
            fn approximate(self) -> f64 {
                self as f64
            }
        }
    )*};
}

totals! {
    i64: never = i64::MIN / 4, digits = None, sum_bits = 60, via = i64;
    i128: never = i128::MIN / 4, digits = None, sum_bits = 124, via = i128;
    f32: never = f32::NEG_INFINITY, digits = Some(f32::MANTISSA_DIGITS), sum_bits = 24, via = i32;
    f64: never = f64::NEG_INFINITY, digits = Some(f64::MANTISSA_DIGITS), sum_bits = 53, via = i64;
}
