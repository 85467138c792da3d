//! The lanes for whole weights: which gains they take, and the way from a group to its answers.

use super::differences::{self, DifferenceTables};
use super::group::{BorderTotals, LaneRows, Lanes, longest};
use super::record::Record;
use super::source::{Source, pairs_fit_lookup};
use super::totals::{self, TotalTables};
use crate::alignment::{Cell, Traceback};
use crate::kernel::buffer::Aligned;
use crate::kernel::vector::walk::{self, Walker};
use crate::kernel::vector::{Lane, lookup};
use crate::kernel::{Attempt, BestEnd, Gains, Job, NO_THRESHOLD, Problem, Solution, simd};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) width: Width,
    pub(crate) rows: LaneRows,
    /// Whether to try local pairs whose totals might not fit the lanes.
    pub(crate) risks_overflow: bool,
    /// A table with more cells is not traced.
    pub(crate) max_recorded_cells: usize,
    /// How often to look whether any lane can still reach its threshold.
    pub(crate) blocks_between_bounds: usize,
}

/// The size of a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Bits8,
    Bits16,
}

/// Whether these gains can run in lanes of any width.
pub(crate) fn supports(gains: &Gains, alphabet: usize, rows: LaneRows) -> bool {
    let has_source = match &gains.matrix {
        // The padding is a replacement, and must not gain.
        None => gains.replace <= 0,
        Some(matrix) => {
            matrix.uniform_gaps
                && lookup::fits(gains, alphabet)
                && (rows == LaneRows::Shared || pairs_fit_lookup(alphabet))
        }
    };
    has_source && gains.swap.is_none()
}

/// The lanes for gains that [`supports`] accepts.
pub(crate) fn whole_lanes<'c>(gains: &Gains, alphabet: usize, job: Job, settings: Settings) -> Box<dyn Lanes<'c> + 'c> {
    match settings.width {
        Width::Bits8 => Box::new(WholeLanes::<i8>::new(gains, alphabet, job, settings)),
        Width::Bits16 => Box::new(WholeLanes::<i16>::new(gains, alphabet, job, settings)),
    }
}

struct WholeLanes<'c, L> {
    /// The gains have been divided by `divisor`, which leaves the best paths as they are.
    gains: Gains,
    divisor: i64,
    alphabet: usize,
    job: Job,
    settings: Settings,
    lanes: usize,
    a: Vec<&'c [u8]>,
    /// For each lane, its last cell and its best end.
    corners: Vec<Cell>,
    bests: Vec<BestEnd<i64>>,
    source: Source<L>,
    column: Aligned<L>,
    record: Record<L>,
}

impl<L: Lane> WholeLanes<'_, L> {
    fn new(gains: &Gains, alphabet: usize, job: Job, settings: Settings) -> Self {
        let (gains, divisor) = in_lowest_terms(gains);
        let lanes = simd::lanes::<L>(job.tuning.level());
        let offset = if job.free.any_end { 0 } else { differences::pair_offset(&gains) };
        let source = Source::new(&gains, alphabet, settings.rows, lanes, offset);
        let (a, corners, bests, column, record) = Default::default();
        Self { gains, divisor, alphabet, job, settings, lanes, a, corners, bests, source, column, record }
    }

    fn fill(&mut self, size: Cell) {
        let Self { gains, job, source, column, record, corners, bests, .. } = self;
        if job.free.any_end {
            TotalTables { gains, job: *job, size, corners, source, column, record }.fill(bests);
        } else {
            let blocks_between_bounds = self.settings.blocks_between_bounds;
            DifferenceTables { gains, job: *job, size, corners, source, column, record, blocks_between_bounds }
                .fill(bests);
        }
    }

    fn outcome(&self, lane: usize, b: &[u8]) -> Attempt<Solution<f64>> {
        let best = self.bests[lane];
        if self.job.free.any_end && best.total >= totals::overflow::<L>(self.job.free) {
            return Attempt::GaveUp;
        } else if !best.is_found() {
            return Attempt::BeyondCutoff;
        }
        let traceback = self.job.traces().then(|| {
            let problem = Problem { a: self.a[lane], b, alphabet: self.alphabet, gains: &self.gains };
            let (borders, record) = (BorderTotals { gains: &self.gains, free: self.job.free }, &self.record);
            if self.job.free.any_end {
                self.trace(problem, best, &totals::Reader { borders, record, lane })
            } else {
                self.trace(problem, best, &differences::Reader { borders, record, lane })
            }
        });
        Attempt::Found(Solution { total: (best.total * self.divisor) as f64, traceback })
    }

    fn trace(&self, problem: Problem<'_, u8>, best: BestEnd<i64>, totals: &impl walk::Totals) -> Traceback {
        let mut traceback = Traceback::new(best.end);
        Walker::new(best.total).walk(problem, self.job.free, totals, &mut traceback, |_| true);
        traceback
    }
}

