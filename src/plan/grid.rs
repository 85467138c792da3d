//! Which form of the grid a pair gets.

use crate::kernel::grid::small;
use crate::kernel::{Job, Want};
use crate::mode::Free;

/// With more cells, setting up the whole grid takes less than its faster rows save.
const MAX_SMALL_CELLS: usize = 1200;

/// Whether a pair that is left to the grid takes its form for small tables, unless it has swaps.
#[inline]
pub(crate) fn is_small(a: usize, b: usize, job: Job) -> bool {
    job.want == Want::Score
        && job.free == Free::NONE
        && b <= small::MAX_ROWS
        && a.saturating_mul(b) <= MAX_SMALL_CELLS
        && job.tuning.forced().is_none()
}
