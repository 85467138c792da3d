//! Standard error, which errors, warnings and the progress bar share.

use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::escape::visible;

/// A run has at most one bar. It is kept here so that a warning from any thread can get it out of the way.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

static HAS_WARNED: AtomicBool = AtomicBool::new(false);

pub(crate) fn error(message: &str) {
    print("error", message);
}

/// Tells of something doubtful in a run that goes on. The message should say what to type instead.
pub(crate) fn warn(message: &str) {
    HAS_WARNED.store(true, Ordering::Relaxed);
    print("warning", message);
}

/// Warns of a symptom, unless an earlier warning has named its likely cause.
pub(crate) fn warn_if_first(message: &str) {
    if !HAS_WARNED.load(Ordering::Relaxed) {
        warn(message);
    }
}

fn print(kind: &str, message: &str) {
    // If standard error is gone too, the exit status is all that can be told.
    let _ = without_bar(|| writeln!(io::stderr(), "{kind}: {}", visible(message)));
}

/// Takes the progress bar off the terminal while `write` runs.
pub(crate) fn without_bar<T>(write: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) if !bar.is_finished() => bar.suspend(write),
        _ => write(),
    }
}

/// Shows a progress bar until it is dropped, if standard error is a terminal.
pub(crate) struct Progress {
    done: u64,
    /// What is counted, in the plural.
    noun: &'static str,
}

impl Progress {
    /// `size` is that of the file of queries. A pipe has no size, so its bar cannot tell the time left.
    pub(crate) fn start(size: Option<u64>) -> Self {
        if io::stderr().is_terminal() {
            let template = match size {
                Some(_) => "{elapsed_precise} {wide_bar} {percent}%, {eta} left{msg}",
                None => "{elapsed_precise} {spinner}{msg}",
            };
            let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = BAR.get_or_init(|| ProgressBar::new(size.unwrap_or(u64::MAX)).with_style(style));
            bar.enable_steady_tick(Duration::from_millis(250));
        }
        Self { done: 0, noun: "queries" }
    }

    /// Counts something other than queries.
    pub(crate) fn counting(mut self, noun: &'static str) -> Self {
        self.noun = noun;
        self
    }

    /// Counts so many more as done. They end at `position` in their file.
    pub(crate) fn advance(&mut self, count: usize, position: u64) {
        self.done += count as u64;
        if let Some(bar) = BAR.get() {
            bar.set_message(format!(", {} {} done", HumanCount(self.done), self.noun));
            bar.set_position(position);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = BAR.get() {
            bar.finish_and_clear();
        }
    }
}
