//! FASTA, and the headers that FASTQ shares with it.

use encoding_rs::WINDOWS_1252;

use super::error::{Error, Result, first_character};
use super::letters::is_base_or_n;
use super::lines::Lines;
use super::record::Record;
use super::residues;
use super::settings::Settings;

pub(super) fn read(lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    if !read_header(lines, b'>', settings, record)? {
        return Ok(false);
    }
    let (limit, mut has_numbers) = (settings.sequence_limit(), false);
    while lines.peek()? != Some(b'>') {
        let Some(line) = lines.next(limit)? else { break };
        match line.bytes.trim_ascii_start().first() {
            Some(b'>') => {
                lines.unread();
                break;
            }
            Some(b';') => {}
            Some(b'/' | b'O' | b'S') if residues::is_frame(line.bytes) => {}
            _ => has_numbers |= residues::push(&line, record)?.number.is_some(),
        }
        limit.check(record.text.len(), line.number)?;
    }
    // A file of qualities has FASTA's headers too, and must not pass for empty sequences.
    if has_numbers && record.text.is_empty() {
        return Err(Error::in_record(record.line, record, "it has numbers, but no residues"));
    }
    Ok(true)
}

/// Passes blank lines and comments, and names the record by the header that starts with `mark`.
pub(super) fn read_header(lines: &mut Lines, mark: u8, settings: &Settings, record: &mut Record) -> Result<bool> {
    while let Some(line) = lines.next(settings.header_limit())? {
        match line.bytes.trim_ascii_start() {
            [] | [b';', ..] => {}
            [first, header @ ..] if *first == mark => {
                push_name(header, settings, &mut record.name);
                record.line = line.number;
                record.header_has_residues = mark == b'>' && has_residues(header);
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

/// Whether a header has a word that looks like a sequence: a few bases, or a longer run of capitals or of letters.
fn has_residues(header: &[u8]) -> bool {
    const FEWEST_BASES: usize = 4;
    const FEWEST_CAPITALS: usize = 8;
    const FEWEST_LETTERS: usize = 25;
    header.split(|byte| !byte.is_ascii_alphabetic()).any(|word| {
        word.len() >= FEWEST_BASES && word.iter().all(|&letter| is_base_or_n(letter))
            || word.len() >= FEWEST_CAPITALS && word.iter().all(u8::is_ascii_uppercase)
            || word.len() >= FEWEST_LETTERS
    })
}
