//! Whole weights for inputs of any length: stripes a few vectors high, each swept along the band.
//!
//! A stripe starts from a column that only insertions reach, and its top edge goes on by a deletion. So no cell is
//! ever too high, and each cell of a best path within the band is exact. Lanes hold totals relative to a base that
//! follows the top edge: their width depends on the weights, never on the lengths or the score.

use super::Lane;
use super::column::{self, BLOCK, Block, Extra, Peak};
use super::edge::{Edge, Goal};
use super::profile::Profile;
use super::walk::{Totals, Walker};
use crate::alignment::{Cell, Trail};
use crate::kernel::band::{self, Banded};
use crate::kernel::checkpoints::Stripes;
use crate::kernel::simd::{self, Aligned};

use crate::kernel::{Best, Code, Found, Gains, Job, NO_FLOOR, Problem};
use std::ops::Range;

/// Up to this many rows are one stripe, since a band would not pay.
const TALLEST: usize = 512;

/// Whether `L` holds every value of a stripe. A value is at most this many steps from the base.
pub(crate) fn fits<L: Lane>(gains: &Gains, rows: usize) -> bool {
    let steps = (rows.min(TALLEST) + 2 * BLOCK + 4) as i64;
    steps * i64::from(gains.step()) + 6 * i64::from(gains.openings()) <= L::MAX.into()
}

/// The best total, if it is at least `floor`. Neither input is empty.
pub(crate) fn solve<C: Code, L: Lane>(problem: Problem<'_, C>, job: Job, floor: i64) -> Option<Found<i64>> {
    band::solve(&mut VectorStripes::<C, L>::new(problem, job), job, floor)
}

/// Each column of the last row whose total is at least `floor`, with that total.
pub(crate) fn ends<C: Code, L: Lane>(problem: Problem<'_, C>, job: Job, floor: i64) -> Vec<(usize, i64)> {
    let mut kernel = VectorStripes::<C, L>::new(problem, job);
    let (goal, mut ends) = (kernel.goal(floor), Vec::new());
    let last = (problem.b.len() - 1) / kernel.height;
    let first = kernel.first_edge(&mut Best::at_least(NO_FLOOR));
    if let Some(edge) = (0..last).try_fold(first, |edge, stripe| kernel.edge_below(stripe, &edge, &goal, None)) {
        kernel.sweep(last, &edge, &goal, None, |j, base, totals, _| {
            ends.extend((j..).zip(totals.iter().map(|&total| base + total.into())).filter(|end| end.1 >= floor));
        });
    }
    ends
}

struct VectorStripes<'p, C, L> {
    problem: Problem<'p, C>,
    job: Job,
    lanes: usize,
    height: usize,
    /// The stripe that `profile` describes.
    loaded: Option<usize>,
    profile: Profile<L>,

    state: Aligned<L>,
    peak: Peak<L>,
    record: Aligned<L>,
    walker: Walker,
}

/// Where a sweep stands between two blocks.
#[derive(Clone, Copy)]
struct Position {
    column: usize,
    /// The total above that column.
    base: i64,
    /// By how much `base` is above the base of the state.
    rebase: i64,
}

impl<'p, C: Code, L: Lane> VectorStripes<'p, C, L> {
    fn new(problem: Problem<'p, C>, job: Job) -> Self {
        let lanes = simd::lanes::<L>(job.tuning.level());
        let height = match problem.b.len() {
            _ if job.tuning.forced().is_some() => 2 * lanes,
            ..=TALLEST => TALLEST,
            _ => (8 * lanes).max(128),
        };
        let (profile, walker) = (Profile::new(problem.gains, problem.alphabet), Walker::new(0));
        let (state, peak, record) = Default::default();
        Self { problem, job, lanes, height, loaded: None, profile, state, peak, record, walker }
    }

    fn goal(&self, floor: i64) -> Goal {
        let (end, free) = (Cell { a: self.problem.a.len(), b: self.rows() }, self.job.free);
        Goal::new(self.problem.gains, end, floor, free.a_end, free.b_end || free.b_start)
    }

    fn trail_goal(&self, trail: &Trail) -> Goal {
        Goal::new(self.problem.gains, trail.at, self.walker.total, false, self.job.free.b_start)
    }

    fn rows_of(&self, stripe: usize) -> Range<usize> {
        stripe * self.height..self.rows().min((stripe + 1) * self.height)
    }

