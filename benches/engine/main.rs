//! The engine on inputs that the race against peers lacks: awkward shapes, other element types, threads.
//!
//! Compare the rows of a group with its first one, within one run.

mod baselines;
mod hits;
mod inputs;
mod scorings;
mod workloads;

use criterion::{Criterion, SamplingMode};
use std::time::Duration;

const MORE_GROUPS: &[workloads::Group] =
    &[("hits", hits::hits), ("closures", scorings::closures), ("iupac", scorings::iupac)];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (name, workloads) in workloads::GROUPS.iter().chain(MORE_GROUPS) {
        let mut group = criterion.benchmark_group(*name);
        group.sampling_mode(SamplingMode::Flat).sample_size(10);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_millis(800));
        for (name, mut run) in workloads() {
            group.bench_function(name, |bencher| bencher.iter(&mut run));
        }
    }
}
