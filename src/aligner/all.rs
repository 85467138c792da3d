//! Listing the optimal alignments.

use super::Aligner;
use crate::alignment::{Alignment, Traceback};
use crate::cells::CellLimit;
use crate::engine;
use crate::error::Result;
use crate::kernel::Solution;
use crate::kernel::grid::{PathTable, Paths};
use crate::scoring::{Gap, Scoring};
use std::{fmt, iter::FusedIterator};

const LIMIT: CellLimit = CellLimit { cells: 1 << 29, cure: "`align` and `count_optimal` need no table" };

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// Every best alignment, each once, in no promised order.
    ///
    /// The table is filled at once, at two bytes a cell, or four with long gaps. The alignments are then read from it
    /// one at a time. There can be astronomically many: [`count_optimal`](Self::count_optimal) tells.
    ///
    /// Alignments are distinct if their ranges or their runs are. So an insertion before a deletion differs from one
    /// after it, and a local alignment from the same one with an end that weighs zero. The empty alignment is listed
    /// only once. Under floats, each start of a listed alignment is itself a best one, so a path that only rounding
    /// brings level with the best is left out.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let all = Aligner::new(Levenshtein).align_all(b"ABC", b"BAC")?;
    /// let mut cigars: Vec<String> = all.map(|alignment| alignment.cigar()).collect();
    /// cigars.sort();
    /// assert_eq!(cigars, ["1D1=1I1=", "1I1=1D1=", "2X1="]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Besides [those of every call](Self#errors), [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) past 2²⁹ cells,
    /// which is about 23,000 elements on each side.
    pub fn align_all(&self, a: &[T], b: &[T]) -> Result<Alignments<S::Score>> {
        let has_long_gaps = [Gap::Insert, Gap::Delete].into_iter().any(|gap| self.scoring.long_gap(gap).is_some());
        let room = || LIMIT.reserve(a.len(), b.len(), 1);
        let mut table = PathTable::new(room()?, if has_long_gaps { room()? } else { Vec::new() });
        let pair = self.checked(a, b, None)?;
        engine::scan(pair, self.free, |row| {
            let to = b[..row.index].last();
            table.add_row(row, a.iter().map(|from| Some(from) == to));
        })?;
        let score = engine::score_of(self.scoring.goal(), table.best(), None).map(engine::without_cutoff)?;
        // The empty alignment lies where `align` would put it.
        let empty = table.empty_at().map(|cell| Solution { total: score, traceback: Some(Traceback::new(cell)) });
        let empty = empty.map(|solution| engine::settle(pair, self.free, solution));
        Ok(Alignments { score, empty, paths: table.into_paths(a.len() + 1) })
    }
}

/// The iterator that [`Aligner::align_all`] returns.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Alignments<W> {
    score: W,
    empty: Option<Alignment<W>>,
    paths: Paths,
}

impl<W: Copy> Iterator for Alignments<W> {
    type Item = Alignment<W>;

    fn next(&mut self) -> Option<Self::Item> {
        self.empty.take().or_else(|| Some(self.paths.next()?.finish(self.score)))
    }
}

impl<W: Copy> FusedIterator for Alignments<W> {}

impl<W: fmt::Debug> fmt::Debug for Alignments<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Alignments").field("score", &self.score).finish_non_exhaustive()
    }
}
