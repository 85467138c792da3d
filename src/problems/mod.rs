//! The classic questions, each as a plain function.

pub(crate) mod all_lcs;
pub(crate) mod damerau;
pub(crate) mod dictionary;
pub(crate) mod distance;
pub(crate) mod dot_plot;
pub(crate) mod palindrome;
pub(crate) mod similarity;
pub(crate) mod substring;

mod suffix_array;
mod trie;
