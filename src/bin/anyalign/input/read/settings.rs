//! How an input is to be read.

use encoding_rs::Encoding;

use super::lines::Limit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Fasta,
    Fastq,
    GenBank,
    /// UniProt's text files have this format too.
    Embl,
    /// The whole input is one sequence.
    Text,
    /// Each line is a sequence.
    Lines,
    /// Each cell in one column of a CSV or TSV file is a sequence.
    Table,
}

impl Format {
    pub(crate) fn holds_residues(self) -> bool {
        !matches!(self, Self::Text | Self::Lines | Self::Table)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Fasta => "FASTA",
            Self::Fastq => "FASTQ",
            Self::GenBank => "GenBank",
            Self::Embl => "EMBL or UniProt",
            Self::Text => "text",
            Self::Lines => "lines",
            Self::Table => "a table",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Bytes in a header line.
    pub(crate) header: usize,
    /// Bytes in a record's sequence.
    pub(crate) length: usize,
    /// How many times its own size a gzip stream may expand to, beyond a fixed allowance.
    pub(crate) expansion: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// `None` detects it.
    pub(crate) format: Option<Format>,
    /// What a file is read as if its content shows no format.
    pub(crate) plain_format: Format,
    /// Detection takes any text for `plain_format`, however it begins.
    pub(crate) only_plain: bool,
    /// The encoding of text that is not UTF-8.
    pub(crate) encoding: Option<&'static Encoding>,
    /// Text is taken byte for byte.
    pub(crate) raw: bool,
    pub(crate) limits: Limits,
}

impl Settings {
    pub(super) fn header_limit(&self) -> Limit {
        Limit::Header(self.limits.header)
    }

    pub(super) fn sequence_limit(&self) -> Limit {
        Limit::Sequence(self.limits.length)
    }
}
