//! The traceback of the bit stripes, through one stripe at a time.

use super::edge::Edge;
use super::sweep::{MOVE_VECTORS_PER_STEP, State, Sweep, lag};
use super::{Metric, costs_nothing};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::buffer::Aligned;
use crate::kernel::{Code, Problem, shared_ends};

/// A traceback's memory is cut into so many parts, and the moves get one, so that they stay in a cache.
const PARTS_OF_BUDGET: usize = 8;
/// Even without any memory to spare, a part is long enough that the states saved take less than its moves.
const MIN_STEPS_PER_PART: usize = 64;

pub(super) struct Walker<'p, C> {
    problem: Problem<'p, C>,
    metric: Metric,
    max_move_bytes: usize,
    moves: Aligned<u64>,
    /// The distance in the traceback's cell.
    pub(super) edits: usize,
}

impl<'p, C: Code> Walker<'p, C> {
    pub(super) fn new(problem: Problem<'p, C>, metric: Metric, trace_bytes: usize) -> Self {
        let max_move_bytes = trace_bytes / PARTS_OF_BUDGET;
        Self { problem, metric, max_move_bytes, moves: Aligned::default(), edits: 0 }
    }

    /// Goes back over equal elements, which is what the moves would say.
    #[inline(always)]
    pub(super) fn skip_matches(&self, traceback: &mut Traceback) {
        let Problem { a, b, gains, .. } = self.problem;
        if gains.matrix.is_none() {
            traceback.back(Op::Match, shared_ends::suffix(&a[..traceback.at.a], &b[..traceback.at.b]));
        }
    }

    /// Leads the traceback out of the stripe that `sweep` has loaded, or to column 0. It does not go left of `start`.
    pub(super) fn leave_stripe(&mut self, sweep: &Sweep<'_, C>, above: &Edge, start: usize, traceback: &mut Traceback) {
        let top = sweep.rows().start;
        let is_swept = |cell: Cell| cell.b > top && cell.a > start;
        // The step of the sweep that fills a cell.
        let step_of = |cell: Cell| cell.a - start - 1 + lag(cell.b - top - 1);
        let words_per_step = MOVE_VECTORS_PER_STEP * sweep.lanes();

        // A long gap makes a wide window. Its moves are recorded one part at a time, from states saved on the way.
        let part = (self.max_move_bytes / (words_per_step * size_of::<u64>())).max(MIN_STEPS_PER_PART);
        let (mut saved, mut state) = (Vec::new(), State::at(start));
        while is_swept(traceback.at) && step_of(traceback.at) >= (saved.len() + 1) * part {
            saved.push(state.clone());
            sweep.run(&mut state, above, part, &mut Vec::new());
        }

        while is_swept(traceback.at) {
            let part_index = step_of(traceback.at) / part;
            if part_index < saved.len() {
                state = saved[part_index].clone();
            }
            let first_step = part_index * part;
            self.moves.resize((step_of(traceback.at) + 1 - first_step) * words_per_step);
            sweep.record(&mut state, above, &mut self.moves);
            while is_swept(traceback.at) && step_of(traceback.at) >= first_step {
                let row = traceback.at.b - top - 1;
                let op = self.way_back(traceback.at, step_of(traceback.at) - first_step, row, sweep.lanes());
                self.take(op, traceback);
            }
        }
        // Only insertions reach the first column of a stripe.
        while traceback.at.b > top && traceback.at.a > 0 {
            self.take(Op::Insert, traceback);
        }
    }

    /// Reads the move into `cell`, which was filled in this step of the record and lies in this row of the stripe.
    #[inline(always)]
    fn way_back(&self, cell: Cell, step: usize, row: usize, lanes: usize) -> Op {
        let lane = lanes - 1 - row / 64;
        let bit = |vector: usize| self.moves[(MOVE_VECTORS_PER_STEP * step + vector) * lanes + lane] >> (row % 64) & 1;
        match (bit(0), bit(1)) {
            (1, 1) => Op::pair(self.problem.a[cell.a - 1] == self.problem.b[cell.b - 1]),
            (1, _) => Op::Transpose,
            (_, 1) => Op::Insert,
            _ => Op::Delete,
        }
    }

    #[inline(always)]
    fn take(&mut self, op: Op, traceback: &mut Traceback) {
        let Problem { a, b, gains, .. } = self.problem;
        self.edits -= match (op, self.metric) {
            (Op::Match | Op::Replace, _) if costs_nothing(gains, a[traceback.at.a - 1], b[traceback.at.b - 1]) => 0,
            (Op::Match | Op::Replace, Metric::Indel { .. }) => 2,
            _ => 1,
        };
        traceback.back(op, 1);
        self.skip_matches(traceback);
    }
}
