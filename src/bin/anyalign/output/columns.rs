//! TSV and JSON Lines, which have the same columns.

use super::text::Text;
use super::{Tally, Writer, escape};
use crate::engine::Hit;

const COLUMNS: [&str; 14] = [
    "a_name", "b_name", "score", "strand", "a_start", "a_end", "b_start", "b_end", "matches", "replaces", "inserts",
    "deletes", "identity", "cigar",
];

/// How many of the columns `--score-only` keeps.
const SCORE_COLUMNS: usize = 4;

pub(super) fn header(writer: &Writer) -> Vec<u8> {
    let count = if writer.score_only { SCORE_COLUMNS } else { COLUMNS.len() };
    format!("{}\n", COLUMNS[..count].join("\t")).into_bytes()
}

pub(super) fn row<const JSON: bool>(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let mut row = Row::<JSON> { out, column: 0 };
    row.name(hit.reference.name());
    row.name(hit.query.name());
    row.field().score(hit.score, writer.scale);
    row.string(|out| out.text(if hit.is_reverse { "-" } else { "+" }));
    if !writer.score_only {
        let (a, b, tally) = (&hit.path.a, hit.query_range(), Tally::new(&hit.path.runs));
        for number in [a.start, a.end, b.start, b.end, tally.matches, tally.replaces, tally.inserts, tally.deletes] {
            row.field().number(number);
        }
        let millionths = (tally.share(tally.matches) * 1e6 + 0.5) as u32;
        // The leading 1 keeps the zeros after the point.
        let places = &mut itoa::Buffer::new();
        row.field().number(millionths / 1_000_000).text(".").text(&places.format(1_000_000 + millionths)[1..]);
        row.string(|out| out.cigar(&hit.path.runs));
    }
    out.text(if JSON { "}\n" } else { "\n" });
}

struct Row<'a, const JSON: bool> {
    out: &'a mut Vec<u8>,
    column: usize,
}

impl<const JSON: bool> Row<'_, JSON> {
    /// Begins the next field.
    fn field(&mut self) -> &mut Vec<u8> {
        if JSON {
            self.out.text(if self.column == 0 { "{\"" } else { ",\"" }).text(COLUMNS[self.column]).text("\":");
        } else if self.column > 0 {
            self.out.push(b'\t');
        }
        self.column += 1;
        self.out
    }

    fn string(&mut self, write: impl FnOnce(&mut Vec<u8>) -> &mut Vec<u8>) {
        let quote = if JSON { "\"" } else { "" };
        write(self.field().text(quote)).text(quote);
    }

    fn name(&mut self, name: &str) {
        let guard = if !JSON && escape::is_formula(name) { "'" } else { "" };
        self.string(|out| out.text(guard).text(&if JSON { escape::json(name) } else { escape::field(name) }));
    }
}
