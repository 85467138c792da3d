//! Alignments for people: a summary, then wrapped rows with positions counted from 1.

use anstyle::{AnsiColor, Style};
use anyalign::Op;
use unicode_width::UnicodeWidthStr;

use super::append::Append;
use super::format::{Report, RowFormat};
use super::hit::{Hit, Tally};
use crate::args::input::Unit;
use crate::escape::{glyph, visible, visible_bytes};
use crate::failure::Result;
use crate::input::sequence::Sequence;
use crate::output::screen::{BOLD, span};
use crate::scoring::aligner::Path;

/// The width of a row without its positions, where no terminal sets it.
const ROW_WIDTH: usize = 60;

/// Where the values of the summary start.
const LABEL_WIDTH: usize = 12;

pub(crate) struct Pretty;

impl RowFormat for Pretty {
    fn name(&self) -> &'static str {
        "pretty"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["txt"]
    }

    fn rows(&self, report: &Report<'_>, _query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        for hit in hits {
            let block = Block { report, hit };
            if report.score_only {
                out.text(&block.score_line());
                continue;
            }
            block.summary(out);
            if report.unit == Unit::Line { block.listing(out) } else { block.rows(out) }
        }
        Ok(())
    }
}

/// One column of an alignment, with the positions of its elements.
#[derive(Clone, Copy)]
struct Column {
    op: Op,
    a: Option<usize>,
    b: Option<usize>,
}

/// A column as it is shown. Its three texts have the same width.
struct Shown {
    column: Column,
    a: String,
    mark: String,
    b: String,
}

/// All that is shown of one hit.
struct Block<'a> {
    report: &'a Report<'a>,
    hit: &'a Hit<'a>,
}

