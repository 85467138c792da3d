//! Residues without FASTA's headers: one sequence as it was pasted, or a list with one in each line.

use std::io::Cursor;

use super::error::{Error, Result, abridged};
use super::lines::{Line, Lines};
use super::names::{self, Start};
use super::record::Record;
use super::residues::{self, Marks};
use super::settings::{Format, Settings};
use super::text;

/// No program wraps a sequence into shorter lines than this.
const NARROWEST_WRAP: usize = 50;

/// What the line breaks in a file without headers may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineBreaks {
    /// They wrap one sequence, unless the lines show that they are several.
    Wrap,
    /// They may as well separate sequences, so the lines must show that they are one.
    MaySeparate,
}

/// The format that the `head` of a file of residues shows, if it shows one.
pub(super) fn format_of(head: &str) -> Option<Format> {
    let mut lines = head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next()?;
    if residues::opens_frame(first.as_bytes()) {
        return Some(Format::Text);
    }
    if names::is_headings(first) || matches!(names::start_of(first), Start::Name { .. }) {
        return Some(Format::Lines);
    }
    let (mut layout, mut record) = (Layout::default(), Record::default());
    for (number, line) in [(1, first), (2, lines.next()?)] {
        let before = record.text.len();
        let marks = residues::push_part(line, line, number, &mut record).ok()?;
        layout.add(record.text.len() - before, marks);
    }
    layout.is_marked_as_one.then_some(Format::Text)
}

/// Reads an argument that is the sequence itself.
pub(crate) fn read_literal(text: Vec<u8>, settings: &Settings, record: &mut Record) -> Result<()> {
    read_sequence(&mut Lines::new(Box::new(Cursor::new(text))), settings, LineBreaks::Wrap, record)?;
    Ok(())
}

/// Reads the rest of the input as one sequence.
pub(super) fn read_sequence(
    lines: &mut Lines,
    settings: &Settings,
    line_breaks: LineBreaks,
    record: &mut Record,
) -> Result<bool> {
    let (limit, lines_before) = (settings.sequence_limit(), lines.number());
    let (mut layout, mut first_line, mut second_line_number) = (Layout::default(), None, 0);
    while let Some(line) = lines.next(limit)? {
        if residues::is_frame(line.bytes) {
            layout.add_frame(line.bytes);
            continue;
        }
        let before = record.text.len();
        let marks = push_unnamed(&line, record)?;
        limit.check(record.text.len(), line.number)?;
        layout.add(record.text.len() - before, marks);
        if layout.is_marked_as_several {
            let cause = "another sequence seems to start here; give each a '>' header, or pass --input lines";
            return Err(Error::new(cause).on_line(line.number));
        }
        if record.text.len() > before && layout.lines == 1 {
            first_line = Some((line.number, abridged(line.text().trim())));
        } else if let Some((number, title)) = first_line.take_if(|_| record.text.len() > before) {
            second_line_number = line.number;
            if names::is_name_before(residues::without_ends(&title).0, &line.text()) && !layout.is_marked_as_one {
                let cause = format!("'{title}' looks like a title and not like residues; put '>' before it");
                return Err(Error::new(cause).on_line(number));
            }
        }
    }
    if line_breaks == LineBreaks::MaySeparate && !layout.is_one_sequence() {
        let cure = "add '>' headers, or name the formats of A and B, as in --input fasta,text or fasta,lines";
        return Err(
            Error::new(format!("these lines may be one sequence or several; {cure}")).on_line(second_line_number)
        );
    }
    if record.text.is_empty() && layout.number.is_some() {
        return Err(Error::new("there are numbers here, but no residues"));
    }
    record.line = 1;
    Ok(lines.number() > lines_before)
}

/// Appends the residues of a line, and refuses any word in it that may be a name.
fn push_unnamed(line: &Line<'_>, record: &mut Record) -> Result<Marks> {
    if residues::push_if_plain(line, record) {
        return Ok(Marks::default());
    }
    let text = line.text();
    match names::start_of(&text) {
        Start::Name { name: word, .. } | Start::Unclear { word, .. } => Err(may_be_name(word, line.number)),
        Start::Residues => push_without_stray_word(&text, &text, line.number, record),
    }
}

/// `part` is a slice of the `line` with this `number`.
fn push_without_stray_word(line: &str, part: &str, number: u64, record: &mut Record) -> Result<Marks> {
    if let Some(word) = names::stray_word(part) {
        return Err(may_be_name(word, number));
    }
    let doubt =
        "the options or the other input say that this is DNA or protein; for other text, use --match or --costs";
    residues::push_part(line, part, number, record).map_err(|error| error.with_doubt(doubt))
}

