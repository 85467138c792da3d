//! Global distances from many short words at once, one word in each lane (Hyyrö, Fredriksson and Navarro 2005).
//!
//! A lane is one word of the bit-parallel recurrence. After the last column, the distance is that column's number
//! plus the sum of its differences.

use super::recurrence::{Across, Column, Recurrence};
use super::{Metric, is_free, with_recurrence};
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{self, load};
use crate::kernel::slots::Slots;
use crate::kernel::{Code, Gains};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

pub(crate) const MAX_LENGTH: usize = 64;
/// Keeps the codes of all words within the slots.
pub(crate) const MAX_WORDS: usize = 512;

/// Words, packed so that a text can be compared with all of them.
pub(crate) struct Words {
    level: Level,
    metric: Metric,
    slots: Slots,
    groups: Vec<Group>,
    /// For each group, a vector for each slot with the rows that pair with it for free, then one with all rows.
    vectors: Aligned<u8>,
}

/// The words that share a vector.
struct Group {
    words: Range<usize>,
    /// The lengths of its first word and of its last.
    shortest: usize,
    longest: usize,
}

/// The narrowest lane that holds a word of this length.
#[inline]
pub(crate) fn lane_bytes(length: usize) -> usize {
    length.div_ceil(8).next_power_of_two().max(2)
}

/// The two calls for each width of code, compiled here and not in each user's crate.
pub(crate) trait Compare<C> {
    /// `words` are codes of `b`, sorted by length; or just by [`lane_bytes`], if there will be no limit.
    fn pack(level: Level, metric: Metric, gains: &Gains, alphabet: usize, words: &[&[C]]) -> Self;

    /// Writes, for each word, its distance from `text` less the length of `text`. `excess` has room for 32 more.
    ///
    /// Words whose length alone puts them past `limit` may be skipped; the others are returned.
    fn compare(&self, text: &[C], limit: usize, excess: &mut [i16]) -> Range<usize>;
}

macro_rules! compile_for {
    ($($code:ty),*) => {$(
        impl Compare<$code> for Words {
            fn pack(level: Level, metric: Metric, gains: &Gains, alphabet: usize, words: &[&[$code]]) -> Self {
                Self::new(level, metric, gains, alphabet, words)
            }

            fn compare(&self, text: &[$code], limit: usize, excess: &mut [i16]) -> Range<usize> {
                with_recurrence!(self.metric, R => {
                    dispatch!(self.level, simd => self.groups::<_, _, R>(simd, text, limit, excess))
                })
            }
        }
    )*};
}

compile_for!(u8, u32);

impl Words {
    fn new<C: Code>(level: Level, metric: Metric, gains: &Gains, alphabet: usize, words: &[&[C]]) -> Self {
        let mut slots = Slots::new(alphabet);
        if gains.matrix.is_some() {
            slots.assign_all();
        } else {
            slots.assign(words.iter().flat_map(|word| word.iter().copied()));
        }
        let (bytes, mut groups, mut start) = (simd::lanes::<u8>(level), Vec::new(), 0);
        while let Some(first) = words.get(start) {
            let fits = |(lane, word): &(usize, &&[C])| (lane + 1) * lane_bytes(word.len()) <= bytes;
            let end = start + words[start..].iter().enumerate().take_while(fits).count();
            groups.push(Group { words: start..end, shortest: first.len(), longest: words[end - 1].len() });
            start = end;
        }

        let mut vectors = Aligned::default();
        vectors.refill(groups.len() * (slots.count() + 1) * bytes, 0);
        for (group, vectors) in groups.iter().zip(vectors.chunks_mut((slots.count() + 1) * bytes)) {
            let lane_bytes = lane_bytes(group.longest);
            for (lane, word) in words[group.words.clone()].iter().enumerate() {
                for (row, &code) in word.iter().enumerate() {
                    let byte = if cfg!(target_endian = "little") { row / 8 } else { lane_bytes - 1 - row / 8 };
                    let mut set = |slot: usize| vectors[slot * bytes + lane * lane_bytes + byte] |= 1 << (row % 8);
                    set(slots.count());
                    if gains.matrix.is_some() {
                        (0..alphabet).filter(|&a| is_free(gains, a as u32, code.into())).for_each(set);
                    } else {
                        set(slots.of(code));
                    }
                }
            }
        }
        Self { level, metric, slots, groups, vectors }
    }

    #[inline(always)]
    fn groups<S: Simd, C: Code, R: Recurrence>(
        &self,
        simd: S,
        text: &[C],
        limit: usize,
        excess: &mut [i16],
    ) -> Range<usize> {
        let first = self.groups.partition_point(|group| group.longest.saturating_add(limit) < text.len());
        let start = self.groups.get(first).map_or(0, |group| group.words.start);
        let (mut end, size) = (start, (self.slots.count() + 1) * S::u8s::LEN);
        for (group, vectors) in self.groups[first..].iter().zip(self.vectors[first * size..].chunks_exact(size)) {
            if group.shortest > text.len().saturating_add(limit) {
                break;
            }
            let out = &mut excess[group.words.start..];
            match lane_bytes(group.longest) {
                2 => {
                    let sums = self.sums::<S, S::u16s, C, R>(simd, vectors, text);
                    simd::store(sums.bitcast::<S::i16s>(), out, 0);
                }
                4 => {
                    let sums = self.sums::<S, S::u32s, C, R>(simd, vectors, text);
                    out.iter_mut().zip(sums.as_slice()).for_each(|(out, &sum)| *out = sum as i16);
                }
                _ => {
                    let sums = self.sums::<S, S::u64s, C, R>(simd, vectors, text);
                    out.iter_mut().zip(sums.as_slice()).for_each(|(out, &sum)| *out = sum as i16);
                }
            }
            end = group.words.end;
        }
        start..end
    }

    /// The wrapped sum of each lane's differences down the last column.
    #[inline(always)]
    fn sums<S: Simd, V: SimdInt<S, ByteVector = S::u8s>, C: Code, R: Recurrence>(
        &self,
        simd: S,
        vectors: &[u8],
        text: &[C],
    ) -> V {
        let mut column = Column::first(simd);
        for &code in text {
            let free: V = load::<S, S::u8s>(simd, vectors, self.slots.of(code)).bitcast();
            R::step(&mut column, free, Across::first(simd));
        }
        let rows: V = load::<S, S::u8s>(simd, vectors, self.slots.count()).bitcast();
        (column.plus & rows).count_ones() - (column.minus & rows).count_ones()
    }
}
