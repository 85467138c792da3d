//! Plain text: a file as one sequence, or each line as one.

use std::borrow::Cow;
use std::io::Read;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::error::{Error, Result};
use super::lines::{Limit, Line, Lines};
use super::record::Record;
use super::settings::Settings;

/// `text` in normal form C, so that é is one character however it was typed.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

pub(super) fn decode<'a>(line: &Line<'a>, settings: &Settings) -> Result<Cow<'a, str>> {
    let invalid = |encoding| {
        let cure =
            "name its encoding, as in --encoding windows-1252, or save it as UTF-8 or as UTF-16 with a byte-order mark";
        Error::syntax(line.number, format!("the text is not valid {encoding}; {cure}"))
    };
    match (simdutf8::basic::from_utf8(line.bytes), settings.encoding) {
        (Ok(text), _) => Ok(normalize(text)),
        (Err(_), None) => Err(invalid("UTF-8")),
        (Err(_), Some(encoding)) => match encoding.decode_without_bom_handling_and_without_replacement(line.bytes) {
            Some(text) => Ok(normalize(&text).into_owned().into()),
            None => Err(invalid(encoding.name())),
        },
    }
}

/// The rest of the input as one sequence, with `\n` between its lines and without the blank lines that end it.
pub(super) fn read_whole(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    let limit = settings.sequence_limit();
    let (mut found, mut end) = (false, 0);
    while let Some(line) = lines.next(limit)? {
        if found {
            record.text.push(b'\n');
        }
        record.text.extend_from_slice(decode(&line, settings)?.as_bytes());
        if !found || !line.bytes.trim_ascii().is_empty() {
            end = record.text.len();
        }
        found = true;
        limit.check(record.text.len(), line.number)?;
    }
    record.text.truncate(end);
    record.line = 1;
    Ok(found)
}

pub(super) fn read_raw(source: impl Read, settings: &Settings, record: &mut Record) -> Result<bool> {
    record.text = read_bytes(source, settings.limits.length)?;
    record.line = 1;
    Ok(!record.text.is_empty())
}

/// All of `source` as it is stored, unless that is more than `limit` bytes.
pub(crate) fn read_bytes(source: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    Limit::Sequence(limit).check(bytes.len(), 1)?;
    Ok(bytes)
}

/// One line as a record that is named by its text.
pub(super) fn read_line(line: &Line<'_>, settings: &Settings, record: &mut Record) -> Result<()> {
    if settings.raw {
        record.name += &String::from_utf8_lossy(line.bytes);
        record.text.extend_from_slice(line.bytes);
    } else {
        record.name += &decode(line, settings)?;
        record.text.extend_from_slice(record.name.as_bytes());
    }
    Ok(())
}
