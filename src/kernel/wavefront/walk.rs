//! The grid's traceback, from the fronts.
//!
//! A step lies on a best path if the front that costs that step less reaches the cell before it. The steps are tried
//! in the grid's order, and a gap is closed as soon as it can be.

use super::advance::swaps_at;
use super::costs::Costs;
use super::fronts::{BEST, Fronts, gap_layers};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Code, shared_ends};
use fearless_simd::Simd;

pub(super) struct Walker<'w, C> {
    a: &'w [C],
    b: &'w [C],
    costs: &'w Costs,
    pub(super) traceback: Traceback,
    /// Of the path up to the traceback's cell.
    pub(super) cost: u32,
    /// The gap that leads into that cell, with its weighing, if that is already known.
    gap: Option<(Op, usize)>,
}

impl<'w, C: Code> Walker<'w, C> {
    #[inline(always)]
    pub(super) fn new(a: &'w [C], b: &'w [C], costs: &'w Costs, cost: u32) -> Self {
        let edits = if costs.edit() == 1 { cost } else { cost / costs.edit() + 1 };
        let traceback = Traceback::with_room(Cell { a: a.len(), b: b.len() }, 2 * edits as usize + 1);
        Self { a, b, costs, traceback, cost, gap: None }
    }

    pub(super) fn diagonal(&self) -> i32 {
        self.traceback.at.a as i32 - self.traceback.at.b as i32
    }

    /// Leads the traceback back while its cost is above `down_to`. Tells whether it has reached row 0 or column 0.
    #[inline(always)]
    pub(super) fn walk<S: Simd>(&mut self, simd: S, fronts: &Fronts, down_to: u32) -> bool {
        while self.cost > down_to {
            if self.gap.is_none() {
                let Cell { a: j, b: i } = self.traceback.at;
                self.traceback.back(Op::Match, shared_ends::long_suffix(simd, &self.a[..j], &self.b[..i]));
            }
            let Cell { a: j, b: i } = self.traceback.at;
            if i.min(j) == 0 {
                return true;
            }
            self.take_edit(fronts);
        }
        if self.cost == 0 {
            self.traceback.back(Op::Match, self.traceback.at.a);
        }
        self.cost == 0
    }

    #[inline(always)]
    fn take_edit(&mut self, fronts: &Fronts) {
        let (costs, cost, diagonal) = (self.costs, self.cost, self.diagonal());
        let Cell { a: j, b: i } = self.traceback.at;
        // Whether a best path that costs `step` less reaches the cell before an edit.
        let leads_here = |op: Op, step: u32| {
            let (in_a, in_b) = (op.lengths().0 as i32, op.lengths().1 as i32);
            fronts.column(cost.wrapping_sub(step), BEST, diagonal - in_a + in_b) >= j as i32 - in_a
        };
        let (op, weighing) = match self.gap {
            Some(gap) => gap,
            None => {
                if let Some(replace) = costs.replace.filter(|&replace| leads_here(Op::Replace, replace)) {
                    return self.take(Op::Replace, replace);
                }
                if costs.has_swaps
                    && i.min(j) >= 2
                    && swaps_at(self.a, self.b, j - 2, i - 2)
                    && leads_here(Op::Transpose, 1)
                {
                    return self.take(Op::Transpose, 1);
                }
                if costs.weighings == 0 {
                    let is_insertion = leads_here(Op::Insert, costs.insert[0].element);
                    let (op, gap) =
                        if is_insertion { (Op::Insert, costs.insert[0]) } else { (Op::Delete, costs.delete[0]) };
                    return self.take(op, gap.element);
                }
                self.best_gap(fronts)
            }
        };
        let gap = if op == Op::Insert { costs.insert[weighing] } else { costs.delete[weighing] };
        let opens = leads_here(op, gap.open + gap.element);
        self.gap = (!opens).then_some((op, weighing));
        self.take(op, if opens { gap.open + gap.element } else { gap.element });
    }

    /// The gap, with its weighing, by which a best path arrives where no pair does.
    #[inline(always)]
    fn best_gap(&self, fronts: &Fronts) -> (Op, usize) {
        let arrives = |layer| fronts.column(self.cost, layer, self.diagonal()) >= self.traceback.at.a as i32;
        match (0..self.costs.weighings).find(|&weighing| arrives(gap_layers(weighing)[0])) {
            Some(weighing) => (Op::Insert, weighing),
            None => (Op::Delete, usize::from(!arrives(gap_layers(0)[1]))),
        }
    }

    #[inline(always)]
    fn take(&mut self, op: Op, cost: u32) {
        self.traceback.back(op, 1);
        self.cost -= cost;
    }
}
