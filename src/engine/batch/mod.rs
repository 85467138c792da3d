//! Many pairs in one call.
//!
//! A batch is cut into pieces, which `threads.rs` runs. Each piece is encoded as a whole, `plan::batch::lanes` picks
//! its lanes, and those take the pairs that suit them. The others go the way of a single pair, which also finds the
//! errors. Nearly equal pairs go to the wavefront before they get a lane (`near.rs`).
//!
//! | Call | Its piece | Generic over the scoring | Compiled once |
//! |---|---|---|---|
//! | `score_pairs`, `align_pairs` | a stretch of the list | `pairs.rs` | `list.rs` |
//! | `score_matrix` | a *tile*: some `a` with some `b` | `matrix.rs`, then `tile.rs` | `cross.rs`, `patterns.rs` |
//! | `nearest` | a tile | `nearest.rs`, then `tile.rs` | the same |
//! | `pairs_within` | a tile that reaches above the diagonal | `join.rs`, then `tile.rs` | the same |
//!
//! Under unit costs, a look-up first offers its queries to the filter (`filtered.rs`). So does an `Index`, whose
//! candidates are in `prepared.rs`.

mod answers;
mod cross;
mod filtered;
mod groups;
mod join;
mod list;
mod matrix;
mod near;
mod nearest;
mod pages;
mod pairs;
mod patterns;
mod prepared;
mod ranking;
mod room;
mod shortlist;
mod threads;
mod tile;

pub(crate) use nearest::Wanted;
pub(crate) use prepared::Prepared;
pub(crate) use ranking::{ByScore, Ranking};
pub(crate) use shortlist::Hits;

use crate::encode::{Pair, check_cutoff, check_elements, check_scoring};
use crate::engine::pair;
use crate::error::{Input, Result};
use crate::kernel::Job;
use crate::scoring::{Interrupt, Score, Scoring};
use std::marker::PhantomData;

/// What all pairs of a batch share.
pub(crate) struct Batch<'b, T, S> {
    scoring: &'b S,
    job: Job,
    threads: usize,
    element: PhantomData<fn() -> T>,
}

impl<'b, T: Eq, S: Scoring<T>> Batch<'b, T, S> {
    pub(crate) fn new(scoring: &'b S, job: Job, threads: usize) -> Self {
        Self { scoring, job, threads, element: PhantomData }
    }

    fn pair<'p>(&'p self, a: &'p [T], b: &'p [T]) -> Pair<'p, T, S> {
        Pair { scoring: self.scoring, a, b }
    }

    /// Whether all pairs of these sequences pass the checks that a call starts with.
    fn accepts(&self, sides: [&[&[T]]; 2], cutoff: Option<impl Score>) -> bool {
        let sequences = || sides.into_iter().flatten();
        sequences().all(|elements| check_elements(self.scoring, Input::A, elements).is_ok())
            && check_scoring(self.scoring, self.job.free, sequences().find_map(|elements| elements.first())).is_ok()
            && check_cutoff(cutoff).is_ok()
    }

    /// The lanes stop when it is set. That leaves their pairs to go one by one, and the first of those fails.
    fn interrupt(&self) -> Interrupt<'b> {
        self.scoring.interrupt_flag()
    }

    /// The score of a pair that no lane has taken. A copy in each of its callers would slow the user's build.
    #[inline(never)]
    fn score_alone(&self, a: &[T], b: &[T], cutoff: Option<S::Score>) -> Result<Option<S::Score>> {
        self.interrupt().check()?;
        self.pair(a, b).check(self.job.free, cutoff)?;
        pair::score(self.pair(a, b), self.job, cutoff)
    }
}
