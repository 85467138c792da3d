//! Holds every kernel, on every instruction set of this machine, against a naive oracle and against the grid's path.

mod batches;
mod cases;
mod chains;
mod hits;
mod iupac;
mod limits;
mod lookups;
mod model;
mod oracle;
mod pairs;
mod search;
mod stripes;
mod tokens;

use anyalign::tuning::{Kernel, Tuning};
use proptest::test_runner::{Config, RngSeed};

/// `ANYALIGN_ROUNDS=100` makes a long run, and `ANYALIGN_SEED` another one.
fn config(cases: u32) -> Config {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().expect("a number"));
    let (cases, rng_seed) = (cases * setting("ANYALIGN_ROUNDS", 1), RngSeed::Fixed(setting("ANYALIGN_SEED", 1).into()));
    // The limit on rejected cases has to grow with the run, or a long one gives up.
    let max_global_rejects = 10 * cases;
    Config {
        cases,
        rng_seed,
        max_global_rejects,
        failure_persistence: None,
        max_shrink_time: 10_000,
        ..Config::default()
    }
}

const GRID: Tuning = Tuning { kernel: Some(Kernel::Grid), ..Tuning::DEFAULT };

/// The engine's own choice and each of `kernels`, on each instruction set. Every other one has no memory to spare,
/// so that even small inputs take the linear-memory path.
fn tunings(kernels: &[Kernel], turn: usize) -> Vec<Tuning> {
    let kernels = || kernels.iter().copied().map(Some).chain([None]).enumerate();
    let levels = Tuning::levels().into_iter().enumerate();
    let tuning = |level, kernel, k: usize| Tuning {
        level: Some(level),
        kernel,
        trace_bytes: [0, Tuning::DEFAULT.trace_bytes][(k + turn) % 2],
    };
    levels.flat_map(|(l, level)| kernels().map(move |(k, kernel)| tuning(level, kernel, k + l))).collect()
}
