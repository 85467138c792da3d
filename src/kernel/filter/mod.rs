//! Rules out the sequences that cannot be within a few edits of a query, without filling their tables.
//!
//! Three tests follow each other, and none of them ever drops a sequence that is within the edits.
//!
//! | Test | Why it holds | File |
//! |---|---|---|
//! | the lengths | an edit changes the length by at most 1 | `class.rs` |
//! | some segments lie in the query, near their own places | an edit spoils only one segment | `cut.rs`, `table.rs` |
//! | the counts of the letters | an edit takes away at most one letter | `signature.rs` |
//!
//! Sequences are bytes here, and their distance is one of those of [`Metric`](super::bits::Metric).

mod class;
mod cut;
mod sample;
mod signature;
mod table;

pub(crate) use class::{Class, Classes};
pub(crate) use cut::{Cut, MAX_KEPT, PADDING};
pub(crate) use sample::Sample;
pub(crate) use signature::{Homes, max_unpaired};
pub(crate) use table::{Scan, Sieve, Table};