    fn load(&mut self, stripe: usize) {
        if self.loaded.replace(stripe) != Some(stripe) {
            self.profile.load(self.job.tuning.level(), self.problem.gains, &self.problem.b[self.rows_of(stripe)]);
        }
    }

    /// Sets the state to the first column of a sweep.
    fn begin(&mut self, above: &Edge, column: usize) -> Position {
        let (base, size) = (above.total(column), self.profile.size());
        let down =
            L::narrow(above.down.get(column - above.start).map_or(self.problem.gains.open_insert, |&d| d).into());
        self.state.refill(2 * size + self.lanes, down);
        let (plain, delete) = self.state.split_at_mut(size);
        if self.job.free.may_start(1, column) {
            for (plain, &lift) in plain.iter_mut().zip(self.profile.lift.iter()) {
                *plain = down.max(L::nearest(lift.into() - base));
            }
        }
        delete.iter_mut().zip(plain).for_each(|(delete, plain)| *delete = *plain + self.profile.open_delete);
        Position { column, base, rebase: 0 }
    }

    /// The block after `at`, up to column `end` at most; moves `at` behind it. `end` may be one past `a`.
    fn next_block(&self, above: &Edge, at: &mut Position, end: usize) -> Block<L> {
        let (Problem { a, gains, .. }, zero) = (self.problem, L::default());
        let (len, base) = (BLOCK.min(end - at.column), at.base);
        let start = if self.job.free.any_start { L::nearest(-base) } else { L::MIN };
        let (down, rebase) = ([self.profile.open_insert; BLOCK], L::narrow(at.rebase));
        let mut block =
            Block { len, slot: [0; BLOCK], delete: [zero; BLOCK], best: [zero; BLOCK], down, rebase, start };
        for ((slot, delete), &code) in block.slot[..len].iter_mut().zip(&mut block.delete).zip(&a[at.column..]) {
            (*slot, *delete) = (self.profile.slots.of(code) as u16, L::narrow(gains.delete(code).into()));
        }
        if !above.best.is_empty() {
            let first = at.column + 1 - above.start;
            let stored = above.best.len().saturating_sub(first).min(len);
            let totals = above.best.iter().zip(&above.down).skip(first);
            for ((best, down), (total, less)) in block.best[..stored].iter_mut().zip(&mut block.down).zip(totals) {
                (*best, *down) = (L::narrow(total - base), L::narrow(total - base + i64::from(*less)));
            }
            let mut total = stored.checked_sub(1).map_or(zero, |last| block.best[last]);
            if stored < len && first + stored == above.best.len() {
                total += self.profile.open_delete;
            }
            for j in stored..len {
                total = start.max(total + block.delete[j]);
                (block.best[j], block.down[j]) = (total, total + self.profile.open_insert);
            }
        }
        let rebase = block.best[len - 1].into();
        *at = Position { column: at.column + len, base: base + rebase, rebase };
        block
    }

    /// Fills a stripe as far as paths can reach the goal, and offers `best` the ends above its last row.
    ///
    /// `bottom` gets the last row in parts: the first column, a base, and relative to that each column's best total
    /// and the total of an insertion that goes on.
    fn sweep(
        &mut self,
        stripe: usize,
        above: &Edge,
        goal: &Goal,
        mut best: Option<&mut Best<i64>>,
        mut bottom: impl FnMut(usize, i64, &[L], &[L]),
    ) -> Option<()> {
        let (rows, free, level) = (self.rows_of(stripe), self.job.free, self.job.tuning.level());
        let columns = above.window(rows.start, rows.len(), goal)?;
        self.load(stripe);
        let (size, last_row) = (self.profile.size(), self.profile.last_row());
        let lift: i64 = self.profile.lift[last_row].into();
        let mut at = self.begin(above, columns.start);
        let down = self.state[2 * size].max(self.state[last_row] + self.profile.open_insert);
        bottom(at.column, at.base - lift, &[self.state[last_row]], &[down]);

        let seeks_peak = free.any_end && best.is_some();
        self.peak.plain.resize(if seeks_peak && self.job.trace { size } else { 0 });
        // The greatest total so far, and where it is in this stripe: a column and its base.
        let (mut peak, mut peak_at) = (best.as_ref().map_or(0, |best| best.total - 1), None);
        while at.column < columns.end {
            let Position { column, base, .. } = at;
            let mut block = self.next_block(above, &mut at, columns.end);
            (self.peak.value, self.peak.column) = (L::nearest(peak - base), None);
            let extra = if free.any_end { Extra::Peak(&mut self.peak) } else { Extra::Nothing };
            column::run(level, &self.profile, &mut self.state, &mut block, extra);
            if let Some(j) = self.peak.column {
                (peak, peak_at) = (base + self.peak.value.into(), Some((column + j + 1, base)));
            }
            bottom(column + 1, base - lift, &block.best[..block.len], &block.down[..block.len]);
        }

        let Some(best) = &mut best else { return Some(()) };
        // An insertion never gains, so the earliest best end in a column is among the `plain` values.
        let mut offer_column = |plain: &[L], a: usize, base: i64| {
            for (b, place) in
                (rows.start + 1..=rows.end).zip(self.profile.places.iter().map(|&place| usize::from(place)))
            {
                best.offer(base + plain[place].into() - self.profile.lift[place].into(), Cell { a, b });
            }
        };
        match peak_at {
            Some((a, base)) if self.job.trace => offer_column(&self.peak.plain, a, base),
            Some((a, _)) => best.offer(peak, Cell { a, b: rows.end }),
            None if free.b_end && !free.any_end && columns.end == self.problem.a.len() => {
                offer_column(&self.state, columns.end, at.base - at.rebase);
            }
            None => {}
        }
        Some(())
    }

