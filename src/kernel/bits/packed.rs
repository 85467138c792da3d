//! The distance of short inputs of bytes or characters, whose matches are one vector comparison, with no encoding.
//!
//! First 64 diagonals are tried in one word, which moves a row down with each column (Hyyrö 2003). The distance is
//! the sum of the rises along the last cell's diagonal. Rows above row 0 hold `d[-i][j] = i + j` whatever their
//! pairs are, and rows past the end are never read, so neither needs a mask. If the distance turns out too great for
//! that band, a score is found from whole columns.

use super::moves::{self, BitOrder, Moves, Recorded, Trimmed};
use super::recurrence::{Across, Column, Recurrence, Scalar};
use super::{Metric, with_recurrence};
use crate::alignment::Traceback;
use crate::kernel::simd::{equal_bits, padded};
use crate::kernel::{Attempt, Code, Want, shared_ends};
use fearless_simd::{Level, dispatch, prelude::*};

/// A path with e edits stays within e + 1 diagonals. Of the word's 64, one on each side is spare, since the bits that
/// come in from beyond the word are made up.
pub(crate) const BAND: usize = 61;
/// Whole columns have up to this many words. With more, the stripes are faster.
const WORDS: usize = 3;
/// The most rows of a whole column.
pub(crate) const MAX_ROWS: usize = 64 * WORDS;

/// Whether the kernel never gives up on inputs of these lengths.
pub(crate) fn always_finishes(a: usize, b: usize, want: Want) -> bool {
    a + b <= BAND || (want == Want::Score && a.min(b) <= MAX_ROWS)
}

/// What a vector can compare. Being methods, these are compiled here and not in each user's crate.
pub(crate) trait Packed: Sized {
    /// The distance of two inputs that are not empty, if it is at most `max_edits`.
    fn distance(level: Level, metric: Metric, a: &[Self], b: &[Self], max_edits: usize) -> Attempt<usize>;

    /// The same with a path, which stops at the shared prefix. It gives up outside the band.
    fn trace(
        level: Level,
        metric: Metric,
        a: &[Self],
        b: &[Self],
        max_edits: usize,
        trimmed: Trimmed,
    ) -> Attempt<(usize, Traceback)>;
}

macro_rules! compile_for {
    ($($element:ty),*) => {$(
        impl Packed for $element {
            fn distance(level: Level, metric: Metric, a: &[Self], b: &[Self], max_edits: usize) -> Attempt<usize> {
                with_recurrence!(metric, R => dispatch!(level, simd => distance::<_, _, R>(simd, a, b, max_edits)))
            }

            fn trace(
                level: Level,
                metric: Metric,
                a: &[Self],
                b: &[Self],
                max_edits: usize,
                trimmed: Trimmed,
            ) -> Attempt<(usize, Traceback)> {
                trace(level, metric, a, b, max_edits, trimmed)
            }
        }
    )*};
}

compile_for!(u8, u32);

#[inline(always)]
fn distance<S: Simd, T: Code, R: Recurrence>(simd: S, a: &[T], b: &[T], max_edits: usize) -> Attempt<usize> {
    let (shorter, longer) = if a.len() < b.len() { (a, b) } else { (b, a) };
    match by_diagonals::<S, T, R>(simd, shorter, longer, max_edits.min(BAND), |_, _| {}) {
        None if max_edits > BAND && shorter.len() > MAX_ROWS => Attempt::GaveUp,
        None if max_edits > BAND => {
            Attempt::finished(Some(by_columns::<S, T, R>(simd, longer, shorter)).filter(|&edits| edits <= max_edits))
        }
        edits => Attempt::finished(edits),
    }
}

#[inline(always)]
fn trace<T: Code>(
    level: Level,
    metric: Metric,
    a: &[T],
    b: &[T],
    max_edits: usize,
    trimmed: Trimmed,
) -> Attempt<(usize, Traceback)> {
    moves::with_room(a.len(), |moves| {
        let edits = with_recurrence!(metric, R => dispatch!(level, simd => {
            by_diagonals::<_, T, R>(simd, a, b, max_edits.min(BAND), |j, column| moves[j] = column)
        }));
        let Some(edits) = edits else { return if max_edits > BAND { Attempt::GaveUp } else { Attempt::BeyondCutoff } };
        let rows = BitOrder::Diagonals(first_bit(a.len(), b.len()));
        let table = Recorded { moves, rows, height: b.len(), metric };
        Attempt::Found((edits, table.walk(trimmed, edits, |cell| shared_ends::suffix(&a[..cell.a], &b[..cell.b]))))
    })
}

