//! CSV and TSV as spreadsheets save them: the cells of one column are the records.

pub(crate) mod column;
mod layout;
mod row;

use std::borrow::Cow;
use std::collections::VecDeque;

use encoding_rs::WINDOWS_1252;

use self::column::{Column, Columns};
use self::layout::Layout;
use self::row::Row;
use super::error::{Error, Result, abridged};
use super::lines::{Line, Lines};
use super::record::Record;
use super::settings::Settings;
use super::{residues, text};

/// How many lines that are not blank show the delimiter and the header.
const SAMPLE_LINES: usize = 200;

#[derive(Default)]
pub(super) struct Table {
    /// The lines that were read for the layout and are still to be given, with their numbers.
    sample: VecDeque<(u64, String)>,
    delimiter: Option<char>,
    header: Option<Row>,
    text_column: usize,
    name_column: Option<usize>,
    row: Row,
    /// The warnings that have not been passed on yet.
    pub(super) doubts: Vec<String>,
    has_doubted_encoding: bool,
}

/// What becomes of a row whose cell is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EmptyCells {
    Skip,
    Keep,
}

impl Table {
    /// Reads up to the end of the header, and finds the columns.
    pub(super) fn open(lines: &mut Lines, settings: &Settings, columns: &Columns) -> Result<Self> {
        let mut table = Self::default();
        let declared = table.take_sample(lines, settings)?;
        let Some(layout) = Layout::find(table.sample.make_contiguous(), declared, columns) else {
            // Every delimiter would have found a row, so the lines are blank or a quote is not closed.
            return Ok(table);
        };
        let header = layout.header();
        let find = |column: &Column| match column.index(header.width()) {
            _ if columns.has_header => column.find(header),
            Some(index) => Ok(index),
            None => Err(Error::new(format!(
                "there is no column '{}'; without a header, the columns are the numbers 1 to {}",
                abridged(&column.own),
                header.width()
            ))),
        };
        table.delimiter = layout.delimiter;
        table.text_column = find(&columns.text)?;
        table.name_column = columns.name.as_ref().map(find).transpose()?;
        if columns.has_header {
            table.doubts.extend(layout.doubt(table.text_column));
            while table.row.line < header.line && table.next_row(lines, settings)? {}
            table.header = Some(header.clone());
        }
        Ok(table)
    }

    /// Fills the sample, and gives the delimiter that Excel's first line `sep=;` declares.
    fn take_sample(&mut self, lines: &mut Lines, settings: &Settings) -> Result<Option<char>> {
        let (mut filled, mut declared) = (0, None);
        while filled < SAMPLE_LINES {
            let Some(line) = lines.next(settings.sequence_limit())? else { break };
            let text = self.decode(&line, settings)?;
            let declaration = text.trim_matches('"').strip_prefix("sep=").filter(|_| line.number == 1);
            match declaration.and_then(|delimiter| delimiter.parse().ok()) {
                Some(delimiter) => declared = Some(delimiter),
                None => {
                    filled += usize::from(!text.trim().is_empty());
                    self.sample.push_back((line.number, text.into_owned()));
                }
            }
        }
        Ok(declared)
    }

    /// Excel saves CSV in the code page of Windows, so a line that is not UTF-8 is read as the commonest of those.
    fn decode<'a>(&mut self, line: &Line<'a>, settings: &Settings) -> Result<Cow<'a, str>> {
        if settings.encoding.is_some() {
            return text::decode(line, settings);
        }
        if let Ok(text) = str::from_utf8(line.bytes) {
            return Ok(text::normalize(text));
        }
        let text = WINDOWS_1252.decode_without_bom_handling(line.bytes).0;
        // Western words have few such letters in a row, and the words of other scripts have nothing else.
        let is_other_script = line.bytes.windows(3).any(|bytes| bytes.iter().all(|byte| !byte.is_ascii()));
        if (is_other_script || text.contains(|next| ('\u{80}'..='\u{9f}').contains(&next)))
            && !self.has_doubted_encoding
        {
            self.has_doubted_encoding = true;
            let (number, found) = (line.number, abridged(&text));
            self.doubts.push(format!(
                "line {number} is read as Windows-1252, which gives '{found}'; pass --encoding if that is wrong"
            ));
        }
        Ok(text)
    }

    /// Reads the next row over `self.row`, and tells whether there was one.
    fn next_row(&mut self, lines: &mut Lines, settings: &Settings) -> Result<bool> {
        let limit = settings.sequence_limit();
        loop {
            let (number, text) = match self.sample.pop_front() {
                Some((number, text)) => (number, Cow::from(text)),
                None => match lines.next(limit)? {
                    Some(line) => (line.number, self.decode(&line, settings)?),
                    None => return self.row.check_closed().map(|()| false),
                },
            };
            let is_complete = self.row.add_line(&text, number, self.delimiter)?;
            limit.check(self.row.bytes(), self.row.line)?;
            if is_complete {
                return Ok(true);
            }
        }
    }

    /// Reads the next record as text.
    pub(super) fn read(
        &mut self,
        lines: &mut Lines,
        settings: &Settings,
        empty: EmptyCells,
        record: &mut Record,
    ) -> Result<bool> {
        while self.next_row(lines, settings)? {
            let (row, cell) = (&self.row, self.row.cell(self.text_column));
            if let Some(header) = &self.header {
                check_width(row, header)?;
                // Files that were joined with `cat` repeat their header.
                if header.width() > 1 && cell == header.cell(self.text_column) && row.cells().eq(header.cells()) {
                    continue;
                }
            }
            // With only one column, an empty cell cannot be told from an empty row.
            if cell.is_empty() && (empty == EmptyCells::Skip || row.reach() == 0 && self.delimiter.is_some()) {
                continue;
            }
            let name = self.name_column.map(|index| row.cell(index)).filter(|name| !name.is_empty());
            record.name += name.unwrap_or(cell);
            if record.name.is_empty() {
                record.name = format!("line{}", row.line);
            }
            record.text.extend_from_slice(cell.as_bytes());
            record.line = row.line;
            return Ok(true);
        }
        Ok(false)
    }
}

/// Reads the text of a cell again as residues.
pub(super) fn keep_residues(record: &mut Record) -> Result<()> {
    let cell = std::mem::take(&mut record.text);
    residues::push(&Line { bytes: &cell, number: record.line }, record).map(drop)
}

/// A delimiter without quotes in a cell moves the cells after it into the wrong columns.
fn check_width(row: &Row, header: &Row) -> Result<()> {
    if row.width() <= header.width() || row.reach() <= header.width() {
        return Ok(());
    }
    let counts =
        format!("this row has {} cells, and the header on line {} has {}", row.reach(), header.line, header.width());
    Err(Error::new(format!("{counts}; put quotes around a cell that holds the delimiter")).on_line(row.line))
}
