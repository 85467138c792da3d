//! Tells from a few members of a class how much a cut would rule out.
//!
//! That cannot be told from the length: words share their endings, and DNA has only four letters.

use super::class::Class;
use super::cut::{Cut, mix};

/// A class of n members gets a sample of this many times the root of n. Its pairs are then 2n, so a key that a member
/// shares with just a few others already shows.
const SIZE_PER_ROOT: usize = 2;

pub(crate) struct Sample<'s> {
    class: &'s Class,
    /// Drawn at random and in no order, since neighbours in a sorted list are alike.
    members: Vec<usize>,
    max_unpaired: usize,
}

/// What happens to a pair of members, on average.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rates {
    /// In how many buckets they meet.
    pub(crate) meets: f32,
    /// In how many they meet and pass the signature.
    pub(crate) passes: f32,
}

impl<'s> Sample<'s> {
    pub(crate) fn new(class: &'s Class, max_unpaired: usize) -> Self {
        let draws = 0..(SIZE_PER_ROOT * class.count().isqrt()) as u64;
        let mut members: Vec<usize> = draws.map(|draw| (mix(mix(draw)) % class.count() as u64) as usize).collect();
        members.sort_unstable_by_key(|&member| mix(mix(member as u64)));
        members.dedup();
        Self { class, members, max_unpaired }
    }

    /// For a table without keys.
    pub(crate) fn rates(&self) -> Rates {
        self.rates_of(&Vec::from_iter(self.members.iter().map(|&member| (0, member))))
    }

    pub(crate) fn rates_with(&self, cut: &Cut) -> Rates {
        let mut entries = Vec::with_capacity(self.members.len() * cut.keys.len());
        for &member in &self.members {
            entries.extend(cut.keys.iter().map(|key| (key.hash(self.class.padded_member(member)), member)));
        }
        entries.sort_by_key(|entry| entry.0);
        self.rates_of(&entries)
    }

    /// Each entry is a key's hash with its member, and equal hashes lie together.
    fn rates_of(&self, entries: &[(u64, usize)]) -> Rates {
        let pairs_among = |count: usize| (count * count.saturating_sub(1) / 2) as f32;
        let passes = |two: &&[(u64, usize)]| {
            let lacking = self.class.signatures[two[0].1] & !self.class.signatures[two[1].1];
            lacking.count_ones() as usize <= self.max_unpaired
        };
        let mut rates = Rates::default();
        for bucket in entries.chunk_by(|x, y| x.0 == y.0).filter(|bucket| bucket.len() > 1) {
            let meets = pairs_among(bucket.len()) / pairs_among(self.members.len());
            // The neighbours in a bucket stand for all of its pairs.
            let passing_share = bucket.windows(2).filter(passes).count() as f32 / (bucket.len() - 1) as f32;
            (rates.meets, rates.passes) = (rates.meets + meets, rates.passes + meets * passing_share);
        }
        rates
    }
}
