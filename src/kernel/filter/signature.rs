//! The counts of a sequence's letters, in one word.
//!
//! Each letter has a home among the 64 bits. Each element sets the first free bit from its letter's home on, as in a
//! hash table with linear probing, or none if all of those are taken. The bits that end up set do not depend on the
//! order of the elements. So taking an element away clears at most one bit, and adding one clears none: a query has at
//! least as many elements without an equal partner as it has bits that the other sequence lacks.
//!
//! This is the bag distance (Bartolini, Ciaccia and Patella 2002), made to fit a word.

use crate::kernel::bits::Metric;

/// The letters are counted in one of so many elements. It is a prime, so that few lengths meet only one position.
const STRIDE: usize = 17;
/// So many elements fill a signature, so it is not worth reading more.
const MAX_LENGTH: usize = 80;

/// The home of each byte, as a word with that bit.
pub(crate) struct Homes([u64; 256]);

impl Homes {
    /// Leaves more bits after the home of a common letter. Their number follows the root of its count, since even a
    /// rare letter tells most if it has a bit of its own.
    pub(super) fn new<'t>(texts: impl Iterator<Item = &'t [u8]>) -> Self {
        let mut counts = [0_usize; 256];
        for text in texts {
            text.iter().step_by(STRIDE).for_each(|&byte| counts[usize::from(byte)] += 1);
        }
        let widths = counts.map(|count| (count as f32).sqrt());
        let (bits_per_width, mut start) = (64.0 / widths.iter().sum::<f32>().max(1.0), 0.0);
        Self(widths.map(|width| {
            let home = ((start * bits_per_width) as u32).min(63);
            start += width;
            1 << home
        }))
    }

    /// With fewer bits, a query only lets more members pass.
    #[inline]
    pub(crate) fn query_signature(&self, bytes: &[u8]) -> u64 {
        self.signature(&bytes[..bytes.len().min(MAX_LENGTH)])
    }

    /// With more bits, a member only passes more often.
    #[inline]
    pub(super) fn member_signature(&self, bytes: &[u8]) -> u64 {
        if bytes.len() <= MAX_LENGTH { self.signature(bytes) } else { u64::MAX }
    }

    #[inline]
    fn signature(&self, bytes: &[u8]) -> u64 {
        // The carry of the sum runs up to the first free bit.
        bytes.iter().fold(0, |bits: u64, &byte| bits | bits.wrapping_add(self.0[usize::from(byte)]))
    }
}

/// The most elements of a query that can lack an equal partner in a member, if they are within `max_edits`. Their
/// lengths differ by no more than that.
#[inline]
pub(crate) fn max_unpaired(metric: Metric, query: usize, member: usize, max_edits: usize) -> usize {
    match metric {
        Metric::Levenshtein | Metric::Osa => max_edits - member.saturating_sub(query),
        Metric::Indel { .. } => (max_edits + query - member) / 2,
    }
}
