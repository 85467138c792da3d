//! Scratch memory for vectors.

use bytemuck::Pod;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

const WORDS_PER_LINE: usize = 8;
/// The most words that a thread keeps in all.
const MAX_KEPT_WORDS: usize = 512 << 10;
/// One call has fewer buffers than this at a time.
const MAX_SPARES: usize = 12;

thread_local! {
    /// Making and clearing its buffers anew would take a fifth of a short pair's time. The shortest comes first.
    static SPARES: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// The shortest spare that has this many words, so that a longer one is left for a buffer that needs it.
fn take_spare(words: usize) -> Option<Vec<u64>> {
    let take = |spares: &mut Vec<Vec<u64>>| Some(spares.remove(spares.iter().position(|spare| spare.len() >= words)?));
    SPARES.try_with(|spares| take(&mut spares.borrow_mut())).ok()?
}

fn keep_spare(words: Vec<u64>) {
    // A thread that is ending has nothing to keep it in.
    let _ = SPARES.try_with(|spares| {
        let mut spares = spares.borrow_mut();
        let place = spares.iter().take_while(|spare| spare.len() < words.len()).count();
        spares.insert(place, words);
        while spares.len() > MAX_SPARES || spares.iter().map(Vec::len).sum::<usize>() > MAX_KEPT_WORDS {
            spares.remove(0);
        }
    });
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
            self.words = take_spare(words).unwrap_or_else(|| vec![0; words]);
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
        if (1..=MAX_KEPT_WORDS).contains(&self.words.len()) {
            keep_spare(std::mem::take(&mut self.words));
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
