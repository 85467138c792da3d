//! What both drawings of the table show.

use unicode_width::UnicodeWidthStr;

use crate::decimal::Scale;
use crate::escape::glyph;
use crate::input::sequence::Sequence;
use crate::scoring::aligner::FilledTable;

pub(crate) struct Picture<'a> {
    pub(super) table: &'a FilledTable,
    scale: Scale,
    /// The first of each is empty, for the cells before any element.
    pub(super) row_labels: Vec<String>,
    pub(super) column_labels: Vec<String>,
}

impl<'a> Picture<'a> {
    pub(crate) fn new(table: &'a FilledTable, scale: Scale, a: &Sequence, b: &Sequence) -> Self {
        Self { table, scale, row_labels: labels(a), column_labels: labels(b) }
    }

    pub(super) fn value(&self, score: i64) -> String {
        self.scale.decimal(score).to_string()
    }

    pub(super) fn is_on_path(&self, row: usize, column: usize) -> bool {
        self.table.path.binary_search(&(row, column)).is_ok()
    }

    /// Whether the best path comes into a cell straight from the cell `from`.
    pub(super) fn path_enters(&self, row: usize, column: usize, from: (usize, usize)) -> bool {
        let path = &self.table.path;
        path.binary_search(&(row, column)).is_ok_and(|index| path[..index].last() == Some(&from))
    }

    /// The widths of the widest value, row label and column label.
    pub(super) fn widths(&self) -> [usize; 3] {
        let values: Vec<_> = self.table.rows.iter().flatten().map(|cell| self.value(cell.value)).collect();
        [&values, &self.row_labels, &self.column_labels]
            .map(|all| all.iter().map(|text| text.width()).fold(1, usize::max))
    }
}

fn labels(sequence: &Sequence) -> Vec<String> {
    // Every cell is as wide as the widest label.
    const MOST_CHARACTERS: usize = 20;
    let label = |position| {
        let mut text = glyph(sequence.element(position));
        if let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) {
            text.replace_range(end.., "…");
        }
        if text == " " { "␣".into() } else { text }
    };
    std::iter::once(String::new()).chain((0..sequence.len()).map(label)).collect()
}
