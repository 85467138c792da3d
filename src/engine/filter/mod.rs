//! Drives the filter for look-ups under unit costs. It knows only bytes and edits, so it is compiled once.
//!
//! A [`Filter`] holds the candidates, and is shared by all threads. Each of those has a [`Searcher`], which takes one
//! query after the other to the classes within its reach, and hands what is left of them to a [`Collector`].

mod candidates;
mod nearest;
mod pairs;
mod searcher;

pub(super) use candidates::{Demand, Filter};
pub(super) use nearest::NearestCollector;
pub(super) use pairs::{later_classes, pays_for_pairs};
pub(super) use searcher::{Collector, Hit, Search, Searcher};
