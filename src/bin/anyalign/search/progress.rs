//! The progress bar, drawn on standard error if that is a terminal.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};

use crate::output::Sink;

pub(super) struct Progress {
    bar: Option<ProgressBar>,
    queries: u64,
}

impl Progress {
    /// `size` is that of the file of queries. A pipe has none, and so no time left.
    pub(super) fn new(size: Option<u64>) -> Self {
        let bar = io::stderr().is_terminal().then(|| {
            let template = match size {
                Some(_) => "{elapsed_precise} {wide_bar} {percent}%, {eta} left{msg}",
                None => "{elapsed_precise} {spinner}{msg}",
            };
            let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar =
                ProgressBar::new(size.unwrap_or(u64::MAX)).with_style(style).with_finish(ProgressFinish::AndClear);
            bar.enable_steady_tick(Duration::from_millis(250));
            bar
        });
        Self { bar, queries: 0 }
    }

    pub(super) fn advance(&mut self, queries: usize, position: u64) {
        self.queries += queries as u64;
        if let Some(bar) = &self.bar {
            bar.set_message(format!(", {} queries done", HumanCount(self.queries)));
            bar.set_position(position);
        }
    }

    /// Writes with the bar out of the way, where the output shares its terminal.
    pub(super) fn clear_of<T>(&self, sink: &mut Sink, write: impl FnOnce(&mut Sink) -> T) -> T {
        match &self.bar {
            Some(bar) if sink.is_terminal() => bar.suspend(|| write(sink)),
            _ => write(sink),
        }
    }
}
