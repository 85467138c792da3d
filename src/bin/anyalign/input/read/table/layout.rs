//! Finds the delimiter and the header in the first lines of a table.
//!
//! The lines are read once with each delimiter. The best reading has the wanted heading, and then the most rows that
//! are as wide as its header.

use super::super::error::abridged;
use super::column::{Column, Columns, loosely};
use super::row::Row;

/// The earlier wins a tie: commas stand in the cells of other files more often than the reverse.
const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// A title and its notes have no more rows than this.
const MOST_ROWS_ABOVE_HEADER: usize = 30;

/// Words that show a row to be a header, where nothing else does.
const HEADINGS: [&str; 16] = [
    "address",
    "city",
    "company",
    "country",
    "email",
    "hypothesis",
    "id",
    "name",
    "names",
    "reference",
    "seq",
    "sequence",
    "surname",
    "text",
    "title",
    "word",
];

pub(super) struct Layout {
    /// `None` for a table of one column, whose cells may hold any delimiter without quotes.
    pub(super) delimiter: Option<char>,
    /// The rows of the sample that are not empty. There is at least one.
    rows: Vec<Row>,
    /// The index of the header in `rows`; without a header, that of a typical row.
    header: usize,
    has_wanted_heading: bool,
}

impl Layout {
    /// `sample` has the first lines with their numbers. It gives `None` if they hold no whole row with a filled cell.
    pub(super) fn find(sample: &[(u64, String)], declared: Option<char>, columns: &Columns) -> Option<Self> {
        if declared.is_some() {
            return Self::read(sample, declared, columns);
        }
        let readings = DELIMITERS.iter().filter_map(|&delimiter| Self::read(sample, Some(delimiter), columns));
        let tables = readings.filter(|layout| layout.header().width() > 1);
        // Of equal readings, `max_by_key` gives the last.
        tables.chain(Self::read(sample, None, columns)).rev().max_by_key(|layout| {
            let width = layout.header().width();
            (layout.has_wanted_heading, width > 1, count_of_width(&layout.rows, width), width)
        })
    }

    fn read(sample: &[(u64, String)], delimiter: Option<char>, columns: &Columns) -> Option<Self> {
        let (mut rows, mut row) = (Vec::new(), Row::default());
        for (number, line) in sample {
            match row.add_line(line, *number, delimiter) {
                Ok(true) if row.reach() > 0 => rows.push(row.clone()),
                Ok(_) => {}
                // The reader reports it, if this is the delimiter.
                Err(_) => break,
            }
        }
        let mut headed = [Some(&columns.text), columns.name.as_ref()].into_iter().flatten();
        let named = headed.find_map(|column| row_with_heading(&rows, column)).filter(|_| columns.has_header);
        let header = named.or_else(|| first_full_row(&rows))?;
        Some(Self { delimiter, rows, header, has_wanted_heading: named.is_some() })
    }

    pub(super) fn header(&self) -> &Row {
        &self.rows[self.header]
    }

    /// A warning, if the header or a row above it may well be a record.
    pub(super) fn doubt(&self, text_column: usize) -> Option<String> {
        let (header, above) = (self.header(), &self.rows[..self.header]);
        let line = header.line;
        if self.has_wanted_heading {
            let filled = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
            let is_full = |row: &Row| filled(row) >= filled(header).max(2);
            let full = above.iter().find(|row| is_full(row))?;
            return Some(format!("line {line} is taken as the header, so line {} above it is no record", full.line));
        }
        let below = &self.rows[self.header + 1..];
        let has_digit = |cell: &str| cell.contains(|next: char| next.is_ascii_digit());
        let heads_numbers = |index: usize| {
            !below.is_empty() && !has_digit(header.cell(index)) && below.iter().all(|row| has_digit(row.cell(index)))
        };
        (!has_usual_heading(header) && !(0..header.reach()).any(heads_numbers)).then(|| {
            let cure = "pass --no-header if there is none, or give --column the heading";
            format!(
                "line {line} is taken as the header, so '{}' is no record; {cure}",
                abridged(header.cell(text_column))
            )
        })
    }
}

/// The first row that has the heading of `column`. A title may be that very word, so a row of several cells wins.
fn row_with_heading(rows: &[Row], column: &Column) -> Option<usize> {
    let widest = rows.iter().map(Row::width).max()?;
    if column.index(widest).is_some() {
        return None;
    }
    let candidates = 0..rows.len().min(MOST_ROWS_ABOVE_HEADER + 1);
    candidates
        .filter(|&index| !column.headings_in(&rows[index]).is_empty())
        .min_by_key(|&index| rows[index].reach() < 2)
}

/// The first row that reaches as far to the right as most do. A title does not, even if empty cells pad it.
fn first_full_row(rows: &[Row]) -> Option<usize> {
    let commonest = |measure: fn(&Row) -> usize| {
        rows.iter().map(measure).max_by_key(|&size| (rows.iter().filter(|row| measure(row) == size).count(), size))
    };
    // The last columns may be empty in most rows, and a title still has only one cell.
    let least_reach = commonest(Row::reach)?.max(commonest(Row::width)?.min(2));
    let first = rows.iter().position(|row| row.reach() >= least_reach).unwrap_or(0);
    // Merged cells over groups of columns are saved as a row with gaps.
    let (row, next) = (&rows[first], rows.get(first + 1));
    let has_gaps = row.cells().any(str::is_empty) && !has_usual_heading(row);
    Some(first + usize::from(has_gaps && next.is_some_and(has_usual_heading)))
}

fn has_usual_heading(row: &Row) -> bool {
    row.cells().any(|cell| HEADINGS.contains(&loosely(cell).as_str()))
}

fn count_of_width(rows: &[Row], width: usize) -> usize {
    rows.iter().filter(|row| row.width() == width).count()
}
