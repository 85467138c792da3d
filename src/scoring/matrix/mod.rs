//! The scoring that is a table with a weight for each pair of letters.

mod alphabet;
mod named;
mod parse;
#[cfg(feature = "serde")]
mod stored;

use super::{Gap, Goal, Score, Scoring, Shape, Side};
use crate::sequence::Sequence;
use alphabet::Alphabet;
use num_traits::AsPrimitive;
use std::{fmt, ops::Neg, sync::Arc};

/// A substitution matrix with affine gaps, to be maximized.
///
/// A row stands for an element of `a` and a column for one of `b`. Gaps weigh -11 to open and -1 for each element,
/// until [`with_gaps`](Self::with_gaps) says otherwise. Clones share the table.
///
/// An aligner refuses an element outside the alphabet. A scoring of your own that wraps a matrix should pass
/// [`accepts`](Scoring::accepts) on, since the other methods weigh such an element as 0.
///
/// ```
/// use anyalign::{Aligner, Matrix, Mode};
///
/// let aligner = Aligner::new(Matrix::blosum62()).with_mode(Mode::Local);
/// assert_eq!(aligner.score(b"HEAGAWGHEE", b"PAWHEAE")?, 17);
/// assert_eq!(aligner.score(b"HEA", b"HE4").unwrap_err().position(), Some(2));
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(PartialEq, Eq)]
pub struct Matrix<T = u8, W = i32> {
    alphabet: Arc<Alphabet<T>>,
    /// Row by row.
    weights: Arc<[W]>,
    gap_open: W,
    gap_element: W,
    long_gaps: Option<(W, W)>,
    end_gaps: Option<(W, W)>,
}

impl<T: Eq, W: Score> Matrix<T, W> {
    /// Tabulates `weight(from, to)` over `alphabet`, which may be of any type. A repeated letter counts once.
    ///
    /// ```
    /// use anyalign::{Aligner, Matrix};
    ///
    /// let purine = |base: &u8| b"AG".contains(base);
    /// let weight = |x: &u8, y: &u8| if x == y { 2 } else if purine(x) == purine(y) { -1 } else { -3 };
    /// assert_eq!(Aligner::new(Matrix::from_fn(b"ACGT", weight)).score(b"ACGT", b"GCGA")?, -1 + 2 + 2 - 3);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn from_fn(alphabet: impl Sequence<T>, mut weight: impl FnMut(&T, &T) -> W) -> Self
    where
        T: Clone,
        W: Neg<Output = W>,
    {
        let mut letters = Vec::new();
        for letter in alphabet.elements() {
            if !letters.contains(letter) {
                letters.push(letter.clone());
            }
        }
        let pairs = letters.iter().flat_map(|from| letters.iter().map(move |to| (from, to)));
        let weights = pairs.map(|(from, to)| weight(from, to)).collect();
        Self::with_default_gaps(Alphabet::new(letters, Vec::new()), weights)
    }

    fn with_default_gaps(alphabet: Alphabet<T>, weights: Arc<[W]>) -> Self
    where
        W: Neg<Output = W>,
    {
        let gap_open = -W::from(11).expect("every score type holds 11");
        Self {
            alphabet: Arc::new(alphabet),
            weights,
            gap_open,
            gap_element: -W::one(),
            long_gaps: None,
            end_gaps: None,
        }
    }

