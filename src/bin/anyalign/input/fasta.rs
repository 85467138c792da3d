//! FASTA, and the headers and residues that FASTQ shares with it.

use encoding_rs::WINDOWS_1252;

use super::lines::{Limit, Line, Lines};
use super::{Error, Record, Result, Settings, first_character};

pub(super) fn read(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    if !read_header(lines, b'>', settings, record)? {
        return Ok(false);
    }
    let limit = Limit::sequence(&settings.limits);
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
        lines.check(limit, record.text.len())?;
    }
    Ok(true)
}

/// Passes blank lines and comments, and names the record by the header that starts with `mark`.
pub(super) fn read_header(lines: &mut Lines, mark: u8, settings: &Settings, record: &mut Record) -> Result<bool> {
    while let Some(line) = lines.next(Limit::header(&settings.limits))? {
        match line.bytes.trim_ascii_start() {
            [] | [b';', ..] => {}
            [first, header @ ..] if *first == mark => {
                let name = header.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default();
                match str::from_utf8(name) {
                    Ok(name) => record.name.push_str(name),
                    Err(_) => {
                        record.name += &settings.encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(name).0
                    }
                }
                record.line = line.number;
                return Ok(true);
            }
            other => {
                let (mark, found) = (char::from(mark), first_character(other));
                let hint =
                    if mark == '@' && line.number > 1 { "; check the length of the quality before it" } else { "" };
                return Err(Error::at(line.number, format!("a header starts with '{mark}', not with {found}{hint}")));
            }
        }
    }
    Ok(false)
}

/// Appends a line's residues in upper case, without its spaces.
pub(super) fn push_residues(line: &Line<'_>, record: &mut Record) -> Result<()> {
    // Without an early exit, this test of the usual line compiles to vector instructions.
    if line.bytes.iter().fold(true, |all, byte| all & byte.is_ascii_uppercase()) {
        record.text.extend_from_slice(line.bytes);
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
