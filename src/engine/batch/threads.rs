//! Runs the pieces of a batch, on as many threads as the aligner allows.

use crate::error::{Error, Result};
use crate::plan::pieces::{MIN_CELLS_PER_THREAD, Sharing};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The part of a batch that one thread takes.
pub(super) struct Piece<P> {
    /// Where it starts. If any of its pairs can fail, these are the indices of its first `a` and its first `b`.
    pub(super) first: (usize, usize),
    /// What else the work needs, such as the memory for its results.
    pub(super) payload: P,
}

/// Gives `None` if one thread is to do all the work. `cells` counts those of the whole batch.
pub(super) fn sharing(threads: usize, cells: impl FnOnce() -> u64) -> Option<Sharing> {
    if threads == 1 || cfg!(not(feature = "parallel")) {
        return None;
    }
    // Asking for the size of the pool starts it, which a small batch should not do.
    let cells = Some(cells()).filter(|&cells| cells > MIN_CELLS_PER_THREAD)?;
    let threads = if threads == 0 { pool_size() } else { threads };
    (threads > 1).then_some(Sharing { cells, threads })
}

/// Runs `work` on each piece. Gives the error of the first pair that fails.
pub(super) fn run<P: Send>(
    threads: usize,
    pieces: Vec<Piece<P>>,
    work: &(dyn Fn(Piece<P>) -> Result<()> + Sync),
) -> Result<()> {
    let failure = Mutex::new(None::<Error>);
    let count = pieces.len();
    let queue = Mutex::new(pieces.into_iter());
    let next_piece = || lock(&queue).next();
    on_threads(threads, count, &|| {
        while let Some(piece) = next_piece() {
            let follows_failure = lock(&failure).as_ref().is_some_and(|error| error.pair() < Some(piece.first));
            if !follows_failure && let Err(error) = work(piece) {
                let mut failure = lock(&failure);
                if failure.as_ref().is_none_or(|other| error.pair() < other.pair()) {
                    *failure = Some(error);
                }
            }
        }
    });
    lock(&failure).take().map_or(Ok(()), Err)
}

/// A panic in a scoring reaches the caller once all threads have ended, so the others may go on until then.
pub(super) fn lock<V>(mutex: &Mutex<V>) -> MutexGuard<'_, V> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(feature = "parallel")]
fn pool_size() -> usize {
    rayon::current_num_threads()
}

/// Calls `worker` once on each of at most `most` threads. Any one call can do all the work.
#[cfg(feature = "parallel")]
fn on_threads(threads: usize, most: usize, worker: &(dyn Fn() + Sync)) {
    let in_pool = || rayon::scope(|scope| (0..pool_size().min(most)).for_each(|_| scope.spawn(|_| worker())));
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
fn pool_size() -> usize {
    1
}

#[cfg(not(feature = "parallel"))]
fn on_threads(_: usize, _: usize, worker: &(dyn Fn() + Sync)) {
    worker();
}
