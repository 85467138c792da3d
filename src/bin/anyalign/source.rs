//! The arguments A and B, opened: files, standard input or literals, and the unit that suits them.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use crate::args::{InputOptions, PairOptions, Unit};
use crate::failure::{Failure, Result, refuse_if};
use crate::input::{self, Format, Limits, Reader, Record, Settings, abridged};
use crate::output::escape::visible;
use crate::sequence::{Encoder, Letters, Role, Sequence};

/// The sequences of one argument.
pub(crate) struct Source {
    /// What messages call it.
    label: String,
    /// The name of a record that has none of its own.
    name: String,
    origin: Origin,
    role: Role,
    /// The size of a regular file.
    size: Option<u64>,
    count: u64,
    /// The line of the last record that has come from `origin`.
    last_line: u64,
    /// The records that `read_ahead` has taken from `origin`, and `read` is still to give.
    ahead: VecDeque<Record>,
}

/// The size of a whole source. Its slots are its lines if each is a record, and otherwise its records.
pub(crate) struct Extent {
    pub(crate) records: u64,
    /// Blank lines too.
    pub(crate) slots: u64,
    /// The slot of the last record.
    pub(crate) last: u64,
}

enum Origin {
    Literal(Option<Vec<u8>>),
    File(Box<Reader>),
}

impl Source {
    fn open(argument: &OsStr, role: Role, options: &InputOptions, plain_format: Format) -> Result<Self> {
        let (side, name) = if role == Role::Reference { (0, "a") } else { (1, "b") };
        if options.literal {
            let label = name.to_uppercase();
            let text = match argument.to_str() {
                _ if options.unit == Some(Unit::Byte) => argument.as_encoded_bytes().to_vec(),
                Some(text) => input::normalize(&text.replace("\r\n", "\n").replace('\r', "\n")).as_bytes().to_vec(),
                None => {
                    return Err(Failure::Run(format!("{label} is not valid UTF-8; pass --unit byte to take it as is")));
                }
            };
            let origin = Origin::Literal(Some(text));
            return Ok(Self {
                label,
                name: name.into(),
                origin,
                role,
                size: None,
                count: 0,
                last_line: 0,
                ahead: VecDeque::new(),
            });
        }
        let label = label(argument);
        let size = std::fs::metadata(argument)
            .ok()
            .filter(|found| found.is_file() && argument != "-")
            .map(|found| found.len());
        let name = match Path::new(argument).file_name() {
            _ if argument == "-" => "stdin".into(),
            Some(name) if size.is_some() => name.to_string_lossy().into_owned(),
            // Process substitution gives a path that says nothing.
            _ => name.into(),
        };
        let settings = Settings { format: options.formats.map(|both| both.0[side]), plain_format, ..settings(options) };
        let reader = read_file(argument, |file| Reader::new(file, settings))?;
        Ok(Self {
            label,
            name,
            origin: Origin::File(Box::new(reader)),
            role,
            size,
            count: 0,
            last_line: 0,
            ahead: VecDeque::new(),
        })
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
            Origin::Literal(_) => 0,
            Origin::File(reader) => reader.position(),
        }
    }

    fn format(&self) -> Option<Format> {
        match &self.origin {
            Origin::Literal(_) => Some(Format::Text),
            Origin::File(reader) => reader.format(),
        }
    }

    /// Whether each line is a record.
    pub(crate) fn is_lines(&self) -> bool {
        self.format() == Some(Format::Lines)
    }

    pub(crate) fn keep_blank_lines(&mut self) {
        if let Origin::File(reader) = &mut self.origin {
            reader.keep_blank_lines();
        }
    }

    /// Measures the source by taking the rest of it into memory, since a pipe cannot be read twice.
    pub(crate) fn read_ahead(&mut self) -> Result<Extent> {
        let mut record = Record::default();
        while self.read_origin(&mut record)? {
            self.ahead.push_back(record.clone());
        }
        let records = self.count + self.ahead.len() as u64;
        Ok(match &self.origin {
            Origin::File(reader) if self.is_lines() => {
                Extent { records, slots: reader.lines_read(), last: self.last_line }
            }
            _ => Extent { records, slots: records, last: records },
        })
    }

    /// Reads the next record over `record`, and tells whether there was one.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<bool> {
        let found = self.ahead.pop_front().map(|next| *record = next).is_some() || self.read_origin(record)?;
        self.count += u64::from(found);
        Ok(found)
    }

    fn read_origin(&mut self, record: &mut Record) -> Result<bool> {
        let found = match &mut self.origin {
            Origin::Literal(text) => text.take().map(|text| *record = Record { text, ..Record::default() }).is_some(),
            Origin::File(reader) => reader.read(record).map_err(|error| failure(&self.label, error))?,
        };
        if found && record.name.is_empty() {
            record.name.clone_from(&self.name);
        }
        if found {
            self.last_line = record.line;
        }
        Ok(found)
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

    /// A failure that names this source and one of its records.
    pub(crate) fn blame(&self, record: &Record, cause: impl Display) -> Failure {
        if self.format() == Some(Format::Text) {
            return failure(&self.label, cause);
        }
        failure(&self.label, format!("line {}: record '{}': {cause}", record.line, abridged(&record.name)))
    }

    /// Says why there is no output, once the source has been read.
    pub(crate) fn warn_if_empty(&self) {
        if self.count == 0 {
            let _ = writeln!(io::stderr(), "warning: {}: there are no records", visible(&self.label));
        }
    }
}

