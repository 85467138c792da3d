//! The unified format: hunks of changed lines with their context, as `patch` reads them.

use std::ffi::OsStr;
use std::ops::Range;

use anstyle::{AnsiColor, Style};

use super::changes::Change;
use super::words::{self, Piece};
use crate::escape::visible_with_tabs;
use crate::failure::Result;
use crate::input::folding::Folding;
use crate::output::destination::Destination;
use crate::output::screen::{ADDED, BOLD, REMOVED};

const PLAIN: Style = Style::new();
const HUNK_HEADER: Style = AnsiColor::Cyan.on_default();

/// Two files as lines, each with its line end if it has one.
pub(crate) struct Unified<'a> {
    pub(crate) a: &'a [&'a [u8]],
    pub(crate) b: &'a [&'a [u8]],
    /// How many kept lines stand before and after a change.
    pub(crate) context: usize,
    /// If it is set, changes are marked within the lines, whose words are compared under this folding.
    pub(crate) words: Option<Folding>,
    pub(crate) destination: &'a mut Destination,
}

impl Unified<'_> {
    pub(crate) fn write(&mut self, [a_name, b_name]: [&OsStr; 2], changes: &[Change]) -> Result<()> {
        self.line("--- ", &quoted(a_name), BOLD)?;
        self.line("+++ ", &quoted(b_name), BOLD)?;
        let reach = self.context.saturating_mul(2);
        changes.chunk_by(|before, after| after.a.start - before.a.end <= reach).try_for_each(|hunk| self.hunk(hunk))
    }

    fn hunk(&mut self, changes: &[Change]) -> Result<()> {
        let (first, last) = (&changes[0], &changes[changes.len() - 1]);
        let (before, after) = (self.context.min(first.a.start), self.context.min(self.a.len() - last.a.end));
        let (in_a, in_b) = (first.a.start - before..last.a.end + after, first.b.start - before..last.b.end + after);
        self.line("", format!("@@ -{} +{} @@", place(&in_a), place(&in_b)).as_bytes(), HUNK_HEADER)?;

        let (a, b, mut next) = (self.a, self.b, in_a.start);
        let kept = if self.words.is_some() { "" } else { " " };
        for change in changes {
            self.lines(kept, &a[next..change.a.start], PLAIN)?;
            let (old, new) = (&a[change.a.clone()], &b[change.b.clone()]);
            match self.words {
                Some(folding) => self.marked(&old.concat(), &new.concat(), folding)?,
                None => {
                    self.lines("-", old, REMOVED)?;
                    self.lines("+", new, ADDED)?;
                }
            }
            next = change.a.end;
        }
        self.lines(kept, &a[next..in_a.end], PLAIN)
    }

    fn lines(&mut self, sign: &str, lines: &[&[u8]], style: Style) -> Result<()> {
        for line in lines {
            let without_end = line.strip_suffix(b"\n");
            self.line(sign, without_end.unwrap_or(line), style)?;
            if without_end.is_none() && self.words.is_none() {
                self.destination.write(b"\\ No newline at end of file\n")?;
            }
        }
        Ok(())
    }

    /// Writes the lines `new` with the words of `old` that they have lost, as `git diff --word-diff` does.
    fn marked(&mut self, old: &[u8], new: &[u8], folding: Folding) -> Result<()> {
        let mut is_line_open = false;
        for piece in words::pieces(old, new, folding) {
            let (open, text, close, style) = match &piece {
                Piece::Kept(text) => ("", *text, "", PLAIN),
                Piece::Removed(text) => ("[-", &**text, "-]", REMOVED),
                Piece::Added(text) => ("{+", &**text, "+}", ADDED),
            };
            // Each line has its own marks, so that it can be read alone.
            for (index, part) in text.split(|&byte| byte == b'\n').enumerate() {
                if index > 0 {
                    self.destination.write(b"\n")?;
                    is_line_open = false;
                }
                if !part.is_empty() {
                    self.paint(open, part, close, style)?;
                    is_line_open = true;
                }
            }
        }
        self.destination.write(if is_line_open { b"\n" } else { b"" })
    }

    fn line(&mut self, sign: &str, text: &[u8], style: Style) -> Result<()> {
        self.paint(sign, text, "", style)?;
        self.destination.write(b"\n")
    }

    /// A terminal must not act on the files' bytes. Anything else gets them as they are, since `patch` needs that.
    fn paint(&mut self, open: &str, text: &[u8], close: &str, style: Style) -> Result<()> {
        let style = self.destination.screen().style(style);
        let mut painted = format!("{style}{open}").into_bytes();
        if self.destination.is_terminal() {
            painted.extend(visible_with_tabs(text).bytes());
        } else {
            painted.extend_from_slice(text);
        }
        painted.extend(format!("{close}{style:#}").bytes());
        self.destination.write(&painted)
    }
}

/// The first line and the number of lines. An empty range is placed by the line before it.
fn place(lines: &Range<usize>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => lines.end.to_string(),
        count => format!("{},{count}", lines.start + 1),
    }
}

/// A name as `patch` reads it: in the quotes of C, if it has a space or a character that could break the line.
fn quoted(name: &OsStr) -> Vec<u8> {
    let name = name.as_encoded_bytes();
    let is_special = |byte: u8| byte.is_ascii_control() || byte == b'"' || byte == b'\\';
    if !name.iter().any(|&byte| byte == b' ' || is_special(byte)) {
        return name.to_vec();
    }
    let escape = |&byte: &u8| if is_special(byte) { format!("\\{byte:03o}").into_bytes() } else { vec![byte] };
    [b'"'].into_iter().chain(name.iter().flat_map(escape)).chain([b'"']).collect()
}
