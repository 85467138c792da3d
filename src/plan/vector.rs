//! How the vector stripes take a pair under whole weights.

use super::band;
use crate::alignment::Cell;
use crate::kernel::vector::can_guide;
use crate::kernel::vector::settings::{SeedSettings, Settings, Width, flawless_total};
use crate::kernel::{Code, Job, Problem};
use crate::mode::Free;
use crate::tuning::Kernel;

/// Up to this length of the shorter input, a band would be about as wide as the table.
pub(super) const MAX_LENGTH_WITHOUT_BAND: usize = 512;
/// If one input is more times as long as the other and has to be covered, a band holds most of the table, and a guess
/// that fails costs more than the band saves.
const MAX_LENGTH_RATIO_FOR_A_BAND: usize = 4;
/// 16-bit lanes have to hold a stripe of this many rows, or all of `b`. In lower stripes, the fixed work of each column
/// would use up what they gain over 32-bit lanes.
const MIN_HEIGHT_FOR_NARROW_LANES: usize = 256;
/// With more rows, the columns and the profile of a stripe no longer fit the nearest cache.
const MAX_HEIGHT: usize = 1024;
/// A stripe has at least this many vectors. A column takes about as long to scan as these take to fill.
const MIN_VECTORS: usize = 8;
/// A stripe of height h fills h columns more than the band is wide, and pays for a scan in each column. The two costs
/// balance where the number of vectors, squared, is this many times the band's width in vectors.
const VECTORS_SQUARED_PER_WIDTH: usize = 6;
/// The bound counts on the best pair in every row. If `b` is sure to fall short of that by one edit in this many rows,
/// as a protein is, a band would cut too little.
const ROWS_PER_CERTAIN_EDIT: i64 = 8;
/// The first guess allows for this many edits. Its band is then narrower than the lowest stripe is high, so a
/// smaller guess would save little.
const FIRST_GUESS_EDITS: i64 = 64;
/// It also allows for this many gaps of each kind to be opened.
const FIRST_GUESS_OPENINGS: i64 = 4;
/// A cutoff is tight if it allows less loss than one edit in this many rows.
const ROWS_PER_EDIT_OF_TIGHT_CUTOFF: i64 = 4;
/// A cutoff is looked at between stripes, so a tight one gets stripes of this height even without a band.
const HEIGHT_UNDER_TIGHT_CUTOFF: usize = 128;
/// With fewer rows, the second of those stripes would be too low to pay for itself.
const MIN_ROWS_UNDER_TIGHT_CUTOFF: usize = 192;
/// A traceback's budget is cut into this many parts, so that one part stays in the second cache.
const PARTS_PER_TRACEBACK_BUDGET: usize = 8;
/// A table of one stripe is kept in one part up to this many parts, since a slower cache costs less than a second fill.
const PARTS_PER_ENTIRE_TABLE: usize = 3;

/// In shorter pairs, a band that is guessed is seldom much wider than the lowest stripe is high.
const MIN_LENGTH_FOR_SEEDS: usize = 2048;
/// Long gaps are cheap, so under them the same guess makes a band several times as wide.
const MIN_LENGTH_FOR_SEEDS_WITH_LONG_GAPS: usize = MAX_LENGTH_WITHOUT_BAND;
/// If `a` is more times as long as `b` and its start is not free, the band is nearly all deletions, or else it never
/// gets to most of `a`.
const MAX_LENGTH_RATIO_FOR_SEEDS: usize = 4;
/// A cutoff that allows s edits turns an unrelated pair away in a time that grows with s squared. Seeds add
/// little to that only if s squared is this many times the length of `a`.
const MIN_SQUARED_EDITS_PER_COLUMN: i64 = 32;

const SEEDS: SeedSettings = SeedSettings {
    // Shorter seeds can count more loss in the same rows, until too many of them occur by chance.
    rarity: 8.0,
    shape: band::CHAIN_SHAPE,
    max_section_without_band: MAX_LENGTH_WITHOUT_BAND,
};
const FORCED_SEEDS: SeedSettings =
    SeedSettings { rarity: 2.0, shape: band::FORCED_CHAIN_SHAPE, max_section_without_band: 16 };

