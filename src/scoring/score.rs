//! The number types of weights.

use crate::kernel::grid::{Solve, Total};
use num_traits::{Num, NumCast};
use std::fmt::{Debug, Display};

/// A type for weights and totals: `i32`, `i64`, `u32`, `u64`, `usize`, `f32` or `f64`. Sealed.
///
/// Integers are summed exactly, so only the final score has to fit. Floats are summed in their own type, along the
/// path from left to right.
#[expect(private_bounds, reason = "this is the seal")]
pub trait Score:
    Num + NumCast + Copy + PartialOrd + Default + Debug + Display + std::iter::Sum + Send + Sync + 'static + Sealed
{
}

/// The types in which the grid sums a score type's weights.
pub(crate) trait Sealed: bytemuck::Zeroable + num_traits::Bounded + Copy {
    /// The fastest for the grid's plain loop, if the weights have at most 32 bits.
    type Narrow: Total;
    /// The fastest for any other table. For whole numbers it is a float, which sums all of ordinary size exactly.
    type Fast: Solve;
    /// Holds any sum of weights.
    type Exact: Solve;

    /// Bits that tell how large a weight is. Those of many weights can be joined with `|`, which compiles to vector
    /// code.
    fn size_bits(self) -> u64;

    /// Whether all weights behind these bits are finite, and for integers below `2^bits` in size.
    fn sizes_fit(sizes: u64, bits: u32) -> bool;

    #[inline(always)]
    fn all_fit(weights: &[Self], bits: u32) -> bool {
        Self::sizes_fit(weights.iter().fold(0, |sizes, weight| sizes | weight.size_bits()), bits)
    }

    /// For a weight that fits.
    fn cast<N: Total>(self) -> N;

    /// For a number that fits.
    fn from_fitting(number: i32) -> Self;
}

pub(crate) type Narrow<W> = <W as Sealed>::Narrow;
pub(crate) type Fast<W> = <W as Sealed>::Fast;
pub(crate) type Exact<W> = <W as Sealed>::Exact;

macro_rules! integers {
    ($($score:ty as $unsigned:ty),*) => {$(
        impl Score for $score {}

        impl Sealed for $score {
            type Narrow = i64;
            type Fast = f64;
            type Exact = i128;

            #[inline(always)]
            fn size_bits(self) -> u64 {
                // The high bits of a small signed number are all alike.
                (if Self::MIN == 0 { self } else { self ^ self << 1 }) as $unsigned as u64
            }

            #[inline(always)]
            fn sizes_fit(sizes: u64, bits: u32) -> bool {
                sizes.unbounded_shr(bits) == 0
            }

            #[inline(always)]
            fn from_fitting(number: i32) -> Self {
                number as Self
            }

            #[inline(always)]
            fn cast<N: Total>(self) -> N {
                N::from_integer(self as i128)
            }
        }
    )*};
}

macro_rules! floats {
    ($($score:ty),*) => {$(
        impl Score for $score {}

        impl Sealed for $score {
            type Narrow = Self;
            type Fast = Self;
            type Exact = Self;

            #[inline(always)]
            fn size_bits(self) -> u64 {
                // A finite number less itself is 0, and any other gives NaN.
                (self - self).to_bits().into()
            }

            #[inline(always)]
            fn sizes_fit(sizes: u64, _: u32) -> bool {
                sizes == 0
            }

            #[inline(always)]
            fn from_fitting(number: i32) -> Self {
                number as Self
            }

            #[inline(always)]
            fn cast<N: Total>(self) -> N {
                N::from_float(self.into())
            }
        }
    )*};
}

integers!(i32 as u32, i64 as u64, u32 as u32, u64 as u64, usize as usize);
floats!(f32, f64);
