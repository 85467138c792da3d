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
    // A column without its first cell: each row's best total, its best deletion, and the weight of inserting it.
    let mut rows = [(N::zero(), N::NEVER, N::zero()); MAX_ROWS];
    let (rows, mut inserted) = (&mut rows[..b.len()], opens.0);
    for (row, to) in rows.iter_mut().zip(b) {
        row.2 = insert(to)?;
        inserted = inserted + row.2;
        row.0 = inserted;
    }
    let (mut top, mut deleted) = (N::zero(), opens.1);
    for from in a {
        let weight = delete(from)?;
        deleted = deleted + weight;
        let mut diagonal = std::mem::replace(&mut top, deleted);
        if opens.0.is_zero() && opens.1.is_zero() {
            let mut above = top;
            for ((best, _, insert), to) in rows.iter_mut().zip(b) {
                above = (diagonal + pair(from, to)?).greater(*best + weight).greater(above + *insert);
                diagonal = std::mem::replace(best, above);
            }
        } else {
            let mut inserting = top + opens.0;
            for ((best, deleting, insert), to) in rows.iter_mut().zip(b) {
                *deleting = deleting.greater(*best + opens.1) + weight;
                let (plain, inserted) = ((diagonal + pair(from, to)?).greater(*deleting), inserting + *insert);
                inserting = inserted.greater(plain + opens.0);
                diagonal = std::mem::replace(best, plain.greater(inserted));
            }
        }
    }
    Some(rows.last().map_or(top, |row| row.0))
}
