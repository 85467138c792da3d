//! The grid's score as a plain loop: for a tiny table, where setting anything up would take most of the time, and for
//! weights that allow neither tabulating nor a band.
//!
//! This is the one form of the grid that is compiled for each scoring, so that its weights are read in place. It goes
//! through the table a column at a time with the recurrence of `cell.rs`, and knows neither long gaps nor end gaps.

use super::total::Total;
use crate::mode::Free;

/// So many rows are kept on the stack. Clearing room for more would take a tenth of a word's time.
const ROWS_ON_THE_STACK: usize = 16;
/// Two columns at a time need not wait for each other. But in a long column, the processor soon learns which rows equal
/// each letter, and it could not learn that for each two letters.
const MAX_ROWS_FOR_TWO_COLUMNS: usize = 64;

/// The gains of a scoring. Each gives `None` for a weight that `N` cannot sum.
pub(crate) trait SmallGains<T, N> {
    /// Adds the gain of a pair to a total. A float weight is not looked at, but added to `sum`, which is then finite
    /// only if all of them were.
    fn add_pair(&self, total: N, from: &T, to: &T, sum: &mut N) -> Option<N>;
    fn swap(&self, first: &T, second: &T) -> Option<N>;
    fn insert(&self, element: &T) -> Option<N>;
    fn delete(&self, element: &T) -> Option<N>;
}

/// The gains of opening an insertion and a deletion.
#[derive(Clone, Copy)]
pub(crate) struct Openings<N> {
    pub(crate) insert: N,
    pub(crate) delete: N,
}

/// A cell of the last column that was filled, below row 0.
#[derive(Clone, Copy, Default)]
struct Row<N> {
    best: N,
    /// Under openings the best deletion that ends here, and under swaps `best` of the column before.
    extra: N,
    insert_gain: N,
}

/// The score under weights without swaps.
#[inline(always)]
pub(crate) fn score<T, N: Total>(
    a: &[T],
    b: &[T],
    free: Free,
    openings: Openings<N>,
    gains: &impl SmallGains<T, N>,
) -> Option<N> {
    let mut memory = ColumnMemory::default();
    let mut column = Column::new(memory.rows(b.len()), b, free, openings, gains)?;
    if free.is_global() && openings.insert.is_zero() && openings.delete.is_zero() {
        let (twos, rest) = if b.len() <= MAX_ROWS_FOR_TWO_COLUMNS { a.as_chunks() } else { (&[][..], a) };
        for two in twos {
            column.linear_columns::<T, 2>(two, b, gains)?;
        }
        for one in rest.as_chunks().0 {
            column.linear_columns::<T, 1>(one, b, gains)?;
        }
        return column.has_finite_weights().then(|| column.bottom());
    }
    let mut best = N::NEVER;
    for from in a {
        if free.a_end {
            best = best.greater(if free.any_end { column.greatest() } else { column.bottom() });
        }
        if free.any_start {
            column.affine_column::<T, true>(from, b, free, gains)?;
        } else {
            column.affine_column::<T, false>(from, b, free, gains)?;
        }
    }
    best = best.greater(if free.b_end { column.greatest() } else { column.bottom() });
    column.has_finite_weights().then_some(best)
}

/// The global score under weights with swaps and without openings.
#[inline(always)]
pub(crate) fn score_with_swaps<T: Eq, N: Total>(a: &[T], b: &[T], gains: &impl SmallGains<T, N>) -> Option<N> {
    let mut memory = ColumnMemory::default();
    let no_openings = Openings { insert: N::zero(), delete: N::zero() };
    let mut column = Column::new(memory.rows(b.len()), b, Free::NONE, no_openings, gains)?;
    let mut earlier_top = N::NEVER;
    for (j, from) in a.iter().enumerate() {
        let before = &a[j.saturating_sub(1)];
        let swap = if before == from { N::NEVER } else { gains.swap(before, from)? };
        let delete = gains.delete(from)?;
        // The totals two columns back, in the row above and in the one above that.
        let (mut one_up, mut two_up) = (earlier_top, N::NEVER);
        let (mut diagonal, mut above) = (column.top, column.top + delete);
        (earlier_top, column.top) = (diagonal, above);
        let mut matched_above = false;
        for (row, to) in column.rows.iter_mut().zip(b) {
            let mut best = gains.add_pair(diagonal, from, to, &mut column.sums[0])?.greater(row.best + delete);
            if matched_above & (before == to) {
                best = best.greater(two_up + swap);
            }
            above = best.greater(above + row.insert_gain);
            (two_up, one_up, diagonal, matched_above) = (one_up, row.extra, row.best, from == to);
            (row.extra, row.best) = (row.best, above);
        }
    }
    column.has_finite_weights().then(|| column.bottom())
}

