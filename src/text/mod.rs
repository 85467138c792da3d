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
            let ($a, $b) = (&*$crate::text::decode($a), &*$crate::text::decode($b));
            $body
        }
    };
}

mod batch;
mod dictionary;
mod distance;
mod subsequence;

pub use batch::{nearest, score_matrix};
pub use dictionary::Dictionary;
pub use distance::{
    damerau_levenshtein, damerau_levenshtein_similarity, indel_similarity, lcs_len, lcs_similarity, levenshtein,
    levenshtein_similarity, osa, osa_similarity,
};
pub use subsequence::{AllLcs, all_lcs, lcs, longest_common_substring, longest_palindromic_subsequence};

use smallvec::SmallVec;

fn decode(text: &str) -> SmallVec<[char; 64]> {
    text.chars().collect()
}

/// Splits `text` after `count` characters.
fn split_after(text: &str, count: usize) -> (&str, &str) {
    text.split_at(text.char_indices().nth(count).map_or(text.len(), |(offset, _)| offset))
}
