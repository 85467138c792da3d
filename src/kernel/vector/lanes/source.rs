//! Where a lane's pair weights come from, and how sequences are laid across the lanes for it.

use crate::kernel::Gains;
use crate::kernel::buffer::Aligned;
use crate::kernel::vector::Lane;
use crate::kernel::vector::lookup::{LETTERS, Lookup, lookup};

pub(super) enum Source<L> {
    /// Two weights, chosen by comparing codes.
    Compare { matched: L, replace: L },
    /// Few enough letters that all their pairs fit one table.
    Pairs { letters: usize, gains: Lookup },
    /// For each code of `b`, a table over the codes of `a`. All lanes must have the same `b`.
    Profile(Vec<Lookup>),
}

impl<L: Lane> Source<L> {
    /// For lanes that each have their own `b`.
    pub(super) fn of_pairs(gains: &Gains, letters: usize) -> Option<Self> {
        match &gains.matrix {
            None => Some(Self::compare(gains)),
            Some(table) if table.pair.len() < LETTERS => {
                Some(Self::Pairs { letters, gains: lookup(table.pair.iter().copied()) })
            }
            Some(_) => None,
        }
    }

    pub(super) fn of_shared_rows(gains: &Gains, letters: usize) -> Self {
        gains.matrix.as_ref().map_or_else(
            || Self::compare(gains),
            |table| Self::Profile((0..letters).map(|b| lookup((0..letters).map(|a| table.row(a)[b]))).collect()),
        )
    }

    fn compare(gains: &Gains) -> Self {
        Self::Compare { matched: L::nearest(gains.matched.into()), replace: L::nearest(gains.replace.into()) }
    }

    pub(super) fn pack_columns<'s>(
        &self,
        a: impl Iterator<Item = &'s [u8]>,
        len: usize,
        lanes: usize,
        packed: &mut Aligned<L>,
    ) {
        let scale = if let Self::Pairs { letters, .. } = *self { letters as i64 } else { 1 };
        // Columns may be filled two at a time.
        pack(a, len.next_multiple_of(2), lanes, scale, self.padding(-1), packed);
    }

    pub(super) fn pack_rows<'s>(
        &self,
        b: impl Iterator<Item = &'s [u8]>,
        len: usize,
        lanes: usize,
        packed: &mut Aligned<L>,
    ) {
        pack(b, len, lanes, 1, self.padding(-2), packed);
    }

    fn padding(&self, unequal_to_all: i64) -> L {
        L::narrow(if let Self::Compare { .. } = self { unequal_to_all } else { LETTERS as i64 - 1 })
    }
}

/// Vector `k` gets element `k` of each sequence.
fn pack<'s, L: Lane>(
    sequences: impl Iterator<Item = &'s [u8]>,
    len: usize,
    lanes: usize,
    scale: i64,
    padding: L,
    packed: &mut Aligned<L>,
) {
    packed.refill(len * lanes, padding);
    for (lane, sequence) in sequences.enumerate() {
        for (vector, &code) in packed.chunks_exact_mut(lanes).zip(sequence) {
            vector[lane] = L::narrow(i64::from(code) * scale);
        }
    }
}
