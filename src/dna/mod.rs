//! Helpers for DNA and RNA, written as bytes in IUPAC codes.

mod complement;

pub use complement::reverse_complement;
