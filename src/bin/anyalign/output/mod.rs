//! What the subcommands write, and where it goes.
//!
//! `destination` takes the bytes. They come from `rows/` for alignments, from `table/` and `plot/` for the drawings,
//! from `square` for a matrix of scores, from `error_rates` for `wer`, and from `answers` for subsequences.

pub(crate) mod answers;
pub(crate) mod destination;
pub(crate) mod error_rates;
pub(crate) mod extension;
mod file;
pub(crate) mod plot;
pub(crate) mod rows;
pub(crate) mod screen;
pub(crate) mod square;
mod syntax;
pub(crate) mod table;
