//! Turns elements into codes and a scoring into numbers, so that the kernels know neither.

mod check;
mod rows;

pub(crate) use check::{check_elements, check_scoring};
pub(crate) use rows::{pair_weight, with_grid};
