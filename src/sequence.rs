//! What batches accept as a sequence.

use std::{borrow::Cow, rc::Rc, sync::Arc};

/// Anything that holds a slice of elements. Implement it to pass your own records to the batch calls.
///
/// Strings are not sequences, since their bytes are not their characters: pass `as_bytes()`, or use
/// [`text`](crate::text).
///
/// ```
/// use anyalign::{Aligner, Levenshtein, Sequence};
///
/// struct Read {
///     bases: Vec<u8>,
/// }
///
/// impl Sequence<u8> for Read {
///     fn elements(&self) -> &[u8] {
///         &self.bases
///     }
/// }
///
/// let reads = [Read { bases: b"ACT".to_vec() }];
/// assert_eq!(Aligner::new(Levenshtein).score_matrix(&[b"ACGT"], &reads)?, [1]);
/// # Ok::<(), anyalign::Error>(())
/// ```
pub trait Sequence<T> {
    /// The elements, in order.
    fn elements(&self) -> &[T];
}

macro_rules! sequences {
    ($([$($generics:tt)*] $type:ty,)*) => {$(
        impl<$($generics)*> Sequence<T> for $type {
            #[inline]
            fn elements(&self) -> &[T] {
                self
            }
        }
    )*};
}

sequences! {
    [T] [T],
    [T, const N: usize] [T; N],
    [T] Vec<T>,
    [T] Box<[T]>,
    [T] Rc<[T]>,
    [T] Arc<[T]>,
    [T: Clone] Cow<'_, [T]>,
}

impl<T, S: Sequence<T> + ?Sized> Sequence<T> for &S {
    #[inline]
    fn elements(&self) -> &[T] {
        (**self).elements()
    }
}

impl<T, S: Sequence<T> + ?Sized> Sequence<T> for &mut S {
    #[inline]
    fn elements(&self) -> &[T] {
        (**self).elements()
    }
}

/// The sequences as slices, so that the code that takes them is compiled once for all kinds of sequence.
pub(crate) fn slices<T>(sequences: &[impl Sequence<T>]) -> Vec<&[T]> {
    sequences.iter().map(Sequence::elements).collect()
}
