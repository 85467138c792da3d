//! Alignments for people: a summary, then wrapped rows with positions counted from 1.

use std::ops::Range;

use anstyle::{AnsiColor, Style};
use anyalign::Op;
use unicode_width::UnicodeWidthStr;

use super::escape::{glyph, visible, visible_bytes};
use super::text::Text;
use super::{Tally, Writer, paint};
use crate::args::Unit;
use crate::engine::{Hit, Path};

/// The cells of a row, without its positions.
const ROW_WIDTH: usize = 60;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();

/// One column of an alignment, with the positions of its elements.
#[derive(Clone, Copy)]
struct Column {
    op: Op,
    a: Option<usize>,
    b: Option<usize>,
}

pub(super) fn block(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let [a, b] = [hit.reference, hit.query].map(|sequence| paint(&visible(sequence.name()), BOLD, writer.color));
    let score = paint(&writer.scale.decimal(hit.score).to_string(), BOLD, writer.color);
    let strand = if hit.is_reverse { ", reverse strand" } else { "" };
    if writer.score_only {
        out.text(&format!("{a} and {b}{strand}: score {score}\n"));
        return;
    }
    let tally = Tally::new(&hit.path.runs);
    let part = |count| format!("{count}/{} ({:.1}%)", tally.columns(), 100.0 * tally.share(count));
    out.text(&format!("A         {a}, {} of {}\n", span(&hit.path.a), hit.reference.len()));
    out.text(&format!("B         {b}, {} of {}{strand}\n", span(&hit.query_range()), hit.query.len()));
    out.text(&format!("score     {score}\nidentity  {}\n", part(tally.matches)));
    out.text(&format!("gaps      {}\n\n", part(tally.inserts + tally.deletes)));
    if writer.unit == Unit::Line { listing(writer, hit, out) } else { rows(writer, hit, out) }
}

pub(crate) fn span(range: &Range<usize>) -> String {
    if range.is_empty() { "none".into() } else { format!("{}-{}", range.start + 1, range.end) }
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

/// A over B, with a row of marks between them.
fn rows(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let separator = if writer.unit == Unit::Word { " " } else { "" };
    let digits = hit.reference.len().max(hit.query.len()).to_string().len();
    let mut columns = columns(&hit.path).map(|column| (column, cells(hit, column))).peekable();
    while columns.peek().is_some() {
        let (mut row, mut width) = (Vec::new(), 0);
        let fits = |width, cells: &[String; 3]| width == 0 || width + cells[1].len() <= ROW_WIDTH;
        while let Some((column, cells)) = columns.next_if(|(_, cells)| fits(width, cells)) {
            width += cells[1].len() + separator.len();
            row.push((column, cells));
        }
        let [top, marks, bottom] = [0, 1, 2].map(|line| {
            let runs = row.chunk_by(|x, y| x.0.op == y.0.op).map(|run| {
                let cells: Vec<&str> = run.iter().map(|(_, cells)| cells[line].as_str()).collect();
                paint(&cells.join(separator), style(run[0].0.op), writer.color)
            });
            runs.collect::<Vec<_>>().join(separator)
        });
        let in_a = row.iter().filter_map(|(column, _)| Some(column.a? + 1));
        let forward = |position| if hit.is_reverse { hit.query.len() - position } else { position + 1 };
        let in_b = row.iter().filter_map(|(column, _)| column.b.map(forward));
        for line in [
            numbered("A", &top, in_a, digits),
            format!("  {:digits$} {marks}", ""),
            numbered("B", &bottom, in_b, digits),
        ] {
            out.text(line.trim_end()).text("\n");
        }
        out.text("\n");
    }
}

/// The element of A, the mark and the element of B, all of one width.
fn cells(hit: &Hit<'_>, column: Column) -> [String; 3] {
    let a = column.a.map(|position| glyph(hit.reference.element(position)));
    let b = column.b.map(|position| glyph(hit.strand().element(position)));
    let width = [&a, &b].into_iter().flatten().map(|text| text.width()).max().unwrap_or(1);
    let pad = |text: Option<String>| {
        text.map_or_else(|| "-".repeat(width), |text| format!("{text}{}", " ".repeat(width - text.width())))
    };
    let mark = match column.op {
        Op::Match => "|",
        Op::Replace => ".",
        Op::Transpose => "x",
        Op::Insert | Op::Delete => " ",
    };
    [pad(a), mark.repeat(width), pad(b)]
}

fn numbered(label: &str, row: &str, positions: impl Iterator<Item = usize> + Clone, digits: usize) -> String {
    let [first, last] =
        [positions.clone().next(), positions.last()].map(|end| end.map(|n| n.to_string()).unwrap_or_default());
    format!("{label} {first:>digits$} {row} {last}")
}

/// Lines are too wide to stand side by side, so they are listed as in a diff.
fn listing(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let digits = hit.reference.len().max(hit.query.len()).to_string().len();
    let mut print = |a: Option<usize>, b: Option<usize>| {
        let (sign, op, text) = match (a, b) {
            (Some(a), Some(_)) => (' ', Op::Match, hit.reference.element(a)),
            (Some(a), None) => ('-', Op::Delete, hit.reference.element(a)),
            (None, Some(b)) => ('+', Op::Insert, hit.query.element(b)),
            (None, None) => return,
        };
        let [a, b] = [a, b].map(|position| position.map(|position| (position + 1).to_string()).unwrap_or_default());
        let line = paint(&format!("{sign} {}", visible_bytes(text)), style(op), writer.color);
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
