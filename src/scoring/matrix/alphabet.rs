//! From an element to its row and column.

use crate::plain;

#[derive(PartialEq, Eq)]
pub(super) struct Alphabet<T> {
    letters: Vec<T>,
    /// Further elements, each with the rank of the letter that it is weighed as.
    aliases: Vec<(T, usize)>,
    /// Where the elements are bytes, the rank of each.
    byte_ranks: [Option<u8>; 256],
}

impl<T> Alphabet<T> {
    pub(super) fn letters(&self) -> &[T] {
        &self.letters
    }

    #[cfg(feature = "serde")]
    pub(super) fn aliases(&self) -> &[(T, usize)] {
        &self.aliases
    }
}

impl<T: Eq> Alphabet<T> {
    /// No element may occur twice.
    pub(super) fn new(letters: Vec<T>, aliases: Vec<(T, usize)>) -> Self {
        let mut byte_ranks = [None; 256];
        for (element, rank) in letters.iter().zip(0..).chain(aliases.iter().map(|(alias, rank)| (alias, *rank))) {
            if let Some(byte) = as_byte(element) {
                byte_ranks[byte] = rank.try_into().ok();
            }
        }
        Self { letters, aliases, byte_ranks }
    }

    #[inline]
    pub(super) fn rank(&self, element: &T) -> Option<usize> {
        if let Some(byte) = as_byte(element) {
            return self.byte_ranks[byte].map(usize::from);
        }
        let alias = || self.aliases.iter().find(|(alias, _)| alias == element).map(|&(_, rank)| rank);
        self.letters.iter().position(|letter| letter == element).or_else(alias)
    }
}

impl Alphabet<u8> {
    /// Adds each `(extra, letter)` of `stand_ins`, and then the other case of every letter that has no row of its own.
    pub(super) fn ignoring_case(letters: Vec<u8>, stand_ins: &[(u8, u8)]) -> Self {
        let rank = |letter| letters.iter().position(|&known| known == letter);
        let stand_in = |byte: u8| stand_ins.iter().find(|(extra, _)| *extra == byte.to_ascii_uppercase());
        let alias = |byte: u8| {
            let by_case = rank(byte.to_ascii_uppercase()).or(rank(byte.to_ascii_lowercase()));
            Some((byte, by_case.or_else(|| rank(stand_in(byte)?.1))?))
        };
        let aliases = (b'A'..=b'z').filter(|&byte| rank(byte).is_none()).filter_map(alias).collect();
        Self::new(letters, aliases)
    }
}

#[inline]
fn as_byte<T>(element: &T) -> Option<usize> {
    plain::bytes(std::slice::from_ref(element)).map(|bytes| bytes[0].into())
}
