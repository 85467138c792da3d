//! Moves one stripe along its columns, a block at a time, and keeps its lanes relative to the top edge.

use super::Lane;
use super::column::{self, BLOCK, Block, Peak};
use super::edge::Edge;
use super::profile::Profile;
use super::walk::Totals;
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::{Code, Job, Problem};

pub(super) struct Sweep<'p, C, L> {
    problem: Problem<'p, C>,
    job: Job,
    pub(super) profile: Profile<L>,
    pub(super) state: Aligned<L>,
    pub(super) at: Position,
    pub(super) peak: Peak<L>,
    /// The first recorded column, and the row above the stripe.
    corner: Cell,
    tops: Vec<Top>,
    record: Aligned<L>,
}

/// Where a sweep stands between two blocks.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) column: usize,
    /// The total above that column.
    pub(super) base: i64,
    /// By how much `base` is above the base of the state.
    pub(super) rebase: i64,
}

/// The row above a recorded column, and the base of that column's values.
struct Top {
    base: i64,
    best: i64,
    down: i64,
}

impl<'p, C: Code, L: Lane> Sweep<'p, C, L> {
    pub(super) fn new(problem: Problem<'p, C>, job: Job) -> Self {
        let profile = Profile::new(job.tuning.level(), problem.gains, problem.alphabet);
        let (state, at, peak, corner, tops, record) = Default::default();
        Self { problem, job, profile, state, at, peak, corner, tops, record }
    }

    /// Starts in a column that only insertions and fresh starts reach.
    pub(super) fn begin(&mut self, above: &Edge, column: usize) {
        let (base, size) = (above.total(column), self.profile.size());
        let down = L::narrow(above.down(column, self.problem.gains).into());
        self.state.refill(2 * size + self.profile.lanes, down);
        let (plain, delete) = self.state.split_at_mut(size);
        if self.job.free.may_start(1, column) {
            let fresh = |lift: L| L::nearest(lift.into() - base);
            plain.iter_mut().zip(self.profile.lift.iter()).for_each(|(plain, &lift)| *plain = down.max(fresh(lift)));
        }
        delete.iter_mut().zip(plain).for_each(|(delete, plain)| *delete = *plain + self.profile.open_delete);
        self.at = Position { column, base, rebase: 0 };
        self.forget();
    }

    /// The last row's best value in the first column, and that of an insertion that goes on.
    pub(super) fn first_bottom(&self) -> (L, L) {
        let best = self.state[self.profile.last_row()];
        (best, self.state[2 * self.profile.size()].max(best + self.profile.open_insert))
    }

    /// Records the columns from here to `last`, below row `top`. A column is complete once the next one is filled.
    pub(super) fn record(&mut self, above: &Edge, top: usize, last: usize) {
        let Position { column, base, .. } = self.at;
        self.corner = Cell { a: column, b: top };
        self.record.resize((last + 1 - column) * self.profile.size());
        self.tops.clear();
        self.tops.reserve(last + 2 - column);
        self.tops.push(Top { base, best: base, down: base + i64::from(above.down(column, self.problem.gains)) });
    }

    pub(super) fn forget(&mut self) {
        self.tops.clear();
    }

    pub(super) fn is_recording(&self) -> bool {
        !self.tops.is_empty()
    }

    /// Fills the next block, up to column `end` at most, which may be one past `a`. Notes a total above `peak`.
    pub(super) fn step(&mut self, above: &Edge, end: usize, peak: i64) -> Block<L> {
        let (Position { column, base, .. }, mut block) = (self.at, self.top_of_block(above, end));
        let rebase = block.best[block.len - 1].into();
        self.at = Position { column: column + block.len, base: base + rebase, rebase };
        let record = self.tops.last_mut().map(|top| {
            top.base = base;
            &mut self.record[(column - self.corner.a) * self.profile.size()..]
        });
        if record.is_some() {
            let top = |(&best, &down): (&L, &L)| Top { base, best: base + best.into(), down: base + down.into() };
            self.tops.extend(block.best[..block.len].iter().zip(&block.down).map(top));
        }
        (self.peak.value, self.peak.column) = (L::nearest(peak.saturating_sub(base)), None);
        let peak = self.job.free.any_end.then_some(&mut self.peak);
        column::run(self.job.tuning.level(), &self.profile, &mut self.state, &mut block, peak, record);
        block
    }

    /// Fills all blocks up to column `end`.
    pub(super) fn run_to(&mut self, above: &Edge, end: usize) {
        while self.at.column < end {
            self.step(above, end, i64::MAX);
        }
    }

    fn top_of_block(&self, above: &Edge, end: usize) -> Block<L> {
        let (Problem { a, gains, .. }, Position { column, base, rebase }) = (self.problem, self.at);
        let Profile { open_insert, open_delete, ref slots, .. } = self.profile;
        let (len, zero) = (BLOCK.min(end - column), L::default());
        let mut block = Block {
            len,
            slot: [0; BLOCK],
            delete: [L::narrow(gains.delete.into()); BLOCK],
            best: [zero; BLOCK],
            down: [open_insert; BLOCK],
            rebase: L::narrow(rebase),
            start: if self.job.free.any_start { L::nearest(-base) } else { L::MIN },
        };
        block.slot[..len].iter_mut().zip(&a[column..]).for_each(|(slot, &code)| *slot = slots.of(code) as u16);
        if gains.matrix.as_ref().is_some_and(|table| !table.uniform_gaps) {
            block
                .delete
                .iter_mut()
                .zip(&a[column..])
                .for_each(|(gain, &code)| *gain = L::narrow(gains.delete(code).into()));
        }
        if above.best.is_empty() {
            return block;
        }
        let first = column + 1 - above.start;
        let stored = above.best.len().saturating_sub(first).min(len);
        let totals =
            above.best.get(first..).unwrap_or_default().iter().zip(above.down.get(first..).unwrap_or_default());
        for ((best, down), (total, less)) in block.best[..stored].iter_mut().zip(&mut block.down).zip(totals) {
            (*best, *down) = (L::narrow(total - base), L::narrow(total - base + i64::from(*less)));
        }
        let mut total = stored.checked_sub(1).map_or(zero, |last| block.best[last]);
        if stored < len && first + stored == above.best.len() {
            total += open_delete;
        }
        for j in stored..len {
            total = block.start.max(total + block.delete[j]);
            (block.best[j], block.down[j]) = (total, total + open_insert);
        }
        block
    }

    pub(super) fn recorded(&self) -> Recorded<'_, L> {
        let Self { corner, tops, record, profile, .. } = self;
        Recorded { corner: *corner, tops, record, places: &profile.places, lift: &profile.lift }
    }
}

pub(super) struct Recorded<'r, L> {
    corner: Cell,
    tops: &'r [Top],
    record: &'r [L],
    places: &'r [u16],
    lift: &'r [L],
}

impl<L: Lane> Totals for Recorded<'_, L> {
    fn corner(&self) -> Cell {
        self.corner
    }

    #[inline(always)]
    fn best(&self, cell: Cell) -> i64 {
        let column = cell.a - self.corner.a;
        let Some(row) = (cell.b - self.corner.b).checked_sub(1) else { return self.tops[column].best };
        let place = usize::from(self.places[row]);
        self.tops[column].base + self.record[column * self.lift.len() + place].into() - self.lift[place].into()
    }

    fn down(&self, column: usize) -> i64 {
        self.tops[column - self.corner.a].down
    }
}
