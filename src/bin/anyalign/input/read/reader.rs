//! The records of one input, in whichever format it has.

use std::io;

use super::error::{Error, Result};
use super::lines::Lines;
use super::pasted::{self, LineBreaks, List};
use super::record::Record;
use super::settings::{Format, Settings};
use super::stream::{Bytes, Meter, Stream};
use super::table::{self, EmptyCells, Table, column::Columns};
use super::{detect, fasta, fastq, genbank, text};

pub(crate) struct Reader {
    /// The input until the first record is read. After that, it is in `lines`.
    stream: Option<Stream>,
    lines: Lines,
    /// `None` where the input holds nothing but blank lines.
    format: Option<Format>,
    settings: Settings,
    /// It is set if plain text is read as residues.
    residues: Option<LineBreaks>,
    list: List,
    table: Table,
    keeps_blank_lines: bool,
    meter: Meter,
    records: u64,
}

impl Reader {
    pub(crate) fn new(source: Bytes, settings: Settings) -> Result<Self> {
        let stream = Stream::open(source, settings.limits.expansion)?;
        Ok(Self {
            format: detect::format(&stream, &settings)?,
            meter: stream.meter(),
            stream: Some(stream),
            lines: Lines::new(Box::new(io::empty())),
            settings,
            residues: None,
            list: List::default(),
            table: Table::default(),
            keeps_blank_lines: false,
            records: 0,
        })
    }

    pub(crate) fn format(&self) -> Option<Format> {
        self.format
    }

    /// Has plain text read as a table, whose header is read at once. Call it before anything else.
    pub(crate) fn expect_table(&mut self, columns: &Columns) -> Result<()> {
        let is_plain = self.format.is_some_and(|format| !format.holds_residues());
        if let Some(stream) = self.stream.take_if(|_| is_plain) {
            self.lines = Lines::new(stream.into_text());
            self.table = Table::open(&mut self.lines, &self.settings, columns)?;
            self.format = Some(Format::Table);
        }
        Ok(())
    }

    /// A warning about a guess that reading has made so far.
    pub(crate) fn take_doubt(&mut self) -> Option<String> {
        self.table.doubts.pop()
    }

    /// Has plain text read as residues without a header. Call it before the first record.
    pub(crate) fn expect_residues(&mut self, line_breaks: LineBreaks) {
        self.residues = Some(line_breaks);
        let is_guessed = self.settings.format.is_none() && self.format.is_some_and(|format| !format.holds_residues());
        if let Some(stream) = self.stream.as_ref().filter(|_| is_guessed) {
            self.format = pasted::format_of(&stream.head_text()).or(self.format);
        }
    }

    /// Has a blank line of `Format::Lines`, and an empty cell of a table, read as an empty record.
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
            if format == Format::Text && self.settings.raw && self.residues.is_none() {
                return text::read_raw(stream.into_bytes(), &self.settings, record);
            }
            self.lines = Lines::new(stream.into_text());
        }
        let (lines, settings) = (&mut self.lines, &self.settings);
        let found = match (format, self.residues) {
            (Format::Fasta, _) => fasta::read(lines, settings, record),
            (Format::Fastq, _) => fastq::read(lines, settings, record),
            (Format::GenBank, _) => genbank::read(&genbank::GENBANK, lines, settings, record),
            (Format::Embl, _) => genbank::read(&genbank::EMBL, lines, settings, record),
            (Format::Text, Some(line_breaks)) => pasted::read_sequence(lines, settings, line_breaks, record),
            (Format::Text, None) => text::read_whole(lines, settings, record),
            (Format::Lines, _) => self.read_line(record),
            (Format::Table, _) => self.read_cell(record),
        };
        self.records += 1;
        if format.holds_residues() && record.name.is_empty() {
            record.name = format!("record{}", self.records);
        }
        found.map_err(|error| self.doubt_format(error, format))
    }

    /// Reads the next line as a record. A blank one is passed over, or else named by its number.
    fn read_line(&mut self, record: &mut Record) -> Result<bool> {
        while let Some(line) = self.lines.next(self.settings.sequence_limit())? {
            let line = line.trim_end();
            record.line = line.number;
            if line.bytes.is_empty() {
                if !self.keeps_blank_lines {
                    continue;
                }
                record.name = format!("line{}", line.number);
            } else if self.residues.is_none() {
                text::read_line(&line, &self.settings, record)?;
            } else if !self.list.read_line(&line, &self.settings, record)? {
                continue;
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn read_cell(&mut self, record: &mut Record) -> Result<bool> {
        let empty = if self.keeps_blank_lines { EmptyCells::Keep } else { EmptyCells::Skip };
        let found = self.table.read(&mut self.lines, &self.settings, empty, record)?;
        if self.residues.is_some() {
            table::keep_residues(record)?;
        }
        Ok(found)
    }

    /// If the very first record breaks the rules of a detected format, the detection may have been wrong.
    fn doubt_format(&self, error: Error, format: Format) -> Error {
        if self.records > 1 || !format.holds_residues() || self.settings.format.is_some() {
            return error;
        }
        error.with_doubt(&format!("the file begins as {}; if it is not, pass --input text or lines", format.name()))
    }
}

/// The whole of a text file, such as a matrix, decoded and with `\n` for line ends.
pub(crate) fn read_text(source: Bytes, settings: Settings) -> Result<String> {
    let mut record = Record::default();
    Reader::new(source, Settings { format: Some(Format::Text), raw: false, ..settings })?.read(&mut record)?;
    Ok(String::from_utf8_lossy(&record.text).into_owned())
}
