//! The wavefront under unit costs, in the band that a chain of seeds leaves. Its fronts stay a few diagonals wide, so
//! its time grows with the edits and not with their square.
//!
//! The recurrence is that of `mod.rs`. A diagonal at either end of a front is dropped if its edits so far and those
//! ahead of its row add up to more than the chain's. A front is at least as far on a diagonal as any best path with as
//! many edits, and the edits ahead never grow from one row to the next. So no diagonal of a best path is dropped, and
//! the traceback is still the grid's.
//!
//! A*PA also advances by diagonals under a seed heuristic (Groot Koerkamp and Ivanov 2024).

use super::advance::{Advancer, Target};
use super::costs::Costs;
use super::fronts::{BEST, Fronts, LANES};
use super::solve::MAX_LENGTH;
use super::walk::Walker;
use crate::kernel::bits::{Distance, Metric};
use crate::kernel::seeds::Ahead;
use crate::kernel::{Code, Job};
use crate::mode::Free;
use fearless_simd::{dispatch, i32x8, prelude::*};
use std::hint::select_unpredictable;

/// The distance, with a path that stops at row 0 or column 0. Gives `None` unless the pair is a global one with a
/// chain, and its fronts take at most `max_cells`.
pub(in crate::kernel) fn distance_in_band<C: Code>(
    a: &[C],
    b: &[C],
    metric: Metric,
    job: Job,
    ahead: &Ahead,
    max_cells: usize,
) -> Option<Distance> {
    let max_edits = ahead.chain_loss.filter(|_| job.free == Free::NONE && a.len() + b.len() < MAX_LENGTH)?;
    let costs = Costs::of_single_edits(metric)?;
    let target = Target { diagonal: a.len() as i32 - b.len() as i32, max_cost: max_edits as u64 };
    let mut advancer = Advancer::new(a, b, &costs, target);
    let first_rows = ahead.first_rows();
    Fronts::with(|fronts| {
        dispatch!(job.tuning.level(), simd => {
            advancer.start(simd, fronts);
            let mut edits = 0;
            while fronts.column(edits, BEST, target.diagonal) < a.len() as i32 {
                if fronts.used > max_cells {
                    return None;
                }
                let first_row = first_rows.get(max_edits - edits as usize).map_or(0, |&row| row as i32);
                let (lowest, highest) = diagonals_that_reach(simd, fronts, first_row);
                advancer.confine(lowest - 1, highest + 1);
                advancer.advance(simd, fronts);
                edits += 1;
            }
            let mut traceback = None;
            if job.traces() {
                let mut walker = Walker::new(a, b, &costs, edits);
                walker.walk(simd, fronts, 0);
                traceback = Some(walker.traceback);
            }
            Some(Distance { edits: edits as usize, traceback })
        })
    })
}

/// The lowest and the highest diagonal on which the last front reaches this row. That of a best path always does.
#[inline(always)]
fn diagonals_that_reach<S: Simd>(simd: S, fronts: &Fronts, row: i32) -> (i32, i32) {
    let (first_diagonal, vectors) = fronts.last();
    let (mut lowest, mut highest) = (i32::MAX, i32::MIN);
    for (diagonal, columns) in (first_diagonal..).step_by(LANES).zip(vectors) {
        let columns_of_row = i32x8::from_fn(simd, |lane| lane as i32) + (diagonal + row);
        let reached = i32x8::from_slice(simd, columns).simd_ge(columns_of_row).to_bitmask() as u32;
        let (first_lane, last_lane) = (reached.trailing_zeros() as i32, 31 - reached.leading_zeros() as i32);
        lowest = select_unpredictable(reached == 0, lowest, lowest.min(diagonal + first_lane));
        highest = select_unpredictable(reached == 0, highest, diagonal + last_lane);
    }
    (lowest, highest)
}
