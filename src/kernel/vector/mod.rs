//! Kernels for small whole weights with affine gaps, in every mode. They know no swaps.
//!
//! `lanes/` gives each lane a pair of its own. The other files are the stripes, which take one pair of any length:
//!
//! | File | Job |
//! |---|---|
//! | `solve.rs` | looks for a chain of seeds, and starts the band |
//! | `stripes.rs` | does for one stripe what the band and the traceback ask |
//! | `bound.rs`, `guide.rs` | tell which columns of a stripe the band needs |
//! | `sweep.rs` | moves a stripe along those columns, from its `first_column.rs` and the `edge.rs` above it |
//! | `column.rs`, `scan.rs` | fill a `block.rs` of columns, with the gains of `profile.rs` and `gaps.rs` |
//! | `task.rs` | finds the best end on the way |
//! | `walk.rs` | leads the traceback through the columns in `kept.rs` |
//! | `patches.rs` | fills and walks a stretch of a stripe, for the local hits |

mod block;
mod bound;
mod column;
mod edge;
mod first_column;
mod gaps;
mod guide;
mod kept;
pub(crate) mod lanes;
mod lookup;
mod patches;
mod profile;
mod scan;
pub(crate) mod settings;
mod solve;
mod stripes;
mod sweep;
mod task;
mod walk;

pub(crate) use guide::can_guide;
pub(crate) use patches::{PATCH_COLUMN_STEP, local_hits};
pub(crate) use solve::{ends, solve, solve_along_chain};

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
