//! An alignment as three rows of text.

use std::fmt::{self, Display};
use std::iter::repeat;

use super::edits::transcript_letter;
use super::{Alignment, Op};

impl<W> Alignment<W> {
    /// Shows the aligned part of `a` over that of `b`, with a row of marks between them: `|` for a match, `.` for a
    /// replacement and `x` for a swap. For bytes as letters, see [`display_bytes`](Self::display_bytes).
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let (said, heard) = (["the", "cat", "sat", "down"], ["the", "bat", "sat"]);
    /// let alignment = Aligner::new(Levenshtein).align(&said, &heard)?;
    /// let rows = ["the cat sat down",
    ///             "||| ... |||     ",
    ///             "the bat sat ----"];
    /// assert_eq!(alignment.display(&said, &heard).to_string(), rows.join("\n"));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn display<'a, T: Display>(&'a self, a: &'a [T], b: &'a [T]) -> Rows<'a, T, W> {
        Rows { alignment: self, a, b, show: T::to_string, width: 60, transcript: false }
    }

    /// Like [`display`](Self::display), but shows bytes as ASCII letters instead of numbers.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"GATTACA", b"GCTTCA")?;
    /// assert_eq!(alignment.display_bytes(b"GATTACA", b"GCTTCA").to_string(), "GATTACA\n|.|| ||\nGCTT-CA");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn display_bytes<'a>(&'a self, a: &'a [u8], b: &'a [u8]) -> Rows<'a, u8, W> {
        Rows { show: |&byte| String::from_utf8_lossy(&[byte]).into_owned(), ..self.display(a, b) }
    }
}

/// An alignment ready to print, from [`Alignment::display`].
///
/// Rows wrap into blocks with an empty line between them, and the last has no line end. Columns are set apart by a
/// space if any element takes more than one character. Every character counts as one wide, and control characters
/// appear as symbols such as `␊`. If an input is too short for the alignment, a message stands in place of the rows.
#[derive(Debug)]
#[must_use = "rows do nothing until they are printed"]
pub struct Rows<'a, T, W> {
    alignment: &'a Alignment<W>,
    a: &'a [T],
    b: &'a [T],
    show: fn(&T) -> String,
    width: usize,
    transcript: bool,
}

impl<T, W> Rows<'_, T, W> {
    /// Wraps at `width` characters instead of 60. A block always has at least one column.
    pub fn with_width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    /// Puts the [transcript](Alignment::transcript) over the two rows, in place of the marks between them.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"kitten", b"sitting")?;
    /// let rows = alignment.display_bytes(b"kitten", b"sitting").with_transcript();
    /// assert_eq!(rows.to_string(), "RMMMRMI\nkitten-\nsitting");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn with_transcript(self) -> Self {
        Self { transcript: true, ..self }
    }

    /// The three cells of a column, from the top, all of one width.
    fn cells(&self, (op, in_a, in_b): (Op, Option<usize>, Option<usize>)) -> [String; 3] {
        let text = |element| (self.show)(element).chars().map(visible).collect::<String>();
        let texts = [in_a.map(|i| text(&self.a[i])), in_b.map(|j| text(&self.b[j]))];
        let width = texts.iter().flatten().map(|text| text.chars().count()).fold(1, usize::max);
        let pad = |text: String| text.chars().chain(repeat(' ')).take(width).collect::<String>();
        let [upper, lower] = texts.map(|text| text.map_or_else(|| "-".repeat(width), pad));
        if self.transcript {
            return [pad(transcript_letter(op).into()), upper, lower];
        }
        let mark = match op {
            Op::Match => "|",
            Op::Replace => ".",
            Op::Transpose => "x",
            Op::Insert | Op::Delete => " ",
        };
        [upper, mark.repeat(width), lower]
    }
}

impl<T, W> Clone for Rows<'_, T, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, W> Copy for Rows<'_, T, W> {}

impl<T, W> Display for Rows<'_, T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Err(error) = self.alignment.check_lengths(self.a.len(), self.b.len()) {
            return write!(f, "{error}");
        }
        let columns = || self.alignment.columns().map(|column| self.cells(column));
        let width_of = |cells: &[String; 3]| cells[0].chars().count();
        let separator = if columns().any(|cells| width_of(&cells) > 1) { " " } else { "" };

        let mut rows: [String; 3] = Default::default();
        let mut filled = 0;
        for cells in columns() {
            if filled > 0 && filled + separator.len() + width_of(&cells) > self.width {
                write!(f, "{}\n\n", std::mem::take(&mut rows).join("\n"))?;
                filled = 0;
            }
            let separator = if filled > 0 { separator } else { "" };
            filled += separator.len() + width_of(&cells);
            rows.iter_mut().zip(&cells).for_each(|(row, cell)| row.extend([separator, cell]));
        }
        if filled > 0 { f.write_str(&rows.join("\n")) } else { Ok(()) }
    }
}

/// Keeps a line end from breaking a row, and an escape sequence from reaching the terminal.
fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
