//! Exact pairwise alignment of any element under any cost.

mod aligner;
mod alignment;
mod encode;
mod error;
mod kernel;
mod mode;
mod problems;
mod scoring;
mod sequence;

pub use aligner::Aligner;
pub use alignment::{Alignment, Counts, Op};
pub use error::{Error, ErrorKind, Input, Result};
pub use mode::{Ends, Mode};
pub use problems::distance::{lcs, lcs_len, levenshtein, osa};
pub use scoring::{Gap, Goal, Hashed, Lcs, Levenshtein, Osa, Score, Scoring, Shape, Weights};
pub use sequence::Sequence;
