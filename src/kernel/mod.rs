//! The algorithms that fill the table. `a` runs along its columns and `b` down its rows; greater is better.
//!
//! [`grid`] defines every answer. [`bits`] accelerates unit costs, and [`vector`] any small whole weights.

pub(crate) mod band;
pub(crate) mod bits;
mod buffer;
mod checkpoints;
pub(crate) mod filter;
pub(crate) mod grid;
pub(crate) mod hits;
mod job;
mod problem;
pub(crate) mod seeds;
pub(crate) mod shared_ends;
pub(crate) mod simd;
mod slots;
pub(crate) mod vector;
pub(crate) mod wavefront;

pub(crate) use job::{Attempt, BestEnd, Job, NO_THRESHOLD, Solution, Want};
pub(crate) use problem::{Code, GainMatrix, Gains, LongGaps, Problem};
