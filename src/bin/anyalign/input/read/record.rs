//! One sequence as it was read.

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub(crate) name: String,
    /// Upper-case residues, or UTF-8 in normal form C, or raw bytes.
    pub(crate) text: Vec<u8>,
    /// Empty but for FASTQ.
    pub(crate) quality: Vec<u8>,
    /// Where the record starts, from 1.
    pub(crate) line: u64,
    /// A word in the FASTA header looks like a sequence.
    pub(crate) header_has_residues: bool,
}

impl Record {
    /// Keeps small buffers for the next record, and lets go of large ones.
    pub(super) fn clear(&mut self) {
        const KEPT_BYTES: usize = 1024;
        if self.text.capacity() > KEPT_BYTES || self.name.capacity() > KEPT_BYTES {
            *self = Self::default();
        }
        self.name.clear();
        self.text.clear();
        self.quality.clear();
        self.header_has_residues = false;
    }
}
