//! What a chain of seeds tells the band under any whole gains.
//!
//! Seeds count in losses. So each row is credited with the gain of the best pair, and a path's loss is what its total
//! falls short of that credit. No step has a negative loss then, and a row that a path leaves out loses its credit.

use super::gaps::{Borders, GapGains};
use crate::kernel::seeds::{Ahead, Chain, MAX_COLUMNS, Seeds};
use crate::kernel::{Code, Gains, Problem};
use crate::mode::Free;
use crate::scoring::Gap;

pub(super) struct Guide {
    ahead: Ahead,
    /// The length of `b`.
    rows: usize,
    credit: i64,
    /// By how much `ahead` may overstate the loss from a row on.
    allowance: i64,
}

impl Guide {
    pub(super) fn new<C: Code>(problem: Problem<'_, C>, borders: &Borders, seeds: &Seeds, chain: &Chain) -> Self {
        let per_seed = loss_per_seed(problem, borders, seeds.stride);
        // `per_seed` counts on a path that pays for all of the edit that spoils a seed. Two seeds may come cheaper. One
        // is the first, if the path is within an insertion whose opening it has paid, or has not started yet. The other
        // is the seed in which a path ends early, or begins its final insertion.
        let cheap_seeds = 1 + i64::from(borders.last_column.is_some());
        Self {
            ahead: Ahead::new(seeds, Some(chain), per_seed as usize),
            rows: problem.b.len(),
            credit: credit_per_row(problem.gains),
            allowance: cheap_seeds * per_seed,
        }
    }

    /// The total that the chain is sure to reach.
    pub(super) fn threshold(&self) -> i64 {
        self.credit * self.rows as i64 - self.ahead.chain_loss.unwrap_or(0) as i64
    }

    /// No cell of this row lies on a best path unless it has this total.
    pub(super) fn least_total(&self, row: usize) -> i64 {
        let loss_ahead = (self.ahead.of_row(row) as i64 - self.allowance).max(0);
        self.threshold() - self.credit * (self.rows - row) as i64 + loss_ahead
    }
}

/// Whether seeds can tell anything, which they do if there is no way to spoil one without a loss.
pub(crate) fn can_guide<C: Code>(problem: Problem<'_, C>, free: Free) -> bool {
    let Problem { a, gains, .. } = problem;
    gains.has_uniform_gaps() && a.len() <= MAX_COLUMNS && loss_per_seed(problem, &Borders::new(gains, free), 1) > 0
}

pub(super) fn credit_per_row(gains: &Gains) -> i64 {
    gains.best_pair().max(0).into()
}

/// The least that a path loses for each seed of this length that it does not match.
fn loss_per_seed<C: Code>(problem: Problem<'_, C>, borders: &Borders, length: usize) -> i64 {
    let (gains, credit) = (problem.gains, credit_per_row(problem.gains));
    let by_replacement = credit - i64::from(best_replacement(problem));
    let by_deletion = -GapGains::of(gains, Gap::Delete).total(1);
    // One insertion may spoil two seeds with a row of each, and a further one with all its rows.
    let by_short_insertion = (2 * credit - GapGains::of(gains, Gap::Insert).total(2)) / 2;
    let by_unpaired_rows = (credit - borders.best_unpaired_row(gains)) * length as i64;
    by_replacement.min(by_deletion).min(by_short_insertion).min(by_unpaired_rows)
}

fn best_replacement<C: Code>(Problem { gains, alphabet, .. }: Problem<'_, C>) -> i32 {
    let Some(matrix) = &gains.matrix else { return gains.replace };
    let of_code = |from: usize| (0..alphabet).filter(move |&to| to != from).map(move |to| matrix.row(from)[to]);
    (0..alphabet).flat_map(of_code).max().unwrap_or(gains.replace)
}
