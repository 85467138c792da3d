//! The command's reader of records, word lists and text. The last bytes pick the settings, so any file is a seed.
#![no_main]

#[expect(dead_code, reason = "only the command uses all of it")]
#[path = "../../../src/bin/anyalign/input/read/mod.rs"]
mod read;

use flate2::{Compression, write::GzEncoder};
use read::pasted::LineBreaks;
use read::reader::{Reader, read_text};
use read::record::Record;
use read::settings::{Format, Limits, Settings};
use read::table::column::{Column, Columns};
use std::io::{self, Cursor, Read, Write};

/// Past the reader's first look at a file, and past its buffer.
const LONG_FILE_BYTES: usize = 140 << 10;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((file, &[format, flags, limit, piece])) = bytes.split_last_chunk() else { return };
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let formats = [Format::Fasta, Format::Fastq, Format::GenBank, Format::Embl, Format::Text, Format::Lines];
    let encodings = [encoding_rs::WINDOWS_1252, encoding_rs::SHIFT_JIS, encoding_rs::UTF_16LE];
    let limit = if limit < 64 { limit.into() } else { usize::MAX };
    let settings = Settings {
        format: formats.get(usize::from(format % 16)).copied(),
        plain_format: if flag(0) { Format::Lines } else { Format::Text },
        encoding: encodings.get(usize::from(format >> 6)).copied(),
        raw: flag(1),
        only_plain: flag(5),
        limits: Limits { header: limit, length: limit, expansion: 100 },
    };
    let residues = flag(2).then_some(if flag(4) { LineBreaks::Wrap } else { LineBreaks::MaySeparate });
    let column = |text: &str| Column { own: text.into(), whole: text.into() };
    let columns = ["name", "1", "2"].get(usize::from(format >> 4 & 3)).filter(|_| flags >> 6 == 3).map(|text| {
        Columns { text: column(text), name: (piece % 3 == 0).then(|| column("id")), has_header: piece % 4 > 0 }
    });
    let read = |file: &[u8], piece: usize| {
        let source = Box::new(Pipe { rest: Cursor::new(file.to_vec()), piece });
        let mut found = Vec::new();
        let outcome = match flags >> 6 {
            0 => read::words::read(source, settings).map(|words| found.extend(words.iter().map(checked_word))),
            1 => read_text(source, settings).map(|text| found.push(vec![text.into_bytes()])),
            _ => read_records(source, settings, columns.as_ref(), residues, &mut found),
        };
        (found, outcome.map_err(|error| error.to_string()))
    };

    let is_long = piece == u8::MAX && file.len() >= 256;
    let file = file.repeat(if is_long { LONG_FILE_BYTES.div_ceil(file.len()) } else { 1 });
    let whole = read(&file, usize::MAX);
    if file.starts_with(b"\x1f\x8b") {
        // How much damaged data expands before the fault shows depends on the pieces.
        assert_eq!(read(&file, usize::from(piece) + 1).1.is_ok(), whole.1.is_ok());
    } else if flag(3) && flag(4) {
        assert_eq!(read(&gzip(&file), usize::MAX), whole, "gzip changes what is read");
    } else {
        assert_eq!(read(&file, usize::from(piece) + 1), whole, "a slow pipe changes what is read");
    }
});

/// What was read of one record, word or text.
type Fields = Vec<Vec<u8>>;

fn checked_word((word, count): &(String, Option<u64>)) -> Fields {
    assert!(!word.is_empty() && !word.contains(char::is_whitespace));
    vec![word.clone().into_bytes(), count.iter().flat_map(|count| count.to_le_bytes()).collect()]
}

fn read_records(
    source: Box<Pipe>,
    settings: Settings,
    columns: Option<&Columns>,
    residues: Option<LineBreaks>,
    found: &mut Vec<Fields>,
) -> read::error::Result<()> {
    let (mut reader, mut record) = (Reader::new(source, settings)?, Record::default());
    if let Some(columns) = columns {
        reader.expect_table(columns)?;
    }
    if let Some(line_breaks) = residues {
        reader.expect_residues(line_breaks);
    }
    let mut previous_line = 0;
    while reader.read(&mut record)? {
        let (format, Record { name, text, quality, line, .. }) = (reader.format().unwrap(), record.clone());
        assert!(line > std::mem::replace(&mut previous_line, line));
        assert_eq!(quality.len(), if format == Format::Fastq { text.len() } else { 0 });
        assert!(quality.iter().all(u8::is_ascii_graphic));
        if format.holds_residues() {
            assert!(!name.is_empty() && !name.contains([' ', '\t', '\n', '\r']));
        }
        if format == Format::Table {
            assert!(!name.is_empty() && name == name.trim());
        }
        if residues.is_some() || format.holds_residues() {
            assert!(text.len() <= settings.limits.length);
            assert!(text.iter().all(|residue| residue.is_ascii_uppercase() || b"*-.?".contains(residue)));
        } else if !settings.raw {
            assert!(unicode_normalization::is_nfc(str::from_utf8(&text).unwrap()));
        }
        found.push(vec![name.into_bytes(), text, quality, line.to_le_bytes().to_vec()]);
    }
    Ok(())
}

fn gzip(file: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(file).unwrap();
    encoder.finish().unwrap()
}

/// Gives at most `piece` bytes at a time.
struct Pipe {
    rest: Cursor<Vec<u8>>,
    piece: usize,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(self.piece);
        self.rest.read(&mut buffer[..count])
    }
}
