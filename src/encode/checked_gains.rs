//! A scoring's weights as gains, in a type that may be too small for some of them.

use super::tabulate::pair_weight;
use crate::kernel::grid::small::SmallGains;
use crate::kernel::grid::{Line, Total};
use crate::scoring::{Goal, Scoring, Sealed};
use std::marker::PhantomData;

/// A scoring's weights as gains in `N`.
pub(crate) struct CheckedGains<'s, S, N> {
    pub(super) scoring: &'s S,
    /// The bits of the largest whole weight that `N` can sum.
    pub(super) bits: u32,
    total: PhantomData<N>,
}

impl<'s, S, N: Total> CheckedGains<'s, S, N> {
    /// For inputs of this total length.
    #[inline(always)]
    pub(super) fn new(scoring: &'s S, length: usize) -> Self {
        Self { scoring, bits: N::weight_bits(length), total: PhantomData }
    }

    /// The same with a fixed limit that every weight of 32 bits is within, so that those need no check at all. Gives
    /// `None` if the inputs are too long for that.
    #[inline(always)]
    pub(crate) fn for_32_bits(scoring: &'s S, length: usize) -> Option<Self> {
        (N::IS_FLOAT || N::weight_bits(length) >= u32::BITS).then_some(Self {
            scoring,
            bits: u32::BITS,
            total: PhantomData,
        })
    }

    /// The weight as a gain, unless `N` cannot sum it.
    #[inline(always)]
    pub(crate) fn of<T>(&self, weight: S::Score) -> Option<N>
    where
        S: Scoring<T>,
    {
        Sealed::all_fit(&[weight], self.bits).then(|| self.scoring.goal().gain(weight.cast()))
    }
}

impl<T: Eq, S: Scoring<T>, N: Total> SmallGains<T, N> for CheckedGains<'_, S, N> {
    #[inline(always)]
    fn add_pair(&self, total: N, from: &T, to: &T, sum: &mut N) -> Option<N> {
        let Some(weight) = pair_weight(self.scoring, from, to) else { return Some(N::NEVER) };
        if !N::IS_FLOAT {
            return Some(total + self.of(weight)?);
        }
        let weight: N = weight.cast();
        *sum = *sum + weight;
        Some(if self.scoring.goal() == Goal::Maximize { total + weight } else { total - weight })
    }

    #[inline(always)]
    fn swap(&self, first: &T, second: &T) -> Option<N> {
        self.scoring.transpose(first, second).map_or(Some(N::NEVER), |weight| self.of(weight))
    }

    #[inline(always)]
    fn insert(&self, element: &T) -> Option<N> {
        self.of(self.scoring.insert(element))
    }

    #[inline(always)]
    fn delete(&self, element: &T) -> Option<N> {
        self.of(self.scoring.delete(element))
    }
}

/// Writes the gain of pairing each element of `a` with `to`. Tells whether all weights could be used.
///
/// No branch can guess which elements of DNA are equal. So they are compared first, and then all equal pairs are
/// weighed in one loop, and all unequal ones in another.
#[inline(always)]
pub(super) fn weigh_line<T: Eq, S: Scoring<T>, N: Total>(
    gains: &CheckedGains<'_, S, N>,
    a: &[T],
    to: &T,
    line: &mut Line<N>,
) -> bool {
    let (scoring, mut sizes) = (gains.scoring, 0);
    let mut gain = |weight: S::Score| {
        sizes |= weight.size_bits();
        scoring.goal().gain(weight.cast())
    };
    for (chunk, line) in a.chunks(64).zip(line.as_chunks_mut::<64>().0) {
        let equal = chunk.iter().rev().fold(0, |bits, from| 2 * bits + u64::from(from == to));
        for j in set_bits(equal) {
            line[j] = gain(scoring.matched(&chunk[j], to));
        }
        for j in set_bits(!equal & u64::MAX >> (64 - chunk.len())) {
            let from = &chunk[j];
            line[j] = if scoring.can_replace(from, to) { gain(scoring.replace(from, to)) } else { N::NEVER };
        }
    }
    S::Score::sizes_fit(sizes, gains.bits)
}

/// The places of a word's set bits, from the lowest on.
#[inline(always)]
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(place)
    })
}
