//! How many edits lie ahead of each row. The band leaves out the cells that cannot afford them.
//!
//! Every path spends an edit on each seed that occurs nowhere. That alone misses a share of all edits, so the band
//! still widens with the length. A chain, which is a path with `D` edits, tells much more.
//!
//! Take a best path and a cell on it, with distance `d`. Suppose that the first of the chain's anchors that the path
//! matches from there on is `m`. Then it has spent an edit on each seed before `m` that occurs nowhere *or only in the
//! chain*. Being a best path, it is at `m` with no more edits than the chain is. So
//!
//! ```text
//! d + (such seeds before m) + (the chain's edits after m) <= D
//! ```
//!
//! where `m` is the end if the path matches no anchor. The least of these sums over all `m` holds for every best path.
//! Wherever seeds are more frequent than edits, the nearest anchors give the least sum, and the band hugs the chain.
//! This is what pruning matches achieves in A*PA (Groot Koerkamp and Ivanov 2024), here had in a single pass.

use super::chain::Chain;
use super::seeds::{Occurs, Seeds};

pub(super) struct Ahead {
    stride: usize,
    /// The edits from the start of each seed on.
    edits: Vec<usize>,
    /// The edits of the chain, if there is one. Then what lies ahead holds only with just this as `max_edits`.
    pub(super) chain_edits: Option<usize>,
}

impl Ahead {
    pub(super) const UNKNOWN: Self = Self { stride: 1, edits: Vec::new(), chain_edits: None };

    pub(super) fn new(seeds: &Seeds, chain: Option<&Chain>) -> Self {
        let mut links = chain.map_or(&[][..], |chain| &chain.links).iter().peekable();
        let mut edits = vec![0; seeds.occurs.len() + 1];
        for (seed, &occurs) in seeds.occurs.iter().enumerate().rev() {
            let after = edits[seed + 1];
            edits[seed] = match links.next_if(|link| link.seed == seed) {
                Some(link) => link.edits_to_end.min(after + 1),
                None => after + usize::from(occurs == Occurs::Nowhere),
            };
        }
        Self { stride: seeds.stride, edits, chain_edits: chain.map(|chain| chain.edits) }
    }

    pub(super) fn of_row(&self, row: usize) -> usize {
        self.edits.get(row.div_ceil(self.stride)).copied().unwrap_or(0)
    }
}
