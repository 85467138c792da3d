//! A short needle in a long haystack, with a slice of the haystack in each lane (Beeloo and Groot Koerkamp 2025).
//!
//! The recurrence runs turned on its side: a word holds a block of 64 columns, and a step goes one row down. A block is
//! left once a whole row is past `max_edits`, and nothing within `max_edits` comes in from the left (Ukkonen 1985).
//! Each slice starts so early that it holds the whole of every occurrence that ends in its share of the haystack.

use super::needle::Needle;
use super::recurrence::{Across, Column, Recurrence, Word};
use super::{Metric, with_recurrence};
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::padded;
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// Rows between two looks at whether a block can be left. A look takes about as long as three rows.
const ROWS_PER_LOOK: usize = 8;

pub(super) struct Search<'s> {
    pub(super) level: Level,
    pub(super) metric: Metric,
    pub(super) haystack: &'s [u8],
    pub(super) needle: &'s Needle,
    /// Whether there are slices for two vectors, and not for one. A step of one then runs while the other waits for its
    /// last result.
    pub(super) interleaves: bool,
}

/// Gets an end and its distance. It answers with the `max_edits` from there on, which must not rise.
type Visit<'v> = &'v mut dyn FnMut(usize, usize) -> usize;

impl Search<'_> {
    /// Calls `visit`, in no order, with each end after column 0 whose distance is at most `max_edits`.
    pub(super) fn scan(&self, max_edits: usize, visit: Visit<'_>) {
        let max_edits = max_edits.min(self.needle.slot_of_row.len());
        with_recurrence!(self.metric, R => if self.interleaves {
            dispatch!(self.level, simd => self.scan_with::<_, R, 2>(simd, max_edits, visit));
        } else {
            dispatch!(self.level, simd => self.scan_with::<_, R, 1>(simd, max_edits, visit));
        });
    }

    #[inline(always)]
    fn scan_with<S: Simd, R: Recurrence, const VECTORS: usize>(&self, simd: S, mut max_edits: usize, visit: Visit<'_>) {
        let (lanes, height) = (S::u64s::LEN, self.needle.slot_of_row.len());
        let slices = Slices::new(self.haystack.len(), VECTORS * lanes, height + max_edits);
        let mut matches = Aligned::default();
        matches.resize(self.needle.slots() * VECTORS * lanes);
        let matches = &mut matches[..];
        let mut table = Table::<S, VECTORS>::new(simd, height, max_edits);
        let mut spare = [0; 64];

        for offset in (0..slices.width).step_by(64) {
            for slice in 0..VECTORS * lanes {
                let columns = padded(self.haystack, slices.start(slice) + offset, &mut spare);
                self.needle.compare(simd, columns, slice, VECTORS * lanes, matches);
            }
            self.needle.unite(VECTORS * lanes, matches);

            let (last_rows, mut live) = table.fill_block::<R>(simd, &self.needle.slot_of_row, matches, max_edits);
            while live != 0 {
                let slice = live.trailing_zeros() as usize;
                live &= live - 1;
                let row = last_rows[slice / lanes].lane(slice % lanes);
                max_edits = row.visit_ends(slices.start(slice) + offset, slices.share(slice), max_edits, visit);
            }
        }
    }
}

/// How the haystack is cut. The slices are equally wide, and each overlaps the one before.
struct Slices {
    haystack_length: usize,
    width: usize,
    /// From the start of one slice to that of the next.
    spacing: usize,
}

impl Slices {
    /// No occurrence is longer than `overlap`.
    fn new(haystack_length: usize, count: usize, overlap: usize) -> Self {
        let spacing = haystack_length.saturating_sub(overlap).div_ceil(count);
        Self { haystack_length, width: haystack_length.min(spacing + overlap), spacing }
    }

    #[inline(always)]
    fn start(&self, slice: usize) -> usize {
        slice * self.spacing
    }

    /// The elements whose ends this slice reports: those that the slice before does not have.
    fn share(&self, slice: usize) -> Range<usize> {
        let end_of = |slice| self.haystack_length.min(self.start(slice) + self.width);
        slice.checked_sub(1).map_or(0, end_of)..end_of(slice)
    }
}

/// What one block leaves to the next.
struct Table<S: Simd, const VECTORS: usize> {
    /// For each row, how its cell before the block differs from the one above.
    lefts: Vec<[Across<S::u64s>; VECTORS]>,
    /// How many rows the block before has filled. Below them, each cell is 1 more than the one above.
    depth: usize,
    /// How many rows the next block has to fill, since an occurrence may come in from the left above that depth.
    min_depth: usize,
    /// How far above that depth it starts to look at the rows. Those further up are taken to be live.
    look_back: usize,
}

impl<S: Simd, const VECTORS: usize> Table<S, VECTORS> {
    #[inline(always)]
    fn new(simd: S, height: usize, max_edits: usize) -> Self {
        Self {
            lefts: vec![[Across::first(simd); VECTORS]; height],
            depth: 0,
            min_depth: max_edits + ROWS_PER_LOOK,
            look_back: ROWS_PER_LOOK,
        }
    }

