//! The number types of weights, and the wider ones in which they are summed.

use num_traits::{Num, NumCast, Signed};
use std::fmt::{Debug, Display};

/// A type for weights and totals: `i32`, `i64`, `u32`, `u64`, `usize`, `f32` or `f64`. Sealed.
///
/// Integers are summed in a wider type, so only the final score has to fit. Floats are summed in their own type,
/// along the path from left to right.
pub trait Score:
    Num + NumCast + Copy + PartialOrd + Default + Debug + Display + std::iter::Sum + Send + Sync + 'static + Sealed
{
}

pub trait Sealed: bytemuck::Zeroable {
    /// Holds any sum of weights.
    type Exact: Total;
    /// Is faster, and holds the sums of all but enormous weights.
    type Quick: Total;
}

/// A signed type in which weights are summed.
pub trait Total: Signed + NumCast + Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// Below every total, and safe to add to itself.
    const NEVER: Self;
    /// For a float, the number of binary digits that it keeps.
    const DIGITS: Option<u32>;

    /// The greatest weight of which this type can sum `terms`.
    fn weight_limit(terms: usize) -> Self;

    /// The greater of the two, in one instruction.
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    /// The weight in this type, unless it is NaN or its size is past `limit`.
    #[inline(always)]
    fn within(weight: impl Score, limit: Self) -> Option<Self> {
        <Self as NumCast>::from(weight).filter(|&weight| -limit <= weight && weight <= limit)
    }
}

macro_rules! scores {
    ($($score:ty: $exact:ty, $quick:ty;)*) => {$(
        impl Score for $score {}

        impl Sealed for $score {
            type Exact = $exact;
            type Quick = $quick;
        }
    )*};
}

scores! {
    i32: i128, i64;
    u32: i128, i64;
    i64: i128, i64;
    u64: i128, i64;
    usize: i128, i64;
    f32: f32, f32;
    f64: f64, f64;
}

macro_rules! totals {
    ($($total:ty: $never:expr, $digits:expr, $limit:expr;)*) => {$(
        impl Total for $total {
            const NEVER: Self = $never;
            const DIGITS: Option<u32> = $digits;

            #[inline]
            fn weight_limit(terms: usize) -> Self {
                $limit(terms)
            }
        }
    )*};
}

totals! {
    i64: i64::MIN / 4, None, |terms: usize| i64::MAX >> (4 + usize::BITS - terms.leading_zeros()).min(63);
    i128: i128::MIN / 4, None, |_| 1 << 64;
    f32: f32::NEG_INFINITY, Some(f32::MANTISSA_DIGITS), |_| f32::MAX;
    f64: f64::NEG_INFINITY, Some(f64::MANTISSA_DIGITS), |_| f64::MAX;
}

pub(crate) type Exact<W> = <W as Sealed>::Exact;
pub(crate) type Quick<W> = <W as Sealed>::Quick;
