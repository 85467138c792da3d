//! Drawings of the dynamic-programming table, with A down the side and B along the top.

pub(crate) mod picture;
pub(crate) mod svg;
pub(crate) mod terminal;