    /// Fills a block as deep as it must. Gives the row that it got to, and a bit for each slice in which that is the
    /// last row and may hold an end.
    #[inline(always)]
    fn fill_block<R: Recurrence>(
        &mut self,
        simd: S,
        slot_of_row: &[u16],
        matches: &[u64],
        max_edits: usize,
    ) -> ([Row<S::u64s>; VECTORS], u64) {
        let (lanes, height, zero) = (S::u64s::LEN, slot_of_row.len(), S::u64s::splat(simd, 0));
        let top = Row { before: zero, differences: Column { plus: zero, minus: zero, rises: zero, matches: zero } };
        let mut rows = [top; VECTORS];
        let (mut depth, mut deepest_live, mut live) = (0, 0, 0);
        let first_look = self.min_depth.saturating_sub(self.look_back).min(height);

        while depth < height && (depth < self.min_depth || live != 0) {
            let group = depth..height.min(depth + ROWS_PER_LOOK);
            for (lefts, &slot) in self.lefts[group.clone()].iter_mut().zip(&slot_of_row[group.clone()]) {
                let first_word = usize::from(slot) * VECTORS * lanes;
                let words = &matches[first_word..first_word + VECTORS * lanes];
                for ((row, left), words) in rows.iter_mut().zip(lefts).zip(words.chunks_exact(lanes)) {
                    // The 1 that each row adds to this is added for the whole group.
                    row.before = row.before - left.not_plus.last_bit() - left.minus.last_bit();
                    let (right, _) = R::step(&mut row.differences, S::u64s::from_slice(simd, words), *left);
                    (left.not_plus, left.minus) = (right.not_plus, right.minus);
                    if R::SWAPS {
                        left.swap = right.swap;
                    }
                }
            }
            depth = group.end;
            for row in &mut rows {
                row.before += group.len() as u64;
            }

            if depth < first_look {
                deepest_live = depth;
                continue;
            }
            live = 0;
            for (vector, row) in rows.iter().enumerate() {
                live |= live_lanes::<S>(row, max_edits) << (vector * lanes);
            }
            if live != 0 {
                deepest_live = depth;
            }
        }

        if depth < self.depth {
            self.lefts[depth..self.depth].fill([Across::first(simd); VECTORS]);
        }
        // After an occurrence the live rows end far higher at once. To look back ever further finds out where.
        let has_seen_live = deepest_live >= first_look;
        self.look_back = if has_seen_live { ROWS_PER_LOOK } else { height.min(2 * self.look_back) };
        (self.depth, self.min_depth) = (depth, deepest_live + ROWS_PER_LOOK);
        (rows, live)
    }
}

/// One row of a block.
#[derive(Clone, Copy)]
struct Row<W> {
    /// The distance in the column before the block.
    before: W,
    /// The first column is in the lowest bit.
    differences: Column<W>,
}

impl<W: std::ops::Index<usize, Output = u64>> Row<W> {
    #[inline(always)]
    fn lane(&self, lane: usize) -> Row<u64> {
        let Column { plus, minus, .. } = &self.differences;
        Row {
            before: self.before[lane],
            differences: Column { plus: plus[lane], minus: minus[lane], ..Column::default() },
        }
    }
}

impl Row<u64> {
    /// Visits the ends after the elements in `share`, in the last row of a block whose first element is `start`. Gives
    /// the `max_edits` from there on.
    fn visit_ends(self, start: usize, share: Range<usize>, mut max_edits: usize, visit: Visit<'_>) -> usize {
        let Column { plus, minus, .. } = self.differences;
        let mut distance = self.before as usize;
        for (bit, element) in (start..share.end).take(64).enumerate() {
            distance = distance + (plus >> bit & 1) as usize - (minus >> bit & 1) as usize;
            if distance <= max_edits && element >= share.start {
                max_edits = visit(element + 1, distance);
            }
        }
        max_edits
    }
}

/// A bit for each lane whose row may hold a distance within `max_edits`.
///
/// A row is judged in bytes of eight columns. Within a byte it gets no lower than its distance at the byte's end, less
/// the byte's rises.
#[inline(always)]
fn live_lanes<S: Simd>(row: &Row<S::u64s>, max_edits: usize) -> u64 {
    let rises: S::u64s = row.differences.plus.bitcast::<S::u8s>().count_ones().bitcast();
    let falls: S::u64s = row.differences.minus.bitcast::<S::u8s>().count_ones().bitcast();
    // Each byte becomes the change from before the block to its own end. That is within 64 either way.
    let mut changes = rises.bitcast::<S::i8s>() - falls.bitcast::<S::i8s>();
    for bits in [8, 16, 32] {
        changes += (changes.bitcast::<S::u64s>() << bits).bitcast::<S::i8s>();
    }
    let lowest = changes - rises.bitcast::<S::i8s>();

    // The lowest byte of each lane gets the least of them. With 64 added it is not negative, and can stand for the
    // lane.
    let mut least = lowest;
    for bits in [32, 16, 8] {
        least = least.min((least.bitcast::<S::u64s>() >> bits).bitcast::<S::i8s>());
    }
    let least: S::u64s = (least + 64).bitcast::<S::u64s>() & 0xff;
    (row.before + least).bitcast::<S::i64s>().simd_le(max_edits as i64 + 64).to_bitmask()
}
