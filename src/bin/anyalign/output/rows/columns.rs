//! TSV, CSV and JSON Lines, which have the same columns.

use super::append::Append;
use super::format::{Report, RowFormat, Unfit};
use super::hit::{Hit, Tally};
use crate::failure::Result;
use crate::input::sequence::Sequence;
use crate::output::syntax::Syntax;

const COLUMNS: [&str; 14] = [
    "a_name", "b_name", "score", "strand", "a_start", "a_end", "b_start", "b_end", "matches", "replaces", "inserts",
    "deletes", "identity", "cigar",
];

/// How many of the columns `--score-only` keeps.
const SCORE_COLUMNS: usize = 4;

/// The last column under `--min-similarity`.
const SIMILARITY: &str = "similarity";

pub(super) const TSV: Columns = Columns { syntax: Syntax::Tsv, extensions: &["tsv"] };
pub(super) const CSV: Columns = Columns { syntax: Syntax::Csv, extensions: &["csv"] };
pub(super) const JSON_LINES: Columns = Columns { syntax: Syntax::JsonLines, extensions: &["jsonl", "ndjson"] };

pub(super) struct Columns {
    syntax: Syntax,
    /// The first is also the format's name.
    extensions: &'static [&'static str],
}

impl RowFormat for Columns {
    fn name(&self) -> &'static str {
        self.extensions[0]
    }

    fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn header<'a>(&self, report: &Report<'_>, _references: &'a [Sequence]) -> std::result::Result<Vec<u8>, Unfit<'a>> {
        let count = if report.score_only { SCORE_COLUMNS } else { COLUMNS.len() };
        let columns: Vec<_> =
            COLUMNS[..count].iter().copied().chain(report.has_similarity.then_some(SIMILARITY)).collect();
        Ok(self.syntax.header(&columns).into_bytes())
    }

    fn rows(&self, report: &Report<'_>, _query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        hits.iter().for_each(|hit| row(self.syntax, report, hit, out));
        Ok(())
    }
}

fn row(syntax: Syntax, report: &Report<'_>, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let mut row = syntax.row(&COLUMNS, out);
    row.text(hit.reference.name());
    row.text(hit.query.name());
    row.field().score(hit.score, report.scheme.scale);
    row.word(|out| out.push(if hit.is_reverse { b'-' } else { b'+' }));
    if !report.score_only {
        let (a, b, tally) = (&hit.path.a, hit.query_range(), Tally::new(&hit.path.runs));
        for number in [a.start, a.end, b.start, b.end, tally.matches, tally.replaces, tally.inserts, tally.deletes] {
            row.field().number(number);
        }
        append_millionths(tally.share(tally.matches, MILLION), row.field());
        row.word(|out| _ = out.cigar(&hit.path.runs));
    }
    if let Some(similarity) = hit.similarity {
        row.continue_with(&[SIMILARITY]);
        row.float(similarity);
    }
    row.end();
}

const MILLION: u32 = 1_000_000;

/// Appends a number with six places.
fn append_millionths(millionths: u32, out: &mut Vec<u8>) {
    // Adding a million, and dropping its 1 again, keeps the zeros after the point.
    let mut digits = itoa::Buffer::new();
    let places = &digits.format(MILLION + millionths % MILLION)[1..];
    out.number(millionths / MILLION).text(".").text(places);
}
