//! Edit distances between many strings at once.

use crate::aligner::Aligner;
use crate::error::Error;
use crate::scoring::{Levenshtein, Scoring, Similarity};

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
    match BothSides::new(candidates, queries) {
        BothSides::Bytes(a, b) => Aligner::new(Levenshtein).nearest(&a, &b, limit, cutoff),
        BothSides::Characters(a, b) => Aligner::new(Levenshtein).nearest(&a.strings(), &b.strings(), limit, cutoff),
    }
}

/// For each query, the index and [similarity](Similarity) of up to `limit` candidates that reach `min_similarity`: the
/// most similar first, ties by index. The scoring tells which similarity. See [`Aligner::most_similar`].
///
/// ```
/// use anyalign::{Lcs, Levenshtein, text};
///
/// let words = ["apple", "purée", "pure"];
/// assert_eq!(text::most_similar(Levenshtein, &words, &["puree"], 5, 0.8)?, [[(1, 0.8), (2, 0.8)]]);
/// assert_eq!(text::most_similar(Lcs, &words, &["puree"], 1, 0.8)?, [[(2, 8.0 / 9.0)]]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// `min_similarity` is not from 0 to 1, or the result is too large to hold.
pub fn most_similar(
    scoring: impl Similarity + Scoring<u8, Score = usize> + Scoring<char, Score = usize> + Sync,
    candidates: &[impl AsRef<str>],
    queries: &[impl AsRef<str>],
    limit: usize,
    min_similarity: f64,
) -> Result<Vec<Vec<(usize, f64)>>, Error> {
    match BothSides::new(candidates, queries) {
        BothSides::Bytes(a, b) => Aligner::new(scoring).most_similar(&a, &b, limit, min_similarity),
        BothSides::Characters(a, b) => {
            Aligner::new(scoring).most_similar(&a.strings(), &b.strings(), limit, min_similarity)
        }
    }
}

/// Each pair of indices `i < j` whose Levenshtein distance is at most `cutoff`, with that distance, in order.
/// See [`Aligner::pairs_within`].
///
/// ```
/// let names = ["Müller", "Meyer", "Muller", "Mueller"];
/// assert_eq!(anyalign::text::pairs_within(&names, 1)?, [(0, 2, 1), (2, 3, 1)]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// The result is too large to hold.
pub fn pairs_within(items: &[impl AsRef<str>], cutoff: usize) -> Result<Vec<(usize, usize, usize)>, Error> {
    match ascii_bytes(items) {
        Some(items) => Aligner::new(Levenshtein).pairs_within(&items, cutoff),
        None => Aligner::new(Levenshtein).pairs_within(&Decoded::new(items).strings(), cutoff),
    }
}

/// Each pair of indices `i < j` whose [similarity](Similarity) is at least `min_similarity`, with that similarity, in
/// order. The scoring tells which similarity. See [`Aligner::similar_pairs`].
///
/// ```
/// assert_eq!(anyalign::text::similar_pairs(anyalign::Lcs, &["bc", "xyz", "bca"], 0.8)?, [(0, 2, 0.8)]);
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// As for [`most_similar`].
pub fn similar_pairs(
    scoring: impl Similarity + Scoring<u8, Score = usize> + Scoring<char, Score = usize> + Sync,
    items: &[impl AsRef<str>],
    min_similarity: f64,
) -> Result<Vec<(usize, usize, f64)>, Error> {
    match ascii_bytes(items) {
        Some(items) => Aligner::new(scoring).similar_pairs(&items, min_similarity),
        None => Aligner::new(scoring).similar_pairs(&Decoded::new(items).strings(), min_similarity),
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
    match BothSides::new(a, b) {
        BothSides::Bytes(a, b) => Aligner::new(Levenshtein).score_matrix(&a, &b),
        BothSides::Characters(a, b) => Aligner::new(Levenshtein).score_matrix(&a.strings(), &b.strings()),
    }
}

enum BothSides<'a> {
    Bytes(Vec<&'a [u8]>, Vec<&'a [u8]>),
    Characters(Decoded, Decoded),
}

impl<'a> BothSides<'a> {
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