impl Block<'_> {
    fn bold(&self, text: &str) -> String {
        self.report.screen.paint(&visible(text), BOLD)
    }

    fn score(&self) -> String {
        self.bold(&self.report.scheme.scale.decimal(self.hit.score).to_string())
    }

    fn strand(&self) -> &'static str {
        if self.hit.is_reverse { ", reverse strand" } else { "" }
    }

    /// The similarity that `--min-similarity` has compared. Rounding never makes it 100%.
    fn similarity(&self) -> Option<String> {
        let percent = 100.0 * self.hit.similarity?;
        Some(format!("{:.1}%", if percent < 100.0 { percent.min(99.9) } else { percent }))
    }

    fn score_line(&self) -> String {
        let [a, b] = [self.hit.reference, self.hit.query].map(|sequence| self.bold(sequence.name()));
        let similarity = self.similarity().map(|percent| format!(", similarity {percent}")).unwrap_or_default();
        format!("{a} and {b}{}: score {}{similarity}\n", self.strand(), self.score())
    }

    fn summary(&self, out: &mut Vec<u8>) {
        let (hit, scheme, tally) = (self.hit, self.report.scheme, Tally::new(&self.hit.path.runs));
        let place = |sequence: &Sequence, range| {
            format!("{}, {} of {}", self.bold(sequence.name()), span(range), sequence.len())
        };
        let part = |count| {
            let per_mille = tally.share(count, 1000);
            format!("{count}/{} ({}.{}%)", tally.columns(), per_mille / 10, per_mille % 10)
        };
        let mut line = |label: &str, value: &str| _ = out.text(&format!("{label:LABEL_WIDTH$}{value}\n"));
        let query_range = hit.query_range();
        line("A", &place(hit.reference, &hit.path.a));
        line("B", &(place(hit.query, &query_range) + self.strand()));
        line("mode", &scheme.mode.to_string());
        line("scoring", &self.wrapped(&visible(&scheme.description)));
        line(scheme.total_name(), &self.score());
        line("identity", &part(tally.matches));
        // Where only equal elements score well, the similarity would repeat the identity.
        if scheme.has_similar_letters() {
            line("similarity", &part(columns(&hit.path).filter(|&column| self.scores_well(column)).count()));
        }
        if let Some(percent) = self.similarity() {
            line("similarity", &percent);
        }
        line("gaps", &part(tally.inserts + tally.deletes));
        out.text("\n");
    }

    /// A list that is too wide for the terminal gets a line for each item.
    fn wrapped(&self, list: &str) -> String {
        match self.report.screen.width {
            Some(width) if LABEL_WIDTH + list.width() > width => list.replace(", ", &format!(",\n{:LABEL_WIDTH$}", "")),
            _ => list.to_owned(),
        }
    }

    /// Whether the column pairs two letters that the scheme calls similar.
    fn scores_well(&self, column: Column) -> bool {
        let scheme = self.report.scheme;
        let Some((a, b)) = column.a.zip(column.b).filter(|_| scheme.has_similar_letters()) else { return false };
        scheme.are_similar(self.hit.reference.bytes()[a], self.hit.strand().bytes()[b])
    }

    /// How many digits the largest position has.
    fn digits(&self) -> usize {
        self.hit.reference.len().max(self.hit.query.len()).to_string().len()
    }

    fn separator(&self) -> &'static str {
        if self.report.unit == Unit::Word { " " } else { "" }
    }

    /// The room for the elements of a row. On a terminal it is a multiple of ten, which keeps the positions round.
    fn row_width(&self) -> usize {
        let Some(terminal) = self.report.screen.width else { return ROW_WIDTH };
        let margins = "A ".len() + 2 * (self.digits() + " ".len());
        let room = terminal.saturating_sub(margins);
        if room >= 10 { room - room % 10 } else { room }
    }

    /// A over B, in as many rows as it takes.
    fn rows(&self, out: &mut Vec<u8>) {
        let (room, mut row, mut width) = (self.row_width(), Vec::new(), 0);
        for shown in columns(&self.hit.path).map(|column| self.show(column)) {
            if !row.is_empty() && width + shown.mark.len() > room {
                self.row(&row, out);
                row.clear();
                width = 0;
            }
            width += shown.mark.len() + self.separator().len();
            row.push(shown);
        }
        if !row.is_empty() {
            self.row(&row, out);
        }
    }

    fn show(&self, column: Column) -> Shown {
        let a = column.a.map(|position| glyph(self.hit.reference.element(position)));
        let b = column.b.map(|position| glyph(self.hit.strand().element(position)));
        let width = [&a, &b].into_iter().flatten().map(|text| text.width()).max().unwrap_or(1);
        let pad = |text: Option<String>| match text {
            Some(text) => format!("{text}{}", " ".repeat(width - text.width())),
            None => "-".repeat(width),
        };
        let mark = match column.op {
            Op::Match => "|",
            Op::Replace if self.scores_well(column) => ":",
            Op::Replace => ".",
            Op::Transpose => "x",
            Op::Insert | Op::Delete => " ",
        };
        Shown { column, a: pad(a), mark: mark.repeat(width), b: pad(b) }
    }

    /// Three lines: a piece of A, the marks, and a piece of B.
    fn row(&self, row: &[Shown], out: &mut Vec<u8>) {
        let (hit, digits) = (self.hit, self.digits());
        let in_a = row.iter().filter_map(|shown| Some(shown.column.a? + 1));
        let forward = |position| if hit.is_reverse { hit.query.len() - position } else { position + 1 };
        let in_b = row.iter().filter_map(|shown| shown.column.b.map(forward));
        for line in [
            numbered("A", &self.painted(row, |shown| &shown.a), in_a, digits),
            format!("  {:digits$} {}", "", self.painted(row, |shown| &shown.mark)),
            numbered("B", &self.painted(row, |shown| &shown.b), in_b, digits),
        ] {
            out.text(line.trim_end()).text("\n");
        }
        out.text("\n");
    }

    /// One of the three lines of a row, with each run of one operation in its colour.
    fn painted(&self, row: &[Shown], text: fn(&Shown) -> &str) -> String {
        let runs = row.chunk_by(|left, right| left.column.op == right.column.op).map(|run| {
            let texts: Vec<_> = run.iter().map(text).collect();
            self.report.screen.paint(&texts.join(self.separator()), style(run[0].column.op))
        });
        runs.collect::<Vec<_>>().join(self.separator())
    }

    /// Lines are too wide to stand side by side, so they are listed as in a diff.
    fn listing(&self, out: &mut Vec<u8>) {
        let (hit, digits) = (self.hit, self.digits());
        let mut print = |a: Option<usize>, b: Option<usize>| {
            let (sign, op, text) = match (a, b) {
                (Some(a), Some(_)) => (' ', Op::Match, hit.reference.element(a)),
                (Some(a), None) => ('-', Op::Delete, hit.reference.element(a)),
                (None, Some(b)) => ('+', Op::Insert, hit.query.element(b)),
                (None, None) => return,
            };
            let [a, b] = [a, b].map(|position| position.map(|position| (position + 1).to_string()).unwrap_or_default());
            let line = self.report.screen.paint(&format!("{sign} {}", visible_bytes(text)), style(op));
            out.text(&format!("{a:>digits$} {b:>digits$} {line}\n"));
        };
        let columns: Vec<_> = columns(&hit.path).collect();
        for group in columns.chunk_by(|x, y| (x.op == Op::Match) == (y.op == Op::Match)) {
            if group[0].op == Op::Match {
                group.iter().for_each(|column| print(column.a, column.b));
            } else {
                group.iter().for_each(|column| print(column.a, None));
                group.iter().for_each(|column| print(None, column.b));
            }
        }
        out.text("\n");
    }
}

fn columns(path: &Path) -> impl Iterator<Item = Column> {
    let (mut a, mut b) = (path.a.clone(), path.b.clone());
    let ops = path.runs.iter().flat_map(|&(op, count)| {
        let (in_a, in_b) = op.lengths();
        std::iter::repeat_n(op, count * in_a.max(in_b))
    });
    ops.map(move |op| Column {
        op,
        a: if op == Op::Insert { None } else { a.next() },
        b: if op == Op::Delete { None } else { b.next() },
    })
}

fn style(op: Op) -> Style {
    match op {
        Op::Match => Style::new(),
        Op::Replace => AnsiColor::Yellow.on_default(),
        Op::Transpose => AnsiColor::Magenta.on_default(),
        Op::Insert => AnsiColor::Green.on_default(),
        Op::Delete => AnsiColor::Red.on_default(),
    }
}

fn numbered(label: &str, row: &str, positions: impl Iterator<Item = usize> + Clone, digits: usize) -> String {
    let [first, last] =
        [positions.clone().next(), positions.last()].map(|end| end.map(|n| n.to_string()).unwrap_or_default());
    format!("{label} {first:>digits$} {row} {last}")
}
