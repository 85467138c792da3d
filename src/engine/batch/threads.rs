//! Runs the pieces of a batch, on as many threads as the aligner allows.

use crate::error::{Error, Result};
use std::sync::{Mutex, PoisonError};

/// A piece with fewer cells is not worth a thread.
const FEWEST_CELLS: u64 = 1 << 18;

/// The most cells that a piece should have, so that all threads stay busy until the end.
pub(super) fn cells_per_piece(threads: usize, cells: impl FnOnce() -> u64) -> u64 {
    #[cfg(feature = "parallel")]
    if threads != 1 {
        let cells = cells();
        if cells > FEWEST_CELLS {
            let threads = if threads == 0 { rayon::current_num_threads() } else { threads };
            return if threads == 1 { u64::MAX } else { (cells / 8 / threads as u64).max(FEWEST_CELLS) };
        }
    }
    #[cfg(not(feature = "parallel"))]
    let _ = (threads, cells, FEWEST_CELLS);
    u64::MAX
}

/// Runs `work` on each piece, which comes with its first pair. Gives the error of the first pair that fails.
pub(super) fn run<P: Send>(
    threads: usize,
    pieces: Vec<((usize, usize), P)>,
    work: impl Fn((usize, usize), P) -> Result<()> + Sync,
) -> Result<()> {
    let failure = Mutex::new(None::<Error>);
    let lock = || failure.lock().unwrap_or_else(PoisonError::into_inner);
    let workers = pieces.len();
    let queue = Mutex::new(pieces.into_iter());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_threads(threads, workers, &|| {
        while let Some((first, piece)) = next() {
            let is_moot = lock().as_ref().is_some_and(|error| error.pair() < Some(first));
            if !is_moot && let Err(error) = work(first, piece) {
                let mut failure = lock();
                if failure.as_ref().is_none_or(|other| error.pair() < other.pair()) {
                    *failure = Some(error);
                }
            }
        }
    });
    lock().take().map_or(Ok(()), Err)
}

/// Calls `worker` once on each of at most `most` threads. Any one call can do all the work.
#[cfg(feature = "parallel")]
fn on_threads(threads: usize, most: usize, worker: &(dyn Fn() + Sync)) {
    let in_pool = || {
        rayon::scope(|scope| (0..rayon::current_num_threads().min(most)).for_each(|_| scope.spawn(|_| worker())));
    };
    match threads {
        _ if threads == 1 || most <= 1 => worker(),
        0 => in_pool(),
        _ => match rayon::ThreadPoolBuilder::new().num_threads(threads.min(most)).build() {
            Ok(pool) => pool.install(in_pool),
            Err(_) => worker(),
        },
    }
}

#[cfg(not(feature = "parallel"))]
fn on_threads(_: usize, _: usize, worker: &(dyn Fn() + Sync)) {
    worker();
}
