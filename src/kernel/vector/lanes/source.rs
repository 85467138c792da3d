//! Lays the sequences of a group across the lanes, and gives a pass the gain of each cell's pair.

use super::group::{LaneRows, longest};
use crate::kernel::Gains;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{load, store};
use crate::kernel::vector::Lane;
use crate::kernel::vector::lookup::{LETTERS, Lookup, look_up, lookup};
use fearless_simd::prelude::*;

/// The columns that are filled in one pass down the rows. A column does not fit the nearest cache, and a cell has to
/// wait for the one above it; several columns at a time make up for both.
pub(super) const BLOCK_WIDTH: usize = 3;

/// Where codes are compared, these pad `a` and `b`. In a lane of 8 bits they look like the codes 255 and 254.
const A_PADDING: i64 = -1;
const B_PADDING: i64 = -2;
const FIRST_CODE_LIKE_PADDING: u8 = B_PADDING as u8;
/// Where gains are looked up, this pads both.
const LOOKUP_PADDING: i64 = LETTERS as i64 - 1;

pub(super) type Vector<L, S> = <L as SimdIntElement>::Native<S>;

/// Fills one block of columns.
pub(super) trait BlockPass<V> {
    /// `gain(row, k)` is the gain of the pair in that row and the block's column `k`.
    fn down<Row>(&mut self, rows: impl Iterator<Item = Row>, gain: impl Fn(&Row, usize) -> V);
}

pub(super) struct Source<L> {
    method: Method,
    rows: LaneRows,
    lanes: usize,
    /// Is added to the gain of every pair.
    offset: L,
    /// Vector `k` has element `k` of each lane's sequence.
    a: Aligned<L>,
    b: Aligned<L>,
    /// For a profile: the one `b`, and for each of its codes the gains in the current block.
    shared_b: Vec<u8>,
    profile: Aligned<L>,
}

/// How the gain of a pair is found.
enum Method {
    /// There are two gains, for equal codes and for others.
    Compare { matched: i64, replace: i64 },
    /// There are so few letters that all their pairs fit one lookup.
    Pairs { letters: usize, gains: Lookup },
    /// All lanes have the same `b`, and each of its codes has a lookup over the codes of `a`.
    Profile(Vec<Lookup>),
}

/// Whether all pairs of so many letters fit one lookup.
pub(super) fn pairs_fit_lookup(letters: usize) -> bool {
    letters * letters < LETTERS
}

impl<L: Lane> Source<L> {
    pub(super) fn new(gains: &Gains, letters: usize, rows: LaneRows, lanes: usize, offset: i64) -> Self {
        let method = match (&gains.matrix, rows) {
            (None, _) => Method::Compare {
                matched: i64::from(gains.matched) + offset,
                replace: i64::from(gains.replace) + offset,
            },
            (Some(matrix), LaneRows::Own) => Method::Pairs { letters, gains: lookup(matrix.pair.iter().copied()) },
            (Some(matrix), LaneRows::Shared) => {
                Method::Profile((0..letters).map(|b| lookup((0..letters).map(|a| matrix.row(a)[b]))).collect())
            }
        };
        let (a, b, shared_b, profile) = Default::default();
        Self { method, rows, lanes, offset: L::nearest(offset), a, b, shared_b, profile }
    }

    pub(super) fn load_a(&mut self, a: &[&[u8]]) {
        let (padding, scale) = match self.method {
            Method::Compare { .. } => (A_PADDING, 1),
            Method::Pairs { letters, .. } => (LOOKUP_PADDING, letters as i64),
            Method::Profile(_) => (LOOKUP_PADDING, 1),
        };
        self.a.refill(longest(a).next_multiple_of(BLOCK_WIDTH) * self.lanes, L::narrow(padding));
        interleave(a, &mut self.a, self.lanes, |code| wrap(i64::from(code) * scale));
    }

