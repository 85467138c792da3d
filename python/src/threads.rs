//! Runs the library without the GIL, and stops a batch on Ctrl-C.

use pyo3::prelude::*;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{panic, thread, time::Duration};

/// A call with fewer cells takes microseconds. Getting the GIL back from a busy thread would take milliseconds.
const MIN_CELLS_TO_RELEASE: u64 = 1 << 17;
/// A batch with fewer cells ends before anyone could wish to stop it, so it is spared the start of a thread.
const MIN_CELLS_TO_WATCH: u64 = 1 << 25;
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// The flag of a call that cannot be interrupted.
pub(crate) static NEVER: AtomicBool = AtomicBool::new(false);

/// The number of threads to ask the library for. It is never 0, which would use rayon's global pool: in a forked
/// process that pool has no threads, and a batch would wait for them for ever.
pub(crate) fn count(wanted: usize) -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    if wanted == 0 { *CORES } else { wanted }
}

/// The cells of the tables of each `a` with each `b`.
pub(crate) fn cells<T>(a: &[&[T]], b: &[&[T]]) -> u64 {
    let lines = |side: &[&[T]]| side.iter().map(|sequence| sequence.len() as u64 + 1).sum::<u64>();
    lines(a).saturating_mul(lines(b))
}

#[inline]
pub(crate) fn released<R: Send>(py: Python<'_>, cells: u64, work: impl FnOnce() -> R + Send) -> R {
    if cells < MIN_CELLS_TO_RELEASE { work() } else { py.detach(work) }
}

/// Runs `work`, which ends early once `stop` is set. Python handles signals only on its main thread, so the work moves
/// to another one while this one watches.
pub(crate) fn watched<R: Send>(
    py: Python<'_>,
    cells: u64,
    stop: &AtomicBool,
    work: impl FnOnce() -> R + Send,
) -> PyResult<R> {
    if cells < MIN_CELLS_TO_WATCH {
        return Ok(released(py, cells, work));
    }
    let (mut work, mut result) = (Some(work), None);
    watch(py, stop, &mut || result = work.take().map(|work| work()))?;
    Ok(result.expect("the work has run"))
}

fn watch(py: Python<'_>, stop: &AtomicBool, work: &mut (dyn FnMut() + Send)) -> PyResult<()> {
    py.detach(|| {
        let watched = thread::scope(|scope| {
            let (running, ended) = mpsc::channel::<()>();
            let worker = thread::Builder::new().spawn_scoped(scope, || {
                work();
                drop(running);
            });
            let (worker, mut outcome) = (worker.ok()?, Ok(()));
            while outcome.is_ok() && ended.recv_timeout(TIME_BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                outcome = Python::attach(|py| py.check_signals());
            }
            stop.store(true, Ordering::Relaxed);
            worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
            Some(outcome)
        });
        // Where no thread can be started, the work is still done.
        watched.unwrap_or_else(|| {
            work();
            Ok(())
        })
    })
}
