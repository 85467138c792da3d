//! Tells when the wavefront should leave a pair to another kernel.
//!
//! The work so far is the square of the cost so far. From time to time the final cost is projected from how fast the
//! fronts have been advancing lately, and the plan's rule says whether to go on.

use super::costs::Costs;
use super::fronts::{BEST, Fronts};
use crate::kernel::{Code, shared_ends};

/// The plan gives the reason for each value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    /// The cost at which the other kernel would be just as fast.
    pub(crate) break_even: u32,
    /// Up to this cost the wavefront goes on in any case.
    pub(crate) first_look: u32,
    /// The pace is measured over at least this much cost, if there has been as much.
    pub(crate) shortest_window: u32,
    /// Gives the cost at which to look again, or `None` if the wavefront is to give up.
    pub(crate) judge: fn(Outlook) -> Option<u32>,
}

/// Where a wavefront stands. All of these are costs.
#[derive(Clone, Copy)]
pub(crate) struct Outlook {
    pub(crate) so_far: f32,
    /// At the end, if the pace stays as it has been lately.
    pub(crate) projected: f32,
    pub(crate) break_even: f32,
    /// Of a typical edit.
    pub(crate) edit: f32,
}

impl Patience {
    /// For a wavefront that gives up only if it runs out of memory.
    pub(crate) const ENDLESS: Self =
        Self { break_even: u32::MAX, first_look: u32::MAX, shortest_window: 0, judge: |_| Some(u32::MAX) };
}

/// How far the fronts had come at some cost.
#[derive(Clone, Copy, Default)]
struct Mark {
    cost: u32,
    progress: u64,
}

pub(super) struct Watch<'w, C> {
    a: &'w [C],
    b: &'w [C],
    patience: &'w Patience,
    /// The length of the suffix that the inputs share, once it has been looked at.
    shared_suffix: Option<usize>,
    /// The cost at which [`gives_up`](Self::gives_up) wants to be asked next.
    pub(super) next_look: u32,
    /// The pace is measured from the older mark, so that its window is never a short one.
    older: Mark,
    newer: Mark,
}

impl<'w, C: Code> Watch<'w, C> {
    #[inline(always)]
    pub(super) fn new(a: &'w [C], b: &'w [C], patience: &'w Patience) -> Self {
        let start = Mark::default();
        Self { a, b, patience, shared_suffix: None, next_look: patience.first_look, older: start, newer: start }
    }

    pub(super) fn gives_up(&mut self, fronts: &Fronts, costs: &Costs) -> bool {
        let length = (self.a.len() + self.b.len()) as u64;
        // The suffix is as good as passed, and tells that a cluster of edits near the start is not the rule.
        let suffix = *self.shared_suffix.get_or_insert_with(|| shared_ends::suffix(self.a, self.b)) as u64;
        let progress = (progress(fronts, costs.dearest_step()) + 2 * suffix).clamp(self.newer.progress, length);
        let now = Mark { cost: fronts.next_cost() - 1, progress };
        let cost_per_progress = (now.cost - self.older.cost) as f32 / (progress - self.older.progress).max(1) as f32;
        if now.cost - self.newer.cost >= self.patience.shortest_window {
            self.older = std::mem::replace(&mut self.newer, now);
        }
        let outlook = Outlook {
            so_far: now.cost as f32,
            projected: now.cost as f32 + cost_per_progress * (length - progress).max(1) as f32,
            break_even: self.patience.break_even as f32,
            edit: costs.edit() as f32,
        };
        let Some(next_look) = (self.patience.judge)(outlook) else { return true };
        self.next_look = next_look;
        false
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
