//! How much loss lies ahead of each row. The band leaves out the cells that cannot afford it.
//!
//! Every path spoils each seed that occurs nowhere, and has a loss for it. That alone misses a share of all losses, so
//! the band still widens with the length. A chain, which is a path with the loss `D`, tells much more.
//!
//! Take a best path and a cell on it, where it has lost `d`. Suppose that the first of the chain's anchors that the
//! path matches from there on is `m`. Then it has spoiled each seed before `m` that occurs nowhere *or only in the
//! chain*. Being a best path, it is at `m` with no more loss than the chain is. So
//!
//! ```text
//! d + (the loss for such seeds before m) + (the chain's loss after m) <= D
//! ```
//!
//! where `m` is the end if the path matches no anchor. What lies ahead of a seed is the least that the two brackets can
//! add up to, over all `m` from there on. It is found from the last seed backwards:
//!
//! ```text
//! ahead[s] = min(the chain's loss from s on, ahead[s+1] + the loss for a seed)   if s is an anchor of the chain
//! ahead[s] = ahead[s+1] + the loss for a seed                                    if s occurs nowhere
//! ahead[s] = ahead[s+1]                                                          otherwise
//! ```
//!
//! Wherever seeds are more frequent than edits, the nearest anchors give the least sum, and the band hugs the chain.
//! This is what pruning matches achieves in A*PA (Groot Koerkamp and Ivanov 2024), here had in a single pass.

use super::chain::Chain;
use super::find::{Occurs, Seeds};

pub(in crate::kernel) struct Ahead {
    stride: usize,
    /// The loss from the start of each seed on.
    loss: Vec<usize>,
    /// The loss of the chain, if there is one. Then what lies ahead holds only in a band for just this loss.
    pub(in crate::kernel) chain_loss: Option<usize>,
    /// The *slack* of a row is what the band lets a path there have lost beyond the chain. This is its sum over each
    /// unit that the chain loses, which tells the size of the band.
    pub(in crate::kernel) total_slack: usize,
}

impl Ahead {
    pub(in crate::kernel) const UNKNOWN: Self = Self { stride: 1, loss: Vec::new(), chain_loss: None, total_slack: 0 };

    /// A path loses at least `per_seed` for each seed that it spoils.
    pub(in crate::kernel) fn new(seeds: &Seeds, chain: Option<&Chain>, per_seed: usize) -> Self {
        const NO_ANCHOR: usize = usize::MAX;
        // No branch could guess which seeds are anchors, so the chain's losses are first put in their places.
        let mut loss = vec![NO_ANCHOR; seeds.occurs.len() + 1];
        chain.iter().flat_map(|chain| &chain.links).for_each(|link| loss[link.seed] = link.loss_to_end);
        let mut after = 0;
        loss[seeds.occurs.len()] = after;
        for (loss, &occurs) in loss.iter_mut().zip(&seeds.occurs).rev() {
            let counts = (*loss != NO_ANCHOR) | (occurs == Occurs::Nowhere);
            after = (*loss).min(after + per_seed * usize::from(counts));
            *loss = after;
        }
        let total_slack = chain.map_or(0, |chain| total_slack(chain, &loss));
        Self { stride: seeds.stride, loss, chain_loss: chain.map(|chain| chain.loss), total_slack }
    }

    /// For each loss up to that ahead of row 0, the first row that has no more ahead of it. Seeds must lose 1 each, so
    /// that no loss is skipped.
    pub(in crate::kernel) fn first_rows(&self) -> Vec<usize> {
        debug_assert!(self.loss.is_sorted_by(|loss, after| (*after..=after + 1).contains(loss)));
        let mut first_rows = vec![0; self.of_row(0) + 1];
        for (seed, &loss) in self.loss.iter().enumerate().rev() {
            // The rows within the seed before have this one ahead.
            first_rows[loss] = (seed * self.stride + 1).saturating_sub(self.stride);
        }
        first_rows
    }

    pub(in crate::kernel) fn of_row(&self, row: usize) -> usize {
        self.loss.get(row.div_ceil(self.stride)).copied().unwrap_or(0)
    }
}

/// Takes each section of the chain to have the slack of its start. `ahead` is the loss from each seed on.
fn total_slack(chain: &Chain, ahead: &[usize]) -> usize {
    let starts = chain.links.iter().map(|link| (link.seed, link.loss_to_end)).chain([(0, chain.loss)]);
    let (mut total, mut loss_after) = (0_usize, 0);
    for (seed, loss_to_end) in starts {
        let slack = loss_to_end.saturating_sub(ahead[seed]);
        total = total.saturating_add(slack.saturating_mul(loss_to_end - loss_after));
        loss_after = loss_to_end;
    }
    total
}
