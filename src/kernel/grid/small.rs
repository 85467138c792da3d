//! The grid's global score for a tiny table, where setting anything up would take most of the time.
//!
//! This is the one form of the grid that is compiled for each scoring, so that its weights are read in place. It goes
//! through the table a column at a time, and knows neither long gaps nor end gaps.

use super::total::Total;

/// The most elements that `b` may have.
pub(crate) const MAX_ROWS: usize = 63;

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
#[derive(Clone, Copy)]
struct Row<N> {
    best: N,
    /// Under openings the best deletion that ends here, and under swaps `best` of the column before.
    extra: N,
    insert_gain: N,
}

/// The score under weights without swaps.
#[inline(always)]
pub(crate) fn score<T, N: Total>(a: &[T], b: &[T], openings: Openings<N>, gains: &impl SmallGains<T, N>) -> Option<N> {
    let (mut few, mut many) = (None, None);
    let mut column = Column::new(room(b.len(), &mut few, &mut many), b, openings, gains)?;
    let is_linear = openings.insert.is_zero() && openings.delete.is_zero();
    // Without openings there are registers for two columns at a time, and one need not wait for the other.
    let (twos, rest) = if is_linear { a.as_chunks() } else { (&[][..], a) };
    for two in twos {
        column.linear_columns(two, b, gains)?;
    }
    for from in rest {
        column.affine_column(from, b, gains)?;
    }
    column.last()
}

/// The score under weights with swaps and without openings.
#[inline(always)]
pub(crate) fn score_with_swaps<T: Eq, N: Total>(a: &[T], b: &[T], gains: &impl SmallGains<T, N>) -> Option<N> {
    let (mut few, mut many) = (None, None);
    let mut column =
        Column::new(room(b.len(), &mut few, &mut many), b, Openings { insert: N::zero(), delete: N::zero() }, gains)?;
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
    column.last()
}

/// Room for so many rows, in one of two places. Clearing the larger one would take a tenth of a word's time.
#[inline(always)]
fn room<'r, N: Total>(
    rows: usize,
    few: &'r mut Option<[Row<N>; 16]>,
    many: &'r mut Option<[Row<N>; MAX_ROWS]>,
) -> &'r mut [Row<N>] {
    let blank = Row { best: N::zero(), extra: N::zero(), insert_gain: N::zero() };
    if rows <= 16 { &mut few.insert([blank; _])[..rows] } else { &mut many.insert([blank; _])[..rows] }
}

/// The last column that was filled.
struct Column<'s, N> {
    rows: &'s mut [Row<N>],
    openings: Openings<N>,
    /// The column's cell in row 0.
    top: N,
    /// The deletion along row 0, which before the first column is just its opening.
    top_deletion: N,
    /// The sums of the weights of pairs, one for each of two columns.
    sums: [N; 2],
}

impl<'s, N: Total> Column<'s, N> {
    /// Column 0.
    #[inline(always)]
    fn new<T>(rows: &'s mut [Row<N>], b: &[T], openings: Openings<N>, gains: &impl SmallGains<T, N>) -> Option<Self> {
        let mut inserted = openings.insert;
        for (row, to) in rows.iter_mut().zip(b) {
            let insert_gain = gains.insert(to)?;
            inserted = inserted + insert_gain;
            *row = Row { best: inserted, extra: N::NEVER, insert_gain };
        }
        Some(Self { rows, openings, top: N::zero(), top_deletion: openings.delete, sums: [N::zero(); 2] })
    }

    #[inline(always)]
    fn last(&self) -> Option<N> {
        let are_finite = (self.sums[0] + self.sums[1]).approximate().is_finite();
        are_finite.then(|| self.rows.last().map_or(self.top, |row| row.best))
    }

    /// Moves row 0 one column on, and gives its new total.
    #[inline(always)]
    fn advance_top(&mut self, delete: N) -> N {
        self.top_deletion = self.top_deletion + delete;
        self.top = self.top_deletion;
        self.top
    }

    #[inline(always)]
    fn linear_columns<T>(&mut self, [first, second]: &[T; 2], b: &[T], gains: &impl SmallGains<T, N>) -> Option<()> {
        let deletes = [gains.delete(first)?, gains.delete(second)?];
        let mut diagonal = self.top;
        let mut above = [self.advance_top(deletes[0]), self.advance_top(deletes[1])];
        for (row, to) in self.rows.iter_mut().zip(b) {
            let left = gains
                .add_pair(diagonal, first, to, &mut self.sums[0])?
                .greater(row.best + deletes[0])
                .greater(above[0] + row.insert_gain);
            let right = gains
                .add_pair(above[0], second, to, &mut self.sums[1])?
                .greater(left + deletes[1])
                .greater(above[1] + row.insert_gain);
            (diagonal, above, row.best) = (row.best, [left, right], right);
        }
        Some(())
    }

    #[inline(always)]
    fn affine_column<T>(&mut self, from: &T, b: &[T], gains: &impl SmallGains<T, N>) -> Option<()> {
        let (delete, openings) = (gains.delete(from)?, self.openings);
        let mut diagonal = self.top;
        // The total from which an insertion goes on into the next row.
        let mut inserting = self.advance_top(delete) + openings.insert;
        for (row, to) in self.rows.iter_mut().zip(b) {
            row.extra = row.extra.greater(row.best + openings.delete) + delete;
            let uninserted = gains.add_pair(diagonal, from, to, &mut self.sums[0])?.greater(row.extra);
            let inserted = inserting + row.insert_gain;
            inserting = inserted.greater(uninserted + openings.insert);
            (diagonal, row.best) = (row.best, uninserted.greater(inserted));
        }
        Some(())
    }
}
