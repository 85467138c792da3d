//! Longest common substring. Among the sorted suffixes of `a`, a separator and `b`, it is the longest prefix that two
//! neighbours from different sides share.

use std::cmp::Reverse;
use std::hash::Hash;
use std::ops::Range;

use hashbrown::HashMap;

use super::suffix_array::{shared_prefixes, sort_suffixes};

/// Up to this many pairs of elements, comparing them all is faster than sorting, and needs no heap.
const FEW_PAIRS: usize = 64 * 64;

/// The smallest is the answer: longest, then first in `a`, then first in `b`.
type Candidate = (Reverse<usize>, usize, usize);

const NOTHING_SHARED: Candidate = (Reverse(0), 0, 0);

/// Where a longest unbroken stretch common to `a` and `b` lies in each of them.
///
/// Of several, it is the first in `a`, then the first in `b`. With nothing in common both ranges are `0..0`.
/// Time and memory are linear in the lengths.
///
/// ```
/// let (in_a, in_b) = anyalign::longest_common_substring(b"ABRACADABRA", b"YABBADABBADOO");
/// assert_eq!((in_a, in_b), (5..9, 4..8)); // "ADAB"
/// ```
pub fn longest_common_substring<T: Eq + Hash>(a: &[T], b: &[T]) -> (Range<usize>, Range<usize>) {
    let few = a.len().saturating_mul(b.len()) <= FEW_PAIRS;
    let (Reverse(length), in_a, in_b) = if few { by_diagonals(a, b) } else { by_suffixes(a, b) };
    (in_a..in_a + length, in_b..in_b + length)
}

fn by_diagonals<T: Eq>(a: &[T], b: &[T]) -> Candidate {
    let mut best = NOTHING_SHARED;
    for (i, j) in (0..a.len()).map(|i| (i, 0)).chain((1..b.len()).map(|j| (0, j))) {
        let mut run = 0;
        for (passed, (x, y)) in (1..).zip(a[i..].iter().zip(&b[j..])) {
            run = if x == y { run + 1 } else { 0 };
            best = best.min((Reverse(run), i + passed - run, j + passed - run));
        }
    }
    best
}

fn by_suffixes<T: Eq + Hash>(a: &[T], b: &[T]) -> Candidate {
    let (text, alphabet) = join(a, b);
    let suffixes = sort_suffixes(&text, alphabet);
    let shared = shared_prefixes(&text, &suffixes);

    let across = suffixes.windows(2).filter(|pair| (pair[0] < a.len()) != (pair[1] < a.len()));
    let longest = across.map(|pair| shared[pair[1]]).max().unwrap_or(0);
    if longest == 0 {
        return NOTHING_SHARED;
    }
    // Each group is all the occurrences of one substring of that length.
    let groups = suffixes.chunk_by(|_, &next| shared[next] >= longest);
    let candidates = groups.filter_map(|starts| {
        let in_a = starts.iter().filter(|&&start| start < a.len()).min()?;
        let in_b = starts.iter().filter_map(|start| start.checked_sub(a.len() + 1)).min()?;
        Some((Reverse(longest), *in_a, in_b))
    });
    candidates.min().unwrap_or(NOTHING_SHARED)
}

/// The codes of `a`, a 1, the codes of `b` and a 0; and how many codes there are.
fn join<T: Eq + Hash>(a: &[T], b: &[T]) -> (Vec<usize>, usize) {
    let mut codes = HashMap::new();
    let mut text = Vec::with_capacity(a.len() + b.len() + 2);
    for (side, terminator) in [(a, 1), (b, 0)] {
        text.extend(side.iter().map(|element| {
            let unused = codes.len() + 2;
            *codes.entry(element).or_insert(unused)
        }));
        text.push(terminator);
    }
    (text, codes.len() + 2)
}
