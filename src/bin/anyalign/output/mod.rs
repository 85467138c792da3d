//! What the subcommands write, and where it goes.
//!
//! `destination` takes the bytes. They come from `rows/` for alignments, from `table/` for the table, and from
//! `answers` for subsequences.

pub(crate) mod answers;
pub(crate) mod destination;
pub(crate) mod extension;
mod file;
pub(crate) mod rows;
mod screen;
pub(crate) mod table;
