//! Numbers the distinct elements from 0, in the order in which they are met.

use crate::plain;
use hashbrown::{DefaultHashBuilder, HashTable};

/// With up to this many small elements, comparing with all of them is faster than mispredicting which one it is.
const FEW: usize = 8;
/// An element is small if it has no more bytes than this, since it then has no pointer to follow.
const SMALL_BYTES: usize = 4;

/// What a search for an element comes to.
enum Lookup {
    Found(u32),
    /// With the element's hash, if it has one.
    Missing(Option<u32>),
}

impl Lookup {
    /// For an element without a hash.
    #[inline(always)]
    fn of(code: Option<u32>) -> Self {
        code.map_or(Self::Missing(None), Self::Found)
    }
}

/// Hashes a type that is not plain.
pub(super) type OwnHash<'h, T> = &'h dyn Fn(&T) -> Option<u64>;

/// Looks small numbers up directly, hashes where it can, and otherwise compares.
pub(crate) struct Interner<'e, 'h, T> {
    /// The first element with each code.
    distinct: Vec<&'e T>,
    own_hash: Option<OwnHash<'h, T>>,
    hasher: DefaultHashBuilder,
    /// Each code with the upper half of its hash, so that neither a probe nor growth has to touch the elements.
    hashed: HashTable<(u32, u32)>,
    /// 1 more than the code of each small number; 0 if it has none.
    small: [u32; 256],
}

impl<'e, 'h, T: Eq> Interner<'e, 'h, T> {
    pub(crate) fn new(own_hash: Option<OwnHash<'h, T>>) -> Self {
        let (hasher, hashed) = Default::default();
        Self { distinct: Vec::with_capacity(32), own_hash, hasher, hashed, small: [0; 256] }
    }

    pub(crate) fn distinct(&self) -> &[&'e T] {
        &self.distinct
    }

    pub(super) fn into_distinct(self) -> Vec<&'e T> {
        self.distinct
    }

    /// The element's code, a new one if need be. There must be fewer than 2^32 distinct elements.
    #[inline(always)]
    pub(crate) fn learn(&mut self, element: &'e T) -> u32 {
        match self.search(element) {
            Lookup::Found(code) => code,
            Lookup::Missing(hash) => self.add(element, hash),
        }
    }

    /// The element's code; all that were never learned share the next free one.
    #[inline(always)]
    pub(crate) fn find(&self, element: &T) -> u32 {
        match self.search(element) {
            Lookup::Found(code) => code,
            Lookup::Missing(_) => self.distinct.len() as u32,
        }
    }

    #[inline(always)]
    fn search(&self, element: &T) -> Lookup {
        if let Some(small) = plain::small(element) {
            return Lookup::of(self.small[usize::from(small)].checked_sub(1));
        }
        if let Some(hash) = self.hash(element) {
            let is_it = |&(code, other): &(u32, u32)| other == hash && self.distinct[code as usize] == element;
            return self
                .hashed
                .find(spread(hash), is_it)
                .map_or(Lookup::Missing(Some(hash)), |entry| Lookup::Found(entry.0));
        }
        let codes = (0..).zip(&self.distinct);
        if size_of::<T>() <= SMALL_BYTES && self.distinct.len() <= FEW {
            let found = codes.fold(0, |found, (code, &other)| found | ((code + 1) * u32::from(other == element)));
            return Lookup::of(found.checked_sub(1));
        }
        Lookup::of(codes.into_iter().find(|&(_, &other)| other == element).map(|(code, _)| code))
    }

    #[inline(always)]
    fn hash(&self, element: &T) -> Option<u32> {
        let hash = plain::hash(element, &self.hasher).or_else(|| self.own_hash?(element))?;
        Some((hash >> 32) as u32)
    }

    fn add(&mut self, element: &'e T, hash: Option<u32>) -> u32 {
        let code = self.distinct.len() as u32;
        self.distinct.push(element);
        if let Some(small) = plain::small(element) {
            self.small[usize::from(small)] = code + 1;
        } else if let Some(hash) = hash {
            self.hashed.insert_unique(spread(hash), (code, hash), |entry| spread(entry.1));
        }
        code
    }
}

/// The table reads both ends of a hash.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