/// The bit of the first cell's diagonal. It puts the middle of the word halfway to the last cell's diagonal.
#[inline(always)]
fn first_bit(columns: usize, rows: usize) -> usize {
    (63 + columns - rows) / 2
}

/// The distance, if it is at most `max_edits`, which is within the band. `record` gets each column with its index.
#[inline(always)]
fn by_diagonals<S: Simd, T: Code, R: Recurrence>(
    simd: S,
    columns: &[T],
    rows: &[T],
    max_edits: usize,
    mut record: impl FnMut(usize, Moves),
) -> Option<usize> {
    let spare_edits = max_edits.checked_sub(rows.len().abs_diff(columns.len()))?;
    let first = first_bit(columns.len(), rows.len());
    let height = rows.len();
    let mut padding = [T::zeroed(); 64];
    let rows = if rows.len() < 64 { padded(rows, 0, &mut padding) } else { rows };

    let column = Column { plus: !0 << first, minus: !(!0 << first), rises: 0, matches: 0 };
    let last = first + height - columns.len();
    // This fits: the higher the last diagonal's bit, the more edits the difference in length has taken.
    let spare_rises = ((spare_edits / R::RISE) as u64) << last;
    let mut band = Diagonals { column, last_diagonal: 1 << last, spare_rises };
    // The word starts above row 0 and ends below the last row. There the rows that are compared stand still, and their
    // bits are shifted into place.
    let (head, rest) = columns.split_at(first.min(columns.len()));
    let (middle, tail) = rest.split_at(rest.len().min(rows.len() - 64));
    let (first_rows, last_rows) = (rows.first_chunk()?, rows.last_chunk()?);
    for (j, &element) in head.iter().enumerate() {
        record(j, band.step::<R>(equal_bits::<S, T::Native<S>>(simd, first_rows, element) << (first - j))?);
    }
    for (j, (&element, window)) in (first..).zip(middle.iter().zip(rows.windows(64))) {
        record(j, band.step::<R>(equal_bits::<S, T::Native<S>>(simd, window.first_chunk()?, element))?);
    }
    for (past, &element) in tail.iter().enumerate() {
        let matches = equal_bits::<S, T::Native<S>>(simd, last_rows, element).unbounded_shr(past as u32);
        record(first + middle.len() + past, band.step::<R>(matches)?);
    }
    let rises = ((spare_rises - band.spare_rises) >> last) as usize;
    Some(height.abs_diff(columns.len()) + R::RISE * rises)
}

struct Diagonals {
    column: Column<u64>,
    /// The bit of the last cell's diagonal.
    last_diagonal: u64,
    /// How often that diagonal may still rise, in multiples of its bit. So a step can subtract that bit as it stands.
    spare_rises: u64,
}

impl Diagonals {
    /// Fills a column, unless that takes one edit too many.
    #[inline(always)]
    fn step<R: Recurrence>(&mut self, matches: u64) -> Option<Moves> {
        let rises = R::step_down(&mut self.column, matches);
        self.spare_rises = self.spare_rises.checked_sub(rises & self.last_diagonal)?;
        Some(Moves { matches, rises, inserts: self.column.plus << 1 })
    }
}

#[inline(always)]
fn by_columns<S: Simd, T: Code, R: Recurrence>(simd: S, columns: &[T], rows: &[T]) -> usize {
    let mut words = [([T::zeroed(); 64], Column::first(Scalar)); WORDS];
    let words = &mut words[..rows.len().div_ceil(64)];
    for ((elements, _), rows) in words.iter_mut().zip(rows.chunks(64)) {
        elements[..rows.len()].copy_from_slice(rows);
    }
    for &element in columns {
        let mut above = Across::first(Scalar);
        for (rows, column) in words.iter_mut() {
            above = R::step(column, equal_bits::<S, T::Native<S>>(simd, rows, element), above).0;
        }
    }
    let last_column = words.iter().map(|(_, column)| column).zip(rows.chunks(64));
    last_column.fold(columns.len(), |distance, (column, rows)| column.below(distance, rows.len()))
}
