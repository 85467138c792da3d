//! Where two inputs share a word, on a coarse raster (Gibbs and McIntyre 1970).
//!
//! All words of both inputs are sorted by their hashes, which brings equal ones together. A word's rows are then set in
//! each of its columns at once, as bits. So the time for a word follows its occurrences, and not their pairs.

use crate::cells::CellLimit;
use crate::error::{Error, ErrorKind, Result};
use hashbrown::{DefaultHashBuilder, HashMap};
use std::hash::{BuildHasher, Hash};

const LIMIT: CellLimit = CellLimit { cells: 1 << 32, cure: "give the dot plot a shorter side" };
/// Inputs that are nearly all one letter have chance words of any length, so the search for a length stops here.
const LONGEST_SUGGESTED_WORD: usize = 64;

/// A dot plot: the table of two inputs, shrunk to a raster, with a dot wherever they share a word.
///
/// A word is a run of elements of a given length. Position `j` of `a` lies in column `j * columns / a.len()`, and the
/// rows divide `b` in the same way. A cell has a dot if it holds a pair of positions that face each other in two equal
/// words. For the other strand of DNA, make a second plot with the [reverse complement](crate::dna::reverse_complement)
/// of `b`, and read its rows backwards.
///
/// ```
/// use anyalign::DotPlot;
///
/// let plot = DotPlot::new(b"abcxabc", b"abc", 2, 100)?;
/// let row = |row| (0..plot.columns()).map(|column| if plot.has_dot(column, row) { '#' } else { '.' }).collect();
/// assert_eq!((0..plot.rows()).map(row).collect::<Vec<String>>(), ["#...#..",
///                                                                 ".#...#.",
///                                                                 "..#...#"]);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DotPlot {
    columns: Axis,
    rows: Axis,
    /// For each column, a bit for each row.
    dots: Vec<u64>,
}

/// The columns or the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Axis {
    cells: usize,
    elements: usize,
}

impl Axis {
    fn cell_of(self, position: usize) -> usize {
        (position as u128 * self.cells as u128 / self.elements as u128) as usize
    }
}

impl DotPlot {
    /// The plot for words of `word_length` elements, where 0 counts as 1. It has `side` columns and rows, or one for
    /// each element of an input that is shorter.
    ///
    /// The time is that of hashing and sorting the words, so it grows with `word_length` too. The memory is a bit for
    /// each cell and 16 bytes for each element, and 16 more for each occurrence of the commonest shared word.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooLarge`] if there is not enough memory, or past 2³² cells, which is a side of 65,535.
    pub fn new<T: Eq + Hash>(a: &[T], b: &[T], word_length: usize, side: usize) -> Result<Self> {
        let [columns, rows] = [a, b].map(|input| Axis { cells: side.min(input.len()), elements: input.len() });
        let mut plot = Self { columns, rows, dots: LIMIT.reserve(columns.cells, rows.cells, 64)? };
        plot.dots.resize(columns.cells * plot.column_len(), 0);
        let length = word_length.max(1);
        if side == 0 || length > a.len().min(b.len()) {
            return Ok(plot);
        }

        // The starts in `b` are numbered after those in `a`.
        let word =
            |start: usize| &start.checked_sub(a.len()).map_or_else(|| &a[start..], |start| &b[start..])[..length];
        let starts = (0..=a.len() - length).chain(a.len()..=a.len() + b.len() - length);
        let (hasher, mut words) = (DefaultHashBuilder::default(), Vec::new());
        words.try_reserve_exact(a.len() + b.len()).map_err(|_| too_long(a.len(), b.len()))?;
        words.extend(starts.map(|start| (hasher.hash_one(word(start)), start)));
        words.sort_unstable();

        let (mut equal, mut unsorted, mut rows) = (Vec::new(), Vec::new(), vec![0; plot.column_len()]);
        let is_in_both = |alike: &&[(u64, usize)]| alike[0].1 < a.len() && alike[alike.len() - 1].1 >= a.len();
        for alike in words.chunk_by(|first, second| first.0 == second.0).filter(is_in_both) {
            // Words of one hash are nearly always equal, and then one round takes them all.
            unsorted.extend(alike.iter().map(|&(_, start)| start));
            while let Some(&first) = unsorted.first() {
                equal.clear();
                equal.extend(unsorted.extract_if(.., |&mut start| start == first || word(start) == word(first)));
                let (in_a, in_b) = equal.split_at(equal.partition_point(|&start| start < a.len()));
                plot.mark(in_a, in_b, length, &mut rows);
            }
        }
        Ok(plot)
    }

