//! The distance of short inputs of any type, with no table and no heap.
//!
//! The shorter input is one word of the bit-parallel recurrence, whose free pairs are found by comparing.

use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};

/// The longest that the shorter input may be.
pub(crate) const MAX_ROWS: usize = 64;

#[inline]
pub(crate) fn distance<T: Eq>(metric: Metric, a: &[T], b: &[T]) -> usize {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return long.len();
    }
    let mut column = Column::first(Scalar);
    for element in long {
        let free = short.iter().rev().fold(0, |free, other| free << 1 | u64::from(element == other));
        with_recurrence!(metric, R => R::step(&mut column, free, Across::first(Scalar)));
    }
    column.below(long.len(), short.len())
}
