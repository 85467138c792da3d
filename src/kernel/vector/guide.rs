//! What a chain of seeds tells the band under any whole gains.
//!
//! Seeds count in losses. So each row is credited with the gain of the best pair, and a path's loss is what its total
//! falls short of that credit. No step has a negative loss then.

use super::gaps::GapGains;
use crate::kernel::seeds::{Ahead, Chain, MAX_COLUMNS, Seeds};
use crate::kernel::{Code, Gains, Problem};
use crate::mode::Free;
use crate::scoring::Gap;

pub(super) struct Guide {
    ahead: Ahead,
    /// The length of `b`.
    rows: usize,
    credit: i64,
    per_seed: i64,
}

impl Guide {
    pub(super) fn new<C: Code>(problem: Problem<'_, C>, seeds: &Seeds, chain: &Chain) -> Self {
        let per_seed = loss_per_seed(problem, seeds.stride);
        let ahead = Ahead::new(seeds, Some(chain), per_seed as usize);
        Self { ahead, rows: problem.b.len(), credit: credit_per_row(problem.gains), per_seed }
    }

    /// The total that the chain is sure to reach. The guide holds only for a band with just this threshold.
    pub(super) fn threshold(&self) -> i64 {
        self.credit * self.rows as i64 - self.ahead.chain_loss.unwrap_or(0) as i64
    }

    /// In each cell of this row that lies on a best path, the total and this together reach the threshold.
    pub(super) fn ahead_of(&self, row: usize) -> i64 {
        // An insertion that is open already may spoil the next seed for less.
        let loss = (self.ahead.of_row(row) as i64 - self.per_seed).max(0);
        self.credit * (self.rows - row) as i64 - loss
    }
}

/// Whether seeds can tell anything: every row has to be aligned, by ordinary steps, and a replacement has to lose.
pub(crate) fn can_guide<C: Code>(problem: Problem<'_, C>, free: Free) -> bool {
    let Problem { a, gains, .. } = problem;
    let has_plain_ends = !free.b_start && !free.b_end && !gains.has_end_gaps(free);
    has_plain_ends && gains.has_uniform_gaps() && a.len() <= MAX_COLUMNS && loss_per_seed(problem, 1) > 0
}

pub(super) fn credit_per_row(gains: &Gains) -> i64 {
    gains.best_pair().max(0).into()
}

/// The least that a path loses for each seed of this length that it does not match.
fn loss_per_seed<C: Code>(problem: Problem<'_, C>, length: usize) -> i64 {
    let (gains, credit) = (problem.gains, credit_per_row(problem.gains));
    let by_replacement = credit - i64::from(best_replacement(problem));
    let by_deletion = -GapGains::of(gains, Gap::Delete).total(1);
    // One insertion may spoil two seeds with a row of each, and a further one with all its rows.
    let insertion = GapGains::of(gains, Gap::Insert);
    let by_short_insertion = (2 * credit - insertion.total(2)) / 2;
    let by_long_insertion = (credit - insertion.long.element) * length as i64;
    by_replacement.min(by_deletion).min(by_short_insertion).min(by_long_insertion)
}

fn best_replacement<C: Code>(Problem { gains, alphabet, .. }: Problem<'_, C>) -> i32 {
    let Some(matrix) = &gains.matrix else { return gains.replace };
    let of_code = |from: usize| (0..alphabet).filter(move |&to| to != from).map(move |to| matrix.row(from)[to]);
    (0..alphabet).flat_map(of_code).max().unwrap_or(gains.replace)
}
