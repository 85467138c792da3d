//! What the tuned kernels work on: codes for elements, and small whole numbers for weights.

use super::grid::Affine;
use crate::mode::Free;
use crate::scoring::{END_GAPS, Gap, Side};
use bytemuck::Pod;
use fearless_simd::SimdIntElement;

/// Stands for an element. A code of `a` equals one of `b` exactly where the elements are equal.
pub(crate) trait Code: SimdIntElement + Pod + Into<u32> {
    #[inline(always)]
    fn index(self) -> usize {
        self.into() as usize
    }
}

impl Code for u8 {}
impl Code for u32 {}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Problem<'p, C> {
    pub(crate) a: &'p [C],
    pub(crate) b: &'p [C],
    /// Every code is below this.
    pub(crate) alphabet: usize,
    pub(crate) gains: &'p Gains,
}

/// Weights turned so that greater is better. None is past [`Gains::LIMIT`], and no gap is rewarded.
///
/// A forbidden replacement is one that a deletion and an insertion beat, so it needs no special value.
#[derive(Clone, Debug)]
pub(crate) struct Gains {
    /// With a matrix, the greatest gain of a pair.
    pub(crate) matched: i32,
    /// With a matrix, the least gain of a pair.
    pub(crate) replace: i32,
    /// With a matrix, the greatest.
    pub(crate) insert: i32,
    /// With a matrix, the greatest.
    pub(crate) delete: i32,
    pub(crate) open_insert: i32,
    pub(crate) open_delete: i32,
    pub(crate) swap: Option<i32>,
    /// Only where all elements gain the same in a gap, and where the second weighing is better for some length.
    pub(crate) long_gaps: Option<LongGaps>,
    /// In the order of `END_GAPS`, whatever the mode. Read them through [`Gains::end_gap`].
    pub(crate) end_gaps: Option<[Option<Affine<i32>>; 4]>,
    /// For weights that depend on more than whether two elements are equal.
    pub(crate) matrix: Option<Box<GainMatrix>>,
}

/// The second way to weigh each kind of gap. Its opening gains no more than the first way's, and its elements gain no
/// less. So where both ways give a best gap, the first gives the shortest, which is the one that the grid takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LongGaps {
    pub(crate) insert: Affine<i32>,
    pub(crate) delete: Affine<i32>,
}

#[derive(Clone, Debug)]
pub(crate) struct GainMatrix {
    /// A row for each code of `a`.
    pub(crate) pair: Vec<i32>,
    pub(crate) insert: Vec<i32>,
    pub(crate) delete: Vec<i32>,
    /// Whether the weight of a gap is the same for all elements.
    pub(crate) uniform_gaps: bool,
    /// Whether every pair gains either `matched` or `replace`.
    pub(crate) two_valued: bool,
}

impl GainMatrix {
    /// The gains of pairing a code of `a` with each code of `b`.
    #[inline(always)]
    pub(crate) fn row(&self, a: usize) -> &[i32] {
        &self.pair[a * self.insert.len()..][..self.insert.len()]
    }
}

impl Gains {
    /// Small enough that a stripe's totals fit 32-bit lanes.
    pub(crate) const LIMIT: i32 = 1 << 19;

    #[inline(always)]
    pub(crate) fn pair<C: Code>(&self, a: C, b: C) -> i32 {
        match &self.matrix {
            Some(matrix) => matrix.pair[a.index() * matrix.insert.len() + b.index()],
            None if a == b => self.matched,
            None => self.replace,
        }
    }

    #[inline(always)]
    pub(crate) fn insert(&self, b: impl Code) -> i32 {
        self.matrix.as_ref().map_or(self.insert, |matrix| matrix.insert[b.index()])
    }

    #[inline(always)]
    pub(crate) fn delete(&self, a: impl Code) -> i32 {
        self.matrix.as_ref().map_or(self.delete, |matrix| matrix.delete[a.index()])
    }

