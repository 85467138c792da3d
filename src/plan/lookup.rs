//! How the tiles of a look-up differ from those of a matrix.

use std::ops::Range;

/// A row of tiles with so many `a` has paid for packing the `b`, so it may end where the `a` get longer.
const MIN_HEIGHT_OF_ONE_LENGTH: usize = 256;
/// A tile on the diagonal of a list against itself scores its pairs both ways. With so many columns of tiles, that
/// adds an eighth to the work.
const COLUMNS_IN_A_TRIANGLE: usize = 8;
/// But narrower tiles than this would leave lanes empty.
const MIN_WIDTH_IN_A_TRIANGLE: usize = 32;

/// Cuts so many `a` into rows of tiles. `is_longer` tells whether one has a looser or tighter cutoff than the one before.
pub(crate) fn tile_rows(count: usize, max_height: usize, is_longer: &dyn Fn(usize) -> bool) -> Vec<Range<usize>> {
    let (mut rows, mut start) = (Vec::new(), 0);
    while start < count {
        let last_end = count.min(start + max_height);
        let end = (start + MIN_HEIGHT_OF_ONE_LENGTH..last_end).find(|&place| is_longer(place)).unwrap_or(last_end);
        rows.push(start..end);
        start = end;
    }
    rows
}

/// The width of the tiles for the pairs within a list of so many sequences, if a matrix would have `max_width`.
pub(crate) fn triangle_tile_width(count: usize, max_width: usize) -> usize {
    (count / COLUMNS_IN_A_TRIANGLE)
        .next_multiple_of(MIN_WIDTH_IN_A_TRIANGLE)
        .max(MIN_WIDTH_IN_A_TRIANGLE)
        .min(max_width)
}
