//! The family of problems through the public API: cases with known answers, and brute force.

mod cases;
mod classics;
mod closures;
mod dna;
mod dot_plot;
mod local_hits;
mod matrix;
mod optimal;
#[cfg(feature = "serde")]
mod released;
mod scripts;
mod segment;
#[cfg(feature = "serde")]
mod stored;
mod text;

mod brute;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn on_a_small_stack(job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}
