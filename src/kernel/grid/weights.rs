//! What the grid works on: the gains of one pair, in the type that sums them.

use super::total::Total;
use crate::alignment::Cell;
use crate::mode::Free;
use std::ops::Range;

/// The gains of this many columns are fetched at a time. The lines of a block then stay in the first cache.
pub(crate) const LINE_LENGTH: usize = 128;

/// Room for the gains of a part of a row.
pub(crate) type Line<N> = [N; LINE_LENGTH];

/// The gains that depend on both inputs. An edit that is not allowed gains `N::NEVER`.
pub(crate) trait Pairs<N> {
    /// Writes a line for each element of `b` from `first` on: the gains of pairing it with these elements of `a`.
    fn pair_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]);

    /// The same for the swaps that end with those elements.
    fn swap_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]);

    /// How many equal elements follow this cell on its diagonal, up to `most`.
    fn equal_run(&self, from: Cell, most: usize) -> usize;

    /// Adds the gains of the `count` pairs that follow this cell, from left to right.
    fn add_pairs(&self, total: N, from: Cell, count: usize) -> N;
}

pub(crate) struct Grid<'w, N> {
    pub(crate) pairs: &'w dyn Pairs<N>,
    pub(crate) insertions: GapRules<'w, N>,
    pub(crate) deletions: GapRules<'w, N>,
    /// The greatest gain of a swap, if `a` offers any.
    pub(crate) best_swap: Option<N>,
    pub(crate) free: Free,
}

/// How one kind of gap is weighed.
pub(crate) struct GapRules<'w, N> {
    pub(crate) open: N,
    /// A gain for each element of the input that such a gap takes its elements from.
    pub(crate) elements: &'w [N],
    /// The second way to weigh a gap.
    pub(crate) long: Option<Affine<N>>,
    /// The only way to weigh a gap before the other input's first element.
    pub(crate) at_start: Option<Affine<N>>,
    /// The only way to weigh a gap after its last element.
    pub(crate) at_end: Option<Affine<N>>,
}

/// A way to weigh a gap: an opening, and the same gain for each element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Affine<N> {
    pub(crate) open: N,
    pub(crate) element: N,
}

impl<N: Total> GapRules<'_, N> {
    /// The end gap's weights for a gap that lies after `position` of the other input's `length` elements.
    #[inline(always)]
    pub(super) fn end_gap(&self, position: usize, length: usize) -> Option<Affine<N>> {
        self.at_start.filter(|_| position == 0).or(self.at_end.filter(|_| position == length))
    }

    /// The two ways to weigh the step of a gap that uses the `count`th element. A missing second way never opens.
    #[inline(always)]
    pub(super) fn weighings(&self, end_gap: Option<Affine<N>>, count: usize) -> [Affine<N>; 2] {
        let never = Affine { open: N::NEVER, element: N::zero() };
        let element = if count == 0 { N::zero() } else { self.elements[count - 1] };
        match end_gap {
            Some(end_gap) => [end_gap, never],
            None => [Affine { open: self.open, element }, self.long.unwrap_or(never)],
        }
    }

    pub(super) fn has_end_gaps(&self) -> bool {
        self.at_start.is_some() || self.at_end.is_some()
    }
}

impl<N: Total> Grid<'_, N> {
    /// The length of `a`, which is the number of the last column.
    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.deletions.elements.len()
    }

    /// The length of `b`, which is the number of the last row.
    #[inline(always)]
    pub(super) fn height(&self) -> usize {
        self.insertions.elements.len()
    }

    /// The columns of row `i` in which a path may end.
    #[inline]
    pub(super) fn end_columns(&self, i: usize) -> Range<usize> {
        let (width, is_last_row) = (self.width(), i == self.height());
        if self.free.any_end || (is_last_row && self.free.a_end) {
            0..width + 1
        } else if is_last_row || self.free.b_end {
            width..width + 1
        } else {
            0..0
        }
    }
}
