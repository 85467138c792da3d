//! How the grid takes a pair.

use crate::encode::{Pair, TabulatedPair};
use crate::kernel::Job;
use crate::kernel::grid::{Greedy, Settings};
use crate::scoring::{END_GAPS, Scoring};
use crate::tuning::Kernel;

/// In a narrower table, scouting costs about as much as the band can save.
const MIN_LENGTH_TO_SCOUT: usize = 128;
/// The same for the greedy path, which takes a few steps for each row.
const MIN_LENGTH_TO_BE_GREEDY: usize = 24;
/// Scouting and trials may each fill one in this many cells, which limits what is lost on unrelated inputs.
const CELLS_PER_SPARE_CELL: u64 = 16;
/// The cells that scouting needs in each row, even in a narrow table.
const SCOUTED_CELLS_PER_ROW: u64 = 24;
/// A beam of this many detours keeps the best path through a few edits in a row.
const BEAM: f64 = 4.0;
/// A band for this many detours is so narrow that a trial with a smaller one would save little.
const FIRST_TRIAL: f64 = 24.0;
/// The work of a trial grows with the square of its loss, so all failed trials together cost a tenth of the last pass.
const TRIAL_GROWTH: f64 = 3.0;

const GREEDY: Greedy = Greedy {
    // So many equal elements in a row are seldom chance, even in DNA.
    convincing_run: 4,
    // Two edits that are both followed by so long a run are as good as each other.
    longest_compared_run: 12,
    // By then the inputs are too unlike for the path to be of use.
    max_misses: 6,
};

pub(crate) struct GridPlan<'p> {
    pub(crate) reason: GridReason,
    pub(crate) tabulated: Option<TabulatedPair<'p>>,
    /// No pair gains more. Where that is not known, the grid has no band.
    pub(crate) best_pair: Option<f64>,
    pub(crate) settings: Settings,
}

/// Why a pair is left to the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GridReason {
    TooSmall,
    NotTabulated,
    NotWhole,
    /// The weights are whole, but no other kernel takes them.
    NoKernel,
    /// The wavefront was the only other kernel that could take them.
    WavefrontGaveUp,
}

pub(crate) fn grid<'p, T: Eq, S: Scoring<T>>(
    pair: Pair<'p, T, S>,
    job: Job,
    reason: GridReason,
    best_pair: Option<f64>,
    tabulated: Option<TabulatedPair<'p>>,
) -> GridPlan<'p> {
    let best_pair = best_pair.or_else(|| pair.best_pair()).filter(|_| job.tuning.forced() != Some(Kernel::Grid));
    GridPlan { reason, tabulated, best_pair, settings: settings(pair, job) }
}

fn settings<T, S: Scoring<T>>(pair: Pair<'_, T, S>, job: Job) -> Settings {
    let (a, b) = (pair.a.len(), pair.b.len());
    let has_end_gaps = END_GAPS.into_iter().any(|(gap, side)| pair.scoring.end_gap(gap, side).is_some());
    let is_greedy = job.free.is_global()
        && !has_end_gaps
        && job.tuning.picks(Kernel::BandedGrid, a.min(b) >= MIN_LENGTH_TO_BE_GREEDY);
    let usual = Settings {
        greedy: is_greedy.then_some(GREEDY),
        spare_cells: 0,
        beam: BEAM,
        first_trial: FIRST_TRIAL,
        growth: TRIAL_GROWTH,
    };
    if job.tuning.forced() == Some(Kernel::BandedGrid) {
        // Even a tiny table then takes every step.
        Settings { spare_cells: u64::MAX / 4, beam: 0.5, first_trial: 0.5, ..usual }
    } else if a.min(b) >= MIN_LENGTH_TO_SCOUT {
        let cells_per_row = (a as u64 / CELLS_PER_SPARE_CELL).max(SCOUTED_CELLS_PER_ROW);
        Settings { spare_cells: cells_per_row.saturating_mul(b as u64), ..usual }
    } else {
        usual
    }
}
