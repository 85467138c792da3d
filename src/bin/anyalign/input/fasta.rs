//! FASTA, and the headers and residues that FASTQ shares with it.

use encoding_rs::WINDOWS_1252;

use super::lines::{Limit, Line, Lines};
use super::{Error, Record, Result, Settings, first_character};

pub(super) fn read(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    if !read_header(lines, b'>', settings, record)? {
        return Ok(false);
    }
    let limit = Limit::Sequence(settings.limits.length);
    while lines.peek()? != Some(b'>') {
        let Some(line) = lines.next(limit)? else { break };
        match line.bytes.trim_ascii_start().first() {
            Some(b'>') => {
                lines.unread();
                break;
            }
            Some(b';') => {}
            _ => push_residues(&line, record)?,
        }
        limit.check(record.text.len(), line.number)?;
    }
    Ok(true)
}

/// Passes blank lines and comments, and names the record by the header that starts with `mark`.
pub(super) fn read_header(lines: &mut Lines, mark: u8, settings: &Settings, record: &mut Record) -> Result<bool> {
    while let Some(line) = lines.next(Limit::Header(settings.limits.header))? {
        match line.bytes.trim_ascii_start() {
            [] | [b';', ..] => {}
            [first, header @ ..] if *first == mark => {
                push_name(header, settings, &mut record.name);
                record.line = line.number;
                return Ok(true);
            }
            other => {
                let (mark, found) = (char::from(mark), first_character(other));
                let hint =
                    if mark == '@' && line.number > 1 { "; check the length of the quality before it" } else { "" };
                return Err(Error::syntax(
                    line.number,
                    format!("a header starts with '{mark}', not with {found}{hint}"),
                ));
            }
        }
    }
    Ok(false)
}

/// The first word of a header, which need not be UTF-8.
fn push_name(header: &[u8], settings: &Settings, name: &mut String) {
    let word = header.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default();
    match str::from_utf8(word) {
        Ok(word) if word.is_ascii() => name.push_str(word),
        // A no-break space ends a word too.
        Ok(word) => name.extend(word.split_whitespace().next()),
        Err(_) => {
            let (word, _) = settings.encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(word);
            name.extend(word.split_whitespace().next());
        }
    }
}

/// Appends a line's residues in upper case, without its spaces.
pub(super) fn push_residues(line: &Line<'_>, record: &mut Record) -> Result<()> {
    if line.is_all(u8::is_ascii_uppercase) {
        record.text.extend_from_slice(line.bytes);
        return Ok(());
    }
    if line.is_all(u8::is_ascii_alphabetic) {
        record.text.extend(line.bytes.iter().map(u8::to_ascii_uppercase));
        return Ok(());
    }
    let mut rest = line.bytes;
    loop {
        rest = match rest {
            [] => return Ok(()),
            [residue @ (b'A'..=b'Z' | b'a'..=b'z' | b'*' | b'-' | b'.' | b'?'), rest @ ..] => {
                record.text.push(residue.to_ascii_uppercase());
                rest
            }
            // A sequence copied from a web page may be spaced with U+00A0.
            [b' ' | b'\t', rest @ ..] | [0xc2, 0xa0, rest @ ..] => rest,
            _ => {
                let (found, column) = (first_character(rest), line.bytes.len() - rest.len() + 1);
                let cause = format!("{found} in column {column} is not a residue (a letter, '*', '-', '.' or '?')");
                return Err(Error::in_record(line.number, record, cause));
            }
        };
    }
}
