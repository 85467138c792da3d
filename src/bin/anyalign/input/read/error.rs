//! What is wrong with an input, and how messages quote it.

use std::{fmt, io};

use super::record::Record;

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
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), is_syntax: false }
    }

    pub(super) fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(super) fn syntax(line: u64, cause: impl Into<String>) -> Self {
        Self { is_syntax: true, ..Self::new(cause).on_line(line) }
    }

    pub(super) fn in_record(line: u64, record: &Record, cause: impl fmt::Display) -> Self {
        match record.name.as_str() {
            "" => Self::syntax(line, cause.to_string()),
            name => Self::syntax(line, format!("record '{}': {cause}", abridged(name))),
        }
    }

    /// What was `found` begins the next record in the middle of a line.
    pub(super) fn joined_files(line: u64, record: &Record, found: &str) -> Self {
        let cause = "`cat` does this to files without a last newline; add a line break before it";
        let error = Self::in_record(line, record, format!("{found} seems to start the next record; {cause}"));
        Self { is_syntax: false, ..error }
    }

    /// Adds a `doubt` about the format, if the error could come from reading the text in the wrong one.
    pub(super) fn with_doubt(self, doubt: &str) -> Self {
        if self.is_syntax { Self { cause: format!("{} ({doubt})", self.cause), ..self } } else { self }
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
