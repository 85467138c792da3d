//! Kernels for small whole weights with affine gaps, in every mode. They know no swaps.

mod block;
mod bound;
mod column;
mod edge;
mod gaps;
mod guide;
pub(crate) mod lanes;
mod lookup;
mod profile;
mod scan;
pub(crate) mod settings;
mod solve;
mod stripes;
mod sweep;
mod task;
mod walk;

pub(crate) use guide::can_guide;
pub(crate) use solve::{ends, solve};

use bytemuck::Pod;
use fearless_simd::SimdIntElement;

/// A signed integer in a vector.
pub(crate) trait Lane: SimdIntElement + Pod + Into<i64> {
    const MIN: Self;
    const MAX: Self;

    /// For a value that is known to fit.
    fn narrow(value: i64) -> Self;

    #[inline(always)]
    fn nearest(value: i64) -> Self {
        Self::narrow(value.clamp(Self::MIN.into(), Self::MAX.into()))
    }
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            const MIN: Self = Self::MIN;
            const MAX: Self = Self::MAX;

            #[inline(always)]
            fn narrow(value: i64) -> Self {
                debug_assert!(Self::try_from(value).is_ok());
                value as Self
            }
        }
    )*};
}

lanes!(i8, i16, i32);
