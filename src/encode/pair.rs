//! One pair, before and after encoding.

use super::Numbers;
use super::check::{check_cutoff, check_elements, check_scoring};
use super::codes::{self, Buffers, Coded};
use super::whole::Whole;
use crate::error::{Input, Result};
use crate::kernel::{Code, Gains, Problem};
use crate::mode::Free;
use crate::plain;
use crate::scoring::Scoring;
use std::borrow::Cow;

/// Two inputs and their scoring, as the caller gave them.
pub(crate) struct Pair<'p, T, S> {
    pub(crate) scoring: &'p S,
    pub(crate) a: &'p [T],
    pub(crate) b: &'p [T],
}

pub(crate) struct EncodedPair<'p> {
    pub(crate) codes: Codes<'p>,
    pub(crate) numbers: Numbers,
}

pub(crate) enum Codes<'p> {
    Bytes(PairCodes<'p, u8>),
    Wide(PairCodes<'p, u32>),
}

pub(crate) struct PairCodes<'p, C: Code> {
    pub(crate) a: Cow<'p, [C]>,
    pub(crate) b: Cow<'p, [C]>,
    /// Every code is below this.
    pub(crate) alphabet: usize,
}

impl<C: Code> PairCodes<'_, C> {
    #[inline]
    pub(crate) fn problem<'p>(&'p self, gains: &'p Gains) -> Problem<'p, C> {
        Problem { a: &self.a, b: &self.b, alphabet: self.alphabet, gains }
    }
}

impl<'p, T: Eq, S: Scoring<T>> Pair<'p, T, S> {
    /// The refusals that every call starts with.
    #[inline]
    pub(crate) fn check(self, free: Free, cutoff: Option<S::Score>) -> Result<()> {
        check_elements(self.scoring, Input::A, self.a)?;
        check_elements(self.scoring, Input::B, self.b)?;
        check_scoring(self.scoring, free, self.sample())?;
        check_cutoff(cutoff)
    }

    /// An element to read a uniform scoring with.
    #[inline(always)]
    pub(crate) fn sample(self) -> Option<&'p T> {
        self.a.first().or(self.b.first())
    }

    /// Gives `None` if numbers cannot stand for the scoring, or if more than `max_weights` would have to be tabulated.
    #[inline]
    pub(crate) fn encode(self, max_weights: usize) -> Option<EncodedPair<'p>> {
        if codes::are_own_codes(self.scoring) {
            let whole = Whole::of_uniform(self.scoring, self.sample()?, self.a.len() + self.b.len())?;
            let codes = PairCodes { a: plain::bytes(self.a)?.into(), b: plain::bytes(self.b)?.into(), alphabet: 256 };
            return Some(EncodedPair { codes: Codes::Bytes(codes), numbers: Numbers::Whole(whole) });
        }
        let Coded { buffers, alphabet, numbers } = codes::encode(self.scoring, &[self.a], &[self.b], max_weights)?;
        let codes = match buffers {
            Buffers::Bytes(a, b) => Codes::Bytes(PairCodes { a: a.into(), b: b.into(), alphabet }),
            Buffers::Wide(a, b) => Codes::Wide(PairCodes { a: a.into(), b: b.into(), alphabet }),
        };
        Some(EncodedPair { codes, numbers })
    }
}

impl<T, S> Clone for Pair<'_, T, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, S> Copy for Pair<'_, T, S> {}
