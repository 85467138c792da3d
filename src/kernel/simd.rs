//! What the kernels need beside `fearless_simd`.

use bytemuck::Pod;
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// How many `T` one vector holds.
pub(super) fn lanes<T>(level: Level) -> usize {
    fn bytes<S: Simd>(_: S) -> usize {
        S::u8s::LEN
    }
    dispatch!(level, simd => bytes(simd)) / size_of::<T>()
}

/// A buffer that starts on a cache line, so that no vector in it straddles two.
#[derive(Default)]
pub(super) struct Aligned<T> {
    items: Vec<T>,
    start: usize,
    len: usize,
}

impl<T: Pod> Aligned<T> {
    /// Sets the length, and leaves the contents arbitrary.
    pub(super) fn resize(&mut self, len: usize) {
        if self.items.len() < len + CACHE_LINE {
            self.items = vec![T::zeroed(); len + CACHE_LINE];
            self.start = self.items.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        }
        self.len = len;
    }

    pub(super) fn refill(&mut self, len: usize, value: T) {
        self.resize(len);
        self.fill(value);
    }

    pub(super) fn copy(&mut self, items: &[T]) {
        self.resize(items.len());
        self.copy_from_slice(items);
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.start..][..self.len]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.start..][..self.len]
    }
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
