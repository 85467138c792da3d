//! Counting the optimal alignments, in linear memory.
//!
//! Beside each total of the grid stands the number of paths that attain it: the sum, over the terms that its pointers
//! name, of the paths behind each. A gap opens only after a step of another kind, or a long gap would be counted once
//! for each way to cut it.
//!
//! Counts saturate. They are only ever added, so the answer is saturated only if it is that large itself.

use super::Aligner;
use crate::engine::{self, ScannedRow};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::grid::Total;
use crate::kernel::grid::pointer::*;
use crate::scoring::Scoring;
use std::num::Saturating;

type Count = Saturating<u128>;

const NONE: Count = Saturating(0);

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// How many alignments [`align_all`](Self::align_all) would list. The time is the product of the lengths, and
    /// memory is linear.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// assert_eq!(Aligner::new(Levenshtein).count_optimal(b"algorithms", b"computers")?, 15);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides [those of every call](Self#errors), [`ErrorKind::Overflow`] if the count reaches `u128::MAX`.
    pub fn count_optimal(&self, a: &[T], b: &[T]) -> Result<u128> {
        let mut counter = Counter::new(a.len() + 1);
        engine::scan(self.checked(a, b, None)?, self.free, |row| counter.add_row(row))?;
        engine::score_of::<S::Score>(self.scoring.goal(), counter.best, None)?;
        match counter.paths + Saturating(counter.empty.into()) {
            Saturating(u128::MAX) => {
                let cure = "count over shorter inputs, or use weights that tie less often";
                Err(Error::new(ErrorKind::Overflow, format!("there are too many optimal alignments for u128: {cure}")))
            }
            Saturating(count) => Ok(count),
        }
    }
}

struct Counter<N> {
    columns: Vec<Column>,
    best: N,
    /// The paths with the best total, the empty ones aside.
    paths: Count,
    /// Whether an empty path has the best total. Wherever they lie, those are one alignment.
    empty: bool,
}

/// The counts of a column's latest cell.
#[derive(Clone, Copy, Default)]
struct Column {
    /// Its best paths, and those of the cell above.
    best: [Count; 2],
    /// Its best paths that do not end in an insertion.
    uninserted: Count,
    /// The best among its paths that do.
    inserted: Count,
}

impl<N: Total> Counter<N> {
    fn new(width: usize) -> Self {
        Self { columns: vec![Column::default(); width], best: N::NEVER, paths: NONE, empty: false }
    }

    fn add_row(&mut self, row: ScannedRow<'_, N>) {
        let (mut undeleted, mut deleted) = (NONE, NONE);
        // The best paths one step back on the diagonal, two rows up and one column left, and two steps back.
        let (mut one_back, mut between, mut two_back) = (NONE, NONE, NONE);
        for (j, (column, &pointers)) in self.columns.iter_mut().zip(row.pointers).enumerate() {
            let via = |bit: u16, count: Count| if pointers & bit != 0 { count } else { NONE };
            let inserted = via(INSERT_OPENS, column.uninserted) + via(INSERT_EXTENDS, column.inserted);
            deleted = via(DELETE_OPENS, undeleted) + via(DELETE_EXTENDS, deleted);
            let (start, diagonal) = (via(START, Saturating(1)), via(PAIR, one_back) + via(SWAP, two_back));
            let (insert, delete) = (via(INSERT, inserted), via(DELETE, deleted));
            let stepped = diagonal + insert + delete;

            (one_back, between, two_back) = (column.best[0], column.best[1], between);
            undeleted = start + diagonal + insert;
            *column = Column { best: [start + stepped, one_back], uninserted: start + diagonal + delete, inserted };

            if row.ends.contains(&j) && row.gains[j] >= self.best {
                if row.gains[j] > self.best {
                    (self.best, self.paths, self.empty) = (row.gains[j], NONE, false);
                }
                self.paths += stepped;
                self.empty |= start != NONE;
            }
        }
    }
}
