//! The parts of a sequence that a few edits must leave whole, and where in a query they then lie.
//!
//! Cut a sequence into `edits + kept` segments, and charge each edit to one of them; if there are fewer edits, charge
//! the rest to any. Walk over the segments, and count those passed less the edits charged to them. That count goes from
//! 0 to `kept`, and rises by at most 1 at a time. So the segments where it first reaches 1, 2, ... `kept` have no edit.
//! Moreover, before, between and after these there are just as many edits as skipped segments.
//!
//! A *key* is one choice of the kept segments. A *probe* is a key with its places in the query, where each skipped
//! segment shifts all that follows by at most 1. If a query is within the edits, one of its probes equals its key.
//!
//! With one kept segment this is Pass-Join (Li, Deng, Wang and Feng 2011). With more, the keys are more and longer, and
//! so rule out more. At the far end, where each element is a segment, they are the deletion variants of Mor and
//! Fraenkel (1982).

use crate::kernel::bits::Metric;
use smallvec::SmallVec;

pub(crate) const MAX_KEPT: usize = 3;
/// The bytes that must follow a sequence, so that a key can be read in whole words.
pub(crate) const PADDING: usize = 8;

/// The keys of all sequences of one length.
pub(crate) struct Cut {
    edits: usize,
    pub(super) keys: Vec<Key>,
}

#[derive(Clone)]
pub(super) struct Key {
    /// Tells this choice of segments from the others.
    seed: u64,
    runs: SmallVec<[Run; MAX_KEPT]>,
    skipped_after: usize,
}

/// Kept segments that follow each other.
#[derive(Clone, Copy)]
struct Run {
    start: usize,
    length: usize,
    skipped_before: usize,
}

impl Cut {
    /// Gives `None` if a segment would be empty, or if there would be more than `max_keys`.
    pub(crate) fn new(metric: Metric, length: usize, edits: usize, kept: usize, max_keys: usize) -> Option<Self> {
        let segments = edits + kept;
        // This is the binomial coefficient: the number of ways to choose the kept segments.
        let key_count = (1..=kept).fold(1, |count, chosen| count * (edits + chosen) / chosen);
        if length < segments || key_count > max_keys {
            return None;
        }
        let mut choices = vec![Vec::new()];
        for _ in 0..kept {
            let longer = |choice: Vec<usize>| {
                (choice.last().map_or(0, |last| last + 1)..segments).map(move |next| [&choice[..], &[next]].concat())
            };
            choices = choices.into_iter().flat_map(longer).collect();
        }
        let keys = (0..).zip(&choices).map(|(number, kept)| Key::new(number, kept, segments, length, metric));
        Some(Self { edits, keys: keys.collect() })
    }

    pub(crate) fn key_count(&self) -> usize {
        self.keys.len()
    }

    /// The number of probes for the queries of all lengths together.
    pub(crate) fn probe_count(&self) -> usize {
        let of_key = |key: &Key| key.runs.iter().map(|run| 2 * run.skipped_before + 1).product::<usize>();
        self.keys.iter().map(|key| of_key(key) * (2 * key.skipped_after + 1)).sum()
    }

    /// The probes for the queries of each length, from `edits` shorter than the sequences to `edits` longer.
    pub(super) fn probes(&self) -> Vec<Vec<Key>> {
        let mut probes = vec![Vec::new(); 2 * self.edits + 1];
        for key in &self.keys {
            self.place(&mut key.clone(), key, 0, 0, &mut probes);
        }
        probes
    }

    /// Gives the runs from `run` on each of their places, if the one before them was shifted by `shift`.
    fn place(&self, probe: &mut Key, key: &Key, run: usize, shift: isize, probes: &mut [Vec<Key>]) {
        let skipped = key.runs.get(run).map_or(key.skipped_after, |run| run.skipped_before) as isize;
        for shift in shift - skipped..=shift + skipped {
            if run < key.runs.len() {
                // No segment is empty, so a shifted run stays within the query.
                probe.runs[run].start = key.runs[run].start.wrapping_add_signed(shift);
                self.place(probe, key, run + 1, shift, probes);
            } else {
                probes[self.edits.wrapping_add_signed(shift)].push(probe.clone());
            }
        }
    }
}

impl Key {
    fn new(number: u64, kept: &[usize], segments: usize, length: usize, metric: Metric) -> Self {
        let start_of = |segment: usize| (segment as u64 * length as u64 / segments as u64) as usize;
        let (mut runs, mut passed) = (SmallVec::new(), 0);
        for run in kept.chunk_by(|&segment, &next| segment + 1 == next) {
            let (first, end) = (run[0], run[0] + run.len());
            // A swap across two segments is charged to the second, so the last element before a skipped one may move.
            let movable_end = usize::from(metric == Metric::Osa && end < segments);
            let length = start_of(end) - start_of(first) - movable_end;
            runs.push(Run { start: start_of(first), length, skipped_before: first - passed });
            passed = end;
        }
        Self { seed: mix(number + 1), runs, skipped_after: segments - passed }
    }

    /// The hash of what the runs cover in a sequence, which has its padding after it.
    #[inline(always)]
    pub(super) fn hash(&self, padded: &[u8]) -> u64 {
        let word = |start: usize| u64::from_le_bytes(*padded[start..].first_chunk().expect("the padding is there"));
        let mut hash = self.seed;
        for &Run { mut start, mut length, .. } in &self.runs {
            while length > 8 {
                hash = mix(hash ^ word(start));
                (start, length) = (start + 8, length - 8);
            }
            hash = mix(hash ^ word(start).unbounded_shl(64 - 8 * length as u32));
        }
        hash
    }
}

/// Lets each bit of a word change all the others.
#[inline(always)]
pub(super) fn mix(word: u64) -> u64 {
    /// The golden ratio's share of 2^64.
    const SPREAD: u128 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(word) * SPREAD;
    product as u64 ^ (product >> 64) as u64
}
