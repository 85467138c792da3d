//! Cost models: the `Scoring` trait and the built-in ones.

mod closures;
mod forward;
mod interrupt;
mod matrix;
mod score;
mod similarity;
#[cfg(feature = "serde")]
mod stored;
mod unit;
mod weights;

pub use closures::FnScoring;
pub use forward::{Hashed, Interruptible};
pub(crate) use interrupt::Interrupt;
pub use matrix::{Holds, Matrix};
pub use score::Score;
pub(crate) use score::{Exact, Fast, Narrow, Sealed};
pub use similarity::Similarity;
pub(crate) use similarity::{Normalization, share};
pub use unit::{Lcs, Levenshtein, Osa};
pub use weights::Weights;

use num_traits::{Signed, Zero};

/// A cost model over elements of type `T`. Three methods make a working one.
///
/// Every weight is added to the total. Costs are positive and minimized; scores are maximized, with negative
/// penalties. A gap of k elements weighs [`gap_open`](Self::gap_open) plus the k elements' own weights.
///
/// The methods must be pure: the engine calls them in any order and any number of times, though only with elements
/// of the inputs.
///
/// ```
/// use anyalign::{Aligner, Scoring};
///
/// /// One vowel for another is a small slip.
/// struct Spelling;
///
/// impl Scoring<char> for Spelling {
///     type Score = u32;
///
///     fn replace(&self, from: &char, to: &char) -> u32 {
///         if "aeiou".contains(*from) && "aeiou".contains(*to) { 1 } else { 3 }
///     }
///
///     fn insert(&self, _: &char) -> u32 {
///         2
///     }
///
///     fn delete(&self, _: &char) -> u32 {
///         2
///     }
/// }
///
/// assert_eq!(Aligner::new(Spelling).score(&['g', 'r', 'e', 'y'], &['g', 'r', 'a', 'y', 's'])?, 3);
/// # Ok::<(), anyalign::Error>(())
/// ```
pub trait Scoring<T> {
    /// The type of the weights and of their total.
    type Score: Score;

    /// The weight of pairing `from`, in `a`, with the unequal `to`, in `b`.
    fn replace(&self, from: &T, to: &T) -> Self::Score;

    /// The weight of an element that is only in `b`.
    fn insert(&self, element: &T) -> Self::Score;

    /// The weight of an element that is only in `a`.
    fn delete(&self, element: &T) -> Self::Score;

    /// The weight of pairing two equal elements; by default 0.
    fn matched(&self, from: &T, to: &T) -> Self::Score {
        let _ = (from, to);
        Self::Score::zero()
    }

    /// What each gap weighs beyond its elements; by default 0. It must not be a reward.
    fn gap_open(&self, gap: Gap) -> Self::Score {
        let _ = gap;
        Self::Score::zero()
    }

    /// A second way to weigh a gap, as the weights of opening it and of each element; by default `None`.
    ///
    /// Each gap takes the better of the two ways, as a whole. With a dearer opening and cheaper elements, this one
    /// serves the long gaps. Its opening must not be a reward.
    fn long_gap(&self, gap: Gap) -> Option<(Self::Score, Self::Score)> {
        let _ = gap;
        None
    }

    /// The weights of opening an end gap and of each of its elements; by default `None`, which weighs it as any other.
    ///
    /// An end gap lies before the first or after the last element of the other input, at an end that the mode does
    /// not leave free. If the other input is empty, the weights of [`Side::Start`] come first. The opening must not
    /// be a reward.
    fn end_gap(&self, gap: Gap, side: Side) -> Option<(Self::Score, Self::Score)> {
        let _ = (gap, side);
        None
    }

    /// The weight of swapping two unequal neighbours of `a`; by default `None`, for no swap.
    fn transpose(&self, first: &T, second: &T) -> Option<Self::Score> {
        let _ = (first, second);
        None
    }

