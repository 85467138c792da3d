//! An encoded tile: runs the lanes that the plan has chosen for it.

use super::answers::Answers;
use super::groups::{next_group, sorted_by};
use super::near::NearPairs;
use super::patterns::PatternTile;
use crate::alignment::Cell;
use crate::encode::{BatchCodes, EncodedBatch, Sides};
use crate::kernel::vector::lanes::{Bound, LaneRows, Lanes, float_lanes, whole_lanes};
use crate::kernel::{Attempt, Job, NO_THRESHOLD, Solution};
use crate::plan::batch::{self as plan, LanePlan, Prices};

/// The threshold of a lane whose pair has its answer, so that it does not keep its group from stopping early.
const UNREACHABLE: i64 = -NO_THRESHOLD;

#[derive(Clone, Copy)]
pub(super) struct Encoded<'e> {
    pub(super) batch: &'e EncodedBatch<'e>,
    /// The sequences that were encoded. The others stand as empty ones.
    pub(super) a: &'e [usize],
    pub(super) b: &'e [usize],
}

/// Answers the pairs that lanes can take.
pub(super) fn solve(Encoded { batch, a, b }: Encoded<'_>, job: Job, answers: &mut Answers<'_>) {
    match (plan::lanes(batch, LaneRows::Shared, job), &batch.codes) {
        (LanePlan::Patterns(whole, unit, settings), codes) => {
            let tile = PatternTile { whole, unit, settings, level: job.tuning.level(), a, b };
            match codes {
                BatchCodes::Bytes(sides) => tile.solve(sides, answers),
                BatchCodes::Wide(sides) => tile.solve(sides, answers),
            }
        }
        (LanePlan::Whole(gains, widths, prices), BatchCodes::Bytes(sides)) => {
            let cross = Cross::new(sides, job, prices);
            let gains = if cross.is_mirrored { &gains.mirrored() } else { gains };
            let bound = Some(Bound::new(gains, cross.job.free));
            let mut shortcuts = Shortcuts { bound, near: NearPairs::new(gains, sides.alphabet, cross.job, prices) };
            for settings in widths {
                if !answers.pending.is_empty() {
                    let mut lanes = whole_lanes(gains, sides.alphabet, cross.job, settings);
                    cross.run(&mut *lanes, &mut shortcuts, answers);
                }
            }
        }
        (LanePlan::Floats(gains, prices), BatchCodes::Bytes(sides)) => {
            let cross = Cross::new(sides, job, prices);
            let gains = if cross.is_mirrored { &gains.mirrored() } else { &*gains };
            cross.run(&mut *float_lanes(gains, cross.job), &mut Shortcuts::default(), answers);
        }
        _ => {}
    }
}

/// The ways to answer a pair without a lane. Only whole gains have any.
#[derive(Default)]
struct Shortcuts<'s> {
    /// For a pair whose lengths alone put it beyond the cutoff.
    bound: Option<Bound>,
    near: Option<NearPairs<'s>>,
}

/// What is left of a group after the shortcuts.
#[derive(PartialEq, Eq)]
enum Rest {
    PaysForLanes,
    /// Any pairs that are left go one by one.
    TooFewForLanes,
}

/// A tile as the lanes see it. The more numerous side is spread over the lanes, and each group of it meets the
/// sequences of the other side one at a time. To the kernel the former are `a`, so the tile may have to be mirrored.
struct Cross<'c> {
    spread: &'c [&'c [u8]],
    shared: &'c [&'c [u8]],
    is_mirrored: bool,
    job: Job,
    prices: Prices,
}

impl<'c> Cross<'c> {
    fn new(Sides { a, b, .. }: &'c Sides<'c, u8>, job: Job, prices: Prices) -> Self {
        if plan::spreads_b(a.len(), b.len()) {
            Self { spread: b, shared: a, is_mirrored: true, job: Job { free: job.free.mirrored(), ..job }, prices }
        } else {
            Self { spread: a, shared: b, is_mirrored: false, job, prices }
        }
    }

    /// The indices in the tile of a pair's `a` and `b`.
    fn in_tile(&self, spread: usize, shared: usize) -> (usize, usize) {
        if self.is_mirrored { (shared, spread) } else { (spread, shared) }
    }

