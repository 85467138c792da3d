//! The records of one argument: a file, standard input or a literal.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::fmt::Display;
use std::fs;
use std::path::Path;

use super::encoder::Encoder;
use super::file;
use super::read::error::abridged;
use super::read::pasted::{self, LineBreaks};
use super::read::reader::Reader;
use super::read::record::Record;
use super::read::settings::{Format, Settings};
use super::read::table::column::Columns;
use super::read::text::normalize;
use super::sequence::Sequence;
use crate::args::input::{InputOptions, Role};
use crate::failure::{Failure, Result};
use crate::stderr;

pub(crate) struct Source {
    /// What messages call it.
    label: String,
    /// The name of a record that has none of its own.
    name: String,
    origin: Origin,
    role: Role,
    /// The size of a regular file.
    size: Option<u64>,
    /// How many records `read` has given.
    count: u64,
    /// The records that `measure` has taken from `origin`, and `read` is still to give.
    ahead: VecDeque<Record>,
    /// The line of the last record that has come from `origin`, if one has.
    last_line: Option<u64>,
    has_ended: bool,
}

enum Origin {
    /// `text` is `None` once it has been read.
    Literal {
        text: Option<Vec<u8>>,
        is_residues: bool,
        settings: Settings,
    },
    File(Box<Reader>),
}

/// The size of a whole source. Its slots are its lines if each is a record, and otherwise its records.
pub(crate) struct Extent {
    pub(crate) records: u64,
    /// Blank lines count as slots too.
    pub(crate) slots: u64,
    pub(crate) slot_of_last_record: u64,
}

impl Source {
    /// With `columns`, a file is read as a table, unless it is in a format for sequences.
    pub(super) fn open(
        argument: &OsStr,
        role: Role,
        options: &InputOptions,
        settings: Settings,
        columns: Option<&Columns>,
    ) -> Result<Self> {
        if options.is_literal(role) {
            let label = role.letter().to_uppercase();
            let text = match argument.to_str() {
                _ if settings.raw => argument.as_encoded_bytes().to_vec(),
                Some(text) => normalize(&text.replace("\r\n", "\n").replace('\r', "\n")).as_bytes().to_vec(),
                None => return Err(Failure::at(&label, "this is not valid UTF-8; pass --unit byte to take it as is")),
            };
            return Ok(Self::new(label, role, Origin::Literal { text: Some(text), is_residues: false, settings }));
        }
        let reader = file::read(argument, |file| {
            let mut reader = Reader::new(file, settings)?;
            columns.map_or(Ok(()), |columns| reader.expect_table(columns))?;
            Ok(reader)
        })?;
        let mut source = Self::new(file::label(argument), role, Origin::File(Box::new(reader)));
        if argument == "-" {
            source.name = "stdin".into();
        } else if let Some(found) = fs::metadata(argument).ok().filter(fs::Metadata::is_file) {
            // Only a regular file lends its name, since process substitution gives a path that says nothing.
            source.name = Path::new(argument).file_name().unwrap_or(argument).to_string_lossy().into_owned();
            source.size = Some(found.len());
        }
        Ok(source)
    }

    fn new(label: String, role: Role, origin: Origin) -> Self {
        let (name, ahead) = (role.letter().into(), VecDeque::new());
        Self { label, name, origin, role, size: None, count: 0, ahead, last_line: None, has_ended: false }
    }

    pub(crate) fn label(&self) -> &str {
        &self.label
    }

    /// How many records have been read.
    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    pub(crate) fn size(&self) -> Option<u64> {
        self.size
    }

    /// About how much of `size` has been read.
    pub(crate) fn position(&self) -> u64 {
        match &self.origin {
            Origin::Literal { .. } => 0,
            Origin::File(reader) => reader.position(),
        }
    }

    /// `None` for a file that holds nothing but blank lines.
    pub(super) fn format(&self) -> Option<Format> {
        match &self.origin {
            Origin::Literal { .. } => Some(Format::Text),
            Origin::File(reader) => reader.format(),
        }
    }

    /// Whether each line is a record.
    pub(crate) fn is_lines(&self) -> bool {
        self.format() == Some(Format::Lines)
    }

    pub(crate) fn is_table(&self) -> bool {
        self.format() == Some(Format::Table)
    }

