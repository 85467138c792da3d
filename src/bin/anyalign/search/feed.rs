//! The queries of a shard, a chunk at a time, with their partners under `--pairing zip`.

use std::io::{self, Write};

use crate::args::{BlankLines, Shard};
use crate::failure::{Failure, Result};
use crate::input::Record;
use crate::output::escape::visible;
use crate::sequence::{Encoder, Sequence};
use crate::source::Source;

/// The elements at which a chunk ends early, for each thread.
const CHUNK_ELEMENTS: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) queries: Vec<Sequence>,
    pub(super) partners: Vec<Sequence>,
    /// How far into the file of queries the chunk ends.
    pub(super) position: u64,
}

pub(super) struct Feed {
    a: Source,
    b: Source,
    encoder: Encoder,
    /// Under zip, the partners that were read ahead; the others are still in `a`.
    partners: Option<std::vec::IntoIter<Sequence>>,
    shard: Option<Shard>,
    /// `None` until an option or the files have settled it.
    blank_lines: Option<BlankLines>,
    warning: Option<String>,
}

impl Feed {
    pub(super) fn new(
        a: Source,
        b: Source,
        encoder: Encoder,
        partners: Option<Vec<Sequence>>,
        shard: Option<Shard>,
        blank_lines: Option<BlankLines>,
    ) -> Self {
        Self { a, b, encoder, partners: partners.map(Vec::into_iter), shard, blank_lines, warning: None }
    }

    pub(super) fn size(&self) -> Option<u64> {
        self.b.size()
    }

    pub(super) fn warn(&self) {
        if let Some(warning) = &self.warning {
            let _ = writeln!(io::stderr(), "warning: {}", visible(warning));
        }
        self.a.warn_if_empty();
        self.b.warn_if_empty();
    }

    /// Reads up to `size` queries over those of `chunk`, and tells whether more may follow.
    /// After an error, the chunk holds the queries before it.
    pub(super) fn fill(&mut self, chunk: &mut Chunk, size: usize) -> Result<bool> {
        let is_zip = self.partners.is_some();
        chunk.queries.resize_with(size, Sequence::default);
        chunk.partners.resize_with(if is_zip { size } else { 0 }, Sequence::default);
        let (mut count, mut elements, mut more) = (0, 0, Ok(true));
        while count < size && elements < CHUNK_ELEMENTS * rayon::current_num_threads() {
            more = self.next(&mut chunk.queries[count], chunk.partners.get_mut(count));
            if !matches!(more, Ok(true)) {
                break;
            }
            let weight = |sequence: &Sequence| sequence.record.text.len() + sequence.name().len();
            elements += weight(&chunk.queries[count]) + chunk.partners.get(count).map_or(0, weight);
            count += 1;
        }
        chunk.queries.truncate(count);
        chunk.partners.truncate(count);
        chunk.position = self.b.position();
        more
    }

    fn next(&mut self, query: &mut Sequence, mut partner: Option<&mut Sequence>) -> Result<bool> {
        loop {
            let found = self.b.read(&mut query.record)?;
            if let Some(partner) = &mut partner {
                match (self.read_partner(partner)?, found) {
                    (true, true) => self.check_blank_lines(&partner.record, &query.record)?,
                    (true, false) => return self.check_surplus(partner, false).map(|()| false),
                    (false, true) => return self.check_surplus(query, true).map(|()| false),
                    (false, false) => {}
                }
            }
            if !found {
                return Ok(false);
            }
            if self.shard.is_none_or(|shard| shard.holds(self.b.count() - 1)) {
                break;
            }
        }
        if let Some(partner) = partner {
            self.encoder.forget_references();
            self.a.encode(partner, &mut self.encoder)?;
        }
        self.b.encode(query, &mut self.encoder)?;
        Ok(true)
    }

    fn read_partner(&mut self, partner: &mut Sequence) -> Result<bool> {
        match self.partners.as_mut().and_then(Iterator::next) {
            Some(read_ahead) => {
                *partner = read_ahead;
                Ok(true)
            }
            None => self.a.read(&mut partner.record),
        }
    }

    /// At the first pair that blank lines have shifted, decides whether those are stray or may be empty records.
    /// They are stray if the records pair up without them, and the files cannot be paired line by line.
    fn check_blank_lines(&mut self, partner: &Record, query: &Record) -> Result<()> {
        let number = self.b.count();
        let slot = |source: &Source, record: &Record| if source.is_lines() { record.line } else { number };
        if self.blank_lines.is_some() || slot(&self.a, partner) == slot(&self.b, query) {
            return Ok(());
        }
        let [in_a, in_b] = [(&self.a, partner), (&self.b, query)].map(|(source, record)| {
            let kind = if source.is_lines() { "line" } else { "record" };
            format!("{kind} {} of {}", slot(source, record), source.label())
        });
        let shift = format!("skipping blank lines pairs {in_a} with {in_b}");
        let keep = "pass --blank-lines keep if they are empty records";
        let either = format!("{keep}, or --blank-lines skip if they mean nothing");
        let (a, b) = (self.a.read_ahead()?, self.b.read_ahead()?);
        if a.records != b.records {
            return Err(Failure::Run(format!("{}; {shift}, so {keep}", self.unequal(a.records, b.records))));
        }
        if a.last.max(b.last) <= a.slots.min(b.slots) {
            return Err(Failure::Run(format!("{shift}, but the files also pair up line by line; {either}")));
        }
        (self.blank_lines, self.warning) = (Some(BlankLines::Skip), Some(format!("{shift}; {either}")));
        Ok(())
    }

    /// Refuses `surplus`, a record without a partner, unless it and all after it are blank lines.
    fn check_surplus(&mut self, surplus: &mut Sequence, is_query: bool) -> Result<()> {
        let mut is_blank = if is_query { self.b.is_lines() } else { self.a.is_lines() };
        loop {
            is_blank &= surplus.record.text.is_empty();
            if !(if is_query { self.b.read(&mut surplus.record)? } else { self.read_partner(surplus)? }) {
                break;
            }
        }
        if is_blank {
            return Ok(());
        }
        let mut message = self.unequal(self.a.count(), self.b.count());
        if self.blank_lines.is_none() && self.a.read_ahead()?.slots == self.b.read_ahead()?.slots {
            message += "; pass --blank-lines keep if blank lines are empty records";
        }
        Err(Failure::Run(message))
    }

    fn unequal(&self, in_a: u64, in_b: u64) -> String {
        let (a, b) = (self.a.label(), self.b.label());
        format!("--pairing zip needs equal numbers of records, but {a} has {in_a} and {b} has {in_b}")
    }
}