impl<'c, L: Lane> Lanes<'c> for WholeLanes<'c, L> {
    fn count(&self) -> usize {
        self.lanes
    }

    fn can_solve(&self, size: Cell) -> bool {
        let Self { gains, job, settings, .. } = self;
        let fits = if !job.free.any_end {
            differences::fit::<L>(gains)
        } else if job.free.any_start && settings.risks_overflow {
            totals::gains_fit::<L>(gains)
        } else {
            totals::gains_fit::<L>(gains) && totals::fit::<L>(gains, job.free, size)
        };
        fits && (!job.traces() || size.a * size.b <= settings.max_recorded_cells)
    }

    fn load(&mut self, a: &[&'c [u8]]) {
        a.clone_into(&mut self.a);
        self.source.load_a(a);
    }

    fn solve(&mut self, b: &[&[u8]], thresholds: &[i64], answer: &mut dyn FnMut(usize, Attempt<Solution<f64>>)) {
        let size = Cell { a: longest(&self.a), b: longest(b) };
        self.source.load_b(b);
        self.corners.clear();
        self.corners.extend(self.a.iter().zip(b).map(|(a, b)| Cell { a: a.len(), b: b.len() }));
        self.bests.clear();
        self.bests
            .extend(thresholds.iter().map(|&threshold| BestEnd::at_least(divide_threshold(threshold, self.divisor))));
        if self.job.traces() {
            self.record.keep_all(size, self.lanes);
        } else if !self.job.free.any_end {
            self.record.keep_last_block(size, self.lanes);
        }
        self.fill(size);

        for (lane, &b) in b.iter().enumerate() {
            // Where a path may end anywhere, a padded cell that gains would pass for the best end.
            let is_spoiled = self.job.free.any_end
                && (self.source.may_match_padding(self.a[lane]) || self.source.may_match_padding(b));
            answer(lane, if is_spoiled { Attempt::GaveUp } else { self.outcome(lane, b) });
        }
    }
}

/// The gains divided by their greatest common divisor, and that divisor. Smaller gains fit narrower lanes.
fn in_lowest_terms(gains: &Gains) -> (Gains, i64) {
    let mut gains = gains.clone();
    let Gains { matched, replace, insert, delete, open_insert, open_delete, matrix, .. } = &mut gains;
    let mut all = vec![matched, replace, insert, delete, open_insert, open_delete];
    if let Some(matrix) = matrix.as_deref_mut() {
        all.extend(matrix.pair.iter_mut().chain(&mut matrix.insert).chain(&mut matrix.delete));
    }
    let divisor = all.iter().fold(0, |divisor, gain| if divisor == 1 { 1 } else { gcd(divisor, gain.abs()) }).max(1);
    if divisor > 1 {
        all.into_iter().for_each(|gain| *gain /= divisor);
    }
    (gains, divisor.into())
}

fn gcd(x: i32, y: i32) -> i32 {
    if y == 0 { x } else { gcd(y, x % y) }
}

/// The threshold for totals that have been divided. Most need no division, which is slow beside a word's table.
fn divide_threshold(threshold: i64, divisor: i64) -> i64 {
    if divisor == 1 || threshold == NO_THRESHOLD { threshold } else { -(-threshold).div_euclid(divisor) }
}
