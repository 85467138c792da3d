//! Scratch memory for vectors.

use bytemuck::Pod;
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, RangeInclusive};

const WORDS_PER_LINE: usize = 8;
/// The sizes, in words, that a thread keeps. A smaller buffer is cheap to make, and a larger one is let go.
const KEPT: RangeInclusive<usize> = 2 << 10..=512 << 10;

thread_local! {
    /// Clearing a traceback's memory anew would take a tenth of a short pair's time.
    static SPARE: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// A buffer that starts on a cache line, so that no vector in it straddles two.
#[derive(Default)]
pub(super) struct Aligned<T> {
    words: Vec<u64>,
    start: usize,
    len: usize,
    item: PhantomData<T>,
}

impl<T: Pod> Aligned<T> {
    /// Sets the length, and leaves the contents arbitrary.
    pub(super) fn resize(&mut self, len: usize) {
        let words = (len * size_of::<T>()).div_ceil(8) + WORDS_PER_LINE;
        if len > 0 && self.words.len() < words {
            self.words =
                if KEPT.contains(&words) { SPARE.try_with(Cell::take).unwrap_or_default() } else { Vec::new() };
            if self.words.len() < words {
                self.words = vec![0; words];
            }
            self.start = self.words.as_ptr().addr().wrapping_neg() / 8 % WORDS_PER_LINE;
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

impl<T> Drop for Aligned<T> {
    fn drop(&mut self) {
        if KEPT.contains(&self.words.len()) {
            // A thread that is ending has nothing to keep it in.
            let _ = SPARE.try_with(|spare| {
                spare.set(std::cmp::max_by_key(spare.take(), std::mem::take(&mut self.words), Vec::len))
            });
        }
    }
}

impl<T: Pod> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &bytemuck::must_cast_slice(&self.words[self.start..])[..self.len]
    }
}

impl<T: Pod> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut bytemuck::must_cast_slice_mut(&mut self.words[self.start..])[..self.len]
    }
}