    /// A word length for [`new`](Self::new) at which two random inputs with these lengths and letters would have only
    /// a few dots. It is a matter of looks, so a later release may suggest another.
    ///
    /// ```
    /// let dna = b"ACGT".repeat(1000);
    /// assert_eq!(anyalign::DotPlot::word_length_for(&dna, &dna, 500), 9);
    /// ```
    pub fn word_length_for<T: Eq + Hash>(a: &[T], b: &[T], side: usize) -> usize {
        let mut counts = HashMap::<&T, u64>::new();
        a.iter().for_each(|element| *counts.entry(element).or_default() += 1);
        let equal_pairs: f64 = b.iter().map(|element| counts.get(element).map_or(0.0, |&count| count as f64)).sum();
        let chance = equal_pairs / (a.len() as f64 * b.len() as f64).max(1.0);
        // Chance may add about as many dots as a diagonal has. Where a cell holds many words, a shared stretch still
        // shows with longer ones, and those also keep out the short repeats that real sequences are full of.
        let elements_per_cell = (a.len().min(b.len()) as f64 / side.max(1) as f64).max(1.0);
        let few = side.min(a.len()).midpoint(side.min(b.len())) as f64 / elements_per_cell.sqrt();
        let longest = LONGEST_SUGGESTED_WORD.min(a.len()).min(b.len()).max(1);
        (1..longest).find(|&length| equal_pairs * chance.powi(length as i32 - 1) < few).unwrap_or(longest)
    }

    /// The number of columns, which divide `a`.
    pub fn columns(&self) -> usize {
        self.columns.cells
    }

    /// The number of rows, which divide `b`.
    pub fn rows(&self) -> usize {
        self.rows.cells
    }

    /// Whether this cell has a dot. One outside the plot has none.
    pub fn has_dot(&self, column: usize, row: usize) -> bool {
        let is_inside = column < self.columns() && row < self.rows();
        is_inside && self.dots[column * self.column_len() + row / 64] >> (row % 64) & 1 == 1
    }

    /// How many entries of `dots` one column takes.
    fn column_len(&self) -> usize {
        self.rows.cells.div_ceil(64)
    }

    /// Sets the dots of one word, given its starts in order. Those in `b` are numbered after `a`. `rows` is room for a
    /// column.
    fn mark(&mut self, in_a: &[usize], in_b: &[usize], length: usize, rows: &mut [u64]) {
        let (columns_axis, rows_axis) = (self.columns, self.rows);
        let column_of = |position: usize| columns_axis.cell_of(position);
        let row_of = |position: usize| rows_axis.cell_of(position - columns_axis.elements);
        // In a long input most words lie within one cell, and then their first elements speak for all.
        let is_within_cells = in_a.iter().all(|&start| column_of(start) == column_of(start + length - 1))
            && in_b.iter().all(|&start| row_of(start) == row_of(start + length - 1));
        for offset in 0..if is_within_cells { 1 } else { length } {
            rows.fill(0);
            in_b.iter().map(|&start| row_of(start + offset)).for_each(|row| rows[row / 64] |= 1 << (row % 64));
            for &start in in_a {
                let column = &mut self.dots[column_of(start + offset) * rows.len()..];
                column.iter_mut().zip(&*rows).for_each(|(dots, rows)| *dots |= rows);
            }
        }
    }
}

#[cold]
fn too_long(a: usize, b: usize) -> Error {
    let message = format!("there is not enough memory for the words of {a} and {b} elements: plot parts of them");
    Error::new(ErrorKind::TooLarge, message)
}
