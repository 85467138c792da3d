//! Which pairs a search reports.

use crate::args::search::BlankLines;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Each query with each reference.
    All,
    /// Each query with the reference of the same number.
    Zip(Option<BlankLines>),
    /// Each query with its best reference.
    Best,
    /// Each query with so many of its best references.
    Nearest(usize),
    /// Each query with its occurrences.
    Find,
}
