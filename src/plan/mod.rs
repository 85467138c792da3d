//! Every choice between kernels, and every number behind those choices.
//!
//! | Call | Who decides |
//! |---|---|
//! | a tiny pair | [`short`] |
//! | any other pair, and a search | [`pair`] |
//! | the local hits | [`pair`], then [`hits`] |
//! | a batch | [`pieces`], then [`batch`] |
//! | a look-up | [`filter`]; what that leaves is a batch, with the tiles of [`lookup`] |
//!
//! Whether a kernel *can* take a problem is told beside the kernel. Whether it *should* is told here. A test can force
//! a kernel wherever it can run, which is what `tuning.picks` is for.

mod band;
pub(crate) mod batch;
mod bits;
mod credit;
pub(crate) mod filter;
mod grid;
pub(crate) mod hits;
pub(crate) mod lookup;
mod pair;
pub(crate) mod pieces;
mod short;
mod summary;
mod vector;
pub(crate) mod wavefront;
mod whole;

pub(crate) use credit::Credit;
pub(crate) use grid::GridPlan;
pub(crate) use pair::{Plan, WholePlan, pair};
pub(crate) use short::{ShortKernel, ShortPlan, UnitPlan, short};
pub(crate) use summary::Summary;
pub(crate) use whole::Finisher;