    fn edge_below(&mut self, stripe: usize, above: &Edge, goal: &Goal, best: Option<&mut Best<i64>>) -> Option<Edge> {
        let room = above.best.len() + self.height + BLOCK;
        let mut edge = Edge { start: 0, best: Vec::with_capacity(room), down: Vec::with_capacity(room) };
        self.sweep(stripe, above, goal, best, |j, base, best, down| {
            edge.start = j - edge.best.len();
            edge.best.extend(best.iter().map(|&best| base + best.into()));
            edge.down.extend(best.iter().zip(down).map(|(&best, &down)| (down - best).into() as i32));
        })?;
        Some(edge)
    }
}

const ON_A_BEST_PATH: &str = "the trail is on a best path, which crosses every edge";

impl<C: Code, L: Lane> Stripes for VectorStripes<'_, C, L> {
    type Edge = Edge;

    fn height(&self) -> usize {
        self.height
    }

    fn bytes(edge: &Edge) -> usize {
        size_of::<Edge>() + edge.best.capacity() * (size_of::<i64>() + size_of::<i32>())
    }

    fn advance(&mut self, stripe: usize, above: &Edge, trail: &Trail) -> Edge {
        self.edge_below(stripe, above, &self.trail_goal(trail), None).expect(ON_A_BEST_PATH)
    }

    fn walk(&mut self, stripe: usize, above: &Edge, trail: &mut Trail) -> bool {
        let (top, level) = (stripe * self.height, self.job.tuning.level());
        let start = above.window(top, self.height, &self.trail_goal(trail)).expect(ON_A_BEST_PATH).start;
        self.load(stripe);
        let size = self.profile.size();

        // A long gap makes a wide window. Its totals are kept one part at a time, from states saved on the way.
        let part = (self.job.tuning.trace_bytes / 8 / (size * size_of::<L>() * BLOCK)).max(1) * BLOCK;
        let (mut saved, mut at) = (Vec::new(), self.begin(above, start));
        while at.column + part < trail.at.a {
            saved.push((at, self.state.to_vec()));
            for _ in 0..part / BLOCK {
                let mut block = self.next_block(above, &mut at, trail.at.a);
                let extra = if self.job.free.any_start { Extra::Peak(&mut self.peak) } else { Extra::Nothing };
                column::run(level, &self.profile, &mut self.state, &mut block, extra);
            }
        }
        let mut tops = Vec::with_capacity(part.min(trail.at.a - start) + BLOCK);
        loop {
            // A column is complete only when the next one is filled.
            let (corner, end) = (Cell { a: at.column, b: top }, trail.at.a + 1);
            self.record.resize((end - corner.a) * size);
            tops.clear();
            let less = above.down.get(corner.a - above.start).map_or(self.problem.gains.open_insert, |&less| less);
            tops.push(Top { base: 0, best: at.base, down: at.base + i64::from(less) });
            while at.column < end {
                let (base, record) = (at.base, (at.column - corner.a) * size);
                let mut block = self.next_block(above, &mut at, end);
                tops.last_mut().expect("it starts with the corner").base = base;
                let totals = block.best[..block.len].iter().zip(&block.down);
                tops.extend(totals.map(|(&best, &down)| Top {
                    base,
                    best: base + best.into(),
                    down: base + down.into(),
                }));
                column::run(
                    level,
                    &self.profile,
                    &mut self.state,
                    &mut block,
                    Extra::Record(&mut self.record[record..]),
                );
            }
            let part = Part {
                corner,
                tops: &tops,
                record: &self.record,
                places: &self.profile.places,
                lift: &self.profile.lift,
            };
            let in_rows = |cell: Cell| cell.b > top || stripe == 0;
            let inside = |cell: Cell| in_rows(cell) && (cell.a > corner.a || corner.a == start);
            if self.walker.walk(self.problem, self.job.free, &part, trail, inside) {
                return true;
            }
            let Some((position, state)) = saved.pop().filter(|_| in_rows(trail.at)) else { return false };
            self.state.copy(&state);
            at = position;
        }
    }
}

