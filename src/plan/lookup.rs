//! How the tiles of a look-up differ from those of a matrix.
//!
//! As in a matrix of scores, a *row* of tiles shares its `a`, and a *column* of tiles its `b`.

use std::ops::Range;

/// A row of tiles with so many `a` has paid for packing the `b`, so it may end where the `a` get longer.
const MIN_A_OF_ONE_LENGTH: usize = 256;
/// A tile on the diagonal of a list against itself scores its pairs both ways. With so many columns of tiles, that
/// adds an eighth to the work.
const COLUMNS_IN_A_TRIANGLE: usize = 8;
/// A tile with fewer `b` would leave lanes empty.
const MIN_B_IN_A_TRIANGLE: usize = 32;

/// Cuts so many `a` into rows of tiles. `is_longer` tells whether the one at a place is longer than the one before,
/// and so has another cutoff.
pub(crate) fn tile_rows(count: usize, max_a: usize, is_longer: &dyn Fn(usize) -> bool) -> Vec<Range<usize>> {
    let (mut rows, mut start) = (Vec::new(), 0);
    while start < count {
        let last_end = count.min(start + max_a);
        let end = (start + MIN_A_OF_ONE_LENGTH..last_end).find(|&place| is_longer(place)).unwrap_or(last_end);
        rows.push(start..end);
        start = end;
    }
    rows
}

/// How many `b` a tile takes for the pairs within a list of so many sequences, if in a matrix it would take `max_b`.
pub(crate) fn b_per_triangle_tile(count: usize, max_b: usize) -> usize {
    (count / COLUMNS_IN_A_TRIANGLE).next_multiple_of(MIN_B_IN_A_TRIANGLE).max(MIN_B_IN_A_TRIANGLE).min(max_b)
}
