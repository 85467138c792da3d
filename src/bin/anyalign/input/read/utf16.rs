//! UTF-16, with or without a byte-order mark.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

const PIECE_BYTES: usize = 64 << 10;

/// The UTF-16 that an input is sure to be in: its `head` has a byte-order mark, or a zero beside most letters.
pub(super) fn certain(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return (encoding != UTF_8).then_some(encoding);
    }
    find_byte_order(head, |units| {
        let ascii = units.iter().filter(|unit| matches!(unit, 0x09..=0x0d | 0x20..=0x7e)).count();
        ascii >= 2 && ascii * 2 > units.len()
    })
}

/// The UTF-16 that an input without a mark is likely to be in, though it has little ASCII.
///
/// Such text needs telling apart because it can be valid UTF-8. The letters of one script share their high byte, which
/// for Cyrillic, Arabic, Thai and most other alphabets would read as a control character after every letter.
pub(super) fn likely(head: &[u8]) -> Option<&'static Encoding> {
    let is_control = |unit: u16| unit < 0x20 && !matches!(unit, 0x09 | 0x0a | 0x0d);
    // The high byte of Devanagari reads as a tab and that of kana as the digit 0, so these need more evidence.
    let is_devanagari = |unit: &u16| matches!(unit, 0x0900..=0x097f);
    let is_kana = |unit: &u16| matches!(unit, 0x3041..=0x30ff);
    const FEWEST_LETTERS: usize = 3;

    let has_control_byte = head.iter().any(|&byte| is_control(byte.into()));
    find_byte_order(head, |units| {
        let is_text = head.len().is_multiple_of(2) && !units.iter().any(|&unit| is_control(unit));
        let in_alphabets = units.iter().filter(|&unit| *unit < 0x2000 || is_kana(unit)).count();
        let is_one_script = units.iter().all(is_devanagari) || units.iter().all(is_kana);
        is_text
            && (has_control_byte && in_alphabets * 2 > units.len() || is_one_script && units.len() >= FEWEST_LETTERS)
    })
}

/// The first byte order in which the code units of `head` pass `test`.
fn find_byte_order(head: &[u8], test: impl Fn(&[u16]) -> bool) -> Option<&'static Encoding> {
    let units = |join: fn([u8; 2]) -> u16| head.as_chunks().0.iter().map(|&pair| join(pair)).collect::<Vec<_>>();
    if test(&units(u16::from_le_bytes)) { Some(UTF_16LE) } else { test(&units(u16::from_be_bytes)).then_some(UTF_16BE) }
}

/// Reads UTF-16 as UTF-8.
pub(super) struct ToUtf8<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> ToUtf8<R> {
    pub(super) fn new(source: R, encoding: &'static Encoding) -> Self {
        Self { source, decoder: Some(encoding.new_decoder_with_bom_removal()), decoded: Cursor::default() }
    }
}

impl<R: Read> Read for ToUtf8<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.decoded.read(buffer)?;
            let Some(decoder) = self.decoder.as_mut().filter(|_| count == 0) else { return Ok(count) };
            let mut units = Vec::new();
            self.source.by_ref().take(PIECE_BYTES as u64).read_to_end(&mut units)?;
            let last = units.len() < PIECE_BYTES;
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
