//! Runs the recurrence along a block: a few rows, a column at a time.
//!
//! In a single row each cell waits for the one on its left. The rows of a block do that waiting side by side, and
//! hand their totals down in registers. Each cell is still the grid's own sums, so floats agree to the last bit.

use super::cell::{
    self, Above, AffineTerms, AllTerms, Candidates, Left, LinearTerms, OneWeighingTerms, StepGains, SwapTerms, Terms,
};
use super::pointers::Pointers;
use super::total::Total;
use super::weights::{Affine, GapRules, Grid, LINE_LENGTH, Line};
use std::any::Any;
use std::cell::Cell;

/// The most rows of a block. With more, their totals would not fit in registers.
pub(super) const MAX_ROWS: usize = 4;

/// Which form of the recurrence is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Linear,
    LinearWithSwaps,
    Affine,
    /// Any weights with one way to weigh a gap. This form and the next record all pointers.
    OneWeighing,
    TwoWeighings,
}

impl Form {
    /// The simplest form that has all terms of these weights.
    pub(super) fn of<N: Total>(grid: &Grid<'_, N>) -> Self {
        let gaps = [&grid.insertions, &grid.deletions];
        let has_openings = gaps.iter().any(|gap| !gap.open.is_zero());
        let is_ordinary = N::IS_FLOAT && !gaps.iter().any(|gap| gap.long.is_some() || gap.has_end_gaps());
        match (has_openings, grid.best_swap) {
            (false, None) if is_ordinary => Self::Linear,
            (false, Some(_)) if is_ordinary => Self::LinearWithSwaps,
            (true, None) if is_ordinary => Self::Affine,
            _ => Self::with_all_pointers(gaps),
        }
    }

