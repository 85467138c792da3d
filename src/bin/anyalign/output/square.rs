//! The scores of each record against each, as a square.

use std::collections::HashSet;

use anyalign::Goal;
use clap::ValueEnum;
use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::destination::Destination;
use super::rows::append::Append;
use super::screen::BOLD;
use super::syntax::Syntax;
use crate::decimal::Scale;
use crate::escape::{percent, visible};
use crate::failure::{Failure, Result};
use crate::input::read::error::abridged;
use crate::input::sequence::Sequence;
use crate::scoring::scheme::Scheme;
use crate::stderr;

/// `pretty` holds all scores to line them up, and nobody reads a larger square.
const MOST_PRETTY_RECORDS: usize = 2000;

/// The width that `pretty` keeps to if it can, where no terminal sets it.
const PRETTY_WIDTH: usize = 120;

/// PHYLIP's own programs take the first ten characters of a row for its name. Others read up to the first space.
const PHYLIP_NAME_WIDTH: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Pretty,
    Tsv,
    Csv,
    Phylip,
}

impl Format {
    pub(crate) const EXTENSIONS: &[(&str, Self)] = &[
        ("txt", Self::Pretty),
        ("tsv", Self::Tsv),
        ("csv", Self::Csv),
        ("phy", Self::Phylip),
        ("phylip", Self::Phylip),
    ];

    fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Tsv => Some(Syntax::Tsv),
            Self::Csv => Some(Syntax::Csv),
            Self::Pretty | Self::Phylip => None,
        }
    }
}

pub(crate) struct Square<'a> {
    format: Format,
    records: &'a [Sequence],
    scale: Scale,
    destination: Destination,
    /// The scores so far, under `pretty`.
    held: Vec<i64>,
}

impl<'a> Square<'a> {
    pub(crate) fn start(
        format: Format,
        records: &'a [Sequence],
        scheme: &Scheme,
        mut destination: Destination,
    ) -> Result<Self> {
        let (mut header, count) = (Vec::new(), records.len());
        if let Some(syntax) = format.syntax() {
            let mut row = syntax.row(&[], &mut header);
            row.field();
            records.iter().for_each(|record| row.text(record.name()));
            row.end();
        } else if format == Format::Phylip {
            give_hints_for_trees(records, scheme);
            header.text(&format!("{count:5}\n"));
        } else if count > MOST_PRETTY_RECORDS {
            let cause = format!(
                "{count} records are too many to look at as a square, which is for up to {MOST_PRETTY_RECORDS}"
            );
            return Err(Failure::Run(format!(
                "{cause}; pass --format tsv, or list the close ones with `anyalign pairs`"
            )));
        }
        destination.write(&header)?;
        Ok(Self { format, records, scale: scheme.scale, destination, held: Vec::new() })
    }

    /// `scores` has a row for each record of `block`.
    pub(crate) fn add_rows(&mut self, block: &[Sequence], scores: Vec<i64>) -> Result<()> {
        if self.format == Format::Pretty {
            self.held.extend(scores);
            return Ok(());
        }
        let (syntax, scale) = (self.format.syntax(), self.scale);
        let rows = block.par_iter().zip(scores.par_chunks(self.records.len()));
        let rows: Vec<_> = rows.map(|(record, scores)| row(syntax, record.name(), scores, scale)).collect();
        rows.iter().try_for_each(|row| self.destination.write(row))
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        if !self.held.is_empty() {
            self.write_pretty()?;
        }
        self.destination.finish()
    }

    /// The names head the columns if they fit. Otherwise the rows are numbered, and the numbers do.
    fn write_pretty(&mut self) -> Result<()> {
        let (count, screen, scale) = (self.records.len(), self.destination.screen(), self.scale);
        let shown = |&score: &i64| String::from_utf8_lossy(Vec::new().score(score, scale)).into_owned();
        let score_width = self.held.iter().map(|score| shown(score).len()).max().unwrap_or(0);
        let mut labels: Vec<String> = self.records.iter().map(|record| abridged(&visible(record.name()))).collect();
        let widest = |labels: &[String]| labels.iter().map(|label| label.width()).max().unwrap_or(0);
        let mut headings = labels.clone();
        let full_width = widest(&labels) + labels.iter().map(|label| label.width().max(score_width) + 2).sum::<usize>();
        if full_width > screen.width.unwrap_or(PRETTY_WIDTH) {
            headings =
                (1..=count).map(|number| format!("{number:digits$}", digits = count.to_string().len())).collect();
            labels = headings.iter().zip(&labels).map(|(number, name)| format!("{number} {name}")).collect();
        }

        let (label_width, spaces) = (widest(&labels), |count: usize| " ".repeat(count));
        let aligned =
            |(cell, heading): (String, &String)| spaces(heading.width().max(score_width) + 2 - cell.width()) + &cell;
        let top: String = headings.iter().cloned().zip(&headings).map(aligned).collect();
        self.destination.write(format!("{}{}\n", spaces(label_width), screen.paint(&top, BOLD)).as_bytes())?;
        for (label, scores) in labels.iter().zip(self.held.chunks(count)) {
            let cells: String = scores.iter().map(shown).zip(&headings).map(aligned).collect();
            let line = format!("{}{}{cells}\n", screen.paint(label, BOLD), spaces(label_width - label.width()));
            self.destination.write(line.as_bytes())?;
        }
        Ok(())
    }
}

/// A row in `syntax`, or else as PHYLIP has it.
fn row(syntax: Option<Syntax>, name: &str, scores: &[i64], scale: Scale) -> Vec<u8> {
    let mut out = Vec::with_capacity(name.len() + 4 * scores.len());
    if let Some(syntax) = syntax {
        let mut row = syntax.row(&[], &mut out);
        row.text(name);
        scores.iter().for_each(|&score| _ = row.field().score(score, scale));
        row.end();
    } else {
        out.text(&format!("{:PHYLIP_NAME_WIDTH$}", phylip_name(name)));
        scores.iter().for_each(|&score| _ = out.text(" ").score(score, scale));
        out.text("\n");
    }
    out
}

/// The name goes on into a Newick tree, where an underscore stands for a space and some signs have a meaning.
fn phylip_name(name: &str) -> String {
    percent(&name.replace(' ', "_"), |next| !next.is_whitespace() && !"()[]:;,'".contains(next)).into_owned()
}

fn give_hints_for_trees(records: &[Sequence], scheme: &Scheme) {
    if scheme.goal() == Goal::Maximize {
        stderr::warn(
            "tree builders read PHYLIP as distances, but these scores grow with likeness; \
             use --costs or the default scoring",
        );
    } else if !scheme.is_symmetric_cost() {
        stderr::warn(
            "tree builders need A to be as far from B as B from A; \
             use --mode global, and one cost for inserting and deleting",
        );
    }
    let mut seen = HashSet::new();
    if let Some(name) = records.iter().map(|record| phylip_name(record.name())).find(|name| !seen.insert(name.clone()))
    {
        stderr::warn(&format!(
            "two records are called '{}', so a tree cannot tell them apart; rename one",
            abridged(&name)
        ));
    }
}
