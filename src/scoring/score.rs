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
pub(crate) trait Sealed: bytemuck::Zeroable {
    type Narrow: Total;
    type Wide: Total;
    /// Holds any sum of weights.
    type Exact: Total;
}

pub(crate) type Narrow<W> = <W as Sealed>::Narrow;
pub(crate) type Wide<W> = <W as Sealed>::Wide;
pub(crate) type Exact<W> = <W as Sealed>::Exact;

macro_rules! scores {
    ($($($score:ty),*: $narrow:ty, $wide:ty, $exact:ty;)*) => {$($(
        impl Score for $score {}

        impl Sealed for $score {
            type Narrow = $narrow;
            type Wide = $wide;
            type Exact = $exact;
        }
    )*)*};
}

scores! {
    i32, i64, u32, u64, usize: i32, f64, i128;
    f32: f32, f32, f32;
    f64: f64, f64, f64;
}
