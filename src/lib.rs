//! Exact pairwise alignment of any element under any cost, at vector speed.
//!
//! You say what to compute: the weights, and where an alignment may start and end. The engine picks the algorithm.
//!
//! # Plain questions
//!
//! The functions at the root take slices of any `Eq` type (one asks for `Hash` too), and [`text`] has each of them for
//! `&str`.
//!
//! ```
//! assert_eq!(anyalign::text::levenshtein("kitten", "sitting"), 3);
//! assert_eq!(anyalign::lcs_len(&["to", "be", "or", "not"], &["not", "to", "be"]), 2);
//! ```
//!
//! # Alignments
//!
//! An [`Aligner`] is a [`Scoring`] and a [`Mode`]. It turns `a`, the reference or old text, into `b`, the query or
//! new text: an insertion is an element only in `b`, and a deletion one only in `a`. Ranges are half-open, from 0.
//!
//! ```
//! use anyalign::{Aligner, Mode, Weights};
//!
//! let dna = Weights::scores(2, -4, -2).with_gap_open(-4);
//! let (genome, read) = (b"TTGACCGATTACAGGCATTACGT", b"CCGATTAGGCATT");
//! let alignment = Aligner::new(dna).with_mode(Mode::Infix).align(genome, read)?;
//!
//! assert_eq!((alignment.score(), alignment.a_range()), (18, 4..19));
//! assert_eq!(alignment.cigar(), "6=2D7=");
//! println!("{}", alignment.display_bytes(genome, read));
//! # Ok::<(), anyalign::Error>(())
//! ```
//!
//! Every weight is added to the total. Costs are positive and minimized; scores are maximized, with negative
//! penalties. A gap of k elements weighs the opening plus k elements.
//!
//! | Scoring | For |
//! |---|---|
//! | [`Levenshtein`], [`Osa`] | unit costs, without and with swaps of neighbours |
//! | [`Lcs`] | diffs |
//! | [`Weights`] | one number for each kind of edit, whole or decimal |
//! | [`Matrix`] | a number for each pair of letters: BLOSUM, PAM, NUC.4.4 or your own |
//! | [`dna::Iupac`] | unit costs, where ambiguity codes that share a base pair for free |
//!
//! # Your own elements and costs
//!
//! Three closures make a [`FnScoring`], or three methods a [`Scoring`], and the elements need only `Eq`. With
//! [`Shape::ByValue`] the weights are tabulated once, and run on the same kernels as the built-in ones.
//!
//! ```
//! use anyalign::{Aligner, FnScoring, Shape};
//!
//! #[derive(PartialEq, Eq)]
//! enum Base { A, G, C, T }
//! use Base::*;
//!
//! // A purine for a purine, or a pyrimidine for a pyrimidine, is the likelier change.
//! let replace = |from: &Base, to: &Base| if matches!(from, A | G) == matches!(to, A | G) { 1 } else { 2 };
//! let transitions = FnScoring::costs(replace, |_| 3, |_| 3).with_shape(Shape::ByValue);
//!
//! assert_eq!(Aligner::new(transitions).score(&[G, A, T, T, C], &[A, A, T, C])?, 1 + 3);
//! # Ok::<(), anyalign::Error>(())
//! ```
//!
//! # Searching, and many pairs
//!
//! A cutoff is inclusive, and saves work. The batch calls put a pair in each vector lane and use all cores, so
//! prefer them to a loop. A pair gets the same alignment alone and in a batch, on any CPU.
//!
//! ```
//! use anyalign::{Aligner, Levenshtein};
//!
//! let aligner = Aligner::new(Levenshtein);
//! assert_eq!(aligner.score_within(b"kitten", b"sitting", 2)?, None);
//! assert_eq!(aligner.find_all(b"a needle and a neadle", b"needle", 1)?.len(), 2);
//! assert_eq!(aligner.nearest(&[b"Bern", b"Bonn"], &[b"Bon"], 1, None)?, [[(1, 1)]]);
//! # Ok::<(), anyalign::Error>(())
//! ```
//!
//! # Errors and limits
//!
//! No input panics, wraps or saturates: a score that does not fit its type, a NaN weight or a letter that a matrix
//! lacks is an [`Error`] that names the cause and the place. Scores and alignments take memory linear in the lengths.
//! Time is at most the product of the lengths, and for similar inputs it follows their difference. Weights that cannot
//! be tabulated need [`Scoring::best_pair`] for that. [`Aligner::explain`] tells which kernel runs.
//!
//! Vector code is very slow without optimization. To have it fast in `cargo run` and `cargo test` too, add this to
//! your `Cargo.toml`:
//!
//! ```toml
//! [profile.dev.package.anyalign]
//! opt-level = 3
//! ```
//!
//! The best instruction set of the CPU is found at run time. The environment variable `ANYALIGN_SIMD` caps it at
//! `avx512`, `avx2`, `sse4.2` or `scalar`, which is what the build's own target allows. It is read once, and changes no
//! result.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `parallel` (default) | threads for the batch calls, through rayon |
//! | `serde` | `Serialize` and `Deserialize` for alignments, modes and the built-in scorings |
//! | `cli` | the `anyalign` command |

mod aligner;
mod alignment;
mod cells;
pub mod dna;
mod encode;
mod engine;
mod error;
mod instruction_set;
mod kernel;
mod mode;
mod number;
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

pub use aligner::{Aligner, Alignments, Explanation, Index, Table, TableCell};
pub use alignment::{Alignment, Counts, Edit, Op, Rows};
pub use error::{Error, ErrorKind, Input, Result};
pub use mode::{Ends, Mode};
pub use number::Number;
pub use problems::all_lcs::{AllLcs, all_lcs};
pub use problems::damerau::damerau_levenshtein;
pub use problems::dictionary::Dictionary;
pub use problems::distance::{lcs, lcs_len, levenshtein, osa};
pub use problems::dot_plot::DotPlot;
pub use problems::palindrome::longest_palindromic_subsequence;
pub use problems::similarity::{
    damerau_levenshtein_similarity, indel_similarity, lcs_similarity, levenshtein_similarity, osa_similarity,
};
pub use problems::substring::longest_common_substring;
pub use scoring::{
    FnScoring, Gap, Goal, Hashed, Holds, Interruptible, Lcs, Levenshtein, Matrix, Osa, Score, Scoring, Shape, Side,
    Similarity, Weights,
};
pub use sequence::Sequence;

/// Runs the snippets of the guides as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/scoring.md")]
#[doc = include_str!("../docs/questions.md")]
#[doc = include_str!("../docs/migrating.md")]
#[doc = include_str!("../docs/problems.md")]
struct Guides;