/// The memory of a column.
#[derive(Default)]
struct ColumnMemory<N> {
    few: [Row<N>; ROWS_ON_THE_STACK],
    many: Vec<Row<N>>,
}

impl<N: Total> ColumnMemory<N> {
    #[inline(always)]
    fn rows(&mut self, count: usize) -> &mut [Row<N>] {
        if count <= ROWS_ON_THE_STACK {
            return &mut self.few[..count];
        }
        self.many = vec![Row::default(); count];
        &mut self.many
    }
}

/// The last column that was filled.
struct Column<'s, N> {
    rows: &'s mut [Row<N>],
    openings: Openings<N>,
    /// The column's cell in row 0.
    top: N,
    /// The best deletion that ends in that cell.
    top_deletion: N,
    /// The sums of the weights of pairs, one for each of two columns.
    sums: [N; 2],
}

impl<'s, N: Total> Column<'s, N> {
    /// Column 0.
    #[inline(always)]
    fn new<T>(
        rows: &'s mut [Row<N>],
        b: &[T],
        free: Free,
        openings: Openings<N>,
        gains: &impl SmallGains<T, N>,
    ) -> Option<Self> {
        let mut inserting = openings.insert;
        for (row, to) in rows.iter_mut().zip(b) {
            let insert_gain = gains.insert(to)?;
            inserting = inserting + insert_gain;
            *row = Row { best: inserting, extra: N::NEVER, insert_gain };
            if free.b_start {
                row.best = inserting.greater(N::zero());
                inserting = inserting.greater(openings.insert);
            }
        }
        Some(Self { rows, openings, top: N::zero(), top_deletion: N::NEVER, sums: [N::zero(); 2] })
    }

    #[inline(always)]
    fn has_finite_weights(&self) -> bool {
        (self.sums[0] + self.sums[1]).approximate().is_finite()
    }

    /// The total in the last row.
    #[inline(always)]
    fn bottom(&self) -> N {
        self.rows.last().map_or(self.top, |row| row.best)
    }

    fn greatest(&self) -> N {
        self.rows.iter().fold(self.top, |greatest, row| greatest.greater(row.best))
    }

    /// Fills one or two columns of a global table without openings.
    #[inline(always)]
    fn linear_columns<T, const COLUMNS: usize>(
        &mut self,
        a: &[T; COLUMNS],
        b: &[T],
        gains: &impl SmallGains<T, N>,
    ) -> Option<()> {
        let mut before_columns = self.top;
        let (mut deletes, mut above) = ([N::zero(); COLUMNS], [N::zero(); COLUMNS]);
        for j in 0..COLUMNS {
            deletes[j] = gains.delete(&a[j])?;
            self.top = self.top + deletes[j];
            above[j] = self.top;
        }
        for (row, to) in self.rows.iter_mut().zip(b) {
            let mut diagonal = std::mem::replace(&mut before_columns, row.best);
            let mut left = row.best;
            for j in 0..COLUMNS {
                let paired = gains.add_pair(diagonal, &a[j], to, &mut self.sums[j])?;
                left = paired.greater(left + deletes[j]).greater(above[j] + row.insert_gain);
                diagonal = std::mem::replace(&mut above[j], left);
            }
            row.best = left;
        }
        Some(())
    }

    /// Fills a column under any openings. With `ANY_START`, a path may start in each of its cells.
    #[inline(always)]
    fn affine_column<T, const ANY_START: bool>(
        &mut self,
        from: &T,
        b: &[T],
        free: Free,
        gains: &impl SmallGains<T, N>,
    ) -> Option<()> {
        let (delete, openings) = (gains.delete(from)?, self.openings);
        let mut diagonal = self.top;
        self.top_deletion = self.top_deletion.greater(self.top + openings.delete) + delete;
        self.top = if free.a_start { self.top_deletion.greater(N::zero()) } else { self.top_deletion };
        // The total from which an insertion goes on into the next row.
        let mut inserting = self.top + openings.insert;
        for (row, to) in self.rows.iter_mut().zip(b) {
            row.extra = row.extra.greater(row.best + openings.delete) + delete;
            let uninserted = gains.add_pair(diagonal, from, to, &mut self.sums[0])?.greater(row.extra);
            let uninserted = if ANY_START { uninserted.greater(N::zero()) } else { uninserted };
            let inserted = inserting + row.insert_gain;
            inserting = inserted.greater(uninserted + openings.insert);
            (diagonal, row.best) = (row.best, uninserted.greater(inserted));
        }
        Some(())
    }
}
