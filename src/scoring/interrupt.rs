//! The flag that stops a batch.

use crate::error::{Error, Result};
use std::sync::atomic::{AtomicBool, Ordering};

/// What a batch looks at between its pairs. It cannot be named outside this crate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interrupt<'f>(pub(super) Option<&'f AtomicBool>);

impl Interrupt<'_> {
    #[inline]
    pub(crate) fn is_set(self) -> bool {
        self.0.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    #[inline]
    pub(crate) fn check(self) -> Result<()> {
        if self.is_set() { Err(Error::interrupted()) } else { Ok(()) }
    }
}
