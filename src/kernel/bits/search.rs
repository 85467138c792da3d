//! A short needle in a long haystack, with a slice of the haystack in each lane (Beeloo and Groot Koerkamp 2025).
//!
//! The recurrence runs turned on its side: a word holds 64 columns, and a step goes one row down. A block of columns
//! is left once a whole row is past the limit, and nothing within the limit comes in from the left (Ukkonen 1985).
//! Each slice starts early enough that every alignment within the limit that ends in it lies in it.

use super::recurrence::{Across, Column, Recurrence, Word};
use super::{Metric, is_free, with_recurrence};
use crate::kernel::Problem;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{equal_bits, load, padded, store};
use fearless_simd::{Level, dispatch, prelude::*};

/// Rows between two looks at the limit.
const STRIDE: usize = 8;

/// Calls `visit`, in no order, with each end after column 0 whose distance is at most `limit`, and that distance.
/// It returns the limit from there on, which must not rise.
pub(crate) fn scan(
    level: Level,
    problem: Problem<'_, u8>,
    metric: Metric,
    limit: usize,
    visit: &mut dyn FnMut(usize, usize) -> usize,
) {
    let (mut partners, mut unions) = (Vec::new(), Vec::new());
    let mut slot_of = [None; 256];
    // Without a table, a letter's partner is itself. With one, every code gets a slot, and letters are unions.
    if problem.gains.matrix.is_some() {
        partners.extend((0..=u8::MAX).take(problem.alphabet));
    }
    let mut slots = partners.len();
    let mut new_slot = |b: u8| {
        if problem.gains.matrix.is_some() {
            let free = (0..problem.alphabet).filter(|&a| is_free(problem.gains, a as u8, b));
            unions.extend(free.enumerate().map(|(k, a)| [slots, if k == 0 { a } else { slots }, a]));
        } else {
            partners.push(b);
        }
        slots += 1;
        slots - 1
    };
    let rows: Vec<usize> =
        problem.b.iter().map(|&b| *slot_of[usize::from(b)].get_or_insert_with(|| new_slot(b))).collect();
    let search = Search { haystack: problem.a, rows: &rows, slots, partners: &partners, unions: &unions };
    let limit = limit.min(rows.len());
    with_recurrence!(metric, R => dispatch!(level, simd => search.scan::<_, R>(simd, limit, visit)));
}

struct Search<'s> {
    haystack: &'s [u8],
    /// The needle, as slots.
    rows: &'s [usize],
    slots: usize,
    /// The first slots stand for the columns that hold these codes.
    partners: &'s [u8],
    /// The others are made from them: a slot, and the two whose union it becomes.
    unions: &'s [[usize; 3]],
}

impl Search<'_> {
    #[inline(always)]
    fn scan<S: Simd, R: Recurrence>(&self, simd: S, mut limit: usize, visit: &mut dyn FnMut(usize, usize) -> usize) {
        let (lanes, height, zero) = (S::u64s::LEN, self.rows.len(), S::u64s::splat(simd, 0));
        let (share, lead) = (self.haystack.len().div_ceil(lanes), height + limit);
        let mut free = Aligned::default();
        free.refill(self.slots * lanes, 0);
        let free = &mut free[..];
        let mut lefts = vec![Across::<S::u64s>::first(simd); height];
        let (mut needed, mut filled) = (limit + STRIDE, 0);
        let mut spare = [0; 64];

        for offset in (0..share + lead).step_by(64) {
            let start_of = |lane: usize| (lane * share).saturating_sub(lead) + offset;
            for lane in 0..lanes {
                let codes = padded(self.haystack, start_of(lane), &mut spare);
                for (free, &code) in free.chunks_exact_mut(lanes).zip(self.partners) {
                    free[lane] = equal_bits::<S, S::u8s>(simd, codes, code);
                }
            }

            for &[union, first, second] in self.unions {
                store(load::<S, S::u64s>(simd, free, first) | load::<S, S::u64s>(simd, free, second), free, union);
            }

            let mut row = Column { plus: zero, minus: zero, rises: zero, matches: zero };
            // The distance in the column before the block.
            let mut before = zero;
            let (mut done, mut last_live, mut live) = (0, 0, 0);
            while done < height && (done < needed || live != 0) {
                let next = height.min(done + STRIDE);
                for (left, &slot) in lefts[done..next].iter_mut().zip(&self.rows[done..next]) {
                    before = before - left.not_plus.last_bit() - left.minus.last_bit();
                    let (right, _) = R::step(&mut row, load(simd, free, slot), *left);
                    (left.not_plus, left.minus) = (right.not_plus, right.minus);
                    if R::SWAPS {
                        left.swap = right.swap;
                    }
                }
                (before, done) = (before + (next - done) as u64, next);
                let is_worth_a_look = done + STRIDE >= needed || done == height;
                live = if is_worth_a_look { may_reach::<S>(before, row.plus, row.minus, limit) } else { 1 };
                if live != 0 {
                    last_live = done;
                }
            }
            if done < filled {
                lefts[done..filled].fill(Across::first(simd));
            }
            (needed, filled) = (last_live + STRIDE, done);

            for lane in (0..if live != 0 { lanes } else { 0 }).filter(|lane| live >> lane & 1 == 1) {
                let own = lane * share..self.haystack.len().min((lane + 1) * share);
                let (mut distance, plus, minus) = (before[lane] as usize, row.plus[lane], row.minus[lane]);
                for (bit, j) in (start_of(lane)..own.end).take(64).enumerate() {
                    distance = distance + (plus >> bit & 1) as usize - (minus >> bit & 1) as usize;
                    if distance <= limit && j >= own.start {
                        limit = visit(j + 1, distance);
                    }
                }
            }
        }
    }
}

/// A bit for each lane whose row may hold a distance within `limit`, judged eight columns at a time.
#[inline(always)]
fn may_reach<S: Simd>(before: S::u64s, plus: S::u64s, minus: S::u64s, limit: usize) -> u64 {
    let plus: S::u64s = plus.bitcast::<S::u8s>().count_ones().bitcast();
    let minus: S::u64s = minus.bitcast::<S::u8s>().count_ones().bitcast();
    // Byte t: the change over bytes 0 to t, plus 8 for each so that it is not negative.
    let mut sums = plus + 0x0808_0808_0808_0808 - minus;
    for bits in [8, 16, 32] {
        sums += sums << bits;
    }
    // Byte t: 64 more than the lowest that the row can get there.
    let mut lowest = sums + 0x0008_1018_2028_3038 - plus;
    for bits in [32, 16, 8] {
        lowest = lowest.bitcast::<S::u8s>().min((lowest >> bits).bitcast::<S::u8s>()).bitcast();
    }
    (before + (lowest & 0xff)).bitcast::<S::i64s>().simd_le(limit as i64 + 64).to_bitmask()
}
