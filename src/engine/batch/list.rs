//! An encoded list of pairs, with a pair in each lane.

use super::groups::{next_group, sorted_by};
use super::near::NearPairs;
use crate::alignment::Cell;
use crate::encode::{BatchCodes, EncodedBatch, Sides};
use crate::kernel::vector::lanes::{LaneRows, Lanes, float_lanes, whole_lanes};
use crate::kernel::{Attempt, Job, NO_THRESHOLD, Solution};
use crate::plan::batch::{self as plan, LanePlan, Prices};
use crate::scoring::Interrupt;

/// The indices of the pairs that may get a lane, with those of like size together and the largest last.
pub(super) fn order(sizes: &[Cell]) -> Vec<usize> {
    let suited: Vec<usize> = (0..sizes.len()).filter(|&pair| plan::suits_a_lane(sizes[pair])).collect();
    let by_a = sorted_by(&suited, |pair| sizes[pair].a);
    sorted_by(&by_a, |pair| plan::class_of_length(sizes[pair].b))
}

/// Hands `found` each pair that is solved, by its index. The pairs are in the order that [`order`] gives.
pub(super) fn solve(
    batch: &EncodedBatch<'_>,
    job: Job,
    interrupt: Interrupt<'_>,
    found: &mut dyn FnMut(usize, Solution<f64>),
) {
    let BatchCodes::Bytes(sides) = &batch.codes else { return };
    let mut list = List { sides, pending: (0..sides.a.len()).collect(), near: None, interrupt, found };
    match plan::lanes(batch, LaneRows::Own, job) {
        LanePlan::Whole(gains, widths, prices) => {
            list.near = NearPairs::new(gains, sides.alphabet, job, prices);
            for settings in widths {
                if !list.pending.is_empty() {
                    list.run(&mut *whole_lanes(gains, sides.alphabet, job, settings), prices);
                }
            }
        }
        LanePlan::Floats(gains, prices) => list.run(&mut *float_lanes(&gains, job), prices),
        LanePlan::Patterns(..) | LanePlan::OneByOne => {}
    }
}

struct List<'l> {
    sides: &'l Sides<'l, u8>,
    /// The pairs that are not solved yet.
    pending: Vec<usize>,
    /// `None` if the wavefront is not to be tried, or has been.
    near: Option<NearPairs<'l>>,
    interrupt: Interrupt<'l>,
    found: &'l mut dyn FnMut(usize, Solution<f64>),
}

impl<'l> List<'l> {
    fn run(&mut self, lanes: &mut dyn Lanes<'l>, prices: Prices) {
        let sides = self.sides;
        let size_of = |pair: usize| Cell { a: sides.a[pair].len(), b: sides.b[pair].len() };
        let is_good = |lanes: &dyn Lanes<'l>, group: &[usize]| {
            let (mut size, mut alone) = (Cell::default(), 0);
            for own in group.iter().copied().map(size_of) {
                size = Cell { a: size.a.max(own.a), b: size.b.max(own.b) };
                alone += prices.alone(own);
            }
            lanes.can_solve(size) && prices.group_pays(size, alone)
        };

        let mut suited = self.pending.clone();
        suited.retain(|&pair| lanes.can_solve(size_of(pair)));
        let mut is_solved = vec![false; sides.a.len()];
        if let Some(mut near) = self.near.take_if(|_| !suited.is_empty()) {
            for &pair in suited.iter().take_while(|_| !self.interrupt.is_set()) {
                if let Attempt::Found(solution) = near.solve(sides.a[pair], sides.b[pair], NO_THRESHOLD, lanes.count())
                {
                    is_solved[pair] = true;
                    (self.found)(pair, solution);
                }
            }
            suited.retain(|&pair| !is_solved[pair]);
        }

        let mut rest = &suited[..];
        let (mut sequences, thresholds) = (Vec::new(), vec![NO_THRESHOLD; lanes.count()]);
        while !self.interrupt.is_set()
            && let Some(group) = next_group(&mut rest, lanes.count(), |group| is_good(lanes, group))
        {
            sequences.clear();
            sequences.extend(group.iter().map(|&pair| sides.a[pair]));
            lanes.load(&sequences);
            sequences.clear();
            sequences.extend(group.iter().map(|&pair| sides.b[pair]));
            lanes.solve(&sequences, &thresholds[..group.len()], &mut |lane, outcome| {
                if let Attempt::Found(solution) = outcome {
                    is_solved[group[lane]] = true;
                    (self.found)(group[lane], solution);
                }
            });
        }
        self.pending.retain(|&pair| !is_solved[pair]);
    }
}
