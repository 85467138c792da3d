//! Races pairwise-alignment libraries on the files that `make_data.py` writes.
//!
//! `race DATA_DIR [WORKLOAD_PREFIX...]` prints `workload, entrant, seconds, checksum` as TSV. The checksum is the sum
//! of all scores.

mod c_peers;
mod dna;
mod lists;
mod ours;
mod own_costs;
mod proteins;
mod rust_peers;
mod scoring;
mod text;
mod workloads;

use std::{env, path::Path, process::ExitCode, time::Instant};

const ROUNDS: usize = 3;

pub type Pair<'a> = (&'a [u8], &'a [u8]);

pub struct Entrant<'a> {
    name: String,
    run: Box<dyn FnMut() -> i64 + 'a>,
}

impl<'a> Entrant<'a> {
    /// An entrant that does the whole workload in one call and returns its checksum.
    pub fn batch(name: impl Into<String>, run: impl FnMut() -> i64 + 'a) -> Self {
        Self { name: name.into(), run: Box::new(run) }
    }

    /// An entrant that is called once per pair.
    pub fn each<T: ?Sized>(
        name: impl Into<String>,
        pairs: &'a [(&'a T, &'a T)],
        mut score: impl FnMut(&'a T, &'a T) -> i64 + 'a,
    ) -> Self {
        Self::batch(name, move || pairs.iter().map(|&(a, b)| score(a, b)).sum())
    }
}

/// Times the entrants in interleaved rounds, so that a busy moment slows them alike.
fn race(workload: &str, entrants: Vec<Entrant>) {
    let mut rows: Vec<_> = entrants.into_iter().map(|entrant| (entrant, f64::INFINITY, None)).collect();
    for _ in 0..ROUNDS {
        for (entrant, best, checksum) in &mut rows {
            let start = Instant::now();
            let sum = (entrant.run)();
            *best = best.min(start.elapsed().as_secs_f64());
            assert_eq!(*checksum.get_or_insert(sum), sum, "{workload}: {} changed its answer", entrant.name);
        }
    }
    for (entrant, seconds, checksum) in &rows {
        println!("{workload}\t{}\t{seconds:.6}\t{}", entrant.name, checksum.unwrap());
    }
}

fn main() -> ExitCode {
    let args: Vec<String> = env::args().skip(1).collect();
    let known = |prefix: &String| workloads::ALL.iter().any(|(name, _)| name.starts_with(prefix));
    let Some((dir, prefixes)) = args.split_first().filter(|(_, prefixes)| prefixes.iter().all(known)) else {
        let names: Vec<_> = workloads::ALL.iter().map(|(name, _)| *name).collect();
        eprintln!("usage: benches/peers/run [--portable] [WORKLOAD_PREFIX...]\nworkloads: {}", names.join(" "));
        return ExitCode::from(2);
    };
    for (name, entrants) in workloads::ALL {
        if prefixes.is_empty() || prefixes.iter().any(|prefix| name.starts_with(prefix)) {
            race(name, entrants(workloads::Data(Path::new(dir))));
        }
    }
    ExitCode::SUCCESS
}
