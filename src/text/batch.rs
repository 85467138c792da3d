//! Edit distances between many strings at once.

use crate::aligner::Aligner;
use crate::error::Error;
use crate::scoring::Levenshtein;

/// For each query, the index and Levenshtein distance of up to `limit` candidates within `cutoff`: nearest first, ties
/// by index. See [`Aligner::nearest`], which also takes other scorings and a thread count.
///
/// ```
/// let words = ["apple", "apply", "banana", "purée"];
/// let found = anyalign::text::nearest(&words, &["appel", "puree"], 2, Some(2))?;
/// assert_eq!(found, [vec![(0, 2), (1, 2)], vec![(3, 1)]]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Aligner::nearest`].
pub fn nearest(
    candidates: &[impl AsRef<str>],
    queries: &[impl AsRef<str>],
    limit: usize,
    cutoff: Option<usize>,
) -> Result<Vec<Vec<(usize, usize)>>, Error> {
    match Batch::new(candidates, queries) {
        Batch::Bytes(a, b) => Aligner::new(Levenshtein).nearest(&a, &b, limit, cutoff),
        Batch::Characters(a, b) => Aligner::new(Levenshtein).nearest(&a.strings(), &b.strings(), limit, cutoff),
    }
}

/// The Levenshtein distance of each of `a` to each of `b`, row by row, with a row for each of `a`.
/// See [`Aligner::score_matrix`].
///
/// ```
/// assert_eq!(anyalign::text::score_matrix(&["cat", "café"], &["cat", "cafe", ""])?, [0, 2, 3, 2, 1, 4]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Aligner::score_matrix`]: the result is too large to hold.
pub fn score_matrix(a: &[impl AsRef<str>], b: &[impl AsRef<str>]) -> Result<Vec<usize>, Error> {
    match Batch::new(a, b) {
        Batch::Bytes(a, b) => Aligner::new(Levenshtein).score_matrix(&a, &b),
        Batch::Characters(a, b) => Aligner::new(Levenshtein).score_matrix(&a.strings(), &b.strings()),
    }
}

enum Batch<'a> {
    Bytes(Vec<&'a [u8]>, Vec<&'a [u8]>),
    Characters(Decoded, Decoded),
}

impl<'a> Batch<'a> {
    fn new(a: &'a [impl AsRef<str>], b: &'a [impl AsRef<str>]) -> Self {
        match (ascii_bytes(a), ascii_bytes(b)) {
            (Some(a), Some(b)) => Self::Bytes(a, b),
            _ => Self::Characters(Decoded::new(a), Decoded::new(b)),
        }
    }
}

fn ascii_bytes(strings: &[impl AsRef<str>]) -> Option<Vec<&[u8]>> {
    strings.iter().map(|string| Some(string.as_ref().as_bytes()).filter(|bytes| bytes.is_ascii())).collect()
}

/// The characters of many strings in one buffer, which spares an allocation for each.
struct Decoded {
    characters: Vec<char>,
    bounds: Vec<usize>,
}

impl Decoded {
    fn new(strings: &[impl AsRef<str>]) -> Self {
        let (mut characters, mut bounds) = (Vec::new(), vec![0]);
        for string in strings {
            characters.extend(string.as_ref().chars());
            bounds.push(characters.len());
        }
        Self { characters, bounds }
    }

    fn strings(&self) -> Vec<&[char]> {
        self.bounds.windows(2).map(|bounds| &self.characters[bounds[0]..bounds[1]]).collect()
    }
}
