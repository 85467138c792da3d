//! The layers under the lines: gzip, and UTF-16.

use std::io::{self, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::UTF_8;

use super::gzip::{self, Gunzip};
use super::utf16::{self, ToUtf8};

/// An open file, a pipe, or a layer over one.
pub(crate) type Bytes = Box<dyn Read + Send>;

/// How much of an input detection looks at.
const HEAD_BYTES: usize = 64 << 10;

/// What any gzip stream may expand to, since long runs of N compress a thousandfold.
const EXPANSION_ALLOWANCE: u64 = 256 << 20;

/// A decompressed input whose start can be looked at before it is read.
pub(super) struct Stream {
    head: Vec<u8>,
    rest: Bytes,
    meter: Meter,
}

impl Stream {
    pub(super) fn open(mut source: Bytes, max_expansion: u64) -> io::Result<Self> {
        let magic = read_up_to(&mut source, gzip::MAGIC.len())?;
        let is_gzip = magic == gzip::MAGIC;
        let meter = Meter::default();
        let source = Metered { source: Box::new(Cursor::new(magic).chain(source)), meter: meter.clone() };
        let mut rest: Bytes = if is_gzip {
            let source = Box::new(Gunzip::new(BufReader::new(source)));
            Box::new(Expanded { source, compressed: meter.clone(), expanded: 0, max_expansion })
        } else {
            Box::new(source)
        };
        Ok(Self { head: read_up_to(&mut rest, HEAD_BYTES)?, rest, meter })
    }

    pub(super) fn head(&self) -> &[u8] {
        &self.head
    }

    pub(super) fn head_is_all(&self) -> bool {
        self.head.len() < HEAD_BYTES
    }

    /// The head as text, good enough to tell formats apart.
    pub(super) fn head_text(&self) -> String {
        utf16::certain(&self.head).unwrap_or(UTF_8).decode_with_bom_removal(&self.head).0.into_owned()
    }

    pub(super) fn meter(&self) -> Meter {
        self.meter.clone()
    }

    pub(super) fn into_bytes(self) -> Bytes {
        // A terminal would wait for a second end of input.
        if self.head_is_all() {
            Box::new(Cursor::new(self.head))
        } else {
            Box::new(Cursor::new(self.head).chain(self.rest))
        }
    }

    /// The bytes, with UTF-16 turned into UTF-8.
    pub(super) fn into_text(self) -> Bytes {
        match utf16::certain(&self.head) {
            Some(encoding) => Box::new(ToUtf8::new(self.into_bytes(), encoding)),
            None => self.into_bytes(),
        }
    }
}

fn read_up_to(source: &mut Bytes, count: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(count);
    source.take(count as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// How many bytes have come from the source, before any decompression.
#[derive(Clone, Default)]
pub(super) struct Meter(Arc<AtomicU64>);

impl Meter {
    pub(super) fn bytes(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

struct Metered {
    source: Bytes,
    meter: Meter,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.meter.0.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

/// Decompressed data, which is refused once it outgrows `--max-expansion`.
struct Expanded {
    source: Bytes,
    compressed: Meter,
    expanded: u64,
    max_expansion: u64,
}

impl Read for Expanded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.expanded += count as u64;
        let ratio = self.max_expansion;
        if self.expanded.saturating_sub(EXPANSION_ALLOWANCE) > self.compressed.bytes().saturating_mul(ratio) {
            let cause = format!("the gzip data expands over {ratio} times; raise --max-expansion if that is expected");
            return Err(io::Error::other(cause));
        }
        Ok(count)
    }
}
