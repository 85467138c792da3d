//! The aligner's promises at their edges, through the public API alone.

mod empty;
mod errors;
mod fixtures;
mod limits;
mod lookups;
mod questions;
mod rules;
mod threads;
mod tokens;
