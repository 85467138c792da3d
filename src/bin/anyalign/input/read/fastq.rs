//! FASTQ, wrapped or not. Only its length ends a quality, since its lines may start with `@` or `+`.

use super::error::{Error, Result, first_character};
use super::fasta::read_header;
use super::lines::{Line, Lines};
use super::record::Record;
use super::residues;
use super::settings::Settings;

pub(super) fn read(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    if !read_header(lines, b'@', settings, record)? {
        return Ok(false);
    }
    let limit = settings.sequence_limit();
    loop {
        // The separator may repeat the header.
        let line_limit = if lines.peek()? == Some(b'+') { settings.header_limit() } else { limit };
        let Some(line) = lines.next(line_limit)? else {
            return Err(Error::in_record(lines.number(), record, "the file is cut short before the '+' line"));
        };
        match line.bytes.trim_ascii_start().first() {
            Some(b'+') => break,
            Some(b'@') => {
                return Err(Error::in_record(line.number, record, "the '+' line and the quality are missing"));
            }
            _ => {
                if residues::push(&line, record)?.number.is_some() {
                    return Err(Error::in_record(line.number, record, "a number stands among the residues"));
                }
            }
        }
        limit.check(record.text.len(), line.number)?;
    }

    // The line and the length at which the quality ends, if a line that starts with `@` is really the next header.
    let mut before_header = None;
    while record.quality.len() < record.text.len() {
        let Some(line) = lines.next(limit)? else { break };
        if line.bytes.starts_with(b"@") && !record.quality.is_empty() {
            before_header.get_or_insert((line.number - 1, record.quality.len()));
        }
        push_quality(&line, record)?;
    }
    if record.quality.get(record.text.len()) == Some(&b'@') && before_header.is_none() {
        return Err(Error::joined_files(lines.number(), record, "the '@' after the quality"));
    }
    if record.quality.len() != record.text.len() {
        let (line, length) = before_header.unwrap_or((lines.number(), record.quality.len()));
        let is_cut = before_header.is_none() && length < record.text.len();
        let hint = if is_cut { "; the file may be cut short" } else { "" };
        let cause = format!("the quality has length {length} but the sequence {}{hint}", record.text.len());
        return Err(Error::in_record(line, record, cause));
    }
    Ok(true)
}

fn push_quality(line: &Line<'_>, record: &mut Record) -> Result<()> {
    if line.is_all(u8::is_ascii_graphic) {
        record.quality.extend_from_slice(line.bytes);
    } else if let Some(at) = line.bytes.iter().position(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace())
    {
        let cause = format!("{} is not a quality ('!' to '~')", first_character(&line.bytes[at..]));
        return Err(Error::in_record(line.number, record, cause));
    } else {
        record.quality.extend(line.bytes.iter().filter(|byte| byte.is_ascii_graphic()));
    }
    Ok(())
}
