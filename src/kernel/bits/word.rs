//! The distance of short inputs of any type, with no encoding.
//!
//! One input is a single word of the recurrence in `recurrence.rs` (Myers 1999). A column's matches are found by
//! comparing its element with the rows: with all of them, or only with those that have its fingerprint.

use super::moves::{self, BitOrder, Moves, Recorded, Trimmed};
use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};
use crate::alignment::{Cell, Traceback};
use crate::plain;

/// The most rows that a word has.
pub(crate) const MAX_ROWS: usize = 64;

/// How the matches of a column are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matching {
    CompareAll,
    /// For a type that [`plain::fingerprint`] knows.
    ByFingerprint,
}

/// The shorter input has at most [`MAX_ROWS`] elements.
#[inline]
pub(crate) fn distance<T: Eq>(metric: Metric, a: &[T], b: &[T], matching: Matching) -> usize {
    let (rows, columns) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if rows.is_empty() { columns.len() } else { fill(metric, columns, rows, matching, |_, _| {}) }
}

/// The distance with its path, which stops at the shared prefix. `b` has at most [`MAX_ROWS`] elements, unless `a` has
/// none.
#[inline]
pub(crate) fn trace<T: Eq>(
    metric: Metric,
    a: &[T],
    b: &[T],
    matching: Matching,
    trimmed: Trimmed,
) -> (usize, Traceback) {
    if a.is_empty() || b.is_empty() {
        let edits = a.len() + b.len();
        return (edits, trimmed.traceback(Cell { a: a.len(), b: b.len() }, 1));
    }
    moves::with_room(a.len(), |moves| {
        let edits = fill(metric, a, b, matching, |j, column| {
            moves[j] = Moves { matches: column.matches, rises: column.rises, inserts: column.plus };
        });
        let table = Recorded { moves, rows: BitOrder::Fixed, height: b.len(), metric };
        (edits, table.walk(trimmed, edits, |cell| table.matches_before(cell)))
    })
}

/// `record` gets each column with its index.
#[inline(always)]
fn fill<T: Eq>(
    metric: Metric,
    columns: &[T],
    rows: &[T],
    matching: Matching,
    mut record: impl FnMut(usize, &Column<u64>),
) -> usize {
    let mut column = Column::first(Scalar);
    let mut step = |j: usize, matches: u64| {
        with_recurrence!(metric, R => R::step(&mut column, matches, Across::first(Scalar)));
        record(j, &column);
    };
    if plain::has_fingerprints::<T>() && matching == Matching::ByFingerprint {
        let mut rows_with = [0_u64; 256];
        for (i, element) in rows.iter().enumerate() {
            rows_with[usize::from(plain::fingerprint(element))] |= 1 << i;
        }
        for (j, element) in columns.iter().enumerate() {
            step(j, equal_among(rows_with[usize::from(plain::fingerprint(element))], rows, element));
        }
    } else {
        for (j, element) in columns.iter().enumerate() {
            step(j, rows.iter().rev().fold(0, |matches, other| matches << 1 | u64::from(element == other)));
        }
    }
    column.below(columns.len(), rows.len())
}

/// Those of the candidate rows that equal the element.
#[inline(always)]
fn equal_among<T: Eq>(mut candidates: u64, rows: &[T], element: &T) -> u64 {
    let mut matches = 0;
    while candidates != 0 {
        let i = candidates.trailing_zeros();
        matches |= u64::from(plain::are_equal(&rows[i as usize], element)) << i;
        candidates &= candidates - 1;
    }
    matches
}
