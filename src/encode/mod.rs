//! Turns elements into codes and a scoring into numbers, so that the kernels know neither.

mod check;
mod codes;
mod gains;
mod intern;
mod rows;

pub(crate) use check::{check_elements, check_scoring};
pub(crate) use codes::{Codes, Encoded, Sides, encode};
pub(crate) use gains::{Numbers, uniform};
pub(crate) use intern::Interner;
pub(crate) use rows::{checked_gain, hope, pair_weight, with_grid};
