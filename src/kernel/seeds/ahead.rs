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
}

impl Ahead {
    pub(in crate::kernel) const UNKNOWN: Self = Self { stride: 1, loss: Vec::new(), chain_loss: None };

    /// A path loses at least `per_seed` for each seed that it spoils.
    pub(in crate::kernel) fn new(seeds: &Seeds, chain: Option<&Chain>, per_seed: usize) -> Self {
        let mut links = chain.map_or(&[][..], |chain| &chain.links).iter().peekable();
        let mut loss = vec![0; seeds.occurs.len() + 1];
        for (seed, &occurs) in seeds.occurs.iter().enumerate().rev() {
            let after = loss[seed + 1];
            loss[seed] = match links.next_if(|link| link.seed == seed) {
                Some(link) => link.loss_to_end.min(after + per_seed),
                None => after + per_seed * usize::from(occurs == Occurs::Nowhere),
            };
        }
        Self { stride: seeds.stride, loss, chain_loss: chain.map(|chain| chain.loss) }
    }

    pub(in crate::kernel) fn of_row(&self, row: usize) -> usize {
        self.loss.get(row.div_ceil(self.stride)).copied().unwrap_or(0)
    }
}