    /// Answers the pending pairs for which these lanes pay.
    fn run(&self, lanes: &mut dyn Lanes<'c>, shortcuts: &mut Shortcuts<'_>, answers: &mut Answers<'_>) {
        let suits = |&shared: &usize| plan::suits_the_rows_of_a_lane(self.shared[shared].len());
        let shared: Vec<usize> = (0..self.shared.len()).filter(suits).collect();
        let Some(typical_rows) = self.median_length(&shared) else { return };
        let spread: Vec<usize> = (0..self.spread.len()).filter(|&index| !self.spread[index].is_empty()).collect();
        let spread = sorted_by(&spread, |index| self.spread[index].len());

        let (mut rest, mut sequences, mut thresholds) = (&spread[..], Vec::new(), Vec::new());
        while let Some(group) = next_group(&mut rest, lanes.count(), |group| self.is_good(group, typical_rows)) {
            let mut is_loaded = false;
            for &shared in &shared {
                if answers.interrupt.is_set() {
                    return;
                }
                let size = self.size(group, self.shared[shared].len());
                if !lanes.can_solve(size) {
                    continue;
                }
                if self.take_shortcuts(group, shared, lanes.count(), shortcuts, answers) == Rest::TooFewForLanes {
                    continue;
                }
                if !std::mem::replace(&mut is_loaded, true) {
                    sequences.clear();
                    sequences.extend(group.iter().map(|&index| self.spread[index]));
                    lanes.load(&sequences);
                }
                sequences.fill(self.shared[shared]);
                thresholds.clear();
                thresholds.extend(group.iter().map(|&spread| match self.in_tile(spread, shared) {
                    (a, b) if answers.pending.contains(a, b) => answers.threshold(b),
                    _ => UNREACHABLE,
                }));
                lanes.solve(&sequences, &thresholds, &mut |lane, outcome| {
                    self.settle(group[lane], shared, outcome, answers);
                });
            }
        }
    }

    fn median_length(&self, shared: &[usize]) -> Option<usize> {
        let mut lengths: Vec<usize> = shared.iter().map(|&index| self.shared[index].len()).collect();
        lengths.sort_unstable();
        lengths.get(lengths.len() / 2).copied()
    }

    /// The size of a group's tables. Its longest sequence is its last.
    fn size(&self, group: &[usize], rows: usize) -> Cell {
        Cell { a: self.spread[group[group.len() - 1]].len(), b: rows }
    }

    /// Whether a group pays for a typical sequence of the shared side, and would not pay more without its longest.
    fn is_good(&self, group: &[usize], rows: usize) -> bool {
        let alone = group.iter().map(|&index| self.prices.alone(Cell { a: self.spread[index].len(), b: rows }));
        let (size, others) = (self.size(group, rows), &group[..group.len() - 1]);
        self.prices.group_pays(size, alone.sum())
            && (others.is_empty() || self.prices.widening_pays(self.size(others, rows), size))
    }

    /// Answers the pairs of a group by shortcuts, and stops once so many have had none that the lanes pay.
    fn take_shortcuts(
        &self,
        group: &[usize],
        shared: usize,
        lanes: usize,
        shortcuts: &mut Shortcuts<'_>,
        answers: &mut Answers<'_>,
    ) -> Rest {
        let rows = self.shared[shared];
        let (size, mut alone) = (self.size(group, rows.len()), 0);
        for &spread in group {
            let ((a, b), columns) = (self.in_tile(spread, shared), self.spread[spread]);
            if !answers.pending.contains(a, b) {
                continue;
            }
            let threshold = answers.threshold(b);
            let outcome = match shortcuts {
                Shortcuts { bound: Some(bound), .. } if bound.over(columns.len(), rows.len()) < threshold => {
                    Attempt::BeyondCutoff
                }
                Shortcuts { near: Some(near), .. } => near.solve(columns, rows, threshold, lanes),
                _ => Attempt::GaveUp,
            };
            if let Attempt::GaveUp = outcome {
                alone += self.prices.alone(Cell { a: columns.len(), b: rows.len() });
                if self.prices.group_pays(size, alone) {
                    return Rest::PaysForLanes;
                }
            }
            self.settle(spread, shared, outcome, answers);
        }
        Rest::TooFewForLanes
    }

    /// Passes a pair's outcome on, unless it has been answered before.
    #[inline]
    fn settle(&self, spread: usize, shared: usize, outcome: Attempt<Solution<f64>>, answers: &mut Answers<'_>) {
        let (a, b) = self.in_tile(spread, shared);
        match outcome {
            Attempt::Found(solution) if answers.pending.contains(a, b) => answers.put(a, b, solution.total),
            Attempt::BeyondCutoff => answers.pending.remove(a, b),
            _ => {}
        }
    }
}
