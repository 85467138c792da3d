//! Carries out what `plan` has chosen: runs the kernels in their order, and turns their totals into scores.

pub(crate) mod batch;
mod filter;
mod find;
mod grid;
mod hits;
mod pair;
mod short;
mod ties;
mod whole;

pub(crate) use find::find_all;
pub(crate) use grid::{scan, score_of};
pub(crate) use hits::local_hits;
pub(crate) use pair::{align, score};
pub(crate) use ties::settle;

/// The result of a call that had no cutoff.
#[inline]
pub(crate) fn without_cutoff<R>(result: Option<R>) -> R {
    result.expect("only a cutoff leaves a pair without a result")
}
