//! The ways in which a run ends early.

use std::fmt::Display;
use std::sync::atomic::{AtomicU8, Ordering};

/// It is kept here because the allocator, which ends a run that is out of memory, can be told in no other way.
static STATUS_OF_FAILED_RUN: AtomicU8 = AtomicU8::new(1);

/// Under `diff`, 1 says that the files differ, so every failure has the status 2.
pub(crate) fn use_statuses_of_diff() {
    STATUS_OF_FAILED_RUN.store(2, Ordering::Relaxed);
}

pub(crate) fn status_of_failed_run() -> u8 {
    STATUS_OF_FAILED_RUN.load(Ordering::Relaxed)
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, a limit, or a failed write: exit status 1.
    Run(String),
    /// Options that cannot be followed: exit status 2.
    Usage(String),
    /// Whoever reads the output has had enough, which is no error.
    ClosedPipe,
    /// `diff` is done, and the files differ: exit status 1, without a message.
    Different,
}

impl Failure {
    /// Bad input in `place`, which is a file or an argument.
    pub(crate) fn at(place: &str, cause: impl Display) -> Self {
        Self::Run(format!("{place}: {cause}"))
    }
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// Refuses the options with `message` where `contradiction` holds.
pub(crate) fn refuse_if(contradiction: bool, message: &str) -> Result<()> {
    if contradiction { Err(Failure::Usage(message.to_owned())) } else { Ok(()) }
}

impl From<anyalign::Error> for Failure {
    fn from(error: anyalign::Error) -> Self {
        // The library's own message would number the pair within a chunk, and advise a wider type.
        Self::Run(match error.kind() {
            anyalign::ErrorKind::Overflow => {
                "a score does not fit 64 bits; use smaller weights or fewer decimals".into()
            }
            _ => error.to_string(),
        })
    }
}
