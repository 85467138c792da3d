//! Tells formats apart by content, and names the ones that must not be aligned as prose.

use encoding_rs::UTF_8;

use super::error::{Error, Result};
use super::settings::{Format, Settings};
use super::stream::Stream;
use super::utf16;

const TO_FASTA: &str = "convert it to FASTA";

/// The first bytes, the name, and the cure.
const BINARY_FORMATS: [(&[u8], &str, &str); 12] = [
    (b"BAM\x01", "BAM", "pipe it through `samtools fastq`"),
    (b"CRAM\x02", "CRAM", "pipe it through `samtools fastq`"),
    (b"CRAM\x03", "CRAM", "pipe it through `samtools fastq`"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it through `zstd -dc`"),
    (b"\xfd7zXZ\0", "compressed with xz", "pipe it through `xz -dc`"),
    (b"\x1f\x8b\x08", "compressed with gzip twice", "pipe it through `gzip -dc`"),
    (b"PK\x03\x04", "a zip archive or an office document", "unpack it, or save it as plain text"),
    (b"\x43\x27\x41\x1a", "2bit", TO_FASTA),
    (b"ABIF\0", "an ABI trace", TO_FASTA),
    (b"%PDF-", "PDF", "save it as plain text"),
    (b"\xff\xfe\0\0", "UTF-32", "pipe it through `iconv -f UTF-32 -t UTF-8`"),
    (b"\0\0\xfe\xff", "UTF-32", "pipe it through `iconv -f UTF-32 -t UTF-8`"),
];

/// The start of the first line, and the name.
const TEXT_FORMATS: [(&str, &str); 14] = [
    ("@HD\t", "SAM"),
    ("@SQ\t", "SAM"),
    ("@RG\t", "SAM"),
    ("@PG\t", "SAM"),
    ("CLUSTAL ", "Clustal"),
    ("# STOCKHOLM", "Stockholm"),
    ("#NEXUS", "NEXUS"),
    ("!!AA_", "GCG"),
    ("!!NA_", "GCG"),
    (">P1;", "PIR"),
    ("HEADER    ", "PDB"),
    ("##fileformat=VCF", "VCF"),
    ("##gff-version", "GFF"),
    ("{\\rtf", "RTF"),
];

/// The format that the settings name or else the content shows, or `None` for a blank input.
pub(super) fn format(stream: &Stream, settings: &Settings) -> Result<Option<Format>> {
    if let Some(format) = settings.format {
        let takes_any_bytes = settings.raw && !format.holds_residues();
        if !takes_any_bytes {
            refuse_known_binary(stream)?;
            refuse_what_is_not_text(stream, settings)?;
        }
        return Ok(Some(format));
    }
    refuse_known_binary(stream)?;
    if !settings.raw {
        refuse_what_is_not_text(stream, settings)?;
    }
    let head = stream.head_text().replace('\u{a0}', " ");
    let filled: Vec<&str> = head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
    if filled.is_empty() && stream.head_is_all() && !settings.raw {
        return Ok(None);
    }
    if settings.only_plain {
        return Ok(Some(settings.plain_format));
    }
    let lines: Vec<&str> = filled.into_iter().filter(|line| !line.starts_with(';')).collect();
    let first = lines.first().copied().unwrap_or_default();
    if let Some((_, name)) = TEXT_FORMATS.iter().find(|(start, _)| first.starts_with(start)) {
        return Err(unread(name, &format!("{TO_FASTA}, or pass --input text to compare it as text")));
    }
    let ambiguous = |cause| Err(Error::new(format!("{cause}; pass --input fasta or --input text to say which it is")));
    let late = |name, start| {
        let cure = "remove that text, or pass --input text";
        Err(Error::new(format!("this looks like {name} with other text before the first {start}; {cure}")))
    };
    let has_line = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));
    match first.chars().next() {
        Some('>') if is_quotation(&lines) => ambiguous("this begins as FASTA but reads like quoted prose"),
        Some('>') => Ok(Some(Format::Fasta)),
        Some('@') => Ok(Some(Format::Fastq)),
        _ if starts_genbank(first) => Ok(Some(Format::GenBank)),
        _ if starts_embl(first) => Ok(Some(Format::Embl)),
        _ if lines.windows(2).any(|pair| pair[0].starts_with('>') && is_sequence(pair[1])) => late("FASTA", "'>'"),
        _ if has_line(starts_genbank) && has_line(|line| line.starts_with("FEATURES  ") || line == "ORIGIN") => {
            late("GenBank", "LOCUS")
        }
        _ if has_line(starts_embl) && has_line(|line| line.starts_with("SQ   ")) => late("EMBL or UniProt", "ID"),
        _ => Ok(Some(settings.plain_format)),
    }
}

fn refuse_known_binary(stream: &Stream) -> Result<()> {
    let head = stream.head();
    let is_bzip2 = head.starts_with(b"BZh") && head.get(4..10) == Some(b"1AY&SY");
    match BINARY_FORMATS.iter().find(|(magic, ..)| head.starts_with(magic)) {
        Some((_, name, cure)) => Err(unread(name, cure)),
        None if is_bzip2 => Err(unread("compressed with bzip2", "pipe it through `bzip2 -dc`")),
        None => Ok(()),
    }
}

fn refuse_what_is_not_text(stream: &Stream, settings: &Settings) -> Result<()> {
    let is_settled = utf16::certain(stream.head()).is_some() || settings.encoding == Some(UTF_8);
    if let Some(encoding) = utf16::likely(stream.head()).filter(|_| !is_settled) {
        let name = encoding.name();
        let cure = format!("pipe it through `iconv -f {name} -t UTF-8`, or pass --encoding utf-8 if it is that");
        return Err(Error::new(format!("this looks like {name} without a byte-order mark; {cure}")));
    }
    if stream.head_text().contains('\0') {
        let cure = "save it as UTF-8 text, or pass --unit byte to compare its bytes";
        return Err(unread("binary data, or UTF-16 without a byte-order mark", cure));
    }
    Ok(())
}

fn unread(name: &str, cure: &str) -> Error {
    Error::new(format!("this is {name}, which anyalign does not read; {cure}"))
}

fn starts_genbank(line: &str) -> bool {
    // A record that went through a web page or a mail may have lost its columns, but not its length.
    line.starts_with("LOCUS  ") || line.starts_with("LOCUS") && (line.contains(" bp") || line.contains(" aa"))
}

fn starts_embl(line: &str) -> bool {
    line.starts_with("ID   ")
}

fn is_sequence(line: &str) -> bool {
    line.len() >= 30 && line.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Whether lines that start with `>` are a quotation in a mail or in Markdown.
fn is_quotation(lines: &[&str]) -> bool {
    let is_sentence = |line: &&str| {
        let lengths: Vec<usize> = line.split_whitespace().map(str::len).collect();
        // Residues are spaced in blocks of one size, and O and J are all but absent from them.
        let is_ragged = lengths.len() > 2 && lengths[1..lengths.len() - 1].iter().any(|&length| length != lengths[0]);
        let is_capitalized = line.starts_with(char::is_uppercase) && line.matches(char::is_uppercase).count() == 1;
        lengths.len() > 1 && (line.contains(['o', 'j']) || is_ragged && is_capitalized)
    };
    let mut body = lines.iter().filter(|line| !line.starts_with('>')).peekable();
    match body.peek() {
        Some(_) => body.any(is_sentence),
        None => lines[0].starts_with("> ") && lines[0].split_whitespace().count() > 2,
    }
}
