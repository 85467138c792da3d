//! The threads of a run.

use std::num::NonZeroUsize;

use clap::Args;

use crate::failure::{Failure, Result};

#[derive(Args)]
pub(crate) struct Threads {
    /// How many threads work; the output is the same for every N [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024), help_heading = "Search")]
    threads: Option<u16>,
}

impl Threads {
    /// Runs `job` in a pool of so many threads, which the library's batch calls then use.
    pub(crate) fn install(&self, job: &(dyn Fn() -> Result<()> + Sync)) -> Result<()> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let threads = self.threads.filter(|&count| count > 0).map_or_else(cores, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map_err(|error| Failure::Run(format!("cannot start {threads} threads: {error}; lower --threads")))?
            .install(job)
    }
}
