//! The reference grid: the one recurrence that defines every answer, for any weights and every mode.
//!
//! | File | Job |
//! |---|---|
//! | `cell.rs` | the recurrence |
//! | `sweep.rs` | runs it along a few rows at once |
//! | `fill.rs` | fetches the weights of those rows, and keeps them within the band |
//! | `bound.rs` | tells which cells the band may skip |
//! | `solve.rs` | finds a threshold for the band, and the best total |
//! | `greedy.rs` | finds a quick threshold for nearly equal inputs |
//! | `walk.rs` | follows the pointers back |
//! | `scan.rs`, `count.rs`, `paths.rs` | visit the whole table, to count or list all best paths |
//! | `covering.rs` | the last row without the empty alignment, for `find_all` |
//! | `small.rs` | the score as a plain loop, for a tiny table or where there is no band |
//! | `patches.rs` | fills and walks a part of the table, for the local hits |

mod bound;
mod cell;
mod count;
mod covering;
mod fill;
mod greedy;
mod patches;
mod paths;
mod pointers;
mod scan;
pub(crate) mod small;
mod solve;
mod sweep;
mod total;
mod walk;
mod weights;

pub(crate) use count::Counter;
pub(crate) use greedy::Greedy;
pub(crate) use paths::{PathTable, Paths};
pub(crate) use pointers::Steps;
pub(crate) use scan::ScannedRow;
pub(crate) use solve::{Answer, Question, Settings, Solve};
pub(crate) use total::Total;
pub(crate) use weights::{Affine, GapRules, Grid, LINE_LENGTH, Line, Pairs};