pub(crate) fn open_one(a: &OsStr, options: &InputOptions) -> Result<(Source, Encoder)> {
    let two_formats = options.formats.is_some_and(|both| both.0[0] != both.0[1]);
    refuse_if(two_formats, "there is one input, so --input takes one format")?;
    let mut source = Source::open(a, Role::Reference, options, Format::Text)?;
    let encoder = encoder(&mut [&mut source], options, Letters::default())?;
    Ok((source, encoder))
}

pub(crate) fn open_pair(
    pair: &PairOptions,
    plain_format: Format,
    letters: Letters,
) -> Result<(Source, Source, Encoder)> {
    let options = &pair.input;
    refuse_if(!options.literal && pair.a == "-" && pair.b == "-", "only one of A and B can be standard input")?;
    let mut a = Source::open(&pair.a, Role::Reference, options, plain_format)?;
    let mut b = Source::open(&pair.b, Role::Query, options, plain_format)?;
    let encoder = encoder(&mut [&mut a, &mut b], options, letters)?;
    Ok((a, b, encoder))
}

fn encoder(sources: &mut [&mut Source], options: &InputOptions, mut letters: Letters) -> Result<Encoder> {
    let mut unit = options.unit.unwrap_or(Unit::Char);
    let is_token = matches!(unit, Unit::Word | Unit::Line);
    let has_residues = sources.iter().any(|source| source.format().is_some_and(Format::holds_residues));
    refuse_if(is_token && has_residues, "FASTA and FASTQ have no words or lines; drop --unit, or pass --input text")?;
    refuse_if(is_token && letters.need_bytes, "a matrix scores letters, not words or lines; drop --unit")?;
    refuse_if(is_token && letters.both_strands, "--both-strands complements letters, not words or lines; drop --unit")?;
    if has_residues {
        for source in sources {
            if let Origin::File(reader) = &mut source.origin {
                reader.expect_residues();
            }
        }
    }
    // These allow only ASCII, where bytes, characters and graphemes are the same.
    if has_residues || letters.need_bytes || letters.both_strands {
        unit = Unit::Byte;
    }
    letters.ignore_case &= !is_token && !has_residues;
    letters.uracil_is_thymine &= !is_token;
    Ok(Encoder::new(unit, letters))
}

pub(crate) fn settings(options: &InputOptions) -> Settings {
    Settings {
        format: None,
        plain_format: Format::Text,
        only_plain: matches!(options.unit, Some(Unit::Word | Unit::Line)),
        encoding: options.encoding,
        raw: options.unit == Some(Unit::Byte),
        limits: Limits { header: options.max_header, length: options.max_length, expansion: options.max_expansion },
    }
}

/// Opens a file, or standard input for `-`, and names it in any error of `read`.
pub(crate) fn read_file<T>(path: &OsStr, read: impl FnOnce(Box<dyn Read + Send>) -> input::Result<T>) -> Result<T> {
    let file: Box<dyn Read + Send> = if path == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| {
            let is_word = error.kind() == io::ErrorKind::NotFound && !path.to_string_lossy().contains(['.', '/', '\\']);
            let hint = if is_word { "; to give a sequence itself, pass --literal" } else { "" };
            failure(&label(path), format!("{error}{hint}"))
        })?)
    };
    read(file).map_err(|error| failure(&label(path), error))
}

pub(crate) fn label(path: &OsStr) -> String {
    if path == "-" { "standard input".into() } else { path.to_string_lossy().into_owned() }
}

pub(crate) fn failure(label: &str, cause: impl Display) -> Failure {
    Failure::Run(format!("{label}: {cause}"))
}
