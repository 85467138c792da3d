//! The error rates of `wer`: of the whole file, or of each line.

use anyalign::{Counts, Op};
use clap::ValueEnum;

use super::rows::append::Append;
use super::screen::{ADDED, BOLD, REMOVED, Screen};
use super::syntax::Syntax;
use crate::args::input::Unit;
use crate::escape::visible;

/// The last is only in the rows of single lines.
const COLUMNS: [&str; 7] = ["error_rate", "matches", "replaces", "inserts", "deletes", "reference_length", "name"];

/// Where the values of the summary start.
const LABEL_WIDTH: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Pretty,
    Tsv,
    Csv,
    Jsonl,
}

impl Format {
    pub(crate) const EXTENSIONS: &[(&str, Self)] = &[
        ("txt", Self::Pretty),
        ("tsv", Self::Tsv),
        ("csv", Self::Csv),
        ("jsonl", Self::Jsonl),
        ("ndjson", Self::Jsonl),
    ];

    fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Pretty => None,
            Self::Tsv => Some(Syntax::Tsv),
            Self::Csv => Some(Syntax::Csv),
            Self::Jsonl => Some(Syntax::JsonLines),
        }
    }
}

pub(crate) struct Report {
    pub(crate) format: Format,
    /// Each line has a row.
    pub(crate) each: bool,
    pub(crate) unit: Unit,
    pub(crate) screen: Screen,
}

impl Report {
    pub(crate) fn header(&self) -> String {
        let columns = &COLUMNS[..COLUMNS.len() - usize::from(!self.each)];
        self.format.syntax().map(|syntax| syntax.header(columns)).unwrap_or_default()
    }

    /// Appends the row of one line. `runs` gives the elements of the reference and of the hypothesis for each run.
    pub(crate) fn line<'a, R: Iterator<Item = (Op, &'a [&'a str], &'a [&'a str])>>(
        &self,
        name: &str,
        counts: Counts,
        runs: impl FnOnce() -> R,
        out: &mut Vec<u8>,
    ) {
        if let Some(syntax) = self.format.syntax() {
            return row(syntax, counts, Some(name), out);
        }
        let separator = if self.unit == Unit::Word { " " } else { "" };
        let marked = |open: &str, elements: &[&str], close: &str, style| match elements {
            [] => String::new(),
            _ => self.screen.paint(&format!("{open}{}{close}", visible(&elements.join(separator))), style),
        };
        let shown = runs().map(|(op, said, heard)| match op {
            Op::Match => visible(&said.join(separator)).into_owned(),
            _ => marked("[-", said, "-]", REMOVED) + &marked("{+", heard, "+}", ADDED),
        });
        let (name, text) = (self.screen.paint(&visible(name), BOLD), shown.collect::<Vec<_>>().join(separator));
        out.text(format!("{:>7}  {name}: {text}", percentage(counts)).trim_end()).text("\n");
    }

    /// What closes the output. `confusions` are the commonest, with their counts.
    pub(crate) fn total(&self, lines: u64, counts: Counts, confusions: &[(usize, [&str; 2])]) -> Vec<u8> {
        let mut out = Vec::new();
        match self.format.syntax() {
            Some(_) if self.each => {}
            Some(syntax) => row(syntax, counts, None, &mut out),
            None => {
                out.text(if self.each && lines > 0 { "\n" } else { "" });
                self.summary(lines, counts, &mut out);
                list(confusions, &mut out);
            }
        }
        out
    }

    fn summary(&self, lines: u64, counts: Counts, out: &mut Vec<u8>) {
        let (label, elements) = if self.unit == Unit::Word { ("WER", "words") } else { ("CER", "characters") };
        let mut line =
            |label: &str, value: &dyn std::fmt::Display| _ = out.text(&format!("{label:LABEL_WIDTH$}{value}\n"));
        line(label, &self.screen.paint(&percentage(counts), BOLD));
        line("lines", &lines);
        line(elements, &reference_length(counts));
        line("matches", &counts.matches());
        line("replaces", &counts.replaces());
        line("inserts", &counts.inserts());
        line("deletes", &counts.deletes());
    }
}

fn row(syntax: Syntax, counts: Counts, name: Option<&str>, out: &mut Vec<u8>) {
    let mut row = syntax.row(&COLUMNS, out);
    row.float(counts.error_rate());
    for number in [counts.matches(), counts.replaces(), counts.inserts(), counts.deletes(), reference_length(counts)] {
        row.field().number(number);
    }
    if let Some(name) = name {
        row.text(name);
    }
    row.end();
}

fn list(confusions: &[(usize, [&str; 2])], out: &mut Vec<u8>) {
    let Some((most, _)) = confusions.first() else { return };
    out.text("\ncommonest confusions\n");
    for &(count, sides) in confusions {
        let what = match sides.map(visible) {
            [said, heard] if said.is_empty() => format!("insert   \"{heard}\""),
            [said, heard] if heard.is_empty() => format!("delete   \"{said}\""),
            [said, heard] => format!("replace  \"{said}\" with \"{heard}\""),
        };
        out.text(&format!("  {count:digits$}  {what}\n", digits = most.to_string().len()));
    }
}

fn reference_length(counts: Counts) -> usize {
    counts.matches() + counts.replaces() + counts.deletes()
}

/// Rounding never gives 0% or 100%, so that a reader can trust those.
fn percentage(counts: Counts) -> String {
    let percent = 100.0 * counts.error_rate();
    let shown = if percent > 0.0 && percent < 100.0 { percent.clamp(0.01, 99.99) } else { percent };
    format!("{shown:.2}%")
}
