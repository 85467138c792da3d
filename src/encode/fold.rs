//! Gives each element a byte, for the filter.
//!
//! Equal elements get equal bytes, but unequal ones may too. That can only make a distance smaller, so whatever the
//! bytes rule out is ruled out. Unlike a code, a byte needs no table that a later query would have to join.

use crate::plain;
use crate::scoring::{ElementHasher, Scoring};
use hashbrown::DefaultHashBuilder;

/// Elements that can only be compared are told apart up to this many. All others share the next byte.
const MAX_KNOWN: usize = 63;

/// What is needed to fold later sequences as the first ones were. It borrows nothing, so that an index can keep it.
#[derive(Default)]
pub(crate) struct Folding {
    plain_hasher: DefaultHashBuilder,
    own_hasher: ElementHasher,
    /// For a type that cannot be hashed, where the element with each byte is: its sequence and its position.
    known: Vec<(usize, usize)>,
}

impl Folding {
    pub(crate) fn new<T: Eq>(scoring: &impl Scoring<T>, sequences: &[&[T]]) -> Self {
        let mut folding = Self::default();
        let sample = sequences.iter().find_map(|elements| elements.first());
        if sample.is_none_or(|sample| folding.hash(scoring, sample).is_some()) {
            return folding;
        }
        let mut known = Vec::new();
        for (sequence, elements) in sequences.iter().enumerate() {
            for (position, element) in elements.iter().enumerate() {
                if known.len() < MAX_KNOWN && !known.contains(&element) {
                    known.push(element);
                    folding.known.push((sequence, position));
                }
            }
        }
        folding
    }

    /// `sequence` gives those that this folding was made from.
    pub(crate) fn folder<'f, T, S>(&'f self, scoring: &'f S, sequence: impl Fn(usize) -> &'f [T]) -> Folder<'f, T, S> {
        let known = self.known.iter().map(|&(index, position)| &sequence(index)[position]).collect();
        Folder { folding: self, scoring, known }
    }

    #[inline(always)]
    fn hash<T>(&self, scoring: &impl Scoring<T>, element: &T) -> Option<u64> {
        plain::hash(element, &self.plain_hasher).or_else(|| scoring.element_hash(element, &self.own_hasher))
    }
}

pub(crate) struct Folder<'f, T, S> {
    folding: &'f Folding,
    scoring: &'f S,
    known: Vec<&'f T>,
}

impl<T: Eq, S: Scoring<T>> Folder<'_, T, S> {
    /// Appends a byte for each element. Tells whether they are exact: two sequences with exact bytes have equal bytes
    /// only for equal elements.
    #[inline]
    pub(crate) fn fold(&self, elements: &[T], bytes: &mut Vec<u8>) -> bool {
        if let Some(own) = plain::bytes(elements) {
            bytes.extend_from_slice(own);
            return true;
        }
        if let Some(words) = plain::u32s(elements) {
            // The letters of another script keep clear of each other, and of ASCII's spaces and digits.
            bytes.extend(words.iter().map(|&word| u8::try_from(word).unwrap_or((word ^ word >> 7) as u8 | 0x80)));
            return words.iter().all(|&word| word <= u8::MAX.into());
        }
        let mut are_exact = true;
        bytes.extend(elements.iter().map(|element| {
            let known = self.known.iter().position(|&known| known == element);
            are_exact &= known.is_some();
            let hash = || Some((self.folding.hash(self.scoring, element)? >> 56) as usize);
            known.or_else(hash).unwrap_or(MAX_KNOWN) as u8
        }));
        are_exact
    }
}