    pub(super) fn with_all_pointers<N>(gaps: [&GapRules<'_, N>; 2]) -> Self {
        if gaps.iter().any(|gap| gap.long.is_some()) { Self::TwoWeighings } else { Self::OneWeighing }
    }

    pub(super) fn has_all_pointers(self) -> bool {
        matches!(self, Self::OneWeighing | Self::TwoWeighings)
    }

    pub(super) fn reads_swaps(self) -> bool {
        !matches!(self, Self::Linear | Self::Affine)
    }

    /// The rows of a whole block. Any other block has one.
    pub(super) fn rows(self) -> usize {
        match self {
            Self::Linear => MAX_ROWS,
            Self::LinearWithSwaps | Self::Affine => 2,
            Self::OneWeighing | Self::TwoWeighings => 1,
        }
    }
}

/// A block's own state, and room for its gains.
pub(super) struct Block<N> {
    pub(super) rows: usize,
    pub(super) lefts: [Left<N>; MAX_ROWS],
    /// The gains of the pairs. The sweep replaces each by its cell's best total.
    pub(super) lines: [Line<N>; MAX_ROWS],
    pub(super) swaps: [Line<N>; 2],
    /// For each row, how an insertion into it is weighed.
    pub(super) insertions: [[Affine<N>; 2]; MAX_ROWS],
    /// How a deletion is weighed, but for the gain of an element under the first weighing.
    pub(super) deletion: [Affine<N>; 2],
    /// 0 if a path may start in these cells, and otherwise `NEVER`.
    pub(super) start: N,
}

/// Where the pointers of a sweep are appended, column by column. Each form uses one of the two vectors.
#[derive(Default)]
pub(super) struct PointerStore {
    pub(super) for_walk: Vec<u8>,
    pub(super) all: Vec<Pointers>,
}

thread_local! {
    /// The block of this thread's last table. Clearing a new one would take longer than a tiny table does.
    static SPARE: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

impl<N: Total> Block<N> {
    /// A block whose contents are left over from earlier work.
    pub(super) fn take() -> Box<Self> {
        let spare = SPARE.try_with(Cell::take).ok().flatten();
        spare.and_then(|spare| spare.downcast().ok()).unwrap_or_else(|| Box::new(Self::new()))
    }

    /// Keeps the block for the next table, unless the thread is ending.
    pub(super) fn keep(self: Box<Self>) {
        let _ = SPARE.try_with(|spare| spare.set(Some(self)));
    }

    #[cold]
    fn new() -> Self {
        let (gap, line) = ([Affine { open: N::zero(), element: N::zero() }; 2], [N::zero(); LINE_LENGTH]);
        Self {
            rows: 1,
            lefts: [Left::UNREACHED; MAX_ROWS],
            lines: [line; MAX_ROWS],
            swaps: [[N::NEVER; LINE_LENGTH]; 2],
            insertions: [gap; MAX_ROWS],
            deletion: gap,
            start: N::NEVER,
        }
    }

    /// Moves `columns` from the row above the block to its last row. `deletes` has the gain of deleting each column.
    #[inline]
    pub(super) fn sweep(
        &mut self,
        form: Form,
        columns: &mut [Above<N>],
        deletes: &[N],
        store: Option<&mut PointerStore>,
    ) {
        // Whole numbers too large for a float are rare, and get by with the general forms.
        let is_float = N::IS_FLOAT;
        match (form, self.rows) {
            (Form::Linear, 1) if is_float => self.sweep_ordinary::<LinearTerms, 1>(columns, deletes, store),
            (Form::Linear, _) if is_float => self.sweep_ordinary::<LinearTerms, MAX_ROWS>(columns, deletes, store),
            (Form::LinearWithSwaps, 1) if is_float => self.sweep_ordinary::<SwapTerms, 1>(columns, deletes, store),
            (Form::LinearWithSwaps, _) if is_float => self.sweep_ordinary::<SwapTerms, 2>(columns, deletes, store),
            (Form::Affine, 1) if is_float => self.sweep_ordinary::<AffineTerms, 1>(columns, deletes, store),
            (Form::Affine, _) if is_float => self.sweep_ordinary::<AffineTerms, 2>(columns, deletes, store),
            (Form::TwoWeighings, _) => self.sweep_general::<AllTerms>(columns, deletes, store),
            _ => self.sweep_general::<OneWeighingTerms>(columns, deletes, store),
        }
    }

    #[inline(never)]
    fn sweep_ordinary<T: Terms, const ROWS: usize>(
        &mut self,
        columns: &mut [Above<N>],
        deletes: &[N],
        store: Option<&mut PointerStore>,
    ) {
        let Some(store) = store else { return self.run::<T, ROWS>(columns, deletes, |_, _, _| {}) };
        let bytes = appended(&mut store.for_walk, ROWS * columns.len()).as_chunks_mut::<ROWS>().0;
        self.run::<T, ROWS>(columns, deletes, |j, row, cell| bytes[j][row] = Pointers::of::<T, N>(cell).for_walk());
    }

    #[inline(never)]
    fn sweep_general<T: Terms>(&mut self, columns: &mut [Above<N>], deletes: &[N], store: Option<&mut PointerStore>) {
        let Some(store) = store else { return self.run::<T, 1>(columns, deletes, |_, _, _| {}) };
        let pointers = appended(&mut store.all, columns.len());
        self.run::<T, 1>(columns, deletes, |j, _, cell| pointers[j] = Pointers::of::<T, N>(cell));
    }

    /// `record` gets each cell with its column and its row, both counted within the sweep.
    #[inline(always)]
    fn run<T: Terms, const ROWS: usize>(
        &mut self,
        columns: &mut [Above<N>],
        deletes: &[N],
        mut record: impl FnMut(usize, usize, &Candidates<N>),
    ) {
        let mut lefts: [Left<N>; ROWS] = std::array::from_fn(|row| self.lefts[row]);
        let (insertions, [first, long], start) = (self.insertions, self.deletion, self.start);
        for (j, (column, &delete)) in (0..LINE_LENGTH).zip(columns.iter_mut().zip(deletes)) {
            let deletion = [Affine { element: delete, ..first }, long];
            let mut above = *column;
            for (row, left) in lefts.iter_mut().enumerate() {
                let swap = if T::SWAPS { self.swaps[row][j] } else { N::NEVER };
                let gains = StepGains { start, pair: self.lines[row][j], swap, insertion: insertions[row], deletion };
                let cell = cell::fill::<T, N>(&mut above, left, gains);
                self.lines[row][j] = cell.best;
                record(j, row, &cell);
            }
            column.set::<T>(above);
        }
        self.lefts[..ROWS].copy_from_slice(&lefts);
    }
}

/// Lengthens a vector, and gives its new part.
fn appended<P: Clone + Default>(items: &mut Vec<P>, count: usize) -> &mut [P] {
    let old = items.len();
    items.resize(old + count, P::default());
    &mut items[old..]
}
