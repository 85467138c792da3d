//! The distance of similar inputs, with 64 diagonals in one word and no table (Hyyrö 2003).
//!
//! The word moves one row down with each column, and its free pairs are one vector comparison. The distance is the
//! sum of the rises along the last cell's diagonal. Rows above row 0 hold `d[-i][j] = i + j` whatever their pairs
//! are, and rows past the end are never read, so neither needs a mask.

use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};
use crate::kernel::simd::{equal_bits, padded};
use bytemuck::Pod;
use fearless_simd::{Level, dispatch, prelude::*};

/// No path with this many edits or fewer leaves the 64 diagonals.
pub(crate) const MAX_DISTANCE: usize = 61;

/// The distance of two inputs that are not empty, if it is at most `limit` and [`MAX_DISTANCE`].
pub(crate) fn of_bytes(level: Level, metric: Metric, a: &[u8], b: &[u8], limit: usize) -> Option<usize> {
    with_recurrence!(metric, R => dispatch!(level, simd => distance::<_, u8, R>(simd, a, b, limit)))
}

/// The same for characters.
pub(crate) fn of_words(level: Level, metric: Metric, a: &[u32], b: &[u32], limit: usize) -> Option<usize> {
    with_recurrence!(metric, R => dispatch!(level, simd => distance::<_, u32, R>(simd, a, b, limit)))
}

#[inline(always)]
fn distance<S: Simd, T: SimdIntElement + Pod, R: Recurrence>(simd: S, a: &[T], b: &[T], limit: usize) -> Option<usize> {
    let (columns, rows) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let (mut distance, limit) = (rows.len() - columns.len(), limit.min(MAX_DISTANCE));
    if distance > limit {
        return None;
    }
    // The bits of the first cell's diagonal and of the last cell's.
    let first = 31 - distance / 2;
    let last = 1 << (first + distance);
    let mut spare = [T::zeroed(); 64];
    let rows = if rows.len() < 64 { padded(rows, 0, &mut spare) } else { rows };

    let mut column = Column { plus: !0 << first, minus: !(!0 << first), rises: 0, free: 0 };
    for (j, &element) in columns.iter().enumerate() {
        // Near either end the window stands still, and its bits are turned into place.
        let start = j.saturating_sub(first).min(rows.len() - 64);
        let free = equal_bits::<S, T::Native<S>>(simd, rows[start..].first_chunk()?, element);
        let free = free.rotate_left((start + first).wrapping_sub(j) as u32);
        R::step(&mut column, free, Across::first(Scalar));
        distance += R::RISE * usize::from(column.rises & last != 0);
        if distance > limit {
            return None;
        }
        let Column { plus, minus, rises, free } = column;
        column = Column { plus: plus >> 1 | 1 << 63, minus: minus >> 1, rises: rises >> 1, free: free >> 1 };
    }
    Some(distance)
}
