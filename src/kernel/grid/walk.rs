//! The grid's traceback, whose choices among ties every other kernel repeats.
//!
//! Going backwards, a tie goes to a start, a pair, a swap, an insertion and a deletion, in that order. A gap is as
//! short as a tie allows. A final gap that has an end gap's weights comes before all else, and is as long as a tie
//! allows.

use super::cell::Above;
use super::fill::{Edge, Filler};
use super::pointers::{Pointers, Steps, Weighings};
use super::total::Total;
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::checkpoints::Stripes;
use crate::scoring::Gap;

/// What the walk knows about the step that leads into its cell.
#[derive(Clone, Copy)]
enum Arrival {
    /// It is the last step of any best path.
    Best,
    /// It is part of a gap that goes on, and that is best under these weighings.
    InGap(Gap, Weighings),
    /// A gap may open after it. Under these weighings, that gap may also go on.
    BeforeGap(Gap, Weighings),
}

/// Fills stripes again and walks through them. Stripe 0 holds row 0 too.
pub(super) struct Walker<'f, 'g, N> {
    pub(super) filler: &'f mut Filler<'g, N>,
    height: usize,
    /// The stripe whose pointers the filler holds.
    recorded: Option<usize>,
    arrival: Arrival,
}

impl<'f, 'g, N: Total> Walker<'f, 'g, N> {
    pub(super) fn new(filler: &'f mut Filler<'g, N>, height: usize, recorded: Option<usize>) -> Self {
        Self { filler, height, recorded, arrival: Arrival::Best }
    }

    /// Readies the walker for another path.
    pub(super) fn begin(&mut self) {
        self.arrival = Arrival::Best;
    }

    /// Leads the traceback out of the recorded cells, which begin with `first`. Tells whether it has reached its start.
    pub(super) fn follow_pointers(&mut self, first: Cell, traceback: &mut Traceback) -> bool {
        while traceback.at.a >= first.a && traceback.at.b >= first.b {
            let (cell, pointers) = (traceback.at, self.filler.pointers(traceback.at));
            let (step, weighings) = self.step_into(cell, pointers);
            let op;
            (op, self.arrival) = match step {
                Steps::START => return true,
                Steps::PAIR => (
                    Op::pair(self.filler.grid.pairs.equal_run(Cell { a: cell.a - 1, b: cell.b - 1 }, 1) == 1),
                    Arrival::Best,
                ),
                Steps::SWAP => (Op::Transpose, Arrival::Best),
                Steps::INSERT => (Op::Insert, self.before_gap_step(Gap::Insert, weighings, cell, pointers)),
                _ => (Op::Delete, self.before_gap_step(Gap::Delete, weighings, cell, pointers)),
            };
            traceback.back(op, 1);
        }
        false
    }

    /// Readies the filler for a stripe, up to the traceback's column.
    fn resume(&mut self, stripe: usize, above: &Edge<N>, traceback: &Traceback) {
        self.filler.column_limit = traceback.at.a + 1;
        self.filler.resume(above, if stripe == 0 { 0 } else { stripe * self.height + 1 });
    }

    /// Whether a gap that ends in this cell is weighed as one after the other input's last element.
    fn is_final(&self, gap: Gap, cell: Cell) -> bool {
        let grid = self.filler.grid;
        match gap {
            Gap::Insert => grid.insertions.at_end.is_some() && cell.a == grid.width(),
            Gap::Delete => grid.deletions.at_end.is_some() && cell.b == grid.height(),
        }
    }

    /// The step into `cell`, with the weighings under which it is best if it is part of a gap.
    fn step_into(&self, cell: Cell, pointers: Pointers) -> (Steps, Weighings) {
        let step = match self.arrival {
            Arrival::InGap(gap, weighings) => return (Steps::of_gap(gap), weighings),
            Arrival::BeforeGap(gap, weighings) => {
                // Where opening is free, the cell's own order of steps holds: an insertion comes before a deletion.
                let other = pointers.before(gap).first();
                let insertion_is_best = gap == Gap::Insert && pointers.best().has(Steps::INSERT);
                if insertion_is_best && !weighings.is_empty() && !other.has(Steps::START | Steps::PAIR | Steps::SWAP) {
                    return (Steps::INSERT, weighings);
                }
                other
            }
            Arrival::Best => {
                let mut gaps = [Gap::Delete, Gap::Insert].into_iter();
                let final_gap = gaps.find(|&gap| self.is_final(gap, cell) && pointers.best().has(Steps::of_gap(gap)));
                final_gap.map_or(pointers.best().first(), Steps::of_gap)
            }
        };
        (step, pointers.weighings(if step == Steps::INSERT { Gap::Insert } else { Gap::Delete }))
    }

    /// What is known about the cell before, after a step of a gap into `cell`.
    fn before_gap_step(&self, gap: Gap, weighings: Weighings, cell: Cell, pointers: Pointers) -> Arrival {
        let (opens, extends) = (pointers.opens(gap) & weighings, pointers.extends(gap) & weighings);
        let goes_on = opens.is_empty() || (self.is_final(gap, cell) && !extends.is_empty());
        if goes_on { Arrival::InGap(gap, extends) } else { Arrival::BeforeGap(gap, extends) }
    }
}

impl<N: Total> Stripes for Walker<'_, '_, N> {
    type Edge = Edge<N>;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(edge: &Edge<N>) -> usize {
        size_of::<Edge<N>>() + size_of::<Above<N>>() * edge.columns.len()
    }

    fn advance(&mut self, stripe: usize, above: &Edge<N>, traceback: &Traceback) -> Edge<N> {
        self.resume(stripe, above, traceback);
        self.recorded = None;
        self.filler.fill_to((stripe + 1) * self.height);
        self.filler.edge()
    }

    fn walk(&mut self, stripe: usize, above: &Edge<N>, traceback: &mut Traceback) -> bool {
        if self.recorded.replace(stripe) != Some(stripe) {
            self.resume(stripe, above, traceback);
            self.filler.record();
            self.filler.fill_to(self.filler.grid.height().min((stripe + 1) * self.height));
        }
        self.follow_pointers(Cell { a: 0, b: if stripe == 0 { 0 } else { stripe * self.height + 1 } }, traceback)
    }
}
