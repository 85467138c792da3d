//! The flat files of GenBank and EMBL, which differ only in their keywords. Of a record, the name and the sequence
//! are read.

use super::error::{Error, Result};
use super::lines::{Line, Lines};
use super::record::Record;
use super::residues;
use super::settings::Settings;

pub(super) struct Keywords {
    /// Begins a record. The name and the length follow in its line.
    record: &'static str,
    /// Begins the line before the residues.
    sequence: &'static str,
}

pub(super) const GENBANK: Keywords = Keywords { record: "LOCUS", sequence: "ORIGIN" };
pub(super) const EMBL: Keywords = Keywords { record: "ID", sequence: "SQ" };

const END: &str = "//";

pub(super) fn read(keywords: &Keywords, lines: &mut Lines, settings: &Settings, record: &mut Record) -> Result<bool> {
    let header = loop {
        let Some(line) = lines.next(settings.header_limit())? else { return Ok(false) };
        if !line.bytes.trim_ascii().is_empty() {
            break line;
        }
    };
    if !begins(&header, keywords.record) {
        return Err(Error::syntax(header.number, format!("a record starts with {}", keywords.record)));
    }
    record.line = header.number;
    let header = header.text();
    let words: Vec<_> = header.split_whitespace().collect();
    record.name += words.get(1).map_or("", |name| name.trim_end_matches(';'));
    let declared_length = declared_length(&words);

    skip_annotations(keywords, lines, settings, record)?;
    let limit = settings.sequence_limit();
    while let Some(line) = lines.next(limit)? {
        if let Some(rest) = line.bytes.trim_ascii().strip_prefix(END.as_bytes()) {
            return if rest.is_empty() {
                Ok(true)
            } else {
                Err(Error::joined_files(line.number, record, "what follows //"))
            };
        }
        if begins(&line, keywords.record) {
            return Err(Error::in_record(line.number, record, "the next record starts before the closing //"));
        }
        residues::push(&line, record)?;
        limit.check(record.text.len(), line.number)?;
    }
    // A record that was copied by hand may lack its last line and still be whole.
    if declared_length == Some(record.text.len()) {
        return Ok(true);
    }
    Err(Error::in_record(lines.number(), record, "the file is cut short before the closing //"))
}

/// Reads up to and including the line that comes before the residues.
fn skip_annotations(keywords: &Keywords, lines: &mut Lines, settings: &Settings, record: &Record) -> Result<()> {
    while let Some(line) = lines.next(settings.header_limit())? {
        if begins(&line, keywords.sequence) {
            return Ok(());
        }
        if begins(&line, END) || begins(&line, keywords.record) {
            break;
        }
    }
    let cause = format!("there is no {} line, and so no sequence; fetch the whole record, or FASTA", keywords.sequence);
    Err(Error::in_record(lines.number(), record, cause))
}

/// Whether the line begins with `keyword` as a whole word. Text from a web page may have a no-break space after it.
fn begins(line: &Line<'_>, keyword: &str) -> bool {
    line.bytes.starts_with(keyword.as_bytes()) && line.text().split_whitespace().next() == Some(keyword)
}

/// The number before `bp` or `aa` among the `words` of a record's first line.
fn declared_length(words: &[&str]) -> Option<usize> {
    let is_unit = |word: &str| matches!(word.trim_end_matches('.'), "bp" | "BP" | "aa" | "AA");
    words.windows(2).find(|pair| is_unit(pair[1]))?[0].parse().ok()
}
