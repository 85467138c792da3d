//! Lines that end in LF, CRLF or CR, lent from one buffer.

use std::io::{ErrorKind, Read};

use super::{Error, Limits, Result};

const BUFFER_BYTES: usize = 128 << 10;

/// How long a line may be, and how to say so.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) bytes: usize,
    what: &'static str,
    flag: &'static str,
}

impl Limit {
    pub(super) fn header(limits: &Limits) -> Self {
        Self { bytes: limits.header, what: "header", flag: "--max-header" }
    }

    pub(super) fn sequence(limits: &Limits) -> Self {
        Self { bytes: limits.length, what: "sequence", flag: "--max-length" }
    }

    pub(super) fn check(self, length: usize) -> Result<()> {
        let Self { bytes, what, flag } = self;
        if length > bytes {
            return Err(Error::new(format!("a {what} is longer than {bytes} bytes; raise {flag} if that is expected")));
        }
        Ok(())
    }
}

pub(super) struct Line<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) number: u64,
}

pub(super) struct Lines {
    source: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    /// The part of the buffer that is still to be lent.
    start: usize,
    end: usize,
    /// Where the line lent last starts.
    previous: usize,
    ended: bool,
    number: u64,
    bytes_read: u64,
}

impl Lines {
    pub(super) fn new(source: Box<dyn Read + Send>) -> Self {
        Self { source, buffer: Vec::new(), start: 0, end: 0, previous: 0, ended: false, number: 0, bytes_read: 0 }
    }

    /// The number of the line lent last.
    pub(super) fn number(&self) -> u64 {
        self.number
    }

    /// The share of the bytes read that has been lent.
    pub(super) fn share_consumed(&self) -> f64 {
        1.0 - (self.end - self.start) as f64 / self.bytes_read.max(1) as f64
    }

    /// The first byte of the next line.
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        if self.start == self.end {
            self.fill()?;
        }
        Ok(self.buffer[self.start..self.end].first().copied())
    }

    /// The next line, without its end.
    #[inline]
    pub(super) fn next(&mut self, limit: Limit) -> Result<Option<Line<'_>>> {
        let mut searched = 0;
        let (length, ending) = loop {
            let pending = &self.buffer[self.start..self.end];
            let length = memchr::memchr2(b'\n', b'\r', &pending[searched..]).map_or(pending.len(), |at| searched + at);
            self.locate(limit.check(length), self.number + 1)?;
            match pending[length..] {
                [b'\r', b'\n', ..] => break (length, 2),
                [b'\n', ..] | [b'\r', _, ..] => break (length, 1),
                _ if self.ended && pending.is_empty() => return Ok(None),
                _ if self.ended => break (length, pending.len() - length),
                // A CR at the end of the buffer may be half of a CRLF.
                _ => searched = length,
            }
            self.fill()?;
        };
        self.previous = self.start;
        self.start += length + ending;
        self.number += 1;
        let bytes = &self.buffer[self.previous..self.previous + length];
        // Files joined with `cat` have byte-order marks in the middle too.
        Ok(Some(Line { bytes: bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes), number: self.number }))
    }

    /// Takes back the line that `next` has just lent.
    pub(super) fn unread(&mut self) {
        self.start = self.previous;
        self.number -= 1;
    }

    /// Checks the length of a sequence that has grown by the last line.
    pub(super) fn check(&self, limit: Limit, length: usize) -> Result<()> {
        self.locate(limit.check(length), self.number)
    }

    /// These errors do not suggest another format, so they carry the line in their text.
    fn locate<T>(&self, result: Result<T>, line: u64) -> Result<T> {
        result.map_err(|error| Error::new(format!("line {line}: {error}")))
    }

    #[cold]
    fn fill(&mut self) -> Result<()> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.buffer.len() < self.end + BUFFER_BYTES / 2 {
            self.buffer.resize(self.end + BUFFER_BYTES, 0);
        }
        while !self.ended {
            match self.source.read(&mut self.buffer[self.end..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return self.locate(Err(error.into()), self.number + 1),
                Ok(0) => self.ended = true,
                Ok(count) => {
                    self.end += count;
                    self.bytes_read += count as u64;
                    break;
                }
            }
        }
        Ok(())
    }
}
