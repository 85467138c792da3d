//! What the kernels need beside `fearless_simd`.

use bytemuck::Pod;
use fearless_simd::{Level, dispatch, prelude::*};

/// How many `T` one vector holds.
pub(crate) fn lanes<T>(level: Level) -> usize {
    fn bytes<S: Simd>(_: S) -> usize {
        S::u8s::LEN
    }
    dispatch!(level, simd => bytes(simd)) / size_of::<T>()
}

/// The vector at `index` in a buffer of vectors.
#[inline(always)]
pub(super) fn load<S: Simd, V: SimdBase<S>>(simd: S, vectors: &[V::Element], index: usize) -> V {
    V::from_slice(simd, &vectors[index * V::LEN..][..V::LEN])
}

#[inline(always)]
pub(super) fn store<S: Simd, V: SimdBase<S>>(vector: V, vectors: &mut [V::Element], index: usize) {
    vector.store_slice(&mut vectors[index * V::LEN..][..V::LEN]);
}

/// A bit for each of the 64 elements that equals `wanted`.
#[inline(always)]
pub(super) fn equal_bits<S: Simd, V: SimdBase<S>>(simd: S, elements: &[V::Element; 64], wanted: V::Element) -> u64 {
    let mut bits = 0;
    for part in 0..64 / V::LEN {
        bits |= load::<S, V>(simd, elements, part).simd_eq(wanted).to_bitmask() << (part * V::LEN);
    }
    bits
}

/// The 64 items from `start` on; past the end they are zeros, kept in `spare`.
#[inline(always)]
pub(super) fn padded<'i, T: Pod>(items: &'i [T], start: usize, spare: &'i mut [T; 64]) -> &'i [T; 64] {
    let rest = items.get(start..).unwrap_or_default();
    rest.first_chunk().unwrap_or_else(|| {
        *spare = [T::zeroed(); 64];
        spare[..rest.len()].copy_from_slice(rest);
        spare
    })
}
