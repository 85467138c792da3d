//! How the table is cut up for the local hits, and which kernel fills it.

use super::pair::WholePlan;
use super::whole::Finisher;
use crate::alignment::Cell;
use crate::kernel::hits::Settings;
use crate::kernel::vector::settings::flawless_total;
use crate::kernel::{Job, vector};

/// A patch of the vector stripes. A short hit costs two of them, and the scan in each column makes a lower one slower.
const VECTOR_PATCH: Cell = Cell { a: 512, b: 512 };
/// A patch of the grid. Its pointers fit the second cache.
const GRID_PATCH: Cell = Cell { a: 256, b: 256 };
/// When a test forces a kernel, small inputs have many patches.
const FORCED_GRID_PATCH: Cell = Cell { a: 5, b: 6 };
/// The bytes of one column of a top and one row of a left together.
const VECTOR_BORDER_BYTES: usize = 16;
const GRID_BORDER_BYTES: usize = 88;
/// Regions grow with the inputs, so that their borders stay within the budget of a traceback. But the shorter input is
/// cut into at least so many, or else each hit would fill much of the table again. From there on, memory is linear.
const MIN_VECTOR_REGIONS: usize = 16;
const MIN_GRID_REGIONS: usize = 8;
const MIN_FORCED_REGIONS: usize = 2;
/// The hits and their pairs may take this much memory, which is enough for some 50 million pairs.
const MAX_BYTES: usize = 1 << 30;
const FORCED_MAX_BYTES: usize = 1 << 19;
/// A hit that has one part in this many of a flawless total casts its shadow over much of the table. If a chain of
/// seeds finds it first, that is filled once and not twice. For a lesser hit, the band would be as large as the shadow.
const PARTS_OF_FLAWLESS: i64 = 3;

/// The local hits on the vector stripes.
pub(crate) struct VectorHits {
    pub(crate) stripes: vector::settings::Settings,
    /// If a chain of seeds reaches this total, the stripes find the first hit along it.
    pub(crate) chain_threshold: i64,
    pub(crate) settings: Settings,
}

/// Gives `None` if the vector stripes cannot take the pair, which has this last cell.
pub(crate) fn on_vectors(plan: &WholePlan<'_>, corner: Cell, job: Job, limit: usize) -> Option<VectorHits> {
    let Some(Finisher::Vector(stripes)) = plan.kernels.finisher else { return None };
    let wanted = match job.tuning.forced() {
        Some(_) => Cell { a: vector::PATCH_COLUMN_STEP, b: 2 * stripes.width.lanes(job.tuning.level()) },
        // A single row of patches has no tops to keep.
        None if corner.b <= stripes.max_height => Cell { b: stripes.max_height, ..VECTOR_PATCH },
        None => VECTOR_PATCH,
    };
    let patch_size = Cell { b: wanted.b.min(stripes.max_height), ..wanted };
    let flawless = flawless_total(&plan.whole.gains, job.free, corner);
    let chain_threshold = (flawless / PARTS_OF_FLAWLESS).max(plan.threshold).max(1);
    let settings = settings(corner, patch_size, VECTOR_BORDER_BYTES, MIN_VECTOR_REGIONS, job, limit);
    Some(VectorHits { stripes, chain_threshold, settings })
}

pub(crate) fn on_grid(corner: Cell, job: Job, limit: usize) -> Settings {
    let patch_size = if job.tuning.forced().is_some() { FORCED_GRID_PATCH } else { GRID_PATCH };
    settings(corner, patch_size, GRID_BORDER_BYTES, MIN_GRID_REGIONS, job, limit)
}

fn settings(
    corner: Cell,
    patch_size: Cell,
    border_bytes: usize,
    min_regions: usize,
    job: Job,
    limit: usize,
) -> Settings {
    let is_forced = job.tuning.forced().is_some();
    let (min_regions, max_bytes) =
        if is_forced { (MIN_FORCED_REGIONS, FORCED_MAX_BYTES) } else { (min_regions, MAX_BYTES) };
    let side_within_budget = corner.a as f64 * corner.b as f64 * border_bytes as f64 / job.tuning.trace_bytes as f64;
    let side = (side_within_budget as usize).min(corner.a.min(corner.b) / min_regions).max(1);
    let region_size = Cell { a: side.div_ceil(patch_size.a), b: side.div_ceil(patch_size.b) };
    Settings { limit, patch_size, region_size, max_bytes }
}
