//! The questions that are one of the built-in scorings, which cannot fail.

use crate::aligner::Aligner;
use crate::alignment::Op;
use crate::scoring::{Lcs, Levenshtein, Osa};

const INFALLIBLE: &str = "unit weights accept everything, and their total is at most a length";

/// The fewest replacements, insertions and deletions that turn `a` into `b`.
///
/// ```
/// assert_eq!(anyalign::levenshtein(b"kitten", b"sitting"), 3);
/// ```
#[inline]
pub fn levenshtein<T: Eq>(a: &[T], b: &[T]) -> usize {
    Aligner::new(Levenshtein).score(a, b).expect(INFALLIBLE)
}

/// Like [`levenshtein`], with a swap of two neighbours as one edit. No element is edited twice.
///
/// ```
/// assert_eq!(anyalign::osa(b"recieve", b"receive"), 1);
/// ```
#[inline]
pub fn osa<T: Eq>(a: &[T], b: &[T]) -> usize {
    Aligner::new(Osa).score(a, b).expect(INFALLIBLE)
}

/// The length of a longest common subsequence.
///
/// ```
/// assert_eq!(anyalign::lcs_len(b"kitten", b"sitting"), 4);
/// ```
#[inline]
pub fn lcs_len<T: Eq>(a: &[T], b: &[T]) -> usize {
    Aligner::new(Lcs).score(a, b).expect(INFALLIBLE)
}

/// A longest common subsequence, as the matched positions in `a` and in `b`.
///
/// Numbers and strings are hashed. For a type of your own with thousands of distinct values, use an [`Aligner`] with
/// [`Lcs`] and [`hashed`](Aligner::hashed), since here each element is compared with all distinct ones.
///
/// ```
/// assert_eq!(anyalign::lcs(b"cart", b"scat"), [(0, 1), (1, 2), (3, 3)]);
/// ```
pub fn lcs<T: Eq>(a: &[T], b: &[T]) -> Vec<(usize, usize)> {
    let alignment = Aligner::new(Lcs).align(a, b).expect(INFALLIBLE);
    let mut matched = Vec::with_capacity(alignment.score());
    let (mut j, mut i) = (0, 0);
    for (op, length) in alignment.runs() {
        if op == Op::Match {
            matched.extend((j..j + length).zip(i..));
        }
        (j, i) = (j + length * op.lengths().0, i + length * op.lengths().1);
    }
    matched
}
