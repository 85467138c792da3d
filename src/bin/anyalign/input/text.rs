//! Plain text: a file as one sequence, or each line as one.

use std::borrow::Cow;
use std::io::Read;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::fasta::push_residues;
use super::lines::{Limit, Line, Lines};
use super::{Error, Record, Result, Settings};

/// `text` in normal form C, so that é is one character however it was typed.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

pub(super) fn decode<'a>(line: &Line<'a>, settings: &Settings) -> Result<Cow<'a, str>> {
    let invalid = |encoding| {
        let cure = "name its encoding, as in --encoding windows-1252, or save it as UTF-8";
        Error::syntax(line.number, format!("the text is not valid {encoding}; {cure}"))
    };
    match (str::from_utf8(line.bytes), settings.encoding) {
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
    let limit = Limit::Sequence(settings.limits.length);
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
    source.take((settings.limits.length as u64).saturating_add(1)).read_to_end(&mut record.text)?;
    Limit::Sequence(settings.limits.length).check(record.text.len(), 1)?;
    record.line = 1;
    Ok(!record.text.is_empty())
}

/// The rest of the input as one sequence of residues that has no header.
pub(super) fn read_residues(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    let limit = Limit::Sequence(settings.limits.length);
    while let Some(line) = lines.next(limit)? {
        if settings.format.is_none() && !record.text.is_empty() && !line.bytes.trim_ascii().is_empty() {
            let cure = "add '>' headers, or name the formats of A and B, as in --input fasta,text or fasta,lines";
            return Err(Error::syntax(line.number, format!("these lines may be one sequence or several; {cure}")));
        }
        push_residues(&line, record)?;
        limit.check(record.text.len(), line.number)?;
    }
    record.line = 1;
    Ok(!record.text.is_empty())
}

/// The next line, named by its text. A blank one is passed over, or else named by its number.
pub(super) fn read_line(
    lines: &mut Lines,
    settings: &Settings,
    residues: bool,
    keep_blank: bool,
    record: &mut Record,
) -> Result<bool> {
    while let Some(line) = lines.next(Limit::Sequence(settings.limits.length))? {
        let line = Line { bytes: line.bytes.trim_ascii_end(), ..line };
        if line.bytes.is_empty() {
            if !keep_blank {
                continue;
            }
            (record.name, record.line) = (format!("line{}", line.number), line.number);
            return Ok(true);
        }
        record.name += &if settings.raw { String::from_utf8_lossy(line.bytes) } else { decode(&line, settings)? };
        record.line = line.number;
        if residues {
            push_residues(&line, record)?;
        } else {
            record.text.extend_from_slice(if settings.raw { line.bytes } else { record.name.as_bytes() });
        }
        return Ok(true);
    }
    Ok(false)
}
