//! Helpers for DNA and RNA, written as bytes in IUPAC codes.

mod complement;
mod iupac;

pub use complement::reverse_complement;
pub use iupac::Iupac;
