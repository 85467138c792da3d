//! Files as people have them, read as records.
//!
//! ```text
//! bytes -> stream (gzip, UTF-16) -> detect -> lines -> fasta | fastq | text -> Record
//! ```
//!
//! Nothing here uses the rest of the command, so that a fuzz target can include this module by its path.

mod detect;
mod fasta;
mod fastq;
mod lines;
mod stream;
mod text;
mod words;

use std::io::Read;
use std::{fmt, io};

use encoding_rs::Encoding;

use self::lines::Lines;
use self::stream::Stream;
pub(crate) use self::text::normalize;
pub(crate) use self::words::read_words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Fasta,
    Fastq,
    Text,
    Lines,
}

impl Format {
    pub(crate) fn holds_residues(self) -> bool {
        matches!(self, Self::Fasta | Self::Fastq)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Bytes in a header line.
    pub(crate) header: usize,
    /// Bytes in a record's sequence.
    pub(crate) length: usize,
    /// How many times its own size a gzip stream may expand to, beyond a fixed allowance.
    pub(crate) expansion: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// `None` detects it.
    pub(crate) format: Option<Format>,
    /// What a file is when it is neither FASTA nor FASTQ.
    pub(crate) plain_format: Format,
    /// Detection takes any text for `plain_format`, however it begins.
    pub(crate) only_plain: bool,
    /// The encoding of text that is not UTF-8.
    pub(crate) encoding: Option<&'static Encoding>,
    /// Text is taken byte for byte.
    pub(crate) raw: bool,
    pub(crate) limits: Limits,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub(crate) name: String,
    /// Upper-case residues, or UTF-8 in normal form C, or raw bytes.
    pub(crate) text: Vec<u8>,
    /// Empty but for FASTQ.
    pub(crate) quality: Vec<u8>,
    /// Where the record starts, from 1.
    pub(crate) line: u64,
}

impl Record {
    /// Keeps small buffers for the next record, and lets go of large ones.
    fn clear(&mut self) {
        const KEPT_BYTES: usize = 1024;
        if self.text.capacity() > KEPT_BYTES || self.name.capacity() > KEPT_BYTES {
            *self = Self::default();
        }
        self.name.clear();
        self.text.clear();
        self.quality.clear();
    }
}

/// What is wrong with an input, and on which line. The caller knows the file.
#[derive(Debug)]
pub(crate) struct Error {
    line: Option<u64>,
    cause: String,
    /// The text breaks the rules of its format, so it may be in another.
    is_syntax: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), is_syntax: false }
    }

    fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    fn syntax(line: u64, cause: impl Into<String>) -> Self {
        Self { is_syntax: true, ..Self::new(cause).on_line(line) }
    }

    fn in_record(line: u64, record: &Record, cause: impl fmt::Display) -> Self {
        Self::syntax(line, format!("record '{}': {cause}", abridged(&record.name)))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "line {line}: {}", self.cause),
            None => formatter.write_str(&self.cause),
        }
    }
}

/// As much of a name or a line as a message has room for.
pub(crate) fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// The character that `bytes` start with, as a message names it.
pub(crate) fn first_character(bytes: &[u8]) -> String {
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(character) => format!("{character:?}"),
        None => format!("the byte {:#04x}", bytes.first().copied().unwrap_or_default()),
    }
}

/// The records of one input, in order.
pub(crate) struct Reader {
    stream: Option<Stream>,
    lines: Lines,
    /// `None` where the input holds nothing but blank lines.
    format: Option<Format>,
    settings: Settings,
    /// Plain text is read as residues, because it is compared with FASTA or FASTQ.
    bare_residues: bool,
    keeps_blank_lines: bool,
    meter: stream::Meter,
    records: u64,
}

impl Reader {
    pub(crate) fn new(source: Box<dyn Read + Send>, settings: Settings) -> Result<Self> {
        let stream = Stream::open(source, settings.limits.expansion)?;
        let format = match settings.format {
            Some(format) if settings.raw && !format.holds_residues() => Some(format),
            Some(format) => detect::refuse_binary(&stream, false).map(|()| Some(format))?,
            None => detect::format(&stream, &settings)?,
        };
        let meter = stream.meter();
        let lines = Lines::new(Box::new(io::empty()));
        Ok(Self {
            stream: Some(stream),
            lines,
            format,
            settings,
            bare_residues: false,
            keeps_blank_lines: false,
            meter,
            records: 0,
        })
    }

    pub(crate) fn format(&self) -> Option<Format> {
        self.format
    }

    /// Has plain text read as a sequence without a header. Call it before the first record.
    pub(crate) fn expect_residues(&mut self) {
        self.bare_residues = true;
    }

    /// Has a blank line of `Format::Lines` read as an empty record.
    pub(crate) fn keep_blank_lines(&mut self) {
        self.keeps_blank_lines = true;
    }

    /// How many lines have been read, blank ones too.
    pub(crate) fn lines_read(&self) -> u64 {
        self.lines.number()
    }

    /// About how many bytes of the source the records so far stand for.
    pub(crate) fn position(&self) -> u64 {
        (self.meter.bytes() as f64 * self.lines.share_consumed()) as u64
    }

    /// Reads the next record over `record`, and tells whether there was one.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<bool> {
        let Some(format) = self.format else { return Ok(false) };
        record.clear();
        if let Some(stream) = self.stream.take() {
            if format == Format::Text && self.settings.raw && !self.bare_residues {
                return text::read_raw(stream.into_bytes(), &self.settings, record);
            }
            self.lines = Lines::new(stream.into_text());
        }
        let (lines, settings) = (&mut self.lines, &self.settings);
        let found = match format {
            Format::Fasta => fasta::read(lines, settings, record),
            Format::Fastq => fastq::read(lines, settings, record),
            Format::Lines => text::read_line(lines, settings, self.bare_residues, self.keeps_blank_lines, record),
            Format::Text if self.bare_residues => text::read_residues(lines, settings, record),
            Format::Text => text::read_whole(lines, settings, record),
        };
        self.records += 1;
        if format.holds_residues() && record.name.is_empty() {
            record.name = format!("record{}", self.records);
        }
        found.map_err(|mut error| {
            if self.records == 1 && format.holds_residues() && self.settings.format.is_none() && error.is_syntax {
                let name = if format == Format::Fasta { "FASTA" } else { "FASTQ" };
                error.cause += &format!(" (the file begins as {name}; if it is not, pass --input text or lines)");
            }
            error
        })
    }
}

/// The whole of a text file, such as a matrix, decoded and with `\n` for line ends.
pub(crate) fn read_text(source: Box<dyn Read + Send>, settings: Settings) -> Result<String> {
    let mut record = Record::default();
    Reader::new(source, Settings { format: Some(Format::Text), raw: false, ..settings })?.read(&mut record)?;
    Ok(String::from_utf8_lossy(&record.text).into_owned())
}
