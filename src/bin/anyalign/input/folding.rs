//! The differences between characters that a run ignores. Only the comparison sees folded text, never the output.

use std::borrow::Cow;

use unicode_normalization::char::{decompose_canonical, is_combining_mark};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Folding {
    pub(crate) case: bool,
    pub(crate) accents: bool,
    pub(crate) punctuation: bool,
}

impl Folding {
    pub(crate) fn is_off(self) -> bool {
        self == Self::default()
    }

    /// What a character is compared as, or `None` if it is dropped. One never becomes several, so that each folded
    /// character has its place in the text.
    #[inline]
    pub(crate) fn character(self, character: char) -> Option<char> {
        if !character.is_ascii() {
            return self.beyond_ascii(character);
        }
        // Unicode counts these as symbols, though `is_ascii_punctuation` includes them.
        let is_symbol = matches!(character, '$' | '+' | '<' | '=' | '>' | '^' | '`' | '|' | '~');
        let is_dropped = self.punctuation && character.is_ascii_punctuation() && !is_symbol;
        (!is_dropped).then_some(if self.case { character.to_ascii_lowercase() } else { character })
    }

    fn beyond_ascii(self, character: char) -> Option<char> {
        if self.punctuation && character.general_category_group() == GeneralCategoryGroup::Punctuation {
            return None;
        }
        // Accents go first, since İ has no simple folding but I has.
        let plain = if self.accents { without_marks(character)? } else { character };
        let folded = if self.case { unicode_case_mapping::case_folded(plain) } else { None };
        Some(folded.and_then(|code| char::from_u32(code.get())).unwrap_or(plain))
    }

    pub(crate) fn characters(self, text: &str) -> impl Iterator<Item = char> {
        text.chars().filter_map(move |character| self.character(character))
    }

    pub(crate) fn text(self, text: &str) -> Cow<'_, str> {
        if self.is_off() { text.into() } else { self.characters(text).collect() }
    }
}

/// The letter under the marks of `character`, or `None` if it is a mark itself.
fn without_marks(character: char) -> Option<char> {
    let (mut base, mut count) = (None, 0);
    decompose_canonical(character, |part| {
        if !is_combining_mark(part) {
            (base, count) = (Some(part), count + 1);
        }
    });
    // A Korean syllable falls into several letters, and has no marks.
    if count > 1 { Some(character) } else { base }
}
