//! Many short pairs at once, one pair in each lane (Rognes 2011).
//!
//! Each lane runs the grid's recurrence on its own pair, so no lane waits for another. The pairs that share a vector
//! are a *group*. Its shorter sequences are padded at their ends, where they cannot change a real cell.
//!
//! | Weights | A path ends | A lane holds | File |
//! |---|---|---|---|
//! | whole | in the last row or column | differences between neighbouring cells | `differences.rs` |
//! | whole | anywhere | totals | `totals.rs` |
//! | any other | as the mode allows | totals, as floats | `floats.rs` |

mod differences;
mod float_gains;
mod floats;
mod group;
mod last_rows;
mod record;
mod source;
mod totals;
mod whole;

pub(crate) use float_gains::{FloatGains, Precision};
pub(crate) use floats::{FLOAT_LANES, float_lanes};
pub(crate) use group::{Bound, LaneRows, Lanes, MAX_LENGTH};
pub(crate) use whole::{Settings, Width, supports, whole_lanes};