fn may_be_name(word: &str, line: u64) -> Error {
    let cure = "give each name a '>' line of its own, or remove the space if these are residues";
    Error::new(format!("'{}' may be a name and not residues; {cure}", abridged(word))).on_line(line)
}

/// What the lines so far say about being one sequence or several.
#[derive(Default)]
struct Layout {
    /// How many lines had residues, and how many residues the first and the last of them had.
    lines: usize,
    first_width: usize,
    last_width: usize,
    /// A line before the last differs in width from the first.
    is_ragged: bool,
    /// The position number in the last line that was not blank.
    number: Option<usize>,
    has_5_prime: bool,
    /// A `//` or a 3' has closed the sequence.
    is_closed: bool,
    is_marked_as_one: bool,
    is_marked_as_several: bool,
}

impl Layout {
    fn add_frame(&mut self, line: &[u8]) {
        self.is_marked_as_one = true;
        self.is_closed |= self.lines > 0 || !residues::opens_frame(line);
    }

    /// Takes in a line that had `width` residues.
    fn add(&mut self, width: usize, marks: Marks) {
        if width == 0 {
            // A line of numbers alone is a ruler over the residues.
            self.is_marked_as_one |= marks.number.is_some();
            self.number = marks.number.or(self.number);
            return;
        }
        if self.lines == 0 {
            (self.first_width, self.has_5_prime) = (width, marks.has_5_prime);
        } else {
            // A number before a line grows by the width of the line above, and one after it by the line's own width.
            let step = marks.number.zip(self.number).and_then(|(number, previous)| number.checked_sub(previous));
            let numbers_are_positions = step == Some(self.last_width) || step == Some(width);
            let numbers_count_lines = step == Some(1) && !numbers_are_positions;
            self.is_marked_as_one |= numbers_are_positions || self.has_5_prime && marks.has_3_prime;
            self.is_marked_as_several |= numbers_count_lines || marks.has_5_prime || self.is_closed;
            self.is_ragged |= self.last_width != self.first_width;
        }
        self.lines += 1;
        self.is_closed |= marks.has_3_prime;
        (self.last_width, self.number) = (width, marks.number);
    }

    fn is_one_sequence(&self) -> bool {
        // Lines that are all equally long may be reads, so a wrapped sequence must end in a shorter one. With only
        // two lines, the round width is the only sign that a program chose it.
        let has_chosen_width =
            self.first_width >= NARROWEST_WRAP && (self.lines > 2 || self.first_width.is_multiple_of(10));
        let is_wrapped = has_chosen_width && !self.is_ragged && self.last_width < self.first_width;
        self.lines <= 1 || self.is_marked_as_one || is_wrapped
    }
}

/// Reads a list that has one sequence in each line, perhaps after its name.
#[derive(Default)]
pub(super) struct List {
    /// Whether the first line had a name, once it has been read. If it had, every line needs one.
    has_names: Option<bool>,
}

impl List {
    /// Reads a line that is not blank, and tells whether it was a record. Headings and empty rows are none.
    pub(super) fn read_line(&mut self, line: &Line<'_>, settings: &Settings, record: &mut Record) -> Result<bool> {
        let text = text::decode(line, settings).unwrap_or_else(|_| line.text());
        if self.has_names != Some(true) && residues::push_if_plain(line, record) {
            self.has_names = Some(false);
            record.name += &text;
            return Ok(true);
        }
        if self.has_names.is_none() && names::is_headings(&text) {
            self.has_names = Some(true);
            return Ok(false);
        }
        if self.has_names == Some(true) && names::is_empty_row(&text) {
            return Ok(false);
        }
        let start = names::start_of(&text);
        let has_names = *self.has_names.get_or_insert(matches!(start, Start::Name { .. }));
        let (name, residues) = match start {
            Start::Name { name, residues } => (name, residues),
            Start::Unclear { word, rest } if has_names => (word, rest),
            Start::Unclear { word, .. } => return Err(may_be_name(word, line.number)),
            Start::Residues if has_names => {
                let cause =
                    "the first line of this list has a name before its sequence, and this one seems to have none";
                return Err(Error::new(format!("{cause}; put a comma after each name")).on_line(line.number));
            }
            Start::Residues => (&*text, &*text),
        };
        record.name += name;
        push_without_stray_word(&text, residues, line.number, record)?;
        if record.text.is_empty() {
            return Err(Error::new("this line has no residues").on_line(line.number));
        }
        Ok(true)
    }
}
