//! What the plan tells the bit kernels. It gives the reason for each value.

use crate::alignment::Cell;
use crate::kernel::Job;
use crate::kernel::band::Guess;
use crate::kernel::seeds::ChainShape;
use crate::mode::Free;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Whether the search finds the ends. That needs codes that are bytes, and both ends of `a` free.
    pub(crate) searches: bool,
    /// Whether a longest common subsequence is first shrunk to the elements that both inputs have.
    pub(crate) shrinks: bool,
    pub(crate) rules: &'static Rules,
}

/// The choices that depend on what only turns up on the way, such as the lengths of the sections that a pair is cut
/// into.
#[derive(Debug)]
pub(crate) struct Rules {
    /// Shrinking gives up unless it drops this share of the elements.
    pub(crate) min_dropped_share: f64,
    /// The band's first guess.
    pub(crate) guess: Guess,
    /// A band is guessed only if both inputs are longer than this many stripes are high.
    pub(crate) max_stripes_without_band: usize,
    pub(crate) seeds: SeedRules,
    pub(crate) chain: ChainRules,
    pub(crate) search: SearchRules,
}

#[derive(Debug)]
pub(crate) struct SeedRules {
    /// Gives `None` if a table of this size is to do without seeds. Otherwise they are to be so long that at most one
    /// in this many occurs in `a` by chance.
    pub(crate) rarity: fn(size: Cell, free: Free, max_edits: usize) -> Option<f64>,
    /// No chain is looked for unless `max_edits` exceeds the edits known so far by this many.
    pub(crate) min_spare_edits: usize,
    /// Without a chain, the first guess grows by this many edits for each seed that occurs nowhere.
    pub(crate) unseen_edits_per_missing_seed: f64,
}

#[derive(Debug)]
pub(crate) struct ChainRules {
    pub(crate) shape: ChainShape,
    /// A chain is dropped if its edits, beyond the difference in length, are more than this share of the shorter input.
    pub(crate) max_edit_share: f64,
    /// A section that takes more steps of one word than this goes to the stripes.
    pub(crate) max_word_steps: usize,
    /// Gives `None` if the band of a chain with these edits and this slack is for the stripes. Otherwise the wavefront
    /// tries it first, and may take so many cells.
    pub(crate) max_front_cells: fn(job: Job, rows: usize, edits: usize, total_slack: usize) -> Option<usize>,
}

#[derive(Debug)]
pub(crate) struct SearchRules {
    /// Gives the next `max_edits` to try for a needle of this length, after the one that found nothing, if there was
    /// one. `None` means that a further guess would not pay.
    pub(crate) guess: fn(needle_length: usize, failed: Option<usize>) -> Option<usize>,
    /// Once a chain has shown an occurrence with more edits than this share of a stripe's height, the stripes take
    /// over.
    pub(crate) max_edits_per_stripe_row: f64,
    /// A haystack that is this many times as long as the needle is cut into slices for two vectors.
    pub(crate) min_needles_to_interleave: usize,
}
