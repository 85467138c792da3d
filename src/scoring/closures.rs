//! The scoring whose weights come from closures.

use super::{Gap, Goal, Score, Scoring, Shape};
use std::fmt;
use std::marker::PhantomData;

/// A cost model in one expression. It runs as fast as the same [`Scoring`] written as an `impl`.
///
/// Rust needs the type of the elements before it can read a closure's body, so name it once, on the first argument.
/// The closures must be pure. `F` stands for their types, so a function returns this as `impl Scoring<T, Score = W>`.
///
/// ```
/// use anyalign::{Aligner, FnScoring};
///
/// // One vowel for another is a small slip.
/// let is_vowel = |letter: &u8| b"aeiou".contains(letter);
/// let spelling = FnScoring::costs(|from: &u8, to| if is_vowel(from) && is_vowel(to) { 1 } else { 3 }, |_| 2, |_| 2);
/// assert_eq!(Aligner::new(spelling).score(b"grey", b"grays")?, 1 + 2);
/// # Ok::<(), anyalign::Error>(())
/// ```
pub struct FnScoring<T, W, F> {
    /// A scoring that knows the goal, and all weights that depend on elements.
    closures: F,
    gap_open: W,
    shape: Shape,
    best_pair: Option<W>,
    element: PhantomData<fn(&T)>,
}

impl<T, W: Score, R, I, D> FnScoring<T, W, Costs<R, I, D>>
where
    R: Fn(&T, &T) -> W,
    I: Fn(&T) -> W,
    D: Fn(&T) -> W,
{
    /// Costs, to be minimized. A match is free, so `replace` gets only unequal elements: one of `a`, then one of `b`.
    pub fn costs(replace: R, insert: I, delete: D) -> Self {
        Self::of(Costs { replace, insert, delete })
    }
}

impl<T, W: Score, P, G> FnScoring<T, W, Scores<P, G>>
where
    P: Fn(&T, &T) -> W,
    G: Fn(&T) -> W,
{
    /// Scores, to be maximized. `pair` weighs an element of `a` with one of `b`, equal or not, and `gap` weighs an
    /// element of either that has no partner. Penalties are negative.
    ///
    /// ```
    /// use anyalign::{Aligner, FnScoring, Mode};
    ///
    /// // Notes match well, and so do notes an octave apart.
    /// let melody = FnScoring::scores(|x: &i32, y| if (x - y) % 12 == 0 { 2 } else { -3 }, |_| -1).with_gap_open(-2);
    /// let found = Aligner::new(melody).with_mode(Mode::Local).align(&[55, 60, 62, 64, 65], &[72, 74, 76, 70])?;
    /// assert_eq!((found.score(), found.a_range()), (6, 1..4));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn scores(pair: P, gap: G) -> Self {
        Self::of(Scores { pair, gap })
    }
}

impl<T, W: Score, F> FnScoring<T, W, F> {
    fn of(closures: F) -> Self {
        Self { closures, gap_open: W::zero(), shape: Shape::General, best_pair: None, element: PhantomData }
    }

    /// Adds `weight` once for each gap, on top of its elements' weights.
    #[must_use]
    pub fn with_gap_open(self, weight: W) -> Self {
        Self { gap_open: weight, ..self }
    }

    /// Allows swaps. `transpose` gets two unequal neighbours of `a`, and gives the weight of swapping them, or `None`.
    ///
    /// ```
    /// use anyalign::{Aligner, FnScoring};
    ///
    /// let edits = FnScoring::costs(|_: &u8, _| 2, |_| 2, |_| 2);
    /// let typing = edits.with_transpose(|&first, &second| (first == b'i' || second == b'i').then_some(1));
    /// assert_eq!(Aligner::new(typing).score(b"recieve", b"receive")?, 1);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    #[must_use]
    pub fn with_transpose<X: Fn(&T, &T) -> Option<W>>(self, transpose: X) -> FnScoring<T, W, WithSwaps<F, X>> {
        let Self { closures, gap_open, shape, best_pair, element } = self;
        FnScoring { closures: WithSwaps { closures, transpose }, gap_open, shape, best_pair, element }
    }