    pub(super) fn load_b(&mut self, b: &[&[u8]]) {
        if let Method::Profile(lookups) = &self.method {
            b[0].clone_into(&mut self.shared_b);
            self.profile.resize(lookups.len() * BLOCK_WIDTH * self.lanes);
        } else if self.rows == LaneRows::Shared {
            self.b.resize(b[0].len() * self.lanes);
            for (vector, &code) in self.b.chunks_exact_mut(self.lanes).zip(b[0]) {
                vector.fill(wrap(code.into()));
            }
        } else {
            let padding = if let Method::Compare { .. } = self.method { B_PADDING } else { LOOKUP_PADDING };
            self.b.refill(longest(b) * self.lanes, L::narrow(padding));
            interleave(b, &mut self.b, self.lanes, |code| wrap(code.into()));
        }
    }

    /// Whether the padding might gain when it is paired with this sequence.
    pub(super) fn may_match_padding(&self, sequence: &[u8]) -> bool {
        let compares_bytes = size_of::<L>() == 1 && matches!(self.method, Method::Compare { .. });
        compares_bytes && sequence.iter().copied().max() >= Some(FIRST_CODE_LIKE_PADDING)
    }

    /// Runs `pass` on the gains of a block.
    #[inline(always)]
    pub(super) fn feed<S: Simd>(&mut self, simd: S, block: usize, pass: &mut impl BlockPass<Vector<L, S>>) {
        let lanes = Vector::<L, S>::LEN;
        let offset = Vector::<L, S>::splat(simd, self.offset);
        let mut a = [offset; BLOCK_WIDTH];
        for (k, codes) in a.iter_mut().enumerate() {
            *codes = load(simd, &self.a, block * BLOCK_WIDTH + k);
        }
        match &self.method {
            &Method::Compare { matched, replace } => {
                let matched = Vector::<L, S>::splat(simd, L::nearest(matched));
                let replace = Vector::<L, S>::splat(simd, L::nearest(replace));
                pass.down(
                    self.b.chunks_exact(lanes),
                    #[inline(always)]
                    |b, k| a[k].simd_eq(Vector::<L, S>::from_slice(simd, b)).select(matched, replace),
                );
            }
            &Method::Pairs { gains, .. } => pass.down(
                self.b.chunks_exact(lanes),
                #[inline(always)]
                |b, k| {
                    let index = (a[k] + Vector::<L, S>::from_slice(simd, b)).min(L::narrow(LOOKUP_PADDING));
                    look_up::<S, L>(&gains, index).saturating_add(offset)
                },
            ),
            Method::Profile(lookups) => {
                for (lookup, gains) in lookups.iter().zip(self.profile.chunks_exact_mut(BLOCK_WIDTH * lanes)) {
                    for (k, &codes) in a.iter().enumerate() {
                        store(look_up::<S, L>(lookup, codes).saturating_add(offset), gains, k);
                    }
                }
                let profile = &self.profile[..];
                pass.down(
                    self.shared_b
                        .iter()
                        .map(|&code| &profile[usize::from(code) * BLOCK_WIDTH * lanes..][..BLOCK_WIDTH * lanes]),
                    #[inline(always)]
                    |gains, k| load(simd, gains, k),
                );
            }
        }
    }
}

/// Gives vector `k` element `k` of each sequence.
#[inline(always)]
fn interleave<T>(sequences: &[&[u8]], vectors: &mut [T], lanes: usize, convert: impl Fn(u8) -> T) {
    for (lane, sequence) in sequences.iter().enumerate() {
        for (k, &code) in sequence.iter().enumerate() {
            vectors[k * lanes + lane] = convert(code);
        }
    }
}

/// The lowest bits of a number, as a lane holds them.
#[inline(always)]
pub(super) fn wrap<L: Lane>(number: i64) -> L {
    let dropped_bits = 64 - L::BITS;
    L::narrow(number << dropped_bits >> dropped_bits)
}