/// Gives `None` if the stripes cannot take these weights.
pub(super) fn settings<C: Code>(problem: Problem<'_, C>, job: Job, threshold: i64) -> Option<Settings> {
    if problem.gains.swap.is_some() {
        return None;
    }
    let (width, max_height) = width_and_max_height(problem, job)?;
    let part_bytes = job.tuning.trace_bytes / PARTS_PER_TRACEBACK_BUDGET;
    let mut settings = Settings {
        width,
        guess: None,
        seeds: None,
        max_height,
        height: |_, _| MAX_HEIGHT,
        part_bytes,
        entire_table_bytes: PARTS_PER_ENTIRE_TABLE * part_bytes,
    };
    if job.tuning.forced().is_some() {
        // Low stripes and a poor guess let short inputs reach every case.
        settings.guess = Some(band::guess(1));
        settings.height = |_, lanes| 2 * lanes;
        settings.seeds = can_guide(problem, job.free).then_some(FORCED_SEEDS);
    } else if let Some(loss) = first_loss(problem, job.free) {
        settings.guess = Some(band::guess(loss));
        settings.height = height_for_band;
        settings.seeds = (seeds_pay(problem, job, threshold) && can_guide(problem, job.free)).then_some(SEEDS);
    } else if problem.b.len() >= MIN_ROWS_UNDER_TIGHT_CUTOFF && is_tight(problem, job, threshold) {
        settings.height = |_, _| HEIGHT_UNDER_TIGHT_CUTOFF;
    }
    Some(settings)
}

/// The narrowest lanes that pay, and the most rows that they hold.
fn width_and_max_height<C: Code>(problem: Problem<'_, C>, job: Job) -> Option<(Width, usize)> {
    let with_min_height = |width: Width, min_height: usize| {
        let lanes = width.lanes(job.tuning.level());
        let max_height = width.max_height(problem.gains).min(MAX_HEIGHT) / lanes * lanes;
        (max_height >= min_height).then_some((width, max_height))
    };
    let narrow = with_min_height(Width::Bits16, problem.b.len().min(MIN_HEIGHT_FOR_NARROW_LANES));
    narrow.filter(|_| job.tuning.forced() != Some(Kernel::Vector32)).or_else(|| with_min_height(Width::Bits32, 1))
}

fn height_for_band(columns: usize, lanes: usize) -> usize {
    let vectors = (columns / lanes).saturating_mul(VECTORS_SQUARED_PER_WIDTH).isqrt();
    vectors.max(MIN_VECTORS) * lanes
}

/// A first guess at what the best path loses against a flawless one; `None` if no band would pay.
fn first_loss<C: Code>(problem: Problem<'_, C>, free: Free) -> Option<i64> {
    let Problem { a, b, gains, .. } = problem;
    let (shorter, longer) = (a.len().min(b.len()), a.len().max(b.len()));
    let covers_both = free.is_global() && !gains.has_end_gaps(free);
    let is_lopsided = covers_both && shorter > MAX_HEIGHT && longer / MAX_LENGTH_RATIO_FOR_A_BAND > shorter;
    if shorter <= MAX_LENGTH_WITHOUT_BAND || is_lopsided {
        return None;
    }
    let (edit, certain_loss) = (i64::from(gains.edit_loss()), certain_loss(problem));
    let pays = certain_loss < edit * b.len() as i64 / ROWS_PER_CERTAIN_EDIT;
    pays.then(|| certain_loss + FIRST_GUESS_EDITS * edit + FIRST_GUESS_OPENINGS * i64::from(gains.openings()))
}

/// By how much the best partners of the elements of `b` fall short of the best pair of all.
fn certain_loss<C: Code>(Problem { b, gains, alphabet, .. }: Problem<'_, C>) -> i64 {
    let Some(matrix) = &gains.matrix else { return 0 };
    let best_pair_of = |code: usize| (0..alphabet).map(|partner| matrix.row(partner)[code]).max().unwrap_or(0);
    let losses: Vec<i64> = (0..alphabet).map(|code| (gains.matched - best_pair_of(code)).into()).collect();
    b.iter().map(|code| losses[code.index()]).sum()
}

fn seeds_pay<C: Code>(problem: Problem<'_, C>, job: Job, threshold: i64) -> bool {
    let (a, b) = (problem.a.len(), problem.b.len());
    let min_length =
        if problem.gains.long_gaps.is_some() { MIN_LENGTH_FOR_SEEDS_WITH_LONG_GAPS } else { MIN_LENGTH_FOR_SEEDS };
    let lengths_suit = a.min(b) >= min_length && (job.free.a_start || a / MAX_LENGTH_RATIO_FOR_SEEDS <= b);
    let edits = allowed_edits(problem, job, threshold).max(0);
    lengths_suit && edits.saturating_mul(edits) >= MIN_SQUARED_EDITS_PER_COLUMN * a as i64
}

fn is_tight<C: Code>(problem: Problem<'_, C>, job: Job, threshold: i64) -> bool {
    allowed_edits(problem, job, threshold) < problem.b.len() as i64 / ROWS_PER_EDIT_OF_TIGHT_CUTOFF
}

/// How much the threshold lets a path lose against a flawless one, in edits.
fn allowed_edits<C: Code>(Problem { a, b, gains, .. }: Problem<'_, C>, job: Job, threshold: i64) -> i64 {
    (flawless_total(gains, job.free, Cell { a: a.len(), b: b.len() }) - threshold) / i64::from(gains.edit_loss())
}
