//! The number types that a matrix of scores can be written in.

use crate::kernel::grid::Total;
use crate::scoring::{Exact, Score};
use num_traits::NumCast;

/// A type that [`score_matrix_into`](crate::Aligner::score_matrix_into) can write: `f32`, `f64`, or an integer of up
/// to 64 bits. Sealed.
///
/// A score fits such a type if it keeps its value there. The one exception is an `f64`, which is rounded to the
/// nearest `f32`.
#[expect(private_bounds, reason = "this is the seal")]
pub trait Number: Copy + Default + Send + Sync + 'static + FromScore {}

pub(crate) trait FromScore: Sized {
    /// Gives `None` if the score does not fit.
    fn from_score<W: Score>(score: W) -> Option<Self>;
}

macro_rules! numbers {
    ($($integer:ty),*; $($float:ty),*) => {
        $(
            impl Number for $integer {}

            impl FromScore for $integer {
                #[inline(always)]
                fn from_score<W: Score>(score: W) -> Option<Self> {
                    // The cast checks the range, but would cut off a fraction.
                    NumCast::from(score).filter(|&number: &Self| !is_float::<W>() || W::from(number) == Some(score))
                }
            }
        )*
        $(
            impl Number for $float {}

            impl FromScore for $float {
                #[inline(always)]
                fn from_score<W: Score>(score: W) -> Option<Self> {
                    let is_exact = |number: Self| {
                        number.abs() < (1_u64 << Self::MANTISSA_DIGITS) as Self || W::from(number) == Some(score)
                    };
                    NumCast::from(score)
                        .filter(|&number: &Self| if is_float::<W>() { number.is_finite() } else { is_exact(number) })
                }
            }
        )*
    };
}

numbers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize; f32, f64);

#[inline(always)]
fn is_float<W: Score>() -> bool {
    Exact::<W>::DIGITS.is_some()
}
