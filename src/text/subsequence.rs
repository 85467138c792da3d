//! Common and palindromic parts of strings, as text.

use std::iter::FusedIterator;

use super::{Characters, split_after};
use crate::error::Error;
use crate::problems::{all_lcs, distance, palindrome, substring};

/// A longest common subsequence. See [`lcs`](crate::lcs).
///
/// ```
/// assert_eq!(anyalign::text::lcs("größer", "grüßen"), "grße");
/// ```
pub fn lcs(a: &str, b: &str) -> String {
    let pairs = with_elements!(|a, b| distance::lcs(a, b));
    pick(a, pairs.into_iter().map(|(in_a, _)| in_a))
}

/// Every distinct longest common subsequence, one at a time. See [`all_lcs`](crate::all_lcs).
///
/// ```
/// let all: Vec<String> = anyalign::text::all_lcs("activate", "caveat")?.collect();
/// assert_eq!(all, ["avat", "cvat"]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// As for [`all_lcs`](crate::all_lcs): the product of the lengths is past its limit.
pub fn all_lcs<'a>(a: &'a str, b: &str) -> Result<AllLcs<'a>, Error> {
    Ok(AllLcs { a, positions: with_elements!(|a, b| all_lcs::all_lcs(a, b))? })
}

/// The iterator that [`all_lcs`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct AllLcs<'a> {
    a: &'a str,
    positions: crate::AllLcs,
}

impl Iterator for AllLcs<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        Some(pick(self.a, self.positions.next()?.into_iter().map(|(in_a, _)| in_a)))
    }
}

impl FusedIterator for AllLcs<'_> {}

/// A longest unbroken stretch of `a` that is also in `b`; of several, the first.
/// See [`longest_common_substring`](crate::longest_common_substring).
///
/// ```
/// assert_eq!(anyalign::text::longest_common_substring("EL GATO", "GATER"), "GAT");
/// ```
pub fn longest_common_substring<'a>(a: &'a str, b: &str) -> &'a str {
    let (in_a, _) = with_elements!(|a, b| substring::longest_common_substring(a, b));
    let (_, rest) = split_after(a, in_a.start);
    split_after(rest, in_a.len()).0
}

/// A longest palindrome that deleting characters can leave.
/// See [`longest_palindromic_subsequence`](crate::longest_palindromic_subsequence).
///
/// ```
/// assert_eq!(anyalign::text::longest_palindromic_subsequence("character"), "carac");
/// ```
pub fn longest_palindromic_subsequence(a: &str) -> String {
    let kept = if a.is_ascii() {
        palindrome::longest_palindromic_subsequence(a.as_bytes())
    } else {
        palindrome::longest_palindromic_subsequence(Characters::new().decode(a))
    };
    pick(a, kept.into_iter())
}

/// The characters at `positions`, which ascend.
fn pick(text: &str, positions: impl Iterator<Item = usize>) -> String {
    let mut positions = positions.peekable();
    text.chars().enumerate().filter_map(|(i, character)| positions.next_if_eq(&i).map(|_| character)).collect()
}
