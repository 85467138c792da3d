//! How many queries go into a chunk. The output does not depend on it.

use std::time::Duration;

use super::task::Task;

/// The rows that a chunk should stay under, which bounds its memory.
const MOST_ROWS: usize = 1 << 17;

/// For each thread: enough queries to fill the library's vector lanes, and few enough to stay in the cache.
const QUERIES: std::ops::RangeInclusive<usize> = 64..=2048;

/// What a chunk should take at most, so that rows and progress keep coming.
const PATIENCE: Duration = Duration::from_secs(2);

/// A small chunk says little about a large one, so the size grows by at most this factor at a time.
const MOST_GROWTH: usize = 8;

pub(super) struct ChunkSize {
    queries: usize,
}

impl ChunkSize {
    pub(super) fn new(task: Task, references: usize) -> Self {
        let rows_per_query = match task {
            Task::Zip(_) | Task::Best => 1,
            Task::Nearest(limit) => limit.min(references),
            Task::All => references,
            // Nothing says how often a query occurs, so start with one.
            Task::Find(_) => MOST_ROWS,
        };
        Self { queries: (MOST_ROWS / rows_per_query.max(1)).clamp(1, QUERIES.start() * rayon::current_num_threads()) }
    }

    pub(super) fn queries(&self) -> usize {
        self.queries
    }

    /// Learns from a chunk of so many queries and rows.
    pub(super) fn observe(&mut self, queries: usize, rows: usize, time: Duration) {
        let threads = rayon::current_num_threads();
        let by_time = (queries as f64 * PATIENCE.div_duration_f64(time)) as usize;
        let by_rows = queries.saturating_mul(MOST_ROWS) / rows.max(1);
        let wanted = by_time.clamp(QUERIES.start() * threads, QUERIES.end() * threads);
        self.queries = wanted.min(by_rows).min(MOST_GROWTH * queries).max(1);
    }
}
