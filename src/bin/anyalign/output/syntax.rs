//! How TSV, CSV and JSON Lines write down a row of named columns.

use super::rows::append::Append;
use crate::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Tsv,
    Csv,
    JsonLines,
}

impl Syntax {
    /// What stands before the rows.
    pub(super) fn header(self, columns: &[&str]) -> String {
        match self {
            Self::Tsv => columns.join("\t") + "\n",
            Self::Csv => columns.join(",") + "\n",
            Self::JsonLines => String::new(),
        }
    }

    /// Begins a row at the end of `out`. Only JSON Lines needs the names of the `columns`.
    #[inline]
    pub(super) fn row<'a>(self, columns: &'a [&'a str], out: &'a mut Vec<u8>) -> Row<'a> {
        Row { syntax: self, columns, is_empty: true, out }
    }
}

pub(super) struct Row<'a> {
    syntax: Syntax,
    /// The names of the fields that are still to come.
    columns: &'a [&'a str],
    is_empty: bool,
    out: &'a mut Vec<u8>,
}

impl<'a> Row<'a> {
    /// Names the next fields, where a row leaves some columns out.
    pub(super) fn continue_with(&mut self, columns: &'a [&'a str]) {
        self.columns = columns;
    }

    /// Begins the next field, to which a number may be appended as it is.
    #[inline]
    pub(super) fn field(&mut self) -> &mut Vec<u8> {
        let is_first = std::mem::take(&mut self.is_empty);
        match self.syntax {
            Syntax::Tsv | Syntax::Csv if is_first => {}
            Syntax::Tsv => self.out.push(b'\t'),
            Syntax::Csv => self.out.push(b','),
            Syntax::JsonLines => {
                self.out.text(if is_first { "{\"" } else { ",\"" }).text(self.columns[0]).text("\":");
                self.columns = &self.columns[1..];
            }
        }
        self.out
    }

    /// Writes a field that is no number, and needs no escapes.
    #[inline]
    pub(super) fn word(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        let is_quoted = self.syntax == Syntax::JsonLines;
        self.field().extend(is_quoted.then_some(b'"'));
        write(self.out);
        self.out.extend(is_quoted.then_some(b'"'));
    }

    /// Writes the user's own text, so that it stays text.
    pub(super) fn text(&mut self, text: &str) {
        let guard = if escape::is_formula(text) { "'" } else { "" };
        match self.syntax {
            Syntax::Tsv => _ = self.field().text(guard).text(&escape::field(text)),
            Syntax::Csv => match escape::csv(text) {
                Some(inside) => _ = self.field().text("\"").text(guard).text(&inside).text("\""),
                None => _ = self.field().text(guard).text(text),
            },
            Syntax::JsonLines => self.word(|out| _ = out.text(&escape::json(text))),
        }
    }

    /// Writes a finite float in the fewest digits that read back as it.
    pub(super) fn float(&mut self, number: f64) {
        self.field().text(&number.to_string());
    }

    #[inline]
    pub(super) fn end(self) {
        self.out.text(if self.syntax == Syntax::JsonLines { "}\n" } else { "\n" });
    }
}
