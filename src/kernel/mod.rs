//! The algorithms that fill the table. `a` runs along its columns and `b` down its rows; greater is better.

mod checkpoints;
pub(crate) mod grid;
mod job;

pub(crate) use job::{Best, Found, Job, Tuning};
