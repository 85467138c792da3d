//! The scoring that is one number for each kind of edit.

#[cfg(feature = "serde")]
mod stored;

use super::{Gap, Goal, Score, Scoring, Shape, Side};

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
pub struct Weights<W = i32> {
    goal: Goal,
    matched: W,
    replace: W,
    insert: W,
    delete: W,
    gap_open: W,
    transpose: Option<W>,
    long_gaps: Option<(W, W)>,
    end_gaps: Option<(W, W)>,
}

impl<W: Score> Weights<W> {
    /// Costs, to be minimized. A match is free.
    pub fn costs(replace: W, insert: W, delete: W) -> Self {
        Self {
            goal: Goal::Minimize,
            matched: W::zero(),
            replace,
            insert,
            delete,
            gap_open: W::zero(),
            transpose: None,
            long_gaps: None,
            end_gaps: None,
        }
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

    /// Adds a second way to weigh a gap: `open` once, and `per_element` for each element. Each gap takes the better
    /// of the two ways.
    ///
    /// ```
    /// use anyalign::{Aligner, Weights};
    ///
    /// // minimap2's default: a gap of k bases scores -4 - 2k or -24 - k.
    /// let dna = Weights::scores(2, -4, -2).with_gap_open(-4).with_long_gaps(-24, -1);
    /// assert_eq!(Aligner::new(dna).score(&[b'A'; 100], &[b'A'; 50])?, 50 * 2 - 24 - 50);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_long_gaps(self, open: W, per_element: W) -> Self {
        Self { long_gaps: Some((open, per_element)), ..self }
    }

    /// Weighs a gap at either end of the alignment as `open` once, and `per_element` for each element. See
    /// [`Scoring::end_gap`].
    ///
    /// ```
    /// use anyalign::{Aligner, Weights};
    ///
    /// let dna = Weights::scores(2, -4, -2).with_gap_open(-4).with_end_gaps(0, -1);
    /// let alignment = Aligner::new(dna).align(b"TTTGATTACA", b"GATTACAC")?;
    /// assert_eq!((alignment.score(), alignment.cigar().as_str()), (7 * 2 - 3 - 1, "3D7=1I"));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_end_gaps(self, open: W, per_element: W) -> Self {
        Self { end_gaps: Some((open, per_element)), ..self }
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

    fn long_gap(&self, _: Gap) -> Option<(W, W)> {
        self.long_gaps
    }

    fn end_gap(&self, _: Gap, _: Side) -> Option<(W, W)> {
        self.end_gaps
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
