//! Lines that end in LF, CRLF or CR, lent from one buffer.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use encoding_rs::WINDOWS_1252;

use super::error::{Error, Result};
use super::stream::Bytes;

const BUFFER_BYTES: usize = 128 << 10;

/// How many bytes a line, or a sequence of several lines, may have.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    Header(usize),
    Sequence(usize),
}

impl Limit {
    #[inline]
    pub(super) fn check(self, length: usize, line: u64) -> Result<()> {
        let (Self::Header(bytes) | Self::Sequence(bytes)) = self;
        if length > bytes { Err(self.refusal(line)) } else { Ok(()) }
    }

    #[cold]
    fn refusal(self, line: u64) -> Error {
        let (what, bytes, flag) = match self {
            Self::Header(bytes) => ("header", bytes, "--max-header"),
            Self::Sequence(bytes) => ("sequence", bytes, "--max-length"),
        };
        Error::new(format!("a {what} is longer than {bytes} bytes; raise {flag} if that is expected")).on_line(line)
    }
}

pub(super) struct Line<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) number: u64,
}

impl<'a> Line<'a> {
    pub(super) fn trim_end(&self) -> Self {
        Self { bytes: self.bytes.trim_ascii_end(), number: self.number }
    }

    /// The line as UTF-8, or else as Windows-1252. That serves residues, where only spaces and primes are not ASCII.
    pub(super) fn text(&self) -> Cow<'a, str> {
        str::from_utf8(self.bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(self.bytes).0, Cow::from)
    }

    /// Whether every byte passes `test`. Whole blocks without an early exit compile to a few vector instructions.
    #[inline(always)]
    pub(super) fn is_all(&self, test: impl Fn(&u8) -> bool) -> bool {
        let passes = |block: &[u8; 32]| block.iter().fold(true, |all, byte| all & test(byte));
        match self.bytes.last_chunk() {
            Some(last) => self.bytes.as_chunks().0.iter().all(passes) && passes(last),
            None => self.bytes.iter().all(test),
        }
    }
}

pub(super) struct Lines {
    source: Bytes,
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
    pub(super) fn new(source: Bytes) -> Self {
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
    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        if self.start == self.end {
            self.fill()?;
        }
        Ok(self.buffer[self.start..self.end].first().copied())
    }

    /// The next line, without its end.
    #[inline(always)]
    pub(super) fn next(&mut self, limit: Limit) -> Result<Option<Line<'_>>> {
        let pending = &self.buffer[self.start..self.end];
        let (length, ending) = match memchr::memchr2(b'\n', b'\r', pending) {
            Some(length) if pending[length] == b'\n' => (length, 1),
            _ => self.measure(limit)?,
        };
        if length + ending == 0 {
            return Ok(None);
        }
        self.previous = self.start;
        self.start += length + ending;
        self.number += 1;
        limit.check(length, self.number)?;
        let bytes = &self.buffer[self.previous..self.previous + length];
        // Files joined with `cat` have byte-order marks in the middle too.
        Ok(Some(Line { bytes: bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes), number: self.number }))
    }

    /// Reads until the next line is whole, and gives its length and that of its end.
    fn measure(&mut self, limit: Limit) -> Result<(usize, usize)> {
        let mut searched = 0;
        loop {
            let pending = &self.buffer[self.start..self.end];
            let length = memchr::memchr2(b'\n', b'\r', &pending[searched..]).map_or(pending.len(), |at| searched + at);
            match pending[length..] {
                [b'\r', b'\n', ..] => return Ok((length, 2)),
                [b'\n', ..] | [b'\r', _, ..] => return Ok((length, 1)),
                _ if self.ended => return Ok((length, pending.len() - length)),
                // A CR at the end of the buffer may be half of a CRLF.
                _ => searched = length,
            }
            limit.check(length, self.number + 1)?;
            self.fill()?;
        }
    }

    /// Takes back the line that `next` has just lent.
    pub(super) fn unread(&mut self) {
        self.start = self.previous;
        self.number -= 1;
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
                Err(error) => return Err(Error::from(error).on_line(self.number + 1)),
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
