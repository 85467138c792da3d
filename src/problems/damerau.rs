//! Unrestricted Damerau-Levenshtein distance (Lowrance and Wagner 1975) in linear memory (Zhao and Sahni 2019).
//!
//! Counting from 1, let `k < i` be the last row with `a[k] == b[j]` and `l < j` the last column with `b[l] == a[i]`.
//! Beside Levenshtein's three steps, `D[i][j]` may come from a swap with everything in between inserted or deleted:
//!
//! ```text
//! D[k-1][l-1] + (i-k-1) + 1 + (j-l-1)
//! ```
//!
//! That only pays if `k == i-1` or `l == j-1`, so one remembered value for the row and one for each column do.
//!
//! The OSA distance is an upper bound, which confines the best path to a band. Outside it, a cell holds `max(i, j)`:
//! never less than its true value.

use smallvec::{SmallVec, smallvec};

use super::distance::osa;

type Row = SmallVec<[usize; 65]>;

/// Stands for "no such row or column yet", with room to add a length.
const FAR: usize = usize::MAX / 2;

/// The fewest insertions, deletions, replacements and swaps of two neighbours that turn `a` into `b`.
///
/// Unlike [`osa`], it may edit between two elements that it has swapped. That makes it a metric, fit for BK-trees and
/// the like, and slower: the time is the length times the distance. Memory is linear.
///
/// ```
/// // "ca" -> "ac" -> "abc"
/// assert_eq!(anyalign::damerau_levenshtein(b"ca", b"abc"), 2);
/// assert_eq!(anyalign::osa(b"ca", b"abc"), 3);
/// ```
pub fn damerau_levenshtein<T: Eq>(a: &[T], b: &[T]) -> usize {
    match osa(a, b) {
        // The two distances agree on what one edit can do.
        restricted @ 0..=2 => restricted,
        restricted if restricted == a.len().abs_diff(b.len()) => restricted,
        restricted if a.len() < b.len() => banded(b, a, restricted),
        restricted => banded(a, b, restricted),
    }
}

/// Fills the cells that a path with at most `max_edits` can visit. `a` is the longer input.
fn banded<T: Eq>(a: &[T], b: &[T], max_edits: usize) -> usize {
    // Beyond the diagonals of the two corners, each takes an edit there and one back. A swap looks one further.
    let excess = a.len() - b.len();
    let margin = (max_edits - excess) / 2 + 1;
    let first_row: Row = (0..=b.len()).collect();
    let mut rows = [first_row.clone(), first_row.clone(), first_row];
    let [mut two_up, mut up, mut row] = rows.each_mut().map(|row| row.as_mut_slice());
    // For each column, `D[k-1][j-2] + (a.len() - k)`.
    let mut column_swaps: Row = smallvec![FAR; b.len() + 1];
    let column_swaps = column_swaps.as_mut_slice();

    for i in 1..=a.len() {
        let first = i.saturating_sub(excess + margin).max(1);
        row[first - 1] = i;
        // `D[i-2][l-1] + (j-l)`.
        let mut row_swap = FAR;
        for j in first..=b.len().min(i + margin) {
            row_swap += 1;
            if a[i - 1] == b[j - 1] {
                row[j] = up[j - 1];
                row_swap = two_up[j - 1];
                if j > 1 {
                    column_swaps[j] = up[j - 2] + (a.len() - i);
                }
                continue;
            }
            let mut best = 1 + up[j - 1].min(up[j]).min(row[j - 1]);
            if i > 1 && a[i - 2] == b[j - 1] {
                best = best.min(row_swap);
            }
            if j > 1 && a[i - 1] == b[j - 2] {
                best = best.min(column_swaps[j] - (a.len() - i));
            }
            row[j] = best;
        }
        (two_up, up, row) = (up, row, two_up);
    }
    up[b.len()]
}
