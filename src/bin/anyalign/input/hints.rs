//! Hints: one line on standard error, where a run is valid but probably not what its user meant.
//!
//! The hints here are about the input alone. Those about the scoring are in `scoring/hints.rs`, and an output format
//! brings its own.

use super::read::error::abridged;
use super::read::record::Record;
use crate::args::input::Role;

/// Sees each record of A and B until it returns a message, which is then printed. So it speaks at most once a run.
pub(crate) type Hint = Box<dyn FnMut(&Record, Role) -> Option<String> + Send>;

/// How a hint points at a record.
pub(crate) fn mention(record: &Record, role: Role) -> String {
    format!("'{}' in {}", abridged(&record.name), role.letter().to_uppercase())
}

/// The rows of an earlier alignment were given as sequences.
pub(super) fn gap_symbols() -> Hint {
    Box::new(|record, role| {
        let gap = char::from(record.text[memchr::memchr2(b'-', b'.', &record.text)?]);
        Some(format!("{} has '{gap}', which is aligned like a letter; pass --degap to drop it", mention(record, role)))
    })
}

/// The line break after a FASTA header was lost.
pub(super) fn sequence_on_header_line() -> Hint {
    Box::new(|record, role| {
        (record.header_has_residues && record.text.is_empty()).then(|| {
            let cause = "its sequence seems to stand on the header line; move it to a line of its own";
            format!("{} is empty, and {cause}", mention(record, role))
        })
    })
}
