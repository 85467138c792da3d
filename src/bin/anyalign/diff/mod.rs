//! The parts of `diff`: which elements change, how the changes group into hunks, and how those are written.

pub(crate) mod changes;
pub(crate) mod unified;
mod words;
