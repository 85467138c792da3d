//! What a kernel has to do for the local hits.

use crate::alignment::{Cell, Traceback};
use crate::kernel::BestEnd;
use num_traits::Zero;
use std::ops::Range;

/// The cells that follow these elements of `a` and of `b`. Row 0 and column 0 belong to the patches beside them.
pub(crate) struct Patch<'t> {
    pub(crate) a: Range<usize>,
    pub(crate) b: Range<usize>,
    /// In order, the cells that no pair may lead into, and no swap may lead into or over. The list also has those one
    /// diagonal step before the patch.
    pub(crate) taken: &'t [Cell],
}

/// A kernel in local mode that fills one patch at a time. Equal borders must give equal cells.
pub(crate) trait Patches {
    type Total: Copy + PartialOrd + Zero;
    /// All that a patch needs to know of the rows above it.
    type Top: Clone + PartialEq;
    /// All that it needs to know of the columns before it.
    type Left: Clone + PartialEq;

    /// The top of a patch that has these elements of `a`, and none above it.
    fn first_top(&mut self, a: Range<usize>) -> Self::Top;

    /// The left of a patch that has these elements of `b`, and none before it.
    fn first_left(&mut self, b: Range<usize>) -> Self::Left;

    /// Turns the borders into those of the next patches, and offers `best` the patch's best end. That may be given as
    /// any cell of the patch in the right column.
    fn fill(&mut self, patch: &Patch<'_>, top: &mut Self::Top, left: &mut Self::Left, best: &mut BestEnd<Self::Total>);

    /// Readies the kernel to walk back from an end that it has offered with this total.
    fn begin_walk(&mut self, total: Self::Total);

    /// Leads the traceback out of its patch. Tells whether it has reached its start.
    fn walk(&mut self, patch: &Patch<'_>, top: &Self::Top, left: &Self::Left, traceback: &mut Traceback) -> bool;
}
