//! The distance of short inputs of bytes or characters, whose free pairs are one vector comparison: no table, no heap.
//!
//! First 64 diagonals are tried in one word, which moves a row down with each column (Hyyrö 2003). The distance is
//! the sum of the rises along the last cell's diagonal. Rows above row 0 hold `d[-i][j] = i + j` whatever their
//! pairs are, and rows past the end are never read, so neither needs a mask. If the distance turns out too great for
//! that band, whole columns are filled.

use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};
use crate::kernel::Attempt;
use crate::kernel::simd::{equal_bits, padded};
use bytemuck::Pod;
use fearless_simd::{Level, dispatch, prelude::*};

/// No path with this many edits or fewer leaves the 64 diagonals.
const BAND: usize = 61;
/// With more words a column, the stripes are faster.
const WORDS: usize = 3;

/// Whether the kernel has a chance to finish inputs of these lengths.
#[inline]
pub(crate) fn may_finish(shorter: usize, longer: usize) -> bool {
    longer - shorter <= BAND || shorter <= 64 * WORDS
}

/// The distance of two inputs that are not empty, if it is at most `limit`.
pub(crate) fn of_bytes(level: Level, metric: Metric, a: &[u8], b: &[u8], limit: usize) -> Attempt<usize> {
    with_recurrence!(metric, R => dispatch!(level, simd => distance::<_, u8, R>(simd, a, b, limit)))
}

/// The same for characters.
pub(crate) fn of_words(level: Level, metric: Metric, a: &[u32], b: &[u32], limit: usize) -> Attempt<usize> {
    with_recurrence!(metric, R => dispatch!(level, simd => distance::<_, u32, R>(simd, a, b, limit)))
}

#[inline(always)]
fn distance<S: Simd, T: SimdIntElement + Pod, R: Recurrence>(
    simd: S,
    a: &[T],
    b: &[T],
    limit: usize,
) -> Attempt<usize> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    match by_diagonals::<S, T, R>(simd, short, long, limit.min(BAND)) {
        None if limit > BAND && short.len() > 64 * WORDS => Attempt::GaveUp,
        None if limit > BAND => {
            Attempt::finished(Some(by_columns::<S, T, R>(simd, long, short)).filter(|&distance| distance <= limit))
        }
        distance => Attempt::finished(distance),
    }
}

#[inline(always)]
fn by_diagonals<S: Simd, T: SimdIntElement + Pod, R: Recurrence>(
    simd: S,
    columns: &[T],
    rows: &[T],
    limit: usize,
) -> Option<usize> {
    let mut distance = Some(rows.len() - columns.len()).filter(|&distance| distance <= limit)?;
    // The bits of the first cell's diagonal and of the last cell's.
    let first = 31 - distance / 2;
    let last = 1 << (first + distance);
    let mut spare = [T::zeroed(); 64];
    let rows = if rows.len() < 64 { padded(rows, 0, &mut spare) } else { rows };

    let mut column = Column { plus: !0 << first, minus: !(!0 << first), rises: 0, matches: 0 };
    for (j, &element) in columns.iter().enumerate() {
        // Near either end the window stands still, and its bits are turned into place.
        let start = j.saturating_sub(first).min(rows.len() - 64);
        let free = equal_bits::<S, T::Native<S>>(simd, rows[start..].first_chunk()?, element);
        let rises = R::step_down(&mut column, free.rotate_left((start + first).wrapping_sub(j) as u32));
        distance += R::RISE * usize::from(rises & last != 0);
        if distance > limit {
            return None;
        }
    }
    Some(distance)
}

#[inline(always)]
fn by_columns<S: Simd, T: SimdIntElement + Pod, R: Recurrence>(simd: S, columns: &[T], rows: &[T]) -> usize {
    let mut words = [([T::zeroed(); 64], Column::first(Scalar)); WORDS];
    let words = &mut words[..rows.len().div_ceil(64)];
    words.iter_mut().zip(rows.chunks(64)).for_each(|(word, rows)| word.0[..rows.len()].copy_from_slice(rows));
    for &element in columns {
        let mut above = Across::first(Scalar);
        for (rows, column) in words.iter_mut() {
            above = R::step(column, equal_bits::<S, T::Native<S>>(simd, rows, element), above).0;
        }
    }
    words.iter().zip(rows.chunks(64)).fold(columns.len(), |distance, (word, rows)| word.1.below(distance, rows.len()))
}
