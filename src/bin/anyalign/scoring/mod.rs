//! From the scoring options to one of the library's aligners.

pub(crate) mod aligner;
mod gaps;
pub(crate) mod hints;
mod matrix;
pub(crate) mod scheme;
pub(crate) mod similarity;
