//! From the arguments A and B to sequences that the library can compare.
//!
//! ```text
//! open -> source (one argument) -> read/ (bytes to records) -> encoder (records to sequences)
//! ```

pub(crate) mod alphabet;
pub(crate) mod encoder;
pub(crate) mod file;
pub(crate) mod folding;
pub(crate) mod hints;
pub(crate) mod open;
pub(crate) mod read;
pub(crate) mod sequence;
pub(crate) mod source;
