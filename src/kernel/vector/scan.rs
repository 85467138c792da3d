//! A running maximum across the lanes of a vector, in a logarithmic number of steps (Sklansky 1960).
//!
//! Each column of a stripe waits for one, so its latency counts. A shuffle within a block of 16 bytes is the
//! quickest, so the blocks are scanned first, and only then told of each other.

use crate::kernel::simd::load;
use fearless_simd::prelude::*;

const BLOCK_BYTES: usize = 16;

/// For each lane, the greatest of all later lanes and of `beyond`, which has one value in every lane.
#[inline(always)]
pub(super) fn max_of_later_lanes<S: Simd, V: SimdInt<S>>(values: V, beyond: V) -> V {
    let within_blocks = raise_halves::<S, V, 2>(values);
    let within_blocks = raise_halves::<S, V, 4>(within_blocks);
    let within_blocks = raise_halves::<S, V, 8>(within_blocks);

    let first_lane: V::ByteVector = load(values.token(), &const { first_lane(size_of::<V::Element>()) }, 0);
    let of_own_block = within_blocks.swizzle_dyn_within_blocks(first_lane);
    let mut of_later_blocks = V::from_bytes(of_own_block.to_bytes().slide::<BLOCK_BYTES>(beyond.to_bytes()));
    if V::ByteVector::LEN > 2 * BLOCK_BYTES {
        of_later_blocks = raise_halves::<S, V, 32>(raise_halves::<S, V, 16>(of_later_blocks));
    }
    within_blocks.slide_within_blocks::<1>(beyond).max(beyond).max(of_later_blocks)
}

/// In each span of twice `HALF` bytes, raises the lanes of the first half to the first lane of the second half.
#[inline(always)]
fn raise_halves<S: Simd, V: SimdInt<S>, const HALF: usize>(values: V) -> V {
    if HALF < size_of::<V::Element>() || HALF >= V::ByteVector::LEN {
        return values;
    }
    let sources: V::ByteVector = load(values.token(), &const { second_halves(HALF, size_of::<V::Element>()) }, 0);
    values.max(if HALF < BLOCK_BYTES { values.swizzle_dyn_within_blocks(sources) } else { values.swizzle_dyn(sources) })
}

/// The shuffle of [`raise_halves`]: for each byte of the widest vector, the byte that it is read from.
const fn second_halves(half: usize, lane_bytes: usize) -> [u8; 64] {
    let mut sources = [0; 64];
    let mut byte = 0;
    while byte < sources.len() {
        let is_in_first_half = byte & half == 0;
        let second_half = byte / half * half + half;
        let source = if is_in_first_half { second_half + byte % lane_bytes } else { byte };
        sources[byte] = if half < BLOCK_BYTES { source % BLOCK_BYTES } else { source } as u8;
        byte += 1;
    }
    sources
}

/// The shuffle that copies the first lane of each block to all lanes of that block.
const fn first_lane(lane_bytes: usize) -> [u8; 64] {
    let mut sources = [0; 64];
    let mut byte = 0;
    while byte < sources.len() {
        sources[byte] = (byte % lane_bytes) as u8;
        byte += 1;
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use fearless_simd::{Level, dispatch, i16x8, i16x16, i16x32, i32x4, i32x8, i32x16};

    /// Puts a high value in each lane in turn. Only the lanes before it may get it, and all others get `beyond`.
    fn check<S: Simd, V: SimdInt<S, Element: From<i8>>>(simd: S) {
        for high in 0..V::LEN {
            let values = V::from_fn(simd, |lane| if lane == high { 9 } else { -5 }.into());
            let expected = V::from_fn(simd, |lane| if lane < high { 9 } else { -2 }.into());
            let scanned = max_of_later_lanes(values, V::splat(simd, (-2).into()));
            assert!(scanned.simd_eq(expected).all_true(), "lane {high} of {}", V::LEN);
        }
    }

    /// Wide vectors are emulated where they are missing, so this reaches the widths that a machine lacks.
    #[test]
    fn every_width_of_vector() {
        fn check_all<S: Simd>(simd: S) {
            check::<S, i16x8<S>>(simd);
            check::<S, i16x16<S>>(simd);
            check::<S, i16x32<S>>(simd);
            check::<S, i32x4<S>>(simd);
            check::<S, i32x8<S>>(simd);
            check::<S, i32x16<S>>(simd);
        }
        dispatch!(Level::new(), simd => check_all(simd));
    }
}
