//! The layers under the lines: gzip, and UTF-16.

use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::bufread::MultiGzDecoder;

type Source = Box<dyn Read + Send>;

/// How much of an input detection looks at.
const HEAD_BYTES: usize = 64 << 10;

/// What any gzip stream may expand to, since long runs of N compress a thousandfold.
const EXPANSION_ALLOWANCE: u64 = 256 << 20;

/// The empty block that closes a bgzip file.
const BGZIP_END: [u8; 28] = *b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

/// A decompressed input whose start can be looked at before it is read.
pub(super) struct Stream {
    head: Vec<u8>,
    rest: Source,
    meter: Meter,
}

impl Stream {
    pub(super) fn open(mut source: Source, max_expansion: u64) -> io::Result<Self> {
        let magic = read_up_to(&mut source, BGZIP_END.len())?;
        let is_gzip = magic.starts_with(&BGZIP_END[..3]);
        let is_bgzip = magic.starts_with(&BGZIP_END[..4]) && magic.get(12..14) == Some(b"BC");
        let meter = Meter::default();
        let source = Metered { source: Box::new(Cursor::new(magic).chain(source)), meter: meter.clone(), tail: vec![] };
        let mut rest: Source = if is_gzip {
            let decoder = MultiGzDecoder::new(BufReader::new(source));
            Box::new(Gunzip { decoder, is_bgzip, expanded: 0, max_expansion })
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
        self.utf16().unwrap_or(UTF_8).decode_with_bom_removal(&self.head).0.into_owned()
    }

    pub(super) fn meter(&self) -> Meter {
        self.meter.clone()
    }

    pub(super) fn into_bytes(self) -> Source {
        // A terminal would wait for a second end of input.
        if self.head_is_all() {
            Box::new(Cursor::new(self.head))
        } else {
            Box::new(Cursor::new(self.head).chain(self.rest))
        }
    }

    /// The bytes, with UTF-16 turned into UTF-8.
    pub(super) fn into_text(self) -> Source {
        match self.utf16() {
            Some(encoding) => Box::new(FromUtf16 {
                decoder: Some(encoding.new_decoder_with_bom_removal()),
                source: self.into_bytes(),
                decoded: Cursor::default(),
            }),
            None => self.into_bytes(),
        }
    }

    /// UTF-16 shows in its byte-order mark, or else in a zero beside most letters.
    fn utf16(&self) -> Option<&'static Encoding> {
        if let Some((encoding, _)) = Encoding::for_bom(&self.head) {
            return (encoding != UTF_8).then_some(encoding);
        }
        let mostly_ascii = |letter: usize| {
            let is_ascii = |unit: &&[u8]| unit[1 - letter] == 0 && matches!(unit[letter], b'\t'..=b'\r' | b' '..=b'~');
            let count = self.head.chunks_exact(2).filter(is_ascii).count();
            count >= 2 && count > self.head.len() / 4
        };
        [UTF_16LE, UTF_16BE].into_iter().enumerate().find(|&(letter, _)| mostly_ascii(letter)).map(|found| found.1)
    }
}

fn read_up_to(source: &mut Source, count: usize) -> io::Result<Vec<u8>> {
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
    source: Source,
    meter: Meter,
    /// The last bytes read, as many as `BGZIP_END` has.
    tail: Vec<u8>,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.meter.0.fetch_add(count as u64, Ordering::Relaxed);
        self.tail.extend_from_slice(&buffer[count.saturating_sub(BGZIP_END.len())..count]);
        self.tail.drain(..self.tail.len().saturating_sub(BGZIP_END.len()));
        Ok(count)
    }
}

struct Gunzip {
    decoder: MultiGzDecoder<BufReader<Metered>>,
    is_bgzip: bool,
    expanded: u64,
    max_expansion: u64,
}

impl Read for Gunzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const CUT: &str = "the gzip data is cut short (truncated); fetch or compress the file again";
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other(CUT),
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                io::Error::other(format!("the gzip data is damaged: {error}"))
            }
            _ => error,
        })?;
        let compressed = self.decoder.get_ref().get_ref();
        // Cut between two blocks, a bgzip file is still valid gzip.
        if count == 0 && !buffer.is_empty() && self.is_bgzip && compressed.tail != BGZIP_END {
            return Err(io::Error::other(format!("bgzip's closing block is missing, so {CUT}")));
        }
        self.expanded += count as u64;
        if self.expanded.saturating_sub(EXPANSION_ALLOWANCE)
            > compressed.meter.bytes().saturating_mul(self.max_expansion)
        {
            let ratio = self.max_expansion;
            let cause = format!("the gzip data expands over {ratio} times; raise --max-expansion if that is expected");
            return Err(io::Error::other(cause));
        }
        Ok(count)
    }
}

struct FromUtf16 {
    source: Source,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl Read for FromUtf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.decoded.read(buffer)?;
            let Some(decoder) = self.decoder.as_mut().filter(|_| count == 0) else { return Ok(count) };
            let units = read_up_to(&mut self.source, HEAD_BYTES)?;
            let last = units.len() < HEAD_BYTES;
            // Two bytes become at most three, and a character may be pending from the last round.
            let mut text = vec![0; 2 * units.len() + 16];
            let (result, _, written) = decoder.decode_to_utf8_without_replacement(&units, &mut text, last);
            if result != DecoderResult::InputEmpty {
                return Err(io::Error::other("the UTF-16 text is damaged or cut short; save it again as UTF-8"));
            }
            text.truncate(written);
            self.decoded = Cursor::new(text);
            if last {
                self.decoder = None;
            }
        }
    }
}