    /// The only way to weigh a gap at this side of the other input, if the scoring has one that holds in this mode.
    #[inline(always)]
    pub(crate) fn end_gap(&self, free: Free, gap: Gap, side: Side) -> Option<Affine<i32>> {
        let place = END_GAPS.iter().position(|&kind| kind == (gap, side))?;
        self.end_gaps?[place].filter(|_| free.weighs_end_gap(gap, side))
    }

    #[inline(always)]
    pub(crate) fn has_end_gaps(&self, free: Free) -> bool {
        self.end_gaps.is_some() && END_GAPS.into_iter().any(|(gap, side)| self.end_gap(free, gap, side).is_some())
    }

    /// Whether a kernel can take the end gaps without weighing its last row and column differently. No kernel but the
    /// grid is given any others.
    ///
    /// That needs each end gap to gain, for its opening and for an element, no less than under any other weighing.
    /// A final gap is then a free end with a price: any cell of the last row or column may end, with the gap's gain
    /// added. The earliest such end gives the longest final gap, as in the grid. That order of ends fails only where
    /// a final deletion, which ends in the last cell, meets a free end of `b`.
    #[inline]
    pub(crate) fn has_lenient_ends(&self, free: Free) -> bool {
        let is_lenient = |(gap, side)| {
            let Some(end_gap) = self.end_gap(free, gap, side) else { return true };
            let (open, element) = match (gap, self.long_gaps) {
                (Gap::Insert, long) => (self.open_insert, long.map_or(self.insert, |long| long.insert.element)),
                (Gap::Delete, long) => (self.open_delete, long.map_or(self.delete, |long| long.delete.element)),
            };
            end_gap.open >= open
                && end_gap.element >= element
                && !(free.b_end && (gap, side) == (Gap::Delete, Side::End))
        };
        self.end_gaps.is_none() || END_GAPS.into_iter().all(is_lenient)
    }

    /// Whether all elements gain the same in a gap of one kind.
    #[inline(always)]
    pub(crate) fn has_uniform_gaps(&self) -> bool {
        self.matrix.as_ref().is_none_or(|matrix| matrix.uniform_gaps)
    }

    pub(crate) fn worst_pair(&self) -> i32 {
        self.matched.min(self.replace)
    }

    pub(crate) fn best_pair(&self) -> i32 {
        self.matched.max(self.replace)
    }

    /// The most that one edit loses against a flawless path, apart from openings. So it is also the most by which one
    /// more row or column changes a total.
    pub(crate) fn edit_loss(&self) -> i32 {
        let worst = |gaps: &[i32]| gaps.iter().copied().min().unwrap_or(0);
        let gaps = self
            .matrix
            .as_ref()
            .map_or(self.insert + self.delete, |matrix| worst(&matrix.insert) + worst(&matrix.delete));
        (self.best_pair().max(0) - gaps).max(1)
    }

    /// What opening both kinds of gap loses.
    #[inline(always)]
    pub(crate) fn openings(&self) -> i32 {
        -self.open_insert - self.open_delete
    }

    /// The gains with the roles of `a` and `b` exchanged.
    pub(crate) fn mirrored(&self) -> Self {
        let matrix = self.matrix.as_deref().map(|matrix| {
            let letters = matrix.insert.len();
            let pair = (0..letters * letters).map(|index| matrix.row(index % letters)[index / letters]).collect();
            Box::new(GainMatrix { pair, insert: matrix.delete.clone(), delete: matrix.insert.clone(), ..*matrix })
        });
        let Self { insert: delete, delete: insert, open_insert: open_delete, open_delete: open_insert, .. } = *self;
        let long_gaps = self.long_gaps.map(|long| LongGaps { insert: long.delete, delete: long.insert });
        let end_gaps = self.end_gaps.map(|[insert_at_start, insert_at_end, delete_at_start, delete_at_end]| {
            [delete_at_start, delete_at_end, insert_at_start, insert_at_end]
        });
        Self { insert, delete, open_insert, open_delete, long_gaps, end_gaps, matrix, ..*self }
    }
}
