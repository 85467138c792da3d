//! A record as the elements that the library compares: bytes, or a `u32` for each character or token.

use std::ops::Range;

use super::read::record::Record;

/// The [`Encoder`](super::encoder::Encoder) fills in every field but `record`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sequence {
    pub(crate) record: Record,
    /// The text with T for U, if it has a U and that means T.
    pub(super) without_uracil: Option<Box<[u8]>>,
    /// The elements, for every unit but bytes.
    pub(super) codes: Box<[u32]>,
    /// Where each element is in the text. It is empty if each element is one byte.
    pub(super) spans: Box<[Range<usize>]>,
    /// The reverse complement, if both strands are tried.
    pub(crate) reverse: Option<Box<Sequence>>,
    pub(super) length: usize,
}

impl Sequence {
    pub(crate) fn name(&self) -> &str {
        &self.record.name
    }

    /// The number of elements.
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// The text as it is compared.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.without_uracil.as_deref().unwrap_or(&self.record.text)
    }

    /// The elements in one type for every unit, which spares compiling rarely used algorithms twice.
    pub(crate) fn widened(&self) -> Vec<u32> {
        if self.codes.len() < self.length {
            self.bytes().iter().map(|&byte| byte.into()).collect()
        } else {
            self.codes.to_vec()
        }
    }

    /// The sequence itself, and then its reverse complement if both strands are tried.
    pub(crate) fn strands(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(self.reverse.as_deref())
    }

    /// The text of one element.
    pub(crate) fn element(&self, position: usize) -> &[u8] {
        &self.record.text[self.spans.get(position).cloned().unwrap_or(position..position + 1)]
    }
}

impl anyalign::Sequence<u8> for Sequence {
    fn elements(&self) -> &[u8] {
        self.bytes()
    }
}

impl anyalign::Sequence<u32> for Sequence {
    fn elements(&self) -> &[u32] {
        &self.codes
    }
}
