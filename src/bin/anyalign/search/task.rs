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
    Find(Occurrences),
}

/// What counts as an occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occurrences {
    /// Those of the whole query, in order of their starts.
    Infix,
    /// So many of the best local hits in each reference, best first.
    Local(usize),
}
