//! The three classic scorings, which have no settings.

use super::{Goal, Scoring, Shape};

macro_rules! every_edit_weighs {
    ($weight:literal) => {
        type Score = usize;

        fn replace(&self, _: &T, _: &T) -> usize {
            $weight
        }

        fn insert(&self, _: &T) -> usize {
            $weight
        }

        fn delete(&self, _: &T) -> usize {
            $weight
        }

        fn shape(&self) -> Shape {
            Shape::Uniform
        }
    };
}

/// Edit distance: each replacement, insertion and deletion costs 1.
///
/// ```
/// use anyalign::{Aligner, Levenshtein};
///
/// assert_eq!(Aligner::new(Levenshtein).score(b"kitten", b"sitting")?, 3);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Levenshtein;

impl<T> Scoring<T> for Levenshtein {
    every_edit_weighs!(1);
}

/// Optimal string alignment: [`Levenshtein`], and a swap of two neighbours for 1. No element is edited twice.
///
/// ```
/// use anyalign::{Aligner, Osa};
///
/// assert_eq!(Aligner::new(Osa).score(b"recieve", b"receive")?, 1);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Osa;

impl<T> Scoring<T> for Osa {
    every_edit_weighs!(1);

    fn transpose(&self, _: &T, _: &T) -> Option<usize> {
        Some(1)
    }
}

/// Longest common subsequence: 1 for each match, no replacement, free gaps, maximized.
///
/// ```
/// use anyalign::{Aligner, Lcs};
///
/// assert_eq!(Aligner::new(Lcs).score(b"kitten", b"sitting")?, 4);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Lcs;

impl<T> Scoring<T> for Lcs {
    every_edit_weighs!(0);

    fn matched(&self, _: &T, _: &T) -> usize {
        1
    }

    fn can_replace(&self, _: &T, _: &T) -> bool {
        false
    }

    fn goal(&self) -> Goal {
        Goal::Maximize
    }
}
