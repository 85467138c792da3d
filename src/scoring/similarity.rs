//! The scorings whose score can be turned into a similarity from 0 to 1.

use super::{Hashed, Interruptible, Lcs, Levenshtein, Osa};

/// A scoring that defines a similarity from 0 to 1, by which look-ups can rank and cut. Sealed.
///
/// | Scoring | Its similarity |
/// |---|---|
/// | [`Levenshtein`] | [`levenshtein_similarity`](crate::levenshtein_similarity) |
/// | [`Osa`] | [`osa_similarity`](crate::osa_similarity) |
/// | [`Lcs`] | [`indel_similarity`](crate::indel_similarity), which is RapidFuzz's `fuzz.ratio` divided by 100 |
#[expect(private_bounds, reason = "this is the seal")]
pub trait Similarity: Normalized {}

pub(crate) trait Normalized {
    const NORMALIZATION: Normalization;
}

macro_rules! similarities {
    ($([$($generics:tt)*] $scoring:ty => $normalization:expr,)*) => {$(
        impl<$($generics)*> Similarity for $scoring {}

        impl<$($generics)*> Normalized for $scoring {
            const NORMALIZATION: Normalization = $normalization;
        }
    )*};
}

similarities! {
    [] Levenshtein => Normalization::EditsByLonger,
    [] Osa => Normalization::EditsByLonger,
    [] Lcs => Normalization::MatchesBySum,
    [S: Similarity] Hashed<S> => S::NORMALIZATION,
    [S: Similarity] Interruptible<'_, S> => S::NORMALIZATION,
    [S: Similarity] &S => S::NORMALIZATION,
}

/// The way between a score and a similarity, for inputs of the lengths `a` and `b`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Normalization {
    /// The score counts edits, of which there are at most as many as the longer input has elements.
    EditsByLonger,
    /// The score counts matches, each of which takes two elements.
    MatchesBySum,
}

impl Normalization {
    #[inline]
    pub(crate) fn similarity(self, score: usize, a: usize, b: usize) -> f64 {
        match self {
            Self::EditsByLonger => share(a.max(b) - score, a.max(b)),
            Self::MatchesBySum => share(2 * score, a + b),
        }
    }

    /// The worst score whose similarity is at least `min_similarity`, which is from 0 to 1.
    #[inline]
    pub(crate) fn cutoff(self, min_similarity: f64, a: usize, b: usize) -> usize {
        match self {
            Self::EditsByLonger => a.max(b) - least_part(min_similarity, a.max(b)),
            Self::MatchesBySum => least_part(min_similarity, a + b).div_ceil(2),
        }
    }
}

/// One division rounds once, so 93 of 100 is the same float as `0.93`. Subtracting from 1 would round a second time.
#[inline]
pub(crate) fn share(part: usize, whole: usize) -> f64 {
    if whole == 0 { 1.0 } else { part as f64 / whole as f64 }
}

/// The least part of `whole` whose share is at least `min_share`.
#[inline]
fn least_part(min_share: f64, whole: usize) -> usize {
    // The product is rounded, so it is only a start. The division that defines a similarity decides.
    let mut part = ((min_share * whole as f64) as usize).saturating_sub(1);
    while share(part, whole) < min_share {
        part += 1;
    }
    part
}
