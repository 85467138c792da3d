//! Exact pairwise alignment of any element under any cost.

mod aligner;
mod alignment;
mod cells;
mod encode;
mod error;
mod kernel;
mod mode;
mod plain;
mod plan;
mod problems;
mod scoring;
mod sequence;
pub mod text;
#[cfg(not(feature = "unstable-tuning"))]
mod tuning;
#[cfg(feature = "unstable-tuning")]
#[doc(hidden)]
pub mod tuning;

pub use aligner::{Aligner, Alignments, Explanation, Table, TableCell};
pub use alignment::{Alignment, Counts, Edit, Op, Rows};
pub use error::{Error, ErrorKind, Input, Result};
pub use mode::{Ends, Mode};
pub use problems::all_lcs::{AllLcs, all_lcs};
pub use problems::damerau::damerau_levenshtein;
pub use problems::dictionary::Dictionary;
pub use problems::distance::{lcs, lcs_len, levenshtein, osa};
pub use problems::palindrome::longest_palindromic_subsequence;
pub use problems::similarity::{
    damerau_levenshtein_similarity, indel_similarity, lcs_similarity, levenshtein_similarity, osa_similarity,
};
pub use problems::substring::longest_common_substring;
pub use scoring::{Gap, Goal, Hashed, Holds, Lcs, Levenshtein, Matrix, Osa, Score, Scoring, Shape, Weights};
pub use sequence::Sequence;

/// Runs the snippets of the guides as doctests.
#[cfg(doctest)]
#[doc = include_str!("../docs/scoring.md")]
#[doc = include_str!("../docs/questions.md")]
#[doc = include_str!("../docs/migrating.md")]
#[doc = include_str!("../docs/problems.md")]
struct Guides;
