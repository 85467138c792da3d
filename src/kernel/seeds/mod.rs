//! What short exact matches tell about the best paths, before any band is filled.
//!
//! All of it counts in *losses*, which are never negative and add up along a path. Under unit costs they are edits.

mod ahead;
mod chain;
mod find;

pub(super) use ahead::Ahead;
pub(super) use chain::Chain;
pub(crate) use chain::ChainShape;
pub(super) use find::{MAX_COLUMNS, Seeds};
