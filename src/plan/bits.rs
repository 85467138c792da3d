//! How the bit kernels take a pair under unit costs.

use super::band;
use crate::kernel::bits::settings::{ChainRules, Rules, SearchRules, SeedRules, Settings};
use crate::kernel::{Code, Job, Problem};
use crate::tuning::Kernel;

/// Each lane of the search starts a needle's length early, so it needs a haystack of this many needles to pay.
const MIN_NEEDLES_PER_HAYSTACK: usize = 8;
/// Below this length, looking for elements that only one input has takes longer than it can save.
const MIN_LENGTH_TO_SHRINK: usize = 4096;

/// A search for fewer edits than this is hardly faster, since it looks at its rows in groups.
const LEAST_SEARCH_GUESS: usize = 8;
/// The first guess of a search allows one more edit in this many rows, which is about what a good read has.
const ROWS_PER_GUESSED_EDIT: usize = 32;
/// Each guess is this many times the one before, so that the failures together cost half as much as the last search.
const SEARCH_GUESS_GROWTH: usize = 3;
/// In unrelated DNA, a search goes this many rows deep for each edit that it allows.
const SEARCH_ROWS_PER_EDIT: usize = 2;

const RULES: Rules = Rules {
    // With less, the smaller table does not make up for the copies.
    min_dropped_share: 0.125,
    // A window is at least as wide as its stripe is high, so a narrower band would save little.
    guess: band::guess(64),
    // The window of a stripe is wider than the stripe is high, so here it would hold most of the columns anyway.
    max_stripes_without_band: 2,
    seeds: SeedRules {
        // Seeds take about as long as a band that is a few hundred columns wide, which shorter pairs seldom exceed.
        min_length: 4096,
        // From here on, scanning a haystack for seeds takes less than the search's first guess.
        min_needle_length: 1536,
        // So tight a cutoff makes the band narrow by itself.
        min_spare_edits: 256,
        // Beyond this, the band is nearly all deletions, or else it never gets to most of `a`.
        max_length_ratio: 4,
        // Shorter seeds can count more edits in the same rows, until too many of them occur by chance.
        rarity: 8.0,
        // Longer seeds are found faster, and they are enough if they still outnumber the edits that a cutoff allows.
        rarity_for_few_edits: 512.0,
        min_rows_per_edit: 16,
        // A seed with two edits counts as one, and a seed with an edit at its end may still occur.
        unseen_edits_per_missing_seed: 0.3,
    },
    chain: ChainRules {
        shape: band::CHAIN_SHAPE,
        // Unrelated DNA takes about this many edits, so a chain with more has lost its way.
        max_edit_share: 0.5,
        // The stripes take about as long to set up and sweep a piece of 256 by 256.
        max_word_steps: 1024,
    },
    search: SearchRules {
        guess: search_guess,
        // With a chain, the stripes fill little more than their first one, and the search would go deeper than that.
        max_edits_per_stripe_row: 1.0 / SEARCH_ROWS_PER_EDIT as f64,
        // Twice the slices have twice the overlaps, which must stay a small part of the haystack.
        min_needles_to_interleave: 256,
    },
};

/// When a test forces a kernel, small inputs go all the ways that only large ones would.
const FORCED_RULES: Rules = Rules {
    guess: band::guess(1),
    max_stripes_without_band: 0,
    seeds: SeedRules {
        min_length: 0,
        min_needle_length: 0,
        min_spare_edits: 0,
        max_length_ratio: usize::MAX,
        rarity: 2.0,
        ..RULES.seeds
    },
    chain: ChainRules { shape: band::FORCED_CHAIN_SHAPE, max_edit_share: 2.0, max_word_steps: 100 },
    search: SearchRules { max_edits_per_stripe_row: 0.1, min_needles_to_interleave: 4, ..RULES.search },
    ..RULES
};

pub(super) fn settings<C: Code>(problem: Problem<'_, C>, job: Job) -> Settings {
    let (a, b) = (problem.a.len(), problem.b.len());
    let can_search = job.free.a_start && job.free.a_end && size_of::<C>() == 1;
    let is_forced = job.tuning.forced().is_some();
    Settings {
        searches: can_search && job.tuning.picks(Kernel::BitSearch, a / MIN_NEEDLES_PER_HAYSTACK >= b),
        shrinks: is_forced || a.min(b) > MIN_LENGTH_TO_SHRINK,
        rules: if is_forced { &FORCED_RULES } else { &RULES },
    }
}

fn search_guess(needle_length: usize, failed: Option<usize>) -> Option<usize> {
    let first = LEAST_SEARCH_GUESS + needle_length / ROWS_PER_GUESSED_EDIT;
    let guess = failed.map_or(first, |failed| SEARCH_GUESS_GROWTH * failed);
    // A guess is worth its risk only if it leaves out half of the rows.
    let depth = SEARCH_ROWS_PER_EDIT.saturating_mul(guess + LEAST_SEARCH_GUESS);
    (depth < needle_length / 2).then_some(guess)
}
