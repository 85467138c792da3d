//! Tells when the wavefront should leave a pair to another kernel.
//!
//! The work so far is the square of the cost so far. From time to time the final cost is projected from how fast the
//! fronts have been advancing lately. The wavefront goes on as long as the work that remains is less than all the work
//! of the other kernel.

use super::fronts::{BEST, Fronts};

/// All of these are costs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    /// Where the other kernel would be just as fast.
    pub(crate) break_even: u32,
    /// Up to here the wavefront goes on in any case.
    pub(crate) first_look: u32,
    /// The pace is measured over at least this much, since a few edits tell little.
    pub(crate) shortest_window: u32,
}

impl Patience {
    /// For a wavefront that gives up only if it runs out of memory.
    pub(crate) const ENDLESS: Self = Self { break_even: u32::MAX, first_look: u32::MAX, shortest_window: 0 };
}

pub(super) struct Watch {
    patience: Patience,
    /// The sum of the lengths, which is the progress of a path that has arrived.
    length: u64,
    /// The cost at which [`gives_up`](Self::gives_up) wants to be asked next.
    pub(super) next_look: u32,
    /// The last cost that was marked and the one before, each with its progress.
    marks: [(u32, u64); 2],
}

impl Watch {
    #[inline(always)]
    pub(super) fn new(patience: Patience, length: usize) -> Self {
        let first_mark = patience.first_look / 2;
        let next_look = if first_mark >= patience.shortest_window { first_mark } else { patience.first_look };
        Self { patience, length: length as u64, next_look, marks: [(0, 0); 2] }
    }

    pub(super) fn gives_up(&mut self, fronts: &Fronts, dearest_step: u32) -> bool {
        let Patience { break_even, first_look, shortest_window } = self.patience;
        let cost = fronts.next_cost() - 1;
        let progress = progress(fronts, dearest_step).clamp(self.marks[0].1, self.length);
        let (since, progress_then) = self.marks[1];
        if cost - self.marks[0].0 >= shortest_window {
            self.marks = [(cost, progress), self.marks[0]];
        }
        self.next_look = cost.saturating_add(cost / 4 + 1);
        if cost < first_look {
            return false;
        }
        let cost_per_progress = f64::from(cost - since) / (progress - progress_then).max(1) as f64;
        let (cost, break_even) = (f64::from(cost), f64::from(break_even));
        let projected = cost + cost_per_progress * (self.length - progress).max(1) as f64;
        projected * projected - cost * cost > break_even * break_even || cost > 2.0 * break_even
    }
}

/// The most elements of both inputs that a path of the last fronts has used.
fn progress(fronts: &Fronts, dearest_step: u32) -> u64 {
    // A path that has come furthest is at most one edit behind in any later front that is not empty.
    let latest = fronts.fronts.iter().rev().take(dearest_step as usize).filter(|front| front.width > 0).take(2);
    let furthest = latest.flat_map(|front| {
        let columns = &fronts.cells[front.index(BEST, front.first_diagonal)..][..front.width as usize];
        columns
            .iter()
            .zip(front.first_diagonal..)
            .map(|(&column, diagonal)| 2 * i64::from(column) - i64::from(diagonal))
    });
    furthest.fold(0, i64::max) as u64
}
