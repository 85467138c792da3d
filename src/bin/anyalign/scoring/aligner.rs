//! The library's `Aligner` behind one object-safe trait, so that the rest of the command compiles once, and not
//! again for each element type and scoring.

use std::ops::Range;

use anyalign::{Aligner, Alignment, Op, Result, Scoring, Sequence as Elements};

use crate::input::sequence::Sequence;

/// A reference and a query.
pub(crate) type Pair<'a> = (&'a Sequence, &'a Sequence);

/// An alignment without its score, whose type varies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path {
    pub(crate) a: Range<usize>,
    pub(crate) b: Range<usize>,
    pub(crate) runs: Vec<(Op, usize)>,
}

/// A [`Table`](anyalign::Table) with `i64` values.
pub(crate) struct FilledTable {
    /// A row for each position in `a`, and in it a cell for each position in `b`.
    pub(crate) rows: Vec<Vec<Cell>>,
    /// The cells of the best path, by row and column.
    pub(crate) path: Vec<(usize, usize)>,
    pub(crate) alignment: (i64, Path),
}

pub(crate) struct Cell {
    pub(crate) value: i64,
    pub(crate) pointers: Vec<Op>,
}

/// The calls of [`Aligner`], with scores as `i64`. A negative cutoff on a distance acts as 0.
pub(crate) trait AnyAligner: Sync {
    fn score_pairs(&self, pairs: &[Pair<'_>]) -> Result<Vec<i64>>;
    fn align_pairs(&self, pairs: &[Pair<'_>]) -> Result<Vec<(i64, Path)>>;
    fn score_matrix(&self, a: &[Sequence], b: &[&Sequence]) -> Result<Vec<i64>>;
    fn nearest(
        &self,
        a: &[Sequence],
        b: &[&Sequence],
        limit: usize,
        cutoff: Option<i64>,
    ) -> Result<Vec<Vec<(usize, i64)>>>;
    fn pairs_within(&self, items: &[Sequence], cutoff: i64) -> Result<Vec<(usize, usize, i64)>>;
    fn score_within(&self, pair: Pair<'_>, cutoff: i64) -> Result<Option<i64>>;
    fn align_within(&self, pair: Pair<'_>, cutoff: i64) -> Result<Option<(i64, Path)>>;
    fn find_all(&self, pair: Pair<'_>, cutoff: i64) -> Result<Vec<(i64, Path)>>;
    fn local_hits(&self, pair: Pair<'_>, limit: usize, cutoff: Option<i64>) -> Result<Vec<(i64, Path)>>;
    fn table(&self, pair: Pair<'_>) -> Result<FilledTable>;
}

/// The score types in use.
pub(crate) trait Integer: Copy {
    fn from_cutoff(cutoff: i64) -> Self;
    fn widen(self) -> i64;
}

impl Integer for i64 {
    fn from_cutoff(cutoff: i64) -> Self {
        cutoff
    }

    fn widen(self) -> i64 {
        self
    }
}

impl Integer for usize {
    fn from_cutoff(cutoff: i64) -> Self {
        Self::try_from(cutoff.max(0)).unwrap_or(Self::MAX)
    }

    fn widen(self) -> i64 {
        // It counts elements that are in memory.
        self as i64
    }
}

impl<T, S> AnyAligner for Aligner<T, S>
where
    T: Eq + Sync,
    S: Scoring<T, Score: Integer> + Sync,
    Sequence: Elements<T>,
{
    fn score_pairs(&self, pairs: &[Pair<'_>]) -> Result<Vec<i64>> {
        Ok(self.score_pairs(pairs)?.into_iter().map(Integer::widen).collect())
    }

    fn align_pairs(&self, pairs: &[Pair<'_>]) -> Result<Vec<(i64, Path)>> {
        Ok(self.align_pairs(pairs)?.into_iter().map(traced).collect())
    }

    fn score_matrix(&self, a: &[Sequence], b: &[&Sequence]) -> Result<Vec<i64>> {
        Ok(self.score_matrix(a, b)?.into_iter().map(Integer::widen).collect())
    }

    fn nearest(
        &self,
        a: &[Sequence],
        b: &[&Sequence],
        limit: usize,
        cutoff: Option<i64>,
    ) -> Result<Vec<Vec<(usize, i64)>>> {
        let widen =
            |list: Vec<(usize, S::Score)>| list.into_iter().map(|(index, score)| (index, score.widen())).collect();
        Ok(self.nearest(a, b, limit, cutoff.map(Integer::from_cutoff))?.into_iter().map(widen).collect())
    }

    fn pairs_within(&self, items: &[Sequence], cutoff: i64) -> Result<Vec<(usize, usize, i64)>> {
        let pairs = self.pairs_within(items, Integer::from_cutoff(cutoff))?;
        Ok(pairs.into_iter().map(|(a, b, score)| (a, b, score.widen())).collect())
    }

    fn score_within(&self, (a, b): Pair<'_>, cutoff: i64) -> Result<Option<i64>> {
        Ok(self.score_within(a.elements(), b.elements(), Integer::from_cutoff(cutoff))?.map(Integer::widen))
    }

    fn align_within(&self, (a, b): Pair<'_>, cutoff: i64) -> Result<Option<(i64, Path)>> {
        Ok(self.align_within(a.elements(), b.elements(), Integer::from_cutoff(cutoff))?.map(traced))
    }

    fn find_all(&self, (a, b): Pair<'_>, cutoff: i64) -> Result<Vec<(i64, Path)>> {
        Ok(self.find_all(a.elements(), b.elements(), Integer::from_cutoff(cutoff))?.into_iter().map(traced).collect())
    }

    fn local_hits(&self, (a, b): Pair<'_>, limit: usize, cutoff: Option<i64>) -> Result<Vec<(i64, Path)>> {
        let hits = self.local_hits(a.elements(), b.elements(), limit, cutoff.map(Integer::from_cutoff))?;
        Ok(hits.into_iter().map(traced).collect())
    }

    fn table(&self, (a, b): Pair<'_>) -> Result<FilledTable> {
        let table = self.table(a.elements(), b.elements())?;
        let cell = |i, j| {
            table.cell(i, j).map(|cell| Cell { value: cell.value().widen(), pointers: cell.pointers().collect() })
        };
        let rows = (0..=a.len()).map(|i| (0..=b.len()).filter_map(|j| cell(i, j)).collect()).collect();
        Ok(FilledTable { rows, path: table.path().collect(), alignment: traced(table.alignment().clone()) })
    }
}

fn traced<W: Integer>(alignment: Alignment<W>) -> (i64, Path) {
    let path = Path { a: alignment.a_range(), b: alignment.b_range(), runs: alignment.runs().collect() };
    (alignment.score().widen(), path)
}
