//! The compiled part of the Python package. The classes that users see are in `python/anyalign/`, and call this module.
//!
//! A call goes one way: `sequence` reads its arguments, `encode` turns them into numbers, `scoring` weighs those for
//! the library, and `threads` runs the library without the GIL.

mod alignment;
mod batch;
mod call;
mod dictionary;
mod distance;
mod encode;
mod error;
mod mode;
mod packed;
mod pair;
mod scoring;
mod sequence;
mod similar;
mod subsequence;
mod threads;
mod words;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        alignment::{Path, Paths},
        batch::{align_pairs, nearest, pairs_within, score_matrix, score_pairs},
        dictionary::Dictionary,
        distance::{
            damerau_levenshtein, damerau_levenshtein_similarity, indel_similarity, lcs_len, lcs_similarity,
            levenshtein, levenshtein_similarity, osa, osa_similarity,
        },
        mode::Mode,
        pair::{align, align_all, count_optimal, explain, find_all, local_hits, score, table},
        scoring::{Scoring, iupac_costs, matrix_names, named_matrix, parse_matrix},
        sequence::snapshots,
        similar::{UnitIndex, most_similar, similar_pairs},
        subsequence::{AllLcs, all_lcs, lcs, longest_common_substring, longest_palindromic_subsequence},
        words::word_errors,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The package names what it takes from here, so the stubs need no second list of everything.
    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.delattr("__all__")
    }
}
