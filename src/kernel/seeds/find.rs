//! Cuts `b` into seeds, and finds out where each of them occurs in `a`.
//!
//! A path either matches a seed exactly, at a place where it occurs, or spends an edit on it (the seed heuristic of
//! Ivanov, Bichsel and Vechev 2022). Seeds are compared by their hashes. That can only add occurrences, which weakens
//! what is concluded from them and never makes it wrong.

use crate::kernel::Code;

/// Columns are kept in 32 bits.
pub(in crate::kernel) const MAX_COLUMNS: usize = u32::MAX as usize;
/// A key of 64 bits must hold two bits of each code.
const MAX_SEED_LENGTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occurs {
    Nowhere,
    /// The column at which the occurrence starts.
    Once(u32),
    Often,
}

pub(in crate::kernel) struct Seeds {
    /// Seed `s` has the rows from `s * stride` to `(s + 1) * stride` to itself.
    pub(in crate::kernel) stride: usize,
    /// It leaves out this many of those rows at its start.
    margin: usize,
    pub(super) occurs: Vec<Occurs>,
}

impl Seeds {
    /// For inputs that are not empty, and whose matches are the equal pairs. At most about one seed in `rarity` occurs
    /// by chance. Gives `None` if the inputs are too monotonous for that. `margin` rows lie between two seeds.
    pub(in crate::kernel) fn find<C: Code>(a: &[C], b: &[C], margin: usize, rarity: f64) -> Option<Self> {
        let length = ((rarity * a.len() as f64).ln() / -chance_of_match(a, b).ln()).ceil() as usize;
        if !(1..=MAX_SEED_LENGTH.min(a.len())).contains(&length) {
            return None;
        }
        let stride = margin + length;

        let hasher = Hasher::new(length);
        let mut index = Index::with_room(b.len() / stride);
        let slots: Vec<usize> =
            b.chunks_exact(stride).map(|seed| index.insert(hasher.hash(hasher.key(&seed[margin..])))).collect();
        index.scan(a, hasher);
        Some(Self { stride, margin, occurs: slots.into_iter().map(|slot| index.occurs[slot]).collect() })
    }

    /// How many seeds occur nowhere.
    pub(in crate::kernel) fn missing(&self) -> usize {
        self.occurs.iter().filter(|&&occurs| occurs == Occurs::Nowhere).count()
    }

    /// The row at which a seed starts.
    pub(super) fn row(&self, seed: usize) -> usize {
        seed * self.stride + self.margin
    }
}

/// Estimates how likely an element of `a` is to equal one of `b`, from evenly spread samples. It is above 0.
fn chance_of_match<C: Code>(a: &[C], b: &[C]) -> f64 {
    const SAMPLES: usize = 256;
    const BUCKETS: usize = 1024;
    fn buckets<C: Code>(codes: &[C]) -> impl ExactSizeIterator<Item = usize> {
        codes.iter().step_by(codes.len().div_ceil(SAMPLES)).map(|code| code.index() % BUCKETS)
    }
    let mut counts = [0_u16; BUCKETS];
    buckets(a).for_each(|bucket| counts[bucket] += 1);
    let equal_pairs: usize = buckets(b).map(|bucket| usize::from(counts[bucket])).sum();
    equal_pairs.max(1) as f64 / (buckets(a).len() * buckets(b).len()) as f64
}

/// Hashes the last `length` codes of a sequence, one code after another.
#[derive(Clone, Copy)]
struct Hasher {
    length: usize,
    /// How far each code moves the earlier ones up the key.
    shift: usize,
    /// Its low zeros push the codes that came before the last `length` out of the product.
    multiplier: u64,
}

impl Hasher {
    fn new(length: usize) -> Self {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let shift = (64 / length).min(32);
        Self { length, shift, multiplier: GOLDEN_RATIO << (64 - shift * length) }
    }

