//! Turns elements into codes and a scoring into numbers, so that the kernels know neither.

mod batch;
mod check;
mod checked_gains;
mod codes;
mod fold;
mod gaps;
mod grid;
mod intern;
mod pair;
mod scale;
mod tabulate;
mod unit;
mod whole;

pub(crate) use batch::{BatchCodes, BatchNumbers, EncodedBatch, Sides, encode_batch};
pub(crate) use check::{check_cutoff, check_elements, check_scoring};
pub(crate) use checked_gains::CheckedGains;
pub(crate) use fold::Folding;
pub(crate) use grid::TabulatedPair;
pub(crate) use intern::Interner;
pub(crate) use pair::{Codes, EncodedPair, Pair};
pub(crate) use scale::Scale;
pub(crate) use tabulate::{Tabulated, pair_weight};
pub(crate) use unit::UnitCosts;
pub(crate) use whole::{Uniform, Whole};

/// What encoding has made of a scoring.
pub(crate) enum Numbers {
    /// The weights are small whole numbers, or become so when they are scaled.
    Whole(Whole),
    /// They are not, but the gain of each pair of letters is known.
    Tabulated(Tabulated),
}
