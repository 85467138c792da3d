//! Files as people have them, read as records.
//!
//! ```text
//! bytes -> stream (gzip, utf16) -> reader (detect) -> lines
//!       -> fasta | fastq | genbank | pasted | table | text -> Record
//! ```
//!
//! Nothing here uses the rest of the command, so that a fuzz target can include this folder by its path.

mod detect;
pub(crate) mod error;
mod fasta;
mod fastq;
mod genbank;
mod gzip;
pub(crate) mod letters;
mod lines;
mod names;
pub(crate) mod pasted;
pub(crate) mod reader;
pub(crate) mod record;
mod residues;
pub(crate) mod settings;
pub(crate) mod stream;
pub(crate) mod table;
pub(crate) mod text;
mod utf16;
pub(crate) mod words;
