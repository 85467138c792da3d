//! The ways in which a run ends early.

use std::fmt::Display;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, a limit, or a failed write: exit status 1.
    Run(String),
    /// Options that cannot be followed: exit status 2.
    Usage(String),
    /// Whoever reads the output has had enough, which is no error.
    ClosedPipe,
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
