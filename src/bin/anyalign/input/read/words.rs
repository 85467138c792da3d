//! Word lists: one word a line, with an optional count.

use super::error::{Error, Result, abridged};
use super::reader::Reader;
use super::record::Record;
use super::settings::{Format, Settings};
use super::stream::Bytes;

pub(crate) fn read(source: Bytes, settings: Settings) -> Result<Vec<(String, Option<u64>)>> {
    let mut reader = Reader::new(source, Settings { format: Some(Format::Lines), raw: false, ..settings })?;
    let (mut record, mut words) = (Record::default(), Vec::new());
    while reader.read(&mut record)? {
        let mut fields = record.name.split_whitespace();
        let Some(word) = fields.next() else { continue };
        let (Ok(count), None) = (fields.next().map(str::parse).transpose(), fields.next()) else {
            let found = abridged(&record.name);
            return Err(Error::syntax(
                record.line,
                format!("expected one word and perhaps a whole count, not '{found}'"),
            ));
        };
        words.push((word.to_owned(), count));
    }
    Ok(words)
}
