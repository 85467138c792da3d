//! The plain functions for `&str`.
//!
//! Lengths and positions count characters (Unicode scalar values), and an answer that is text comes back as text.
//! Nothing is normalized: `é` as one character differs from `e` with a combining accent, and `A` from `a`. For
//! graphemes, words or lines, collect them into slices and call the functions at the crate's root.
//!
//! Distances and similarities of strings up to 64 characters allocate nothing.
//!
//! ```
//! use anyalign::text;
//!
//! assert_eq!(text::levenshtein("naïve", "native"), 2);
//! assert_eq!(text::lcs("kitten", "sitting"), "ittn");
//! assert_eq!(text::longest_common_substring("déjà vu", "jàva"), "jà");
//! ```

/// Evaluates `$body` with the strings bound to their bytes if both are ASCII, and otherwise to their characters.
/// A closure cannot be generic over the element, hence a macro.
macro_rules! with_elements {
    (|$a:ident, $b:ident| $body:expr) => {
        if $a.is_ascii() && $b.is_ascii() {
            let ($a, $b) = ($a.as_bytes(), $b.as_bytes());
            $body
        } else {
            let mut rooms = [$crate::text::Characters::new(), $crate::text::Characters::new()];
            let [in_a, in_b] = &mut rooms;
            let ($a, $b) = (in_a.decode($a), in_b.decode($b));
            $body
        }
    };
}

mod batch;
mod dictionary;
mod distance;
mod index;
mod subsequence;

pub use batch::{most_similar, nearest, pairs_within, score_matrix, similar_pairs};
pub use dictionary::Dictionary;
pub use distance::{
    damerau_levenshtein, damerau_levenshtein_similarity, indel_similarity, lcs_len, lcs_similarity, levenshtein,
    levenshtein_similarity, osa, osa_similarity,
};
pub use index::Index;
pub use subsequence::{AllLcs, all_lcs, lcs, longest_common_substring, longest_palindromic_subsequence};

/// Room for the characters of a string. A short one stays off the heap.
struct Characters {
    short: [char; Self::SHORT],
    long: Vec<char>,
}

impl Characters {
    const SHORT: usize = 64;

    #[inline(always)]
    fn new() -> Self {
        Self { short: ['\0'; Self::SHORT], long: Vec::new() }
    }

    #[inline(always)]
    fn decode(&mut self, text: &str) -> &[char] {
        let (mut characters, mut count) = (text.chars(), 0);
        for (place, character) in self.short.iter_mut().zip(&mut characters) {
            (*place, count) = (character, count + 1);
        }
        if characters.as_str().is_empty() {
            return &self.short[..count];
        }
        self.long.reserve_exact(count + characters.clone().count());
        self.long.extend_from_slice(&self.short);
        self.long.extend(characters);
        &self.long
    }
}

/// Splits `text` after `count` characters.
fn split_after(text: &str, count: usize) -> (&str, &str) {
    text.split_at(text.char_indices().nth(count).map_or(text.len(), |(offset, _)| offset))
}
