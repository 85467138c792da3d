//! The grid's global score for a small table without swaps, where setting anything up would take most of the time.
//!
//! This is the one kernel that is compiled for each scoring, so that its weights are read in place.

use super::Total;

/// The most elements that `b` may have.
pub(crate) const MAX_ROWS: usize = 63;

/// Gives `None` as soon as a weight does. `opens` are those of an insertion and of a deletion.
#[inline(always)]
pub(crate) fn score<T, N: Total>(
    a: &[T],
    b: &[T],
    opens: (N, N),
    pair: impl Fn(&T, &T) -> Option<N>,
    insert: impl Fn(&T) -> Option<N>,
    delete: impl Fn(&T) -> Option<N>,
) -> Option<N> {
    let mut rows = [(N::zero(), N::NEVER, N::zero()); MAX_ROWS];
    let (rows, mut inserted) = (&mut rows[..b.len()], opens.0);
    for (row, to) in rows.iter_mut().zip(b) {
        row.2 = insert(to)?;
        inserted = inserted + row.2;
        row.0 = inserted;
    }
    let mut table = Small { rows, opens, top: N::zero(), deleted: opens.1 };
    let (twos, rest) = if opens.0.is_zero() && opens.1.is_zero() { a.as_chunks() } else { (&[][..], a) };
    twos.iter().try_for_each(|a| table.columns::<T, 2, false>(a, b, &pair, &delete))?;
    rest.as_chunks().0.iter().try_for_each(|a| table.columns::<T, 1, true>(a, b, &pair, &delete))?;
    Some(table.rows.last().map_or(table.top, |row| row.0))
}

struct Small<'s, N> {
    /// A column without its first cell: each row's best total, its best deletion, and the weight of inserting it.
    rows: &'s mut [(N, N, N)],
    opens: (N, N),
    /// The column's first cell, and the deletion along row 0.
    top: N,
    deleted: N,
}

impl<N: Total> Small<'_, N> {
    /// Advances over `a`. Without openings there are registers for two columns at a time.
    #[inline(always)]
    fn columns<T, const COLUMNS: usize, const OPENS: bool>(
        &mut self,
        a: &[T; COLUMNS],
        b: &[T],
        pair: impl Fn(&T, &T) -> Option<N>,
        delete: impl Fn(&T) -> Option<N>,
    ) -> Option<()> {
        // Each column's weight of deleting, and the total from which an insertion goes on.
        let (mut diagonal, mut columns) = (self.top, [(N::zero(), N::zero()); COLUMNS]);
        for (column, from) in columns.iter_mut().zip(a) {
            column.0 = delete(from)?;
            self.deleted = self.deleted + column.0;
            (self.top, column.1) = (self.deleted, self.deleted + self.opens.0);
        }
        for ((best, deleting, insert), to) in self.rows.iter_mut().zip(b) {
            let (mut left, mut before) = (*best, std::mem::replace(&mut diagonal, *best));
            for ((weight, inserting), from) in columns.iter_mut().zip(a) {
                if OPENS {
                    *deleting = deleting.greater(left + self.opens.1) + *weight;
                }
                let plain = (before + pair(from, to)?).greater(if OPENS { *deleting } else { left + *weight });
                let inserted = *inserting + *insert;
                (before, left) = (*inserting, plain.greater(inserted));
                *inserting = if OPENS { inserted.greater(plain + self.opens.0) } else { left };
            }
            *best = left;
        }
        Some(())
    }
}
