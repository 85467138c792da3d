//! TSV and JSON Lines, which have the same columns.

use std::marker::PhantomData;

use super::append::Append;
use super::format::{Report, RowFormat, Unfit};
use super::hit::{Hit, Tally};
use crate::escape;
use crate::failure::Result;
use crate::input::sequence::Sequence;

const COLUMNS: [&str; 14] = [
    "a_name", "b_name", "score", "strand", "a_start", "a_end", "b_start", "b_end", "matches", "replaces", "inserts",
    "deletes", "identity", "cigar",
];

/// How many of the columns `--score-only` keeps.
const SCORE_COLUMNS: usize = 4;

/// How a format writes down the columns. Whatever implements this is a `RowFormat`.
pub(super) trait Syntax: Sync {
    const NAME: &'static str;
    const EXTENSIONS: &'static [&'static str];
    /// What stands around a field that is no number.
    const QUOTE: &'static str;
    const ROW_END: &'static str;

    fn header(columns: &[&str]) -> String;

    /// Appends what comes before the field in the column with this index.
    fn begin_field(column: usize, out: &mut Vec<u8>);

    /// Appends the user's own text, so that it stays text.
    fn escaped(text: &str, out: &mut Vec<u8>);
}

pub(super) struct Tsv;

impl Syntax for Tsv {
    const NAME: &'static str = "tsv";
    const EXTENSIONS: &'static [&'static str] = &["tsv"];
    const QUOTE: &'static str = "";
    const ROW_END: &'static str = "\n";

    fn header(columns: &[&str]) -> String {
        columns.join("\t") + "\n"
    }

    fn begin_field(column: usize, out: &mut Vec<u8>) {
        if column > 0 {
            out.push(b'\t');
        }
    }

    fn escaped(text: &str, out: &mut Vec<u8>) {
        out.text(if escape::is_formula(text) { "'" } else { "" }).text(&escape::field(text));
    }
}

pub(super) struct JsonLines;

impl Syntax for JsonLines {
    const NAME: &'static str = "jsonl";
    const EXTENSIONS: &'static [&'static str] = &["jsonl", "ndjson"];
    const QUOTE: &'static str = "\"";
    const ROW_END: &'static str = "}\n";

    fn header(_columns: &[&str]) -> String {
        String::new()
    }

    fn begin_field(column: usize, out: &mut Vec<u8>) {
        out.text(if column == 0 { "{\"" } else { ",\"" }).text(COLUMNS[column]).text("\":");
    }

    fn escaped(text: &str, out: &mut Vec<u8>) {
        out.text(&escape::json(text));
    }
}

impl<S: Syntax> RowFormat for S {
    fn name(&self) -> &'static str {
        S::NAME
    }

    fn extensions(&self) -> &'static [&'static str] {
        S::EXTENSIONS
    }

    fn header<'a>(&self, report: &Report<'_>, _references: &'a [Sequence]) -> std::result::Result<Vec<u8>, Unfit<'a>> {
        let count = if report.score_only { SCORE_COLUMNS } else { COLUMNS.len() };
        Ok(<S as Syntax>::header(&COLUMNS[..count]).into_bytes())
    }

    fn rows(&self, report: &Report<'_>, _query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        hits.iter().for_each(|hit| row::<S>(report, hit, out));
        Ok(())
    }
}

fn row<S: Syntax>(report: &Report<'_>, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let mut row = Row::<S> { out, column: 0, syntax: PhantomData };
    row.quoted(|out| S::escaped(hit.reference.name(), out));
    row.quoted(|out| S::escaped(hit.query.name(), out));
    row.field().score(hit.score, report.scheme.scale);
    row.quoted(|out| out.push(if hit.is_reverse { b'-' } else { b'+' }));
    if !report.score_only {
        let (a, b, tally) = (&hit.path.a, hit.query_range(), Tally::new(&hit.path.runs));
        for number in [a.start, a.end, b.start, b.end, tally.matches, tally.replaces, tally.inserts, tally.deletes] {
            row.field().number(number);
        }
        append_millionths(tally.share(tally.matches, MILLION), row.field());
        row.quoted(|out| _ = out.cigar(&hit.path.runs));
    }
    out.text(S::ROW_END);
}

const MILLION: u32 = 1_000_000;

/// Appends a number with six places.
fn append_millionths(millionths: u32, out: &mut Vec<u8>) {
    // Adding a million, and dropping its 1 again, keeps the zeros after the point.
    let mut digits = itoa::Buffer::new();
    let places = &digits.format(MILLION + millionths % MILLION)[1..];
    out.number(millionths / MILLION).text(".").text(places);
}

struct Row<'a, S> {
    out: &'a mut Vec<u8>,
    column: usize,
    syntax: PhantomData<S>,
}

impl<S: Syntax> Row<'_, S> {
    /// Begins the next field.
    fn field(&mut self) -> &mut Vec<u8> {
        S::begin_field(self.column, self.out);
        self.column += 1;
        self.out
    }

    /// Writes the next field, which is no number.
    fn quoted(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        write(self.field().text(S::QUOTE));
        self.out.text(S::QUOTE);
    }
}
