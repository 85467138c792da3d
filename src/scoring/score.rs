//! The number types of weights.

use crate::kernel::grid::Total;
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

/// The types in which the grid tries to sum, fastest first.
pub(crate) trait Sealed: bytemuck::Zeroable + num_traits::Bounded {
    type Narrow: Total;
    type Wide: Total;
    /// Holds any sum of weights.
    type Exact: Total;

    /// Whether all are finite, and for integers below `2^bits` in size. Like `cast`, this compiles to vector code.
    fn all_fit(weights: &[Self], bits: u32) -> bool;

    /// For a weight that fits.
    fn cast<N: Total>(self) -> N;

    /// For a number that fits.
    fn from_fitting(number: i32) -> Self;
}

pub(crate) type Narrow<W> = <W as Sealed>::Narrow;
pub(crate) type Wide<W> = <W as Sealed>::Wide;
pub(crate) type Exact<W> = <W as Sealed>::Exact;

macro_rules! integers {
    ($($score:ty as $unsigned:ty),*) => {$(
        impl Score for $score {}

        impl Sealed for $score {
            type Narrow = i32;
            type Wide = f64;
            type Exact = i128;

            #[inline(always)]
            fn all_fit(weights: &[Self], bits: u32) -> bool {
                // The high bits of a small signed number are all alike.
                let size = |weight: Self| (if Self::MIN == 0 { weight } else { weight ^ weight << 1 }) as $unsigned;
                weights.iter().fold(0, |sizes, &weight| sizes | size(weight)).unbounded_shr(bits) == 0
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
            type Wide = Self;
            type Exact = Self;

            #[inline(always)]
            fn all_fit(weights: &[Self], _: u32) -> bool {
                weights.iter().fold(0, |nans, weight| nans | (weight * 0.0).to_bits()) << 1 == 0
            }

            #[inline(always)]
            fn from_fitting(number: i32) -> Self {
                number as Self
            }

            #[inline(always)]
            fn cast<N: Total>(self) -> N {
                <N as NumCast>::from(self).unwrap_or_default()
            }
        }
    )*};
}

integers!(i32 as u32, i64 as u64, u32 as u32, u64 as u64, usize as usize);
floats!(f32, f64);