    /// Promises what the engine may assume about the weights. See [`Shape`].
    ///
    /// [`Shape::Uniform`] does not suit a `pair` closure that compares its arguments, since it would be read with one
    /// element on both sides. That closure is [`Shape::ByValue`].
    #[must_use]
    pub fn with_shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// Promises that no pair of elements, and no half of a swap, weighs better. See [`Scoring::best_pair`].
    #[must_use]
    pub fn with_best_pair(self, weight: W) -> Self {
        Self { best_pair: Some(weight), ..self }
    }
}

/// The methods that a scoring leaves to its field `closures`, apart from `transpose`.
macro_rules! ask_the_closures {
    () => {
        type Score = W;

        #[inline]
        fn replace(&self, from: &T, to: &T) -> W {
            self.closures.replace(from, to)
        }

        #[inline]
        fn insert(&self, element: &T) -> W {
            self.closures.insert(element)
        }

        #[inline]
        fn delete(&self, element: &T) -> W {
            self.closures.delete(element)
        }

        #[inline]
        fn matched(&self, from: &T, to: &T) -> W {
            self.closures.matched(from, to)
        }

        #[inline]
        fn goal(&self) -> Goal {
            self.closures.goal()
        }
    };
}

impl<T, W: Score, F: Scoring<T, Score = W>> Scoring<T> for FnScoring<T, W, F> {
    ask_the_closures!();

    #[inline]
    fn transpose(&self, first: &T, second: &T) -> Option<W> {
        self.closures.transpose(first, second)
    }

    fn gap_open(&self, _: Gap) -> W {
        self.gap_open
    }

    fn shape(&self) -> Shape {
        self.shape
    }

    fn best_pair(&self) -> Option<W> {
        self.best_pair
    }
}

impl<T, W: Copy, F: Clone> Clone for FnScoring<T, W, F> {
    fn clone(&self) -> Self {
        Self { closures: self.closures.clone(), ..*self }
    }
}

impl<T, W: Copy, F: Copy> Copy for FnScoring<T, W, F> {}

impl<T, W: fmt::Debug, F> fmt::Debug for FnScoring<T, W, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("FnScoring");
        fields.field("gap_open", &self.gap_open).field("shape", &self.shape).field("best_pair", &self.best_pair);
        fields.finish_non_exhaustive()
    }
}

// The goal, and whether there are swaps, are told by the types below and not by fields. So the inner loops are compiled
// without them, as they are for an `impl`. These types cannot be named outside this crate.

/// The closures of [`FnScoring::costs`].
#[derive(Clone, Copy, Debug)]
pub struct Costs<R, I, D> {
    replace: R,
    insert: I,
    delete: D,
}

impl<T, W: Score, R: Fn(&T, &T) -> W, I: Fn(&T) -> W, D: Fn(&T) -> W> Scoring<T> for Costs<R, I, D> {
    type Score = W;

    #[inline]
    fn replace(&self, from: &T, to: &T) -> W {
        (self.replace)(from, to)
    }

    #[inline]
    fn insert(&self, element: &T) -> W {
        (self.insert)(element)
    }

    #[inline]
    fn delete(&self, element: &T) -> W {
        (self.delete)(element)
    }
}

/// The closures of [`FnScoring::scores`].
#[derive(Clone, Copy, Debug)]
pub struct Scores<P, G> {
    pair: P,
    gap: G,
}

impl<T, W: Score, P: Fn(&T, &T) -> W, G: Fn(&T) -> W> Scoring<T> for Scores<P, G> {
    type Score = W;

    #[inline]
    fn replace(&self, from: &T, to: &T) -> W {
        (self.pair)(from, to)
    }

    #[inline]
    fn insert(&self, element: &T) -> W {
        (self.gap)(element)
    }

    #[inline]
    fn delete(&self, element: &T) -> W {
        (self.gap)(element)
    }

    #[inline]
    fn matched(&self, from: &T, to: &T) -> W {
        (self.pair)(from, to)
    }

    fn goal(&self) -> Goal {
        Goal::Maximize
    }
}

/// Other closures, and that of [`FnScoring::with_transpose`].
#[derive(Clone, Copy, Debug)]
pub struct WithSwaps<F, X> {
    closures: F,
    transpose: X,
}

impl<T, W: Score, F: Scoring<T, Score = W>, X: Fn(&T, &T) -> Option<W>> Scoring<T> for WithSwaps<F, X> {
    ask_the_closures!();

    #[inline]
    fn transpose(&self, first: &T, second: &T) -> Option<W> {
        (self.transpose)(first, second)
    }
}