    #[inline(always)]
    fn roll(self, key: u64, code: impl Code) -> u64 {
        (key << self.shift).wrapping_add(code.index() as u64)
    }

    #[inline(always)]
    fn key<C: Code>(self, codes: &[C]) -> u64 {
        codes.iter().fold(0, |key, &code| self.roll(key, code))
    }

    /// The highest bits of a hash are its best ones.
    #[inline(always)]
    fn hash(self, key: u64) -> u64 {
        key.wrapping_mul(self.multiplier)
    }
}

/// The hashes of the seeds, in a table with open addressing.
struct Index {
    /// For each slot, the upper half of its hash with the lowest bit set, or 0 if it is empty.
    tags: Vec<u32>,
    occurs: Vec<Occurs>,
    /// One bit of each hash. Most places of `a` hold no seed, and this tells so without a branch or a miss of the
    /// cache.
    filter: Vec<u64>,
}

impl Index {
    fn with_room(seeds: usize) -> Self {
        /// The filter gets as much as the fastest cache holds with ease, even for few seeds.
        const MIN_FILTER_WORDS: usize = 2048;
        // At most half of the slots are filled, and a sixteenth of the filter's bits.
        let slots = (2 * seeds).next_power_of_two().max(2);
        let filter_words = (seeds / 4).next_power_of_two().max(MIN_FILTER_WORDS);
        Self { tags: vec![0; slots], occurs: vec![Occurs::Nowhere; slots], filter: vec![0; filter_words] }
    }

    /// The word and the bit of the filter that stand for a hash.
    #[inline(always)]
    fn filter_place(&self, hash: u64) -> (usize, u64) {
        let place = hash >> (64 - 6 - self.filter.len().trailing_zeros());
        ((place / 64) as usize, place % 64)
    }

    /// The slot that holds this hash, or else the empty one that would.
    #[inline(always)]
    fn slot(&self, hash: u64) -> usize {
        let mut slot = (hash >> (64 - self.tags.len().trailing_zeros())) as usize;
        while self.tags[slot] != 0 && self.tags[slot] != tag(hash) {
            slot = (slot + 1) & (self.tags.len() - 1);
        }
        slot
    }

    /// Gives the slot of the hash.
    #[inline(always)]
    fn insert(&mut self, hash: u64) -> usize {
        let (word, bit) = self.filter_place(hash);
        self.filter[word] |= 1 << bit;
        let slot = self.slot(hash);
        self.tags[slot] = tag(hash);
        slot
    }

    /// Notes each occurrence of a seed in `a`.
    fn scan<C: Code>(&mut self, a: &[C], hasher: Hasher) {
        let (lead, rest) = a.split_at(hasher.length - 1);
        let mut key = hasher.key(lead);
        let mut hashes = [0; 64];
        for (first_column, chunk) in (0..rest.len()).step_by(64).zip(rest.chunks(64)) {
            // A bit for each place of the chunk that passes the filter, with the last place in the lowest bit.
            let mut passed = 0_u64;
            for (&code, hash) in chunk.iter().zip(&mut hashes) {
                key = hasher.roll(key, code);
                *hash = hasher.hash(key);
                let (word, bit) = self.filter_place(*hash);
                passed = 2 * passed + (self.filter[word] >> bit & 1);
            }
            while passed != 0 {
                let place = chunk.len() - 1 - passed.trailing_zeros() as usize;
                passed &= passed - 1;
                self.note(hashes[place], first_column + place);
            }
        }
    }

    /// If the hash is no seed's, this marks an empty slot, which nobody reads.
    #[inline(always)]
    fn note(&mut self, hash: u64, column: usize) {
        let slot = self.slot(hash);
        let is_first = self.occurs[slot] == Occurs::Nowhere;
        self.occurs[slot] = if is_first { Occurs::Once(column as u32) } else { Occurs::Often };
    }
}

#[inline(always)]
fn tag(hash: u64) -> u32 {
    (hash >> 32) as u32 | 1
}
