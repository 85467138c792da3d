//! The grid's best total and its path, with work that follows the difference between the inputs.
//!
//! The band needs a threshold that the best path reaches, and the total of any path will do. For nearly equal inputs a
//! greedy path is good enough. Otherwise a scouting pass follows only the cells that are nearly the best of their row.
//! A long gap can lead that astray, so if its path is poor too, a few higher thresholds are tried first. Those that are
//! too high fail early and cheaply.

use super::bound::{Band, Bound};
use super::covering;
use super::fill::Filler;
use super::greedy::Greedy;
use super::patches;
use super::scan::{self, ScannedRow};
use super::sweep::{Form, MAX_ROWS};
use super::total::Total;
use super::walk::Walker;
use super::weights::Grid;
use crate::alignment::Traceback;
use crate::kernel::checkpoints::Checkpoints;
use crate::kernel::hits::{self, Hits};
use crate::kernel::{Job, Solution, Want};

/// Losses are counted in detours: what a path typically loses by leaving its diagonal and coming back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// For a greedy path that is tried first. That needs a global job without end gaps.
    pub(crate) greedy: Option<Greedy>,
    /// The cells that the scouting pass may fill, and again the trials. With 0, there are neither.
    pub(crate) spare_cells: u64,
    /// How far a cell may fall behind the best of its row, beyond the openings, before the scouting pass drops it.
    pub(crate) beam: f64,
    /// The loss that is tried first.
    pub(crate) first_trial: f64,
    /// The factor from one trial's loss to the next.
    pub(crate) growth: f64,
}

impl Settings {
    /// Whether there is a band even without a cutoff.
    pub(crate) fn seeks_a_threshold(&self) -> bool {
        self.greedy.is_some() || self.spare_cells > 0
    }
}

pub(crate) struct Question {
    pub(crate) job: Job,
    /// No pair gains more. Without this, the whole table is filled.
    pub(crate) best_pair: Option<f64>,
    /// The least total that is wanted. It may be negative infinity.
    pub(crate) threshold: f64,
    pub(crate) settings: Settings,
}

/// Totals below the threshold may be too low or missing, and have no path.
pub(crate) struct Answer<N> {
    pub(crate) best: Solution<N>,
    /// If the job wants it: columns of the last row, with their totals.
    pub(crate) last_row: Vec<(usize, N)>,
}

/// The types that the grid is compiled for. Being methods, these are compiled here and not in each user's crate.
pub(crate) trait Solve: Total {
    fn solve(grid: &Grid<'_, Self>, question: &Question) -> Answer<Self>;

    fn scan(grid: &Grid<'_, Self>, visit: &mut dyn FnMut(ScannedRow<'_, Self>));