    /// Whether the unequal `from` and `to` may be paired at all; by default true.
    fn can_replace(&self, from: &T, to: &T) -> bool {
        let _ = (from, to);
        true
    }

    /// Whether the element is valid input; by default true. A refusal is an error that names the position.
    fn accepts(&self, element: &T) -> bool {
        let _ = element;
        true
    }

    /// Whether the best total is the least or the greatest; by default the least.
    fn goal(&self) -> Goal {
        Goal::Minimize
    }

    /// What the engine may assume about the weights; by default nothing.
    fn shape(&self) -> Shape {
        Shape::General
    }

    /// A promise that no pair of elements, and no half of a swap, weighs better than this; by default `None`.
    ///
    /// It lets the engine skip cells where it cannot tabulate the weights, so that the time follows the difference
    /// between the inputs. For costs it is usually 0. Uniform and tabulated scorings need none, nor do unsigned costs.
    /// A promise that is not kept gives wrong scores.
    fn best_pair(&self) -> Option<Self::Score> {
        None
    }

    /// How [`Hashed`] hands an element's hash to the engine. Its argument cannot be named outside this crate.
    #[doc(hidden)]
    fn element_hash(&self, _: &T, _: &ElementHasher) -> Option<u64> {
        None
    }

    /// How [`Interruptible`] hands its flag to the engine.
    #[doc(hidden)]
    fn interrupt_flag(&self) -> Interrupt<'_> {
        Interrupt::default()
    }
}

pub(crate) use forward::ElementHasher;

/// The two kinds of gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Gap {
    /// A run of elements that are only in `b`.
    Insert,
    /// A run of elements that are only in `a`.
    Delete,
}

/// The two ends of an input, for [`Scoring::end_gap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Side {
    /// Before the first element.
    Start,
    /// After the last element.
    End,
}

/// Each kind of end gap.
pub(crate) const END_GAPS: [(Gap, Side); 4] =
    [(Gap::Insert, Side::Start), (Gap::Insert, Side::End), (Gap::Delete, Side::Start), (Gap::Delete, Side::End)];

#[inline(always)]
pub(crate) fn has_long_or_end_gaps<T>(scoring: &impl Scoring<T>) -> bool {
    let has = |gap| {
        scoring.long_gap(gap).is_some()
            || scoring.end_gap(gap, Side::Start).is_some()
            || scoring.end_gap(gap, Side::End).is_some()
    };
    has(Gap::Insert) || has(Gap::Delete)
}

/// Which total is the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Goal {
    /// The least: the weights are costs.
    #[default]
    Minimize,
    /// The greatest: the weights are scores, and penalties are negative.
    Maximize,
}

impl Goal {
    /// Turns a total into one where greater is better, and back. Exact, and never gives a negative zero.
    #[inline(always)]
    pub(crate) fn gain<N: Signed>(self, total: N) -> N {
        if self == Self::Maximize { total } else { N::zero() - total }
    }

    /// The order of scores, none of them NaN, with the best first.
    pub(crate) fn best_first<W: PartialOrd + Copy>(self, score: W, other: W) -> std::cmp::Ordering {
        self.prefers(other, score).cmp(&self.prefers(score, other))
    }

    /// Whether `score` is strictly better than `other`.
    #[inline]
    pub(crate) fn prefers<W: PartialOrd>(self, score: W, other: W) -> bool {
        if self == Self::Maximize { score > other } else { score < other }
    }
}

/// What the engine may assume about a [`Scoring`]. A shape that overpromises gives wrong scores.
///
/// Over the plain types (integers, `char`, `&str`, `String`, `&[u8]`, `Vec<u8>`) equal means identical, so there
/// `General` is as good as `ByValue`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Shape {
    /// Nothing: equal elements may weigh differently, as bases do by their quality.
    #[default]
    General,
    /// Equal elements weigh the same, so the weights can be tabulated over the distinct elements.
    ByValue,
    /// The weights ignore their arguments, so they are read once, with any element at hand.
    Uniform,
}
