//! How the user points at a column, and how it is found in a header.

use super::super::error::{Error, Result, abridged};
use super::super::text::normalize;
use super::row::Row;

/// An error lists no more columns than this.
const MOST_LISTED: usize = 50;

const FOR_PLAIN_LIST: &str =
    "; a plain list needs no column, so beside a table leave its side empty: 'name,' or ',name'";

/// The columns of one file that a run reads.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub(crate) text: Column,
    pub(crate) name: Option<Column>,
    pub(crate) has_header: bool,
}

/// A heading, or a number from 1.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// What the option says of this file.
    pub(crate) own: String,
    /// The option's whole value. Its comma may be part of a heading, and not stand between A and B.
    pub(crate) whole: String,
}

impl Column {
    /// The index of the column, if it is given by a number that a table of this `width` has.
    pub(super) fn index(&self, width: usize) -> Option<usize> {
        self.own.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < width)
    }

    /// The cells of `row` that spell the heading; or, if none does, those that differ only in case and spacing.
    pub(super) fn headings_in(&self, row: &Row) -> Vec<usize> {
        let spellings: [fn(&str) -> String; 2] = [|text| normalize(text.trim()).into_owned(), loosely];
        for heading in [&self.whole, &self.own] {
            for spell in spellings {
                let wanted = spell(heading);
                let found: Vec<_> = (0..row.width()).filter(|&index| spell(row.cell(index)) == wanted).collect();
                if !found.is_empty() && !wanted.is_empty() {
                    return found;
                }
            }
        }
        Vec::new()
    }

    /// The index of the column under `header`.
    pub(super) fn find(&self, header: &Row) -> Result<usize> {
        let wanted = abridged(&self.own);
        let cause = match (self.index(header.width()), &self.headings_in(header)[..]) {
            (Some(index), _) | (None, &[index]) => return Ok(index),
            (None, []) => {
                let cure = if header.width() == 1 { FOR_PLAIN_LIST } else { "" };
                format!("there is no column '{wanted}'; the columns are {}{cure}", list(header))
            }
            (None, [first, second, ..]) => {
                format!("columns {} and {} are both called '{wanted}'; give the number of one", first + 1, second + 1)
            }
        };
        Err(Error::new(cause).on_line(header.line))
    }
}

/// A heading in lower case, with one space for each run of white space or underscores.
pub(super) fn loosely(heading: &str) -> String {
    let lower = normalize(heading).to_lowercase().replace('_', " ");
    lower.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn list(header: &Row) -> String {
    let cells = (1..).zip(header.cells()).take(header.reach().min(MOST_LISTED));
    let listed: Vec<_> = cells.map(|(number, heading)| format!("{number} '{}'", abridged(heading))).collect();
    listed.join(", ") + if header.reach() > MOST_LISTED { ", ..." } else { "" }
}
