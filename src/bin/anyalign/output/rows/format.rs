//! What a format of alignments has to provide, and what it is told about the run.

use super::hit::Hit;
use crate::args::input::{InputOptions, Unit};
use crate::failure::Result;
use crate::input::open::Expectations;
use crate::input::sequence::Sequence;
use crate::output::screen::Screen;
use crate::scoring::scheme::Scheme;

pub(crate) trait RowFormat: Sync {
    /// The value of `--format`.
    fn name(&self) -> &'static str;

    /// The extensions of `-o` that choose this format, with the usual one first.
    fn extensions(&self) -> &'static [&'static str];

    /// Whether a score alone is too little for a row.
    fn needs_alignments(&self) -> bool {
        false
    }

    /// Refuses the options for the input if the format cannot hold what they give.
    fn check(&self, _options: &InputOptions) -> Result<()> {
        Ok(())
    }

    /// Whether `header` needs the references, which then cannot be streamed.
    fn declares_references(&self) -> bool {
        false
    }

    /// Whether the rows of two alignments with one reference would contradict each other.
    fn holds_each_reference_once(&self) -> bool {
        false
    }

    /// Adds the format's own alphabet and hints to what is `expected` of the input.
    fn expect(&self, _scheme: &Scheme, _expected: &mut Expectations) {}

    /// What stands before the rows.
    fn header<'a>(&self, _report: &Report<'_>, _references: &'a [Sequence]) -> std::result::Result<Vec<u8>, Unfit<'a>> {
        Ok(Vec::new())
    }

    /// Appends the rows of one query, which may have no hits.
    fn rows(&self, report: &Report<'_>, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()>;
}

/// What all the rows of a run have in common.
pub(crate) struct Report<'a> {
    pub(crate) scheme: &'a Scheme,
    pub(crate) unit: Unit,
    pub(crate) score_only: bool,
    /// Each hit has a similarity.
    pub(crate) has_similarity: bool,
    pub(crate) screen: Screen,
}

/// A reference that a format cannot hold.
pub(crate) struct Unfit<'a> {
    pub(crate) reference: &'a Sequence,
    pub(crate) cause: &'static str,
}
