//! The members of a class by their keys, and the scan of those that a query's probes meet.
//!
//! A bucket holds the signatures of its members side by side, so that a vector tests several at once. It does not hold
//! their keys: a member that only shares the bucket fails its signature or its distance like any other.

use super::class::Class;
use super::cut::{Cut, Key};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// So many signatures are tested in one step.
const STEP: usize = 16;

pub(crate) struct Table {
    /// For the queries of each length, from the shortest on. It is empty if all members are in one bucket.
    probes: Vec<Vec<Key>>,
    /// Where each bucket starts, and where the last one ends.
    starts: Vec<u32>,
    /// For each key of each member, by bucket and then by member. Both have a spare step at their end.
    signatures: Vec<u64>,
    members: Vec<u32>,
}

impl Table {
    /// All members in one bucket, which serves any number of edits.
    pub(crate) fn without_keys(class: &Class) -> Self {
        let signatures = [&class.signatures[..], &[0; STEP]].concat();
        let members = (0..signatures.len() as u32).collect();
        Self { probes: Vec::new(), starts: vec![0, class.count() as u32], signatures, members }
    }

    /// All members together must have fewer than 2^32 keys.
    pub(crate) fn new(class: &Class, cut: &Cut) -> Self {
        let entries = class.count() * cut.keys.len();
        let mut buckets = Vec::with_capacity(entries);
        for member in 0..class.count() {
            let padded = class.padded_member(member);
            buckets.extend(cut.keys.iter().map(|key| bucket(key.hash(padded), entries) as u32));
        }
        // Each bucket is filled from its end, which leaves its start behind.
        let (mut starts, mut end) = (vec![0_u32; entries + 1], 0);
        buckets.iter().for_each(|&bucket| starts[bucket as usize] += 1);
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let (mut signatures, mut members) = (vec![0; entries + STEP], vec![0; entries + STEP]);
        for (member, buckets) in buckets.chunks(cut.keys.len()).enumerate().rev() {
            for &bucket in buckets {
                let start = &mut starts[bucket as usize];
                *start -= 1;
                (signatures[*start as usize], members[*start as usize]) = (class.signatures[member], member as u32);
            }
        }
        Self { probes: cut.probes(), starts, signatures, members }
    }
}

/// Scales the upper half of a hash to the number of buckets, which needs no division.
#[inline(always)]
fn bucket(hash: u64, buckets: usize) -> usize {
    (((hash >> 32) * buckets as u64) >> 32) as usize
}

/// What a member of a bucket has to pass.
#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    /// The signature of the query.
    pub(crate) signature: u64,
    pub(crate) max_unpaired: usize,
    /// This member and the later ones are not wanted.
    pub(crate) end: u32,
}

/// A query's way through a table. Its buffers serve one query after the other.
#[derive(Default)]
pub(crate) struct Scan {
    /// What is left of each bucket.
    buckets: Vec<Range<usize>>,
    /// The members that have passed, each once.
    passed: Vec<u32>,
    /// The same, as a bit for each member.
    has_passed: Vec<u64>,
}

impl Scan {
    /// Finds the buckets of a query, which has its padding after it and is longer than the members by `excess`. Gives
    /// the number of probes.
    pub(crate) fn start(&mut self, class: &Class, table: &Table, padded: &[u8], excess: isize) -> usize {
        self.passed.drain(..).for_each(|member| self.has_passed[member as usize / 64] = 0);
        self.has_passed.resize(self.has_passed.len().max(class.count().div_ceil(64)), 0);
        self.buckets.clear();
        let range = |bucket: usize| table.starts[bucket] as usize..table.starts[bucket + 1] as usize;
        if table.probes.is_empty() {
            self.buckets.push(range(0));
        } else {
            let probes = &table.probes[(table.probes.len() / 2).wrapping_add_signed(excess)];
            self.buckets.extend(probes.iter().map(|probe| range(bucket(probe.hash(padded), table.starts.len() - 1))));
        }
        self.buckets.len()
    }

    pub(crate) fn is_over(&self) -> bool {
        self.buckets.is_empty()
    }

    /// Goes on until about `enough` more members have passed. Gives those, and the number of signatures it has tested.
    pub(crate) fn advance(&mut self, level: Level, table: &Table, sieve: Sieve, enough: usize) -> (&[u32], usize) {
        let before = self.passed.len();
        let tested = dispatch!(level, simd => self.test_buckets(simd, table, sieve, before + enough));
        (&self.passed[before..], tested)
    }

    #[inline(always)]
    fn test_buckets<S: Simd>(&mut self, simd: S, table: &Table, sieve: Sieve, enough: usize) -> usize {
        let mut tested = 0;
        while let Some(Range { mut start, end }) = self.buckets.pop() {
            while start < end && table.members[start] < sieve.end {
                if self.passed.len() >= enough {
                    self.buckets.push(start..end);
                    return tested;
                }
                let count = STEP.min(end - start);
                let mut passing = passing(simd, &table.signatures[start..][..STEP], sieve) & ((1 << count) - 1);
                while passing != 0 {
                    let member = table.members[start + passing.trailing_zeros() as usize];
                    let (word, bit) = (&mut self.has_passed[member as usize / 64], 1 << (member % 64));
                    if *word & bit == 0 && member < sieve.end {
                        *word |= bit;
                        self.passed.push(member);
                    }
                    passing &= passing - 1;
                }
                (start, tested) = (start + STEP, tested + count);
            }
        }
        tested
    }
}

/// A bit for each signature of a step that lacks few enough of the query's bits.
#[inline(always)]
fn passing<S: Simd>(simd: S, signatures: &[u64], sieve: Sieve) -> u64 {
    let mut bits = 0;
    for part in 0..STEP / S::u64s::LEN {
        let members = S::u64s::from_slice(simd, &signatures[part * S::u64s::LEN..][..S::u64s::LEN]);
        let lacking: S::i64s = (!members & sieve.signature).count_ones().bitcast();
        bits |= lacking.simd_lt(sieve.max_unpaired as i64 + 1).to_bitmask() << (part * S::u64s::LEN);
    }
    bits
}
