//! Distances as similarities from 0 to 1. Two empty inputs are alike: 1.
//!
//! Each is the float nearest to the true fraction, so a pair that lies exactly at a threshold compares equal to it.

use super::damerau::damerau_levenshtein;
use super::distance::{lcs_len, levenshtein, osa};
use crate::scoring::share;

/// 1 − [`levenshtein`] / the longer length; 1 if both are empty.
///
/// This is strsim's `normalized_levenshtein` and RapidFuzz's `Levenshtein.normalized_similarity`, but for
/// rounding: 7 edits in 100 give exactly `0.93` here.
///
/// ```
/// assert_eq!(anyalign::levenshtein_similarity(b"word", b"ward"), 0.75);
/// ```
pub fn levenshtein_similarity<T: Eq>(a: &[T], b: &[T]) -> f64 {
    similarity(levenshtein(a, b), a.len().max(b.len()))
}

/// 1 − [`osa`] / the longer length; 1 if both are empty.
///
/// ```
/// assert_eq!(anyalign::osa_similarity(b"word", b"wrod"), 0.75);
/// ```
pub fn osa_similarity<T: Eq>(a: &[T], b: &[T]) -> f64 {
    similarity(osa(a, b), a.len().max(b.len()))
}

/// 1 − [`damerau_levenshtein`] / the longer length; 1 if both are empty.
///
/// ```
/// assert_eq!(anyalign::damerau_levenshtein_similarity(b"cat", b"abct"), 0.5);
/// ```
pub fn damerau_levenshtein_similarity<T: Eq>(a: &[T], b: &[T]) -> f64 {
    similarity(damerau_levenshtein(a, b), a.len().max(b.len()))
}

/// [`lcs_len`] / the longer length; 1 if both are empty.
///
/// This is RapidFuzz's `LCSseq.normalized_similarity`. For its `fuzz.ratio`, see [`indel_similarity`].
///
/// ```
/// assert_eq!(anyalign::lcs_similarity(b"stream", b"sea"), 0.5);
/// ```
pub fn lcs_similarity<T: Eq>(a: &[T], b: &[T]) -> f64 {
    let longer = a.len().max(b.len());
    similarity(longer - lcs_len(a, b), longer)
}

/// 2 × [`lcs_len`] / the sum of the lengths; 1 if both are empty.
///
/// This is RapidFuzz's `Indel.normalized_similarity`, and its `fuzz.ratio` divided by 100.
///
/// ```
/// assert_eq!(anyalign::indel_similarity(b"steam", b"sea"), 0.75);
/// ```
pub fn indel_similarity<T: Eq>(a: &[T], b: &[T]) -> f64 {
    let total = a.len() + b.len();
    similarity(total - 2 * lcs_len(a, b), total)
}

fn similarity(distance: usize, greatest: usize) -> f64 {
    share(greatest - distance, greatest)
}