/// The row above a recorded column, and the base of that column's values.
struct Top {
    base: i64,
    best: i64,
    down: i64,
}

/// Recorded columns of a stripe.
struct Part<'r, L> {
    corner: Cell,
    tops: &'r [Top],
    record: &'r [L],
    places: &'r [u16],
    lift: &'r [L],
}

impl<L: Lane> Totals for Part<'_, L> {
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

impl<C: Code, L: Lane> Banded for VectorStripes<'_, C, L> {
    fn rows(&self) -> usize {
        self.problem.b.len()
    }

    fn first_edge(&self, best: &mut Best<i64>) -> Edge {
        let (Problem { a, gains, .. }, free) = (self.problem, self.job.free);
        if free.any_end {
            best.offer(0, Cell::default());
        } else if free.b_end {
            let deletion =
                i64::from(gains.open_delete) + a.iter().map(|&code| i64::from(gains.delete(code))).sum::<i64>();
            best.offer(if free.a_start { 0 } else { deletion }, Cell { a: a.len(), b: 0 });
        }
        if free.a_start { Edge::default() } else { Edge { start: 0, best: vec![0], down: vec![gains.open_insert] } }
    }

    fn promise(&self, stripe: usize, above: &Edge) -> i64 {
        let goal = self.goal(NO_FLOOR);
        above.columns(&goal).map(|j| above.total(j) + goal.hope(stripe * self.height, j)).max().unwrap_or(NO_FLOOR)
    }

    fn first_loss(&self) -> Option<i64> {
        let Problem { a, b, gains, alphabet } = self.problem;
        if self.job.tuning.forced().is_some() {
            return Some(1);
        } else if b.len().min(a.len()) <= TALLEST {
            return None;
        }
        // Hope counts on the best pair in every row. Where most rows have no such pair, as in a protein, it is vain.
        let certain_loss = gains.table.as_ref().map_or(0, |table| {
            let best_of = |b| (0..alphabet).map(|a| table.row(a)[b]).max().unwrap_or(0);
            let losses: Vec<i64> = (0..alphabet).map(|b| (gains.matched - best_of(b)).into()).collect();
            b.iter().map(|code| losses[code.index()]).sum()
        });
        let step = i64::from(gains.step());
        (certain_loss < step * b.len() as i64 / 8).then_some(certain_loss + 64 * step + 4 * i64::from(gains.openings()))
    }

    fn descend(&mut self, stripe: usize, above: &Edge, floor: i64, best: &mut Best<i64>) -> Option<Edge> {
        let (goal, end) = (self.goal(floor), Cell { a: self.problem.a.len(), b: self.rows() });
        if self.rows_of(stripe).end < end.b {
            return self.edge_below(stripe, above, &goal, Some(best));
        }
        let (free, mut last_row) = (self.job.free, Best::at_least(NO_FLOOR));
        self.sweep(stripe, above, &goal, Some(best), |j, base, totals, _| {
            let skipped = if free.a_end && !free.any_end { 0 } else { end.a - j };
            for (a, &total) in (j..).zip(totals).skip(skipped) {
                last_row.offer(base + total.into(), Cell { a, ..end });
            }
        })?;
        best.offer(last_row.total, last_row.end);
        Some(Edge::default())
    }

    fn begin_walk(&mut self, total: i64) {
        self.walker = Walker::new(total);
        // From here on the peak serves only to have fresh starts applied.
        self.peak.plain.resize(0);
    }
}
