//! Distances and similarities of two strings.

use crate::kernel::shared_ends;
use crate::problems::{damerau, distance, similarity};

/// [`levenshtein`](crate::levenshtein) over characters.
///
/// ```
/// assert_eq!(anyalign::text::levenshtein("kitten", "sitting"), 3);
/// ```
pub fn levenshtein(a: &str, b: &str) -> usize {
    let (a, b) = without_shared_ends(a, b);
    with_elements!(|a, b| distance::levenshtein(a, b))
}

/// [`osa`](crate::osa) over characters.
///
/// ```
/// assert_eq!(anyalign::text::osa("héllo", "hlélo"), 1);
/// ```
pub fn osa(a: &str, b: &str) -> usize {
    let (a, b) = without_shared_ends(a, b);
    with_elements!(|a, b| distance::osa(a, b))
}

/// [`damerau_levenshtein`](crate::damerau_levenshtein) over characters.
///
/// ```
/// assert_eq!(anyalign::text::damerau_levenshtein("ca", "abc"), 2);
/// ```
pub fn damerau_levenshtein(a: &str, b: &str) -> usize {
    let (a, b) = without_shared_ends(a, b);
    with_elements!(|a, b| damerau::damerau_levenshtein(a, b))
}

/// [`lcs_len`](crate::lcs_len) over characters.
///
/// ```
/// assert_eq!(anyalign::text::lcs_len("kitten", "sitting"), 4);
/// ```
pub fn lcs_len(a: &str, b: &str) -> usize {
    with_elements!(|a, b| distance::lcs_len(a, b))
}

/// [`levenshtein_similarity`](crate::levenshtein_similarity) over characters.
///
/// ```
/// assert_eq!(anyalign::text::levenshtein_similarity("café", "cafe"), 0.75);
/// ```
pub fn levenshtein_similarity(a: &str, b: &str) -> f64 {
    with_elements!(|a, b| similarity::levenshtein_similarity(a, b))
}

/// [`osa_similarity`](crate::osa_similarity) over characters.
///
/// ```
/// assert_eq!(anyalign::text::osa_similarity("café", "caéf"), 0.75);
/// ```
pub fn osa_similarity(a: &str, b: &str) -> f64 {
    with_elements!(|a, b| similarity::osa_similarity(a, b))
}

/// [`damerau_levenshtein_similarity`](crate::damerau_levenshtein_similarity) over characters.
///
/// ```
/// assert_eq!(anyalign::text::damerau_levenshtein_similarity("cat", "abct"), 0.5);
/// ```
pub fn damerau_levenshtein_similarity(a: &str, b: &str) -> f64 {
    with_elements!(|a, b| similarity::damerau_levenshtein_similarity(a, b))
}

/// [`lcs_similarity`](crate::lcs_similarity) over characters.
///
/// ```
/// assert_eq!(anyalign::text::lcs_similarity("stream", "sea"), 0.5);
/// ```
pub fn lcs_similarity(a: &str, b: &str) -> f64 {
    with_elements!(|a, b| similarity::lcs_similarity(a, b))
}

/// [`indel_similarity`](crate::indel_similarity) over characters.
///
/// ```
/// assert_eq!(anyalign::text::indel_similarity("steam", "sea"), 0.75);
/// ```
pub fn indel_similarity(a: &str, b: &str) -> f64 {
    with_elements!(|a, b| similarity::indel_similarity(a, b))
}

/// The strings without the characters that both start with and both end with, which then need not be decoded.
#[inline(always)]
fn without_shared_ends<'s>(a: &'s str, b: &'s str) -> (&'s str, &'s str) {
    let (mut prefix, mut suffix) = shared_ends::of(a.as_bytes(), b.as_bytes());
    // Unequal characters may start or end with the same bytes.
    while !(a.is_char_boundary(prefix) && b.is_char_boundary(prefix)) {
        prefix -= 1;
    }
    while !a.is_char_boundary(a.len() - suffix) {
        suffix -= 1;
    }
    (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix])
}