    /// Makes a gap of k elements weigh `open + k * per_element`. Penalties are negative.
    ///
    /// The matrix takes the type of the arguments, which must be one that [holds](Holds) its weights.
    ///
    /// ```
    /// use anyalign::{Aligner, Matrix};
    ///
    /// // EMBOSS's default: 10 for a gap of one, and 0.5 for each element more.
    /// let emboss = Matrix::blosum62().with_gaps(-9.5, -0.5);
    /// assert_eq!(Aligner::new(emboss).score(b"WGGW", b"WW")?, 11.0 - 10.5 + 11.0);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_gaps<V: Holds<W>>(self, open: V, per_element: V) -> Matrix<T, V> {
        Matrix { gap_open: open, gap_element: per_element, ..self.map(V::hold) }
    }

    /// Adds a second way to weigh a gap: `open` once, and `per_element` for each element. Each gap takes the better
    /// of the two ways. The matrix takes the type of the arguments, as in [`with_gaps`](Self::with_gaps).
    ///
    /// ```
    /// use anyalign::{Aligner, Matrix};
    ///
    /// let protein = Matrix::blosum62().with_gaps(-8, -2).with_long_gaps(-11, -1);
    /// assert_eq!(Aligner::new(protein).score(b"WGGGGGW", b"WW")?, 11 - 11 - 5 + 11);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_long_gaps<V: Holds<W>>(self, open: V, per_element: V) -> Matrix<T, V> {
        Matrix { long_gaps: Some((open, per_element)), ..self.map(V::hold) }
    }

    /// Weighs a gap at either end of the alignment as `open` once, and `per_element` for each element. See
    /// [`Scoring::end_gap`]. The matrix takes the type of the arguments, as in [`with_gaps`](Self::with_gaps).
    ///
    /// ```
    /// use anyalign::{Aligner, Matrix};
    ///
    /// let protein = Matrix::blosum62().with_end_gaps(0.0, -0.5);
    /// assert_eq!(Aligner::new(protein).score(b"GGGWW", b"WW")?, 22.0 - 1.5);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_end_gaps<V: Holds<W>>(self, open: V, per_element: V) -> Matrix<T, V> {
        Matrix { end_gaps: Some((open, per_element)), ..self.map(V::hold) }
    }

    /// Converts every weight, those of the gaps included.
    ///
    /// ```
    /// use anyalign::Matrix;
    ///
    /// let tenths = Matrix::blosum62().with_gaps(-9.5, -0.5).map(|weight: f64| (10.0 * weight).round() as i32);
    /// assert_eq!((tenths.weight(&b'W', &b'W'), tenths.gaps()), (Some(110), (-95, -5)));
    /// ```
    #[must_use]
    pub fn map<V: Score>(self, mut convert: impl FnMut(W) -> V) -> Matrix<T, V> {
        let weights = self.weights.iter().map(|&weight| convert(weight)).collect();
        Matrix {
            alphabet: self.alphabet,
            weights,
            gap_open: convert(self.gap_open),
            gap_element: convert(self.gap_element),
            long_gaps: self.long_gaps.map(|(open, element)| (convert(open), convert(element))),
            end_gaps: self.end_gaps.map(|(open, element)| (convert(open), convert(element))),
        }
    }

    /// The letters that have a row and a column, in order. Others, such as their lower case, may be accepted too.
    pub fn alphabet(&self) -> &[T] {
        self.alphabet.letters()
    }

    /// The weight of pairing `from`, in `a`, with `to`, in `b`, if both are accepted.
    #[inline]
    pub fn weight(&self, from: &T, to: &T) -> Option<W> {
        Some(self.weights[self.alphabet.rank(from)? * self.alphabet().len() + self.alphabet.rank(to)?])
    }

    /// The weights of opening a gap and of each of its elements.
    pub fn gaps(&self) -> (W, W) {
        (self.gap_open, self.gap_element)
    }
}

impl<T: Eq, W: Score> Scoring<T> for Matrix<T, W> {
    type Score = W;

    #[inline]
    fn replace(&self, from: &T, to: &T) -> W {
        self.weight(from, to).unwrap_or_default()
    }

    fn insert(&self, _: &T) -> W {
        self.gap_element
    }

    fn delete(&self, _: &T) -> W {
        self.gap_element
    }

    #[inline]
    fn matched(&self, from: &T, to: &T) -> W {
        self.replace(from, to)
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

    #[inline]
    fn accepts(&self, element: &T) -> bool {
        self.alphabet.rank(element).is_some()
    }

    fn goal(&self) -> Goal {
        Goal::Maximize
    }

    fn shape(&self) -> Shape {
        Shape::ByValue
    }
}

impl<T, W: Copy> Clone for Matrix<T, W> {
    fn clone(&self) -> Self {
        Self { alphabet: Arc::clone(&self.alphabet), weights: Arc::clone(&self.weights), ..*self }
    }
}

impl<T: fmt::Debug, W: fmt::Debug> fmt::Debug for Matrix<T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matrix")
            .field("alphabet", &self.alphabet.letters())
            .field("weights", &self.weights)
            .field("gap_open", &self.gap_open)
            .field("gap_element", &self.gap_element)
            .field("long_gaps", &self.long_gaps)
            .field("end_gaps", &self.end_gaps)
            .finish()
    }
}

/// A score type to which [`Matrix::with_gaps`] can convert weights of type `W`: `W` itself, a wider integer, or a
/// float. So no weight is cut off or wraps. For any other conversion there is [`Matrix::map`].
pub trait Holds<W: Score>: Score {
    #[doc(hidden)]
    fn hold(weight: W) -> Self;
}

impl<W: Score> Holds<W> for W {
    fn hold(weight: W) -> W {
        weight
    }
}

macro_rules! holds {
    ($($wide:ty: $($narrow:ty),*;)*) => {$($(
        impl Holds<$narrow> for $wide {
            fn hold(weight: $narrow) -> Self {
                weight.as_()
            }
        }
    )*)*};
}

holds! {
    i64: i32;
    f32: i32;
    f64: i32, i64, f32;
}
