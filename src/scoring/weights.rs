//! The scoring that is one number for each kind of edit.

use super::{Gap, Goal, Score, Scoring, Shape};

/// One weight for each kind of edit, for any element type.
///
/// ```
/// use anyalign::{Aligner, Weights};
///
/// // A gap of k bases scores -4 - 2k.
/// let dna = Weights::scores(2, -4, -2).with_gap_open(-4);
/// assert_eq!(Aligner::new(dna).score(b"GATTTTACA", b"GATTACA")?, 7 * 2 - 4 - 2 * 2);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Weights<W = i32> {
    goal: Goal,
    matched: W,
    replace: W,
    insert: W,
    delete: W,
    gap_open: W,
    transpose: Option<W>,
}

impl<W: Score> Weights<W> {
    /// Costs, to be minimized. A match is free.
    pub fn costs(replace: W, insert: W, delete: W) -> Self {
        Self { goal: Goal::Minimize, matched: W::zero(), replace, insert, delete, gap_open: W::zero(), transpose: None }
    }

    /// Scores, to be maximized. Penalties are negative; `gap` is the weight of each element of a gap.
    pub fn scores(matched: W, replace: W, gap: W) -> Self {
        Self { goal: Goal::Maximize, matched, ..Self::costs(replace, gap, gap) }
    }

    /// Adds `weight` once for each gap, on top of its elements' weights.
    #[must_use]
    pub fn with_gap_open(self, weight: W) -> Self {
        Self { gap_open: weight, ..self }
    }

    /// Allows a swap of two neighbours, for `weight` in all.
    #[must_use]
    pub fn with_transpose(self, weight: W) -> Self {
        Self { transpose: Some(weight), ..self }
    }
}

impl<T, W: Score> Scoring<T> for Weights<W> {
    type Score = W;

    fn replace(&self, _: &T, _: &T) -> W {
        self.replace
    }

    fn insert(&self, _: &T) -> W {
        self.insert
    }

    fn delete(&self, _: &T) -> W {
        self.delete
    }

    fn matched(&self, _: &T, _: &T) -> W {
        self.matched
    }

    fn gap_open(&self, _: Gap) -> W {
        self.gap_open
    }

    fn transpose(&self, _: &T, _: &T) -> Option<W> {
        self.transpose
    }

    fn goal(&self) -> Goal {
        self.goal
    }

    fn shape(&self) -> Shape {
        Shape::Uniform
    }
}