    fn last_row_of_paths_that_cover(grid: &Grid<'_, Self>) -> Vec<Self>;

    fn local_hits(grid: &Grid<'_, Self>, threshold: f64, settings: hits::Settings) -> Hits<Self>;
}

macro_rules! compile_for {
    ($($total:ty),*) => {$(
        impl Solve for $total {
            #[inline(never)]
            fn solve(grid: &Grid<'_, Self>, question: &Question) -> Answer<Self> {
                solve(grid, question)
            }

            #[inline(never)]
            fn scan(grid: &Grid<'_, Self>, visit: &mut dyn FnMut(ScannedRow<'_, Self>)) {
                scan::scan(grid, visit);
            }

            #[inline(never)]
            fn last_row_of_paths_that_cover(grid: &Grid<'_, Self>) -> Vec<Self> {
                covering::last_row(grid)
            }

            #[inline(never)]
            fn local_hits(grid: &Grid<'_, Self>, threshold: f64, settings: hits::Settings) -> Hits<Self> {
                patches::local_hits(grid, threshold, settings)
            }
        }
    )*};
}

compile_for!(f32, f64, i128);

fn solve<N: Total>(grid: &Grid<'_, N>, question: &Question) -> Answer<N> {
    let Question { job, threshold, settings, .. } = *question;
    let mut filler = Filler::new(grid, Form::of(grid));
    let may_have_band = grid.width().min(grid.height()) > 0 && (settings.seeks_a_threshold() || threshold.is_finite());
    let best = match question.best_pair.filter(|_| may_have_band).map(|best_pair| Bound::new(grid, best_pair)) {
        Some(bound) => in_band(&mut filler, bound, question),
        None => pass(&mut filler, None, job, threshold, u64::MAX),
    };
    let has_last_row = job.want == Want::LastRow && filler.next_row > grid.height();
    let last_row = if has_last_row {
        filler.last_row().filter(|end| end.1.approximate() >= threshold).collect()
    } else {
        Vec::new()
    };
    filler.finish();
    Answer { best: best.unwrap_or(Solution { total: N::NEVER, traceback: None }), last_row }
}

fn in_band<N: Total>(filler: &mut Filler<'_, N>, bound: Bound, question: &Question) -> Option<Solution<N>> {
    let Question { job, threshold: wanted, settings, .. } = *question;
    let mut threshold = wanted;
    let mut loss = settings.first_trial * bound.detour + bound.openings;
    // A cutoff or a greedy path that allows no more loss than the first trial needs no scouting.
    if let Some(greedy) = settings.greedy.filter(|_| bound.flawless() - wanted > bound.detour) {
        threshold = threshold.max(greedy.total(filler.grid).approximate());
    }
    let is_loose = bound.flawless() - threshold > loss;
    if settings.spare_cells > 0 && job.want != Want::LastRow && bound.detour > 0.0 && is_loose {
        threshold = threshold.max(scout(filler, bound, settings));
        let work_limit = filler.work + settings.spare_cells;
        while bound.flawless() - settings.growth * loss > threshold && filler.work < work_limit {
            let trial = bound.flawless() - loss;
            if let Some(solution) = pass(filler, Some(bound.exact_band(trial)), job, trial, work_limit) {
                return Some(solution);
            }
            loss *= settings.growth;
        }
    }
    let band = threshold.is_finite().then(|| bound.exact_band(threshold));
    let solution = pass(filler, band, job, threshold, u64::MAX);
    if solution.is_none() && threshold > wanted {
        // The path that gave the threshold was cut, so a pair gains more than the scoring promised.
        return pass(filler, None, job, wanted, u64::MAX);
    }
    solution
}

/// The total of some good path, or negative infinity if it takes too long to find one.
fn scout<N: Total>(filler: &mut Filler<'_, N>, bound: Bound, settings: Settings) -> f64 {
    let (height, work_limit) = (filler.grid.height(), filler.work + settings.spare_cells);
    let beam = settings.beam * bound.detour + bound.openings;
    filler.restart(Some(bound.rough_band(bound.flawless() - beam)));
    while filler.next_row <= height && filler.work < work_limit {
        filler.fill_block(height);
        let i = filler.next_row - 1;
        let prospects = filler.last_row().map(|(j, total)| total.approximate() + bound.after(i, j));
        filler.band = Some(bound.rough_band(prospects.fold(f64::NEG_INFINITY, Total::greater) - beam));
        filler.trim();
    }
    if filler.best.total > N::NEVER { filler.best.total.approximate() } else { f64::NEG_INFINITY }
}

/// Fills the band, and traces the path if the job wants it. Gives `None` if no path reaches the threshold, or if the
/// filler's work passes `work_limit` first.
fn pass<N: Total>(
    filler: &mut Filler<'_, N>,
    band: Option<Band>,
    job: Job,
    threshold: f64,
    work_limit: u64,
) -> Option<Solution<N>> {
    let last_row = filler.grid.height();
    let stripe_height = stripe_height(filler, job);
    let last_stripe = last_row.saturating_sub(1) / stripe_height;
    let mut checkpoints = Checkpoints::new(job.tuning.trace_bytes);
    let mut recorded = None;
    filler.restart(band);
    for stripe in 0..=last_stripe {
        if job.traces() {
            checkpoints.offer(stripe, filler.edge());
            // The last stripe is walked first, so it need not be filled twice.
            if stripe == last_stripe {
                filler.record();
                recorded = Some(stripe);
            }
        }
        let stripe_end = last_row.min((stripe + 1) * stripe_height);
        while filler.next_row <= stripe_end && filler.is_alive() {
            if filler.work > work_limit {
                return None;
            }
            filler.fill_block(stripe_end);
            filler.trim();
        }
        if !filler.is_alive() {
            break;
        }
    }

    let best = filler.best;
    if best.total.approximate() < threshold {
        return None;
    }
    // A float total that has overflowed has no path.
    let traceback = (job.traces() && best.total.abs() < -N::NEVER).then(|| {
        let mut traceback = Traceback::new(best.end);
        checkpoints.retrace(&mut Walker::new(filler, stripe_height, recorded), &mut traceback);
        traceback
    });
    Some(Solution { total: best.total, traceback })
}

/// As many rows as the traceback's memory has pointers for, in whole blocks.
fn stripe_height<N: Total>(filler: &Filler<'_, N>, job: Job) -> usize {
    const FEWEST_ROWS: usize = 4 * MAX_ROWS;
    /// What a row needs beside its pointers.
    const ROW_BYTES: usize = 32;
    if !job.traces() {
        return filler.grid.height().max(1);
    }
    let cell_bytes = if filler.form.has_all_pointers() { size_of::<u32>() } else { 1 };
    let rows = job.tuning.trace_bytes / (filler.grid.width().saturating_mul(cell_bytes).saturating_add(ROW_BYTES));
    (rows / FEWEST_ROWS).max(1) * FEWEST_ROWS
}
