//! Refuses a result that grows too large, while there is still memory.
//!
//! A system that overcommits grants each small allocation, and ends the process when they are used. But it does refuse
//! a single one that it could never serve. So a growing result now and then asks for all that it will need, in one
//! piece, and hands that back untouched.

use crate::error::{Error, ErrorKind, Result};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A result of fewer bytes is taken to fit.
const UNCHECKED_BYTES: usize = 1 << 24;

pub(super) struct Room {
    /// What a hit takes when the most memory is in use.
    bytes_per_hit: usize,
    hits: AtomicUsize,
    /// The hits that are known to fit.
    granted: AtomicUsize,
}

impl Room {
    pub(super) fn new(bytes_per_hit: usize) -> Self {
        Self { bytes_per_hit, hits: AtomicUsize::new(0), granted: AtomicUsize::new(UNCHECKED_BYTES / bytes_per_hit) }
    }

    /// For hits in lists that grow, and so have room for up to twice as many.
    pub(super) fn for_lists<V>() -> Self {
        Self::new(2 * size_of::<(usize, V)>())
    }

    /// Counts hits that have been added to the result.
    #[inline]
    pub(super) fn take(&self, hits: usize) -> Result<()> {
        if hits == 0 {
            return Ok(());
        }
        let hits = self.hits.fetch_add(hits, Relaxed) + hits;
        if hits <= self.granted.load(Relaxed) { Ok(()) } else { self.ask(hits) }
    }

    /// Asks for room for half as many hits again, and takes only half of that increase. The rest is for other uses.
    #[cold]
    fn ask(&self, hits: usize) -> Result<()> {
        let mut trial = Vec::<u8>::new();
        trial
            .try_reserve_exact(hits.saturating_add(hits / 2).saturating_mul(self.bytes_per_hit))
            .map_err(|_| too_many(hits))?;
        // An allocation that nothing reads could be compiled away.
        std::hint::black_box(&trial);
        self.granted.fetch_max(hits + hits / 4, Relaxed);
        Ok(())
    }
}

#[cold]
pub(super) fn too_many(hits: usize) -> Error {
    let cure = "use a tighter cutoff, remove the copies of equal sequences, or ask for only a few nearest of each";
    Error::new(ErrorKind::TooLarge, format!("{hits} or more pairs are within the cutoff, too many for memory: {cure}"))
}
