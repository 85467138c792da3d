//! Global alignment of nearly equal inputs, in time that grows with the square of their difference (Ukkonen 1985;
//! Myers 1986; for affine and two-piece gaps, Marco-Sola et al. 2021).
//!
//! The weights become costs under which a match is free. A *front* tells, for one cost `s` and each diagonal
//! `k = j - i`, the furthest column that a path of that cost reaches:
//!
//! ```text
//! insert[s][k] = max(best[s - open - element][k+1], insert[s - element][k+1])
//! delete[s][k] = max(best[s - open - element][k-1], delete[s - element][k-1]) + 1
//! best[s][k]   = max(best[s - replace][k] + 1, insert[s][k], delete[s][k]), then on along matches
//! ```
//!
//! Costs never fall along a diagonal, so a cell costs at most `s` exactly if a front up to `s` reaches it. The fronts
//! therefore tell the traceback all that the grid would. Beyond the inputs, the table goes on with no matches.

mod advance;
mod banded;
mod costs;
mod fronts;
mod patience;
pub(crate) mod small;
mod solve;
mod walk;

pub(super) use banded::distance_in_band;
pub(crate) use costs::Costs;
pub(crate) use patience::{Outlook, Patience};
pub(crate) use solve::{MAX_LENGTH, Settings, solve};
