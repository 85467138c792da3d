//! How the bit kernels take a pair under unit costs.

use super::band;
use crate::alignment::Cell;
use crate::kernel::bits::settings::{ChainRules, Rules, SearchRules, SeedRules, Settings};
use crate::kernel::{Code, Job, Problem};
use crate::mode::Free;
use crate::tuning::Kernel;

/// Each lane of the search starts a needle's length early, so it needs a haystack of this many needles to pay.
const MIN_NEEDLES_PER_HAYSTACK: usize = 8;
/// Below this length, looking for elements that only one input has takes longer than it can save.
const MIN_LENGTH_TO_SHRINK: usize = 4096;

/// Seeds take about as long as a band that is a few hundred columns wide, which shorter pairs seldom exceed.
const MIN_LENGTH_FOR_SEEDS: usize = 4096;
/// From here on, scanning a haystack for seeds takes less than the search's first guess.
const MIN_NEEDLE_LENGTH_FOR_SEEDS: usize = 1536;
/// A cutoff that allows fewer edits makes the band narrow by itself.
const MIN_SPARE_EDITS: usize = 256;
/// If `a` is more times as long as `b`, the band is nearly all deletions, or else it never gets to most of `a`.
const MAX_LENGTH_RATIO_FOR_SEEDS: usize = 4;
/// Shorter seeds can count more edits in the same rows, until more than one in this many occurs by chance.
const RARITY: f64 = 8.0;
/// Longer seeds are found faster, so they are this rare where a cutoff allows only few edits.
const RARITY_FOR_FEW_EDITS: f64 = 512.0;
/// With this many rows for each edit that a cutoff allows, those longer seeds still outnumber the edits.
const MIN_ROWS_PER_EDIT_FOR_LONG_SEEDS: usize = 16;

/// The band of a chain has a front for each edit. A narrow one takes so many cells with its padding, and about as long.
const CELLS_PER_FRONT: f64 = 24.0;
/// Each edit of slack adds a diagonal on either side.
const CELLS_PER_SLACK: f64 = 2.0;
/// The stripes take as long for a row as the fronts do for so many cells. A path makes them sweep twice.
const CELLS_PER_ROW: f64 = 1.75;
const CELLS_PER_TRACED_ROW: f64 = 2.0 * CELLS_PER_ROW;
/// Where a chain has missed the best path, the fronts are wider than it tells. At this multiple of the cells that would
/// pay, they give up.
const MAX_FRONT_OVERRUN: f64 = 1.5;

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
        rarity: rarity_of_seeds,
        min_spare_edits: MIN_SPARE_EDITS,
        // A seed with two edits counts as one, and a seed with an edit at its end may still occur.
        unseen_edits_per_missing_seed: 0.3,
    },
    chain: ChainRules {
        shape: band::CHAIN_SHAPE,
        // Unrelated DNA takes about this many edits, so a chain with more has lost its way.
        max_edit_share: 0.5,
        // The stripes take about as long to set up and sweep a section of 256 by 256.
        max_word_steps: 1024,
        max_front_cells,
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
    seeds: SeedRules { rarity: |_, _, _| Some(2.0), min_spare_edits: 0, ..RULES.seeds },
    chain: ChainRules {
        shape: band::FORCED_CHAIN_SHAPE,
        max_edit_share: 2.0,
        max_word_steps: 100,
        max_front_cells: |job, rows, _, _| Some(room_for_fronts(job).min(8 * rows)),
    },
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

fn rarity_of_seeds(Cell { a, b }: Cell, free: Free, max_edits: usize) -> Option<f64> {
    let lengths_suit = if free.a_start {
        a.min(b) >= MIN_NEEDLE_LENGTH_FOR_SEEDS
    } else {
        a.min(b) >= MIN_LENGTH_FOR_SEEDS && a / MAX_LENGTH_RATIO_FOR_SEEDS <= b
    };
    let has_few_edits = b / MIN_ROWS_PER_EDIT_FOR_LONG_SEEDS >= max_edits;
    (lengths_suit && max_edits >= MIN_SPARE_EDITS).then_some(if has_few_edits { RARITY_FOR_FEW_EDITS } else { RARITY })
}

fn max_front_cells(job: Job, rows: usize, edits: usize, total_slack: usize) -> Option<usize> {
    let likely_cells = CELLS_PER_FRONT * edits as f64 + CELLS_PER_SLACK * total_slack as f64;
    let break_even = rows as f64 * if job.traces() { CELLS_PER_TRACED_ROW } else { CELLS_PER_ROW };
    let max_cells = ((MAX_FRONT_OVERRUN * break_even) as usize).min(room_for_fronts(job));
    (likely_cells <= break_even.min(max_cells as f64)).then_some(max_cells)
}

/// All fronts in a band are kept, so they have to fit the memory of a traceback.
fn room_for_fronts(job: Job) -> usize {
    job.tuning.trace_bytes / size_of::<i32>()
}

fn search_guess(needle_length: usize, failed: Option<usize>) -> Option<usize> {
    let first = LEAST_SEARCH_GUESS + needle_length / ROWS_PER_GUESSED_EDIT;
    let guess = failed.map_or(first, |failed| SEARCH_GUESS_GROWTH * failed);
    // A guess is worth its risk only if it leaves out half of the rows.
    let depth = SEARCH_ROWS_PER_EDIT.saturating_mul(guess + LEAST_SEARCH_GUESS);
    (depth < needle_length / 2).then_some(guess)
}