    /// Has plain text read as residues. A literal is one sequence, whatever its line breaks.
    pub(super) fn expect_residues(&mut self, line_breaks: LineBreaks) {
        match &mut self.origin {
            Origin::Literal { is_residues, .. } => *is_residues = true,
            Origin::File(reader) => reader.expect_residues(line_breaks),
        }
    }

    pub(crate) fn keep_blank_lines(&mut self) {
        if let Origin::File(reader) = &mut self.origin {
            reader.keep_blank_lines();
        }
    }

    /// Takes the rest of the source into memory to measure it, since a pipe cannot be read twice.
    pub(crate) fn measure(&mut self) -> Result<Extent> {
        let mut record = Record::default();
        while self.read_origin(&mut record)? {
            self.ahead.push_back(record.clone());
        }
        let records = self.count + self.ahead.len() as u64;
        Ok(match &self.origin {
            Origin::File(reader) if self.is_lines() => {
                Extent { records, slots: reader.lines_read(), slot_of_last_record: self.last_line.unwrap_or(0) }
            }
            _ => Extent { records, slots: records, slot_of_last_record: records },
        })
    }

    /// Reads the next record over `record`, and tells whether there was one.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<bool> {
        if let Some(next) = self.ahead.pop_front() {
            *record = next;
        } else if !self.read_origin(record)? {
            return Ok(false);
        }
        self.count += 1;
        Ok(true)
    }

    fn read_origin(&mut self, record: &mut Record) -> Result<bool> {
        if self.has_ended {
            return Ok(false);
        }
        let found = match &mut self.origin {
            Origin::File(reader) => {
                let found = reader.read(record);
                while let Some(doubt) = reader.take_doubt() {
                    stderr::warn(&format!("{}: {doubt}", self.label));
                }
                found
            }
            Origin::Literal { text, is_residues, settings } => {
                *record = Record::default();
                match text.take() {
                    Some(text) if *is_residues => pasted::read_literal(text, settings, record).map(|()| true),
                    Some(text) => {
                        record.text = text;
                        Ok(true)
                    }
                    None => Ok(false),
                }
            }
        };
        if !found.map_err(|error| Failure::at(&self.label, error))? {
            self.has_ended = true;
            if self.last_line.is_none() {
                stderr::warn(&format!("{}: there are no records", self.label));
            }
            return Ok(false);
        }
        if record.name.is_empty() {
            record.name.clone_from(&self.name);
        }
        self.last_line = Some(record.line);
        Ok(true)
    }

    /// Gives the record that `read` has left in `sequence` its elements.
    pub(crate) fn encode(&self, sequence: &mut Sequence, encoder: &mut Encoder) -> Result<()> {
        encoder.encode(sequence, self.role).map_err(|cause| self.blame(&sequence.record, cause))
    }

    pub(crate) fn next(&mut self, encoder: &mut Encoder) -> Result<Option<Sequence>> {
        let mut sequence = Sequence::default();
        if !self.read(&mut sequence.record)? {
            return Ok(None);
        }
        self.encode(&mut sequence, encoder)?;
        Ok(Some(sequence))
    }

    pub(crate) fn read_all(&mut self, encoder: &mut Encoder) -> Result<Vec<Sequence>> {
        std::iter::from_fn(|| self.next(encoder).transpose()).collect()
    }

    /// The same for a source that meets no other. If all of it is ASCII, its characters are compared as bytes, which
    /// spares their codes.
    pub(crate) fn read_alone(&mut self, encoder: &mut Encoder) -> Result<Vec<Sequence>> {
        let (mut sequences, mut next, mut is_ascii) = (Vec::new(), Sequence::default(), true);
        while self.read(&mut next.record)? {
            is_ascii &= next.record.text.is_ascii();
            sequences.push(std::mem::take(&mut next));
        }
        if is_ascii {
            encoder.expect_ascii();
        }
        sequences.iter_mut().try_for_each(|sequence| self.encode(sequence, encoder))?;
        Ok(sequences)
    }

    /// A failure that names this source and one of its records.
    pub(crate) fn blame(&self, record: &Record, cause: impl Display) -> Failure {
        if self.format() == Some(Format::Text) {
            return Failure::at(&self.label, cause);
        }
        Failure::at(&self.label, format!("line {}: record '{}': {cause}", record.line, abridged(&record.name)))
    }
}
