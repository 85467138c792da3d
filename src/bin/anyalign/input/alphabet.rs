//! The letters that a sequence may have.

use super::read::error::first_character;
use super::read::letters::is_gap;

/// The letters that some use of a sequence allows.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    allows: [bool; 256],
    /// Continues the message "'x' at position 5 ...".
    complaint: String,
}

impl Alphabet {
    pub(crate) fn new(allows: impl Fn(u8) -> bool, complaint: impl Into<String>) -> Self {
        Self { allows: std::array::from_fn(|byte| allows(byte as u8)), complaint: complaint.into() }
    }

    pub(super) fn check(&self, text: &[u8]) -> Result<(), String> {
        let Some(at) = text.iter().position(|&byte| !self.allows[usize::from(byte)]) else { return Ok(()) };
        let cure = if is_gap(text[at]) { " (--degap drops gap symbols)" } else { "" };
        Err(format!("{} at position {} {}{cure}", first_character(&text[at..]), at + 1, self.complaint))
    }
}
