//! Sequences, grouped by their length.

use super::cut::PADDING;
use super::signature::Homes;
use hashbrown::HashMap;

/// The sequences of one length. They are its *members*, numbered from 0 in the order of their indices.
#[derive(Default)]
pub(crate) struct Class {
    pub(crate) length: usize,
    /// The index that the caller knows each member by.
    pub(crate) indices: Vec<u32>,
    /// The members one after the other, and then the padding.
    pub(crate) bytes: Vec<u8>,
    pub(super) signatures: Vec<u64>,
}

impl Class {
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.indices.len()
    }

    #[inline]
    pub(crate) fn member(&self, member: usize) -> &[u8] {
        &self.bytes[member * self.length..][..self.length]
    }

    /// The same, with at least [`PADDING`] more bytes after it.
    #[inline]
    pub(super) fn padded_member(&self, member: usize) -> &[u8] {
        &self.bytes[member * self.length..]
    }
}

/// Classes that are being filled.
#[derive(Default)]
pub(crate) struct Classes {
    by_length: HashMap<usize, Class>,
}

impl Classes {
    /// Adds a sequence of this length, whose bytes the caller must append to the result.
    #[inline]
    pub(crate) fn add(&mut self, index: u32, length: usize) -> &mut Vec<u8> {
        let class = self.by_length.entry(length).or_insert_with(|| Class { length, ..Class::default() });
        class.indices.push(index);
        &mut class.bytes
    }

    /// The classes, the shortest first, and the homes that their signatures were made with.
    pub(crate) fn finish(self) -> (Vec<Class>, Homes) {
        let mut classes: Vec<Class> = self.by_length.into_values().collect();
        classes.sort_unstable_by_key(|class| class.length);
        let homes = Homes::new(classes.iter().map(|class| &class.bytes[..]));
        for class in &mut classes {
            class.signatures = (0..class.count()).map(|member| homes.member_signature(class.member(member))).collect();
            class.bytes.reserve_exact(PADDING);
            class.bytes.extend([0; PADDING]);
        }
        (classes, homes)
    }
}
