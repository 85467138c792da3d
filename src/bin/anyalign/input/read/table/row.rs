//! One row of a CSV or TSV file, put together from its lines.
//!
//! The quoting is that of RFC 4180. Files that were not written by its rules have quotes too, as in `"Weird Al"
//! Yankovic`. So a quote counts only if it encloses a whole cell, and one that is never closed is an error.

use super::super::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// The cells one after another, without their quotes.
    text: String,
    ends: Vec<usize>,
    /// Where the row starts, from 1.
    pub(super) line: u64,
    /// The last line has ended within quotes.
    is_open: bool,
}

impl Row {
    /// Starts a new row, or continues an open one, and tells whether the row is complete.
    pub(super) fn add_line(&mut self, line: &str, number: u64, delimiter: Option<char>) -> Result<bool> {
        let mut rest = Some(line);
        if self.is_open {
            self.text.push('\n');
            rest = match Quoted::of(line, delimiter) {
                Quoted::Whole { inside, rest } => self.close_cell(inside, rest),
                Quoted::Open => return Ok(self.leave_open(line)),
                Quoted::Part => return Err(self.unclosed()),
            };
        } else {
            self.text.clear();
            self.ends.clear();
            self.line = number;
        }
        while let Some(cell) = rest {
            let inside = cell.trim_start_matches(' ').strip_prefix('"');
            rest = match inside.map(|inside| (inside, Quoted::of(inside, delimiter))) {
                Some((_, Quoted::Whole { inside, rest })) => self.close_cell(inside, rest),
                Some((inside, Quoted::Open)) => return Ok(self.leave_open(inside)),
                Some((_, Quoted::Part)) | None => {
                    let split = delimiter.and_then(|delimiter| split_once(cell, delimiter));
                    self.text += split.map_or(cell, |(cell, _)| cell);
                    self.ends.push(self.text.len());
                    split.map(|(_, rest)| rest)
                }
            };
        }
        Ok(true)
    }

    fn close_cell<'a>(&mut self, inside: &str, rest: Option<&'a str>) -> Option<&'a str> {
        self.push_quoted(inside);
        self.ends.push(self.text.len());
        self.is_open = false;
        rest
    }

    fn leave_open(&mut self, inside: &str) -> bool {
        self.push_quoted(inside);
        self.is_open = true;
        false
    }

    fn push_quoted(&mut self, inside: &str) {
        if inside.contains('"') {
            self.text += &inside.replace("\"\"", "\"");
        } else {
            self.text += inside;
        }
    }

    /// Refuses a row that is still open where the input ends.
    pub(super) fn check_closed(&self) -> Result<()> {
        if self.is_open { Err(self.unclosed()) } else { Ok(()) }
    }

    fn unclosed(&self) -> Error {
        let cure = "close it, or write a quote that belongs to the text twice, within quotes";
        Error::new(format!("a cell opens with a quote that is not closed at its end; {cure}")).on_line(self.line)
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    /// The number of cells, empty ones too.
    pub(super) fn width(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn reach(&self) -> usize {
        (0..self.width()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |index| index + 1)
    }

    /// A cell without the white space around it. Past the end of the row, it is empty.
    pub(super) fn cell(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end].trim()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|index| self.cell(index))
    }
}

/// As `str::split_once`, whose search takes longer to set up than a short cell takes to read.
fn split_once(text: &str, delimiter: char) -> Option<(&str, &str)> {
    if !delimiter.is_ascii() {
        return text.split_once(delimiter);
    }
    text.bytes().position(|byte| byte == delimiter as u8).map(|at| (&text[..at], &text[at + 1..]))
}

/// What follows an opening quote on one line.
enum Quoted<'a> {
    /// The quotes enclose the whole cell. `rest` is what follows its delimiter, if it has one.
    Whole { inside: &'a str, rest: Option<&'a str> },
    /// The cell goes on after the closing quote.
    Part,
    /// The line has no closing quote.
    Open,
}

impl<'a> Quoted<'a> {
    fn of(text: &'a str, delimiter: Option<char>) -> Self {
        let mut from = 0;
        while let Some(quote) = text[from..].find('"').map(|at| from + at) {
            if text[quote + 1..].starts_with('"') {
                from = quote + 2;
                continue;
            }
            let after =
                text[quote + 1..].trim_start_matches(|next: char| next.is_whitespace() && Some(next) != delimiter);
            let rest = delimiter.and_then(|delimiter| after.strip_prefix(delimiter));
            return if after.is_empty() || rest.is_some() {
                Self::Whole { inside: &text[..quote], rest }
            } else {
                Self::Part
            };
        }
        Self::Open
    }
}
