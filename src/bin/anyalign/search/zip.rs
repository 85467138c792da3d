//! `--pairing zip`: finds each query its partner, and lets no blank line shift the pairs unnoticed.

use crate::args::search::BlankLines;
use crate::failure::{Failure, Result};
use crate::input::read::record::Record;
use crate::input::sequence::Sequence;
use crate::input::source::Source;
use crate::stderr;

/// The records of A, one for each query.
pub(super) struct Partners {
    pub(super) source: Source,
    /// The records that have been read already, for a format that declares them first.
    held: std::vec::IntoIter<Sequence>,
    /// `None` until an option or the files have settled it.
    blank_lines: Option<BlankLines>,
}

impl Partners {
    pub(super) fn new(source: Source, held: Vec<Sequence>, blank_lines: Option<BlankLines>) -> Self {
        Self { source, held: held.into_iter(), blank_lines }
    }

    /// Reads the next `partner` from A and the next `query` from `b`, and tells whether there was a pair.
    pub(super) fn read_pair(&mut self, partner: &mut Record, b: &mut Source, query: &mut Record) -> Result<bool> {
        let (has_query, has_partner) = (b.read(query)?, self.read(partner)?);
        // Blank lines past the end of the other file are no records.
        let is_surplus_blank = match (has_partner, has_query) {
            (true, true) => return self.check_blank_lines(partner, b, query).map(|()| true),
            (false, false) => true,
            (true, false) => rest_is_empty(partner, |record| self.read(record))? && self.source.is_lines(),
            (false, true) => rest_is_empty(query, |record| b.read(record))? && b.is_lines(),
        };
        if is_surplus_blank {
            return Ok(false);
        }
        let mut message = self.unequal(self.source.count(), b, b.count());
        if self.blank_lines.is_none() && self.source.measure()?.slots == b.measure()?.slots {
            message += "; pass --blank-lines keep if blank lines are empty records";
        }
        Err(Failure::Run(message))
    }

    fn read(&mut self, partner: &mut Record) -> Result<bool> {
        let Some(held) = self.held.next() else { return self.source.read(partner) };
        *partner = held.record;
        Ok(true)
    }

    /// At the first pair that blank lines have shifted, decides whether those are stray or may be empty records.
    /// They are stray if the records pair up without them, and the files cannot be paired line by line.
    fn check_blank_lines(&mut self, partner: &Record, b: &mut Source, query: &Record) -> Result<()> {
        let number = b.count();
        let slot = |source: &Source, record: &Record| if source.is_lines() { record.line } else { number };
        if self.blank_lines.is_some() || slot(&self.source, partner) == slot(b, query) {
            return Ok(());
        }
        let place = |source: &Source, record| {
            let kind = if source.is_lines() { "line" } else { "record" };
            format!("{kind} {} of {}", slot(source, record), source.label())
        };
        let shift = format!("skipping blank lines pairs {} with {}", place(&self.source, partner), place(b, query));
        let keep = "pass --blank-lines keep if they are empty records";
        let either = format!("{keep}, or --blank-lines skip if they mean nothing");
        let (in_a, in_b) = (self.source.measure()?, b.measure()?);
        if in_a.records != in_b.records {
            return Err(Failure::Run(format!("{}; {shift}, so {keep}", self.unequal(in_a.records, b, in_b.records))));
        }
        if in_a.slot_of_last_record.max(in_b.slot_of_last_record) <= in_a.slots.min(in_b.slots) {
            return Err(Failure::Run(format!("{shift}, but the files also pair up line by line; {either}")));
        }
        stderr::warn(&format!("{shift}; {either}"));
        self.blank_lines = Some(BlankLines::Skip);
        Ok(())
    }

    fn unequal(&self, in_a: u64, b: &Source, in_b: u64) -> String {
        let (a, b) = (self.source.label(), b.label());
        format!("--pairing zip needs equal numbers of records, but {a} has {in_a} and {b} has {in_b}")
    }
}

/// Reads a source to its end, so that its records are counted, and tells whether `record` and all after it are empty.
fn rest_is_empty(record: &mut Record, mut read: impl FnMut(&mut Record) -> Result<bool>) -> Result<bool> {
    let mut is_empty = record.text.is_empty();
    while read(record)? {
        is_empty &= record.text.is_empty();
    }
    Ok(is_empty)
}
