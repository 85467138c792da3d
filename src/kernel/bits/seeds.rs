//! A lower bound on the edits that lie ahead, which narrows the band (the seed heuristic of Ivanov et al. 2022).
//!
//! `b` is cut into seeds. A seed that occurs nowhere in `a` cannot be aligned without an edit. Occurrence is judged
//! by one bit of a hash, which can only err towards "occurs", and so only weaken the bound.

use super::Metric;
use crate::kernel::Code;

/// Bits in the table for each element of `a`, and half the number of possible seeds.
const ROOM: usize = 16;
const MAX_BITS: usize = 1 << 27;
const MAX_SEED: usize = 32;

#[derive(Default)]
pub(super) struct Seeds {
    stride: usize,
    /// For each seed, how many from it on occur nowhere.
    missing: Vec<u32>,
    /// The share of seeds with an edit that then occur nowhere.
    sensitivity: f64,
}

impl Seeds {
    /// For inputs that are not empty, and whose free pairs are the equal ones.
    pub(super) fn new<C: Code>(a: &[C], b: &[C], metric: Metric) -> Self {
        const SAMPLES: usize = 256;
        let sample = |codes: &[C], k: usize, spread: usize| codes[k * spread % SAMPLES * (codes.len() - 1) / SAMPLES];
        let equal = (0..SAMPLES).filter(|&k| sample(a, k, 1) == sample(b, k + 128, 77)).count();
        let length =
            ((2.0 * ROOM as f64 * a.len() as f64).ln() / (SAMPLES as f64 / (equal as f64 + 0.5)).ln()).ceil() as usize;
        if !(1..=MAX_SEED).contains(&length) || b.len() > u32::MAX as usize {
            return Self::default();
        }

        // A code leaves the key after `length` shifts.
        let (shift, bits) =
            (60_usize.div_ceil(length).min(64 / length), (ROOM * a.len()).next_power_of_two().clamp(64, MAX_BITS));
        let roll = |key: u64, code: &C| (key << shift).wrapping_add(code.index() as u64);
        let (kept, dropped) = (u64::MAX >> (64 - shift * length), 64 - bits.ilog2());
        let place = |key: u64| ((key & kept).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> dropped) as usize;
        let (mut occurs, mut key) = (vec![0_u64; bits / 64], 0);
        for code in a {
            key = roll(key, code);
            occurs[place(key) / 64] |= 1 << (place(key) % 64);
        }

        // A swap would spoil two seeds that touch, or a seed and the edge before it.
        let gap = usize::from(metric == Metric::Osa);
        let is_missing = |key: u64| u32::from(occurs[place(key) / 64] >> (place(key) % 64) & 1 == 0);
        let mut missing: Vec<u32> =
            b.chunks_exact(length + gap).map(|seed| is_missing(seed[gap..].iter().fold(0, roll))).collect();
        (1..missing.len()).rev().for_each(|seed| missing[seed - 1] += missing[seed]);
        // Repeats hide edits, and by how much shows in a sample of seeds with an inner element left out.
        let spoilt = b.windows(length + 1).step_by((b.len() / 2048).max(4 * length));
        let without = |(k, seed): (usize, &[C])| {
            let (before, after) = seed.split_at(1 + k % (length - 1).max(1));
            is_missing(before.iter().chain(&after[1..]).fold(0, roll))
        };
        let sensitivity =
            f64::from(spoilt.clone().enumerate().map(without).sum::<u32>() + 1) / (spoilt.len() + 1) as f64;
        Self { stride: length + gap, missing, sensitivity }
    }

    /// The fewest edits that `b` needs from row `i` on.
    pub(super) fn ahead(&self, i: usize) -> usize {
        self.missing.get(i.div_ceil(self.stride.max(1))).map_or(0, |&missing| missing as usize)
    }

    /// The distance, if edits were spread at random; 0 if too few seeds occur to tell.
    pub(super) fn likely_distance(&self) -> usize {
        let (seeds, spoilt) = (self.missing.len() as f64, self.ahead(0) as f64 / self.sensitivity);
        if spoilt < 0.9 * seeds { (-seeds * (1.0 - spoilt / seeds).ln()) as usize } else { 0 }
    }
}
