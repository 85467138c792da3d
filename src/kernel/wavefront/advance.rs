//! Fills one front after the other: first the steps that cost something, a vector of diagonals at a time, and then the
//! free matches.

use super::costs::Costs;
use super::fronts::{BEST, Front, Fronts, LANES, UNREACHED, gap_layers};
use crate::kernel::{Code, shared_ends};
use fearless_simd::{i32x8, prelude::*};

/// The paths that are looked for: those that reach a diagonal within a cost. Fronts leave out the diagonals from which
/// a gap to it would cost too much.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) diagonal: i32,
    pub(super) max_cost: u64,
}

pub(super) struct Advancer<'a, C> {
    a: &'a [C],
    b: &'a [C],
    costs: &'a Costs,
    target: Target,
    /// The unreached cells between two layers.
    padding: usize,
    /// The lowest and the highest diagonal that a gap can reach at the current cost.
    lowest: i32,
    highest: i32,
    /// The costs at which one more diagonal is reached on either side.
    lower_at: u64,
    higher_at: u64,
}

impl<'a, C: Code> Advancer<'a, C> {
    #[inline(always)]
    pub(super) fn new(a: &'a [C], b: &'a [C], costs: &'a Costs, target: Target) -> Self {
        let (lower_at, higher_at) = (costs.gap_to(-1), costs.gap_to(1));
        Self { a, b, costs, target, padding: padding(costs), lowest: 0, highest: 0, lower_at, higher_at }
    }

    /// Begins again with the front of cost 0.
    #[inline(always)]
    pub(super) fn start<S: Simd>(&self, simd: S, fronts: &mut Fronts) {
        fronts.clear(self.padding);
        let (start, stride) = (fronts.used, LANES + self.padding);
        let size = stride * self.costs.layers();
        fronts.make_room(size);
        fill_unreached(simd, &mut fronts.cells[start..start + size]);
        fronts.cells[start] = long_run(simd, self.a, self.b);
        fronts.fronts.push(Front { start, stride, first_diagonal: 0, width: 1 });
        fronts.used += size;
    }

    /// Adds the front of the next cost.
    #[inline(always)]
    pub(super) fn advance<S: Simd>(&mut self, simd: S, fronts: &mut Fronts) {
        let (first_diagonal, width) = self.diagonals(fronts.next_cost());
        let span = width.next_multiple_of(LANES);
        let (start, stride) = (fronts.used, span + self.padding);
        let size = stride * self.costs.layers();
        fronts.make_room(size);
        if fronts.blank.len() < span {
            fronts.blank.resize(2 * span, UNREACHED);
        }

        let (cells, new) = fronts.cells.split_at_mut(start);
        let mut earlier =
            Earlier { cells, fronts: &fronts.fronts, blank: &fronts.blank[..span], first_diagonal, has_any: false };
        if width > 0 {
            self.take_steps(simd, &mut earlier, &mut new[..size], stride);
        }
        if !earlier.has_any {
            return fronts.fronts.push(Front { start, ..Front::default() });
        }
        if self.costs.has_swaps {
            self.take_swaps(earlier.layer(1, BEST, 0), &mut new[..width], first_diagonal);
        }
        follow_matches(simd, self.a, self.b, &mut new[..width], first_diagonal);
        fronts.fronts.push(Front { start, stride, first_diagonal, width: width as u32 });
        fronts.used += size;
    }

    /// Keeps the next front to these diagonals. It must read only the last front, and reach at most one diagonal beyond
    /// that one's vectors, or else it would read past the padding.
    #[inline(always)]
    pub(super) fn confine(&mut self, lowest: i32, highest: i32) {
        (self.lowest, self.highest) = (lowest, highest);
        (self.lower_at, self.higher_at) = (u64::MAX, u64::MAX);
    }

    /// The first diagonal of the front of this cost, and the number of its diagonals.
    #[inline(always)]
    fn diagonals(&mut self, cost: u32) -> (i32, usize) {
        let cost = u64::from(cost);
        while cost >= self.lower_at {
            self.lowest -= 1;
            self.lower_at = self.costs.gap_to(self.lowest - 1);
        }
        while cost >= self.higher_at {
            self.highest += 1;
            self.higher_at = self.costs.gap_to(self.highest + 1);
        }
        let mut first = self.lowest.max(-(self.b.len() as i32));
        let mut last = self.highest.min(self.a.len() as i32);
        if let Ok(spare) = u32::try_from(self.target.max_cost - cost) {
            let reach = |element: u32| (spare / element).min(i32::MAX as u32 / 2) as i32;
            first = first.max(self.target.diagonal - reach(self.costs.delete[1].element));
            last = last.min(self.target.diagonal + reach(self.costs.insert[1].element));
        }
        (first, (last - first + 1).max(0) as usize)
    }

    /// Writes all layers of a front with their padding, before any match is followed.
    #[inline(always)]
    fn take_steps<S: Simd>(&self, simd: S, earlier: &mut Earlier<'_>, new: &mut [i32], stride: usize) {
        let (costs, span) = (self.costs, earlier.blank.len());
        let load = |layer: &[i32], k: usize| i32x8::from_slice(simd, &layer[k..k + LANES]);
        let (best, mut gaps) = new.split_at_mut(stride);
        let (best, padding) = best.split_at_mut(span);
        fill_unreached(simd, padding);
        let replaced = costs.replace.map_or(earlier.blank, |replace| earlier.layer(replace, BEST, 0));

        if costs.weighings == 0 {
            let inserted = earlier.layer(costs.insert[0].element, BEST, 1);
            let deleted = earlier.layer(costs.delete[0].element, BEST, -1);
            for k in (0..span / LANES).map(|vector| vector * LANES) {
                let furthest = (load(replaced, k).max(load(deleted, k)) + 1).max(load(inserted, k));
                furthest.store_slice(&mut best[k..k + LANES]);
            }
        }
        for weighing in 0..costs.weighings {
            let (insert, delete) = (costs.insert[weighing], costs.delete[weighing]);
            let [insert_layer, delete_layer] = gap_layers(weighing);
            let insert_opened = earlier.layer(insert.open + insert.element, BEST, 1);
            let insert_extended = earlier.layer(insert.element, insert_layer, 1);
            let delete_opened = earlier.layer(delete.open + delete.element, BEST, -1);
            let delete_extended = earlier.layer(delete.element, delete_layer, -1);
            let (insertions, rest) = gaps.split_at_mut(stride);
            let (deletions, rest) = rest.split_at_mut(stride);
            gaps = rest;
            for k in (0..span / LANES).map(|vector| vector * LANES) {
                let inserted = load(insert_opened, k).max(load(insert_extended, k));
                let deleted = load(delete_opened, k).max(load(delete_extended, k)) + 1;
                let so_far = if weighing == 0 { load(replaced, k) + 1 } else { load(best, k) };
                inserted.store_slice(&mut insertions[k..k + LANES]);
                deleted.store_slice(&mut deletions[k..k + LANES]);
                so_far.max(inserted).max(deleted).store_slice(&mut best[k..k + LANES]);
            }
            fill_unreached(simd, &mut insertions[span..]);
            fill_unreached(simd, &mut deletions[span..]);
        }
    }

    #[inline(always)]
    fn take_swaps(&self, before: &[i32], columns: &mut [i32], first_diagonal: i32) {
        for ((column, &j), diagonal) in columns.iter_mut().zip(before).zip(first_diagonal..) {
            if swaps_at(self.a, self.b, as_index(j), as_index(j - diagonal)) {
                *column = (*column).max(j + 2);
            }
        }
    }
}

/// Moves each column on along its matches. This is most of the work, and in a function of its own it has all registers.
#[inline(never)]
fn follow_matches<S: Simd, C: Code>(simd: S, a: &[C], b: &[C], columns: &mut [i32], first_diagonal: i32) {
    let per_word = size_of::<u64>() / size_of::<C>();
    let word = |codes: &[C], place: usize| {
        let bytes = bytemuck::cast_slice(codes.get(place..place + per_word)?);
        Some(u64::from_le_bytes(*bytes.first_chunk()?))
    };
    simd.vectorize(
        #[inline(always)]
        || {
            for (diagonal, column) in (first_diagonal..).zip(columns) {
                let (j, i) = (as_index(*column), as_index(*column - diagonal));
                // Nearly all diagonals end within one word, and then no branch depends on where.
                if let Some(in_a) = word(a, j)
                    && let Some(in_b) = word(b, i)
                    && in_a != in_b
                {
                    *column += ((in_a ^ in_b).trailing_zeros() as usize / (8 * size_of::<C>())) as i32;
                } else if j < a.len() && i < b.len() {
                    *column += long_run(simd, &a[j..], &b[i..]);
                }
            }
        },
    );
}

#[cold]
#[inline(never)]
fn long_run<S: Simd, C: Code>(simd: S, a: &[C], b: &[C]) -> i32 {
    simd.vectorize(
        #[inline(always)]
        || shared_ends::long_prefix(simd, a, b) as i32,
    )
}

/// The fronts before the one that is being filled, seen over its diagonals.
struct Earlier<'e> {
    cells: &'e [i32],
    fronts: &'e [Front],
    /// As long as the new front's layers.
    blank: &'e [i32],
    first_diagonal: i32,
    /// Whether any front that was asked for has paths.
    has_any: bool,
}

impl<'e> Earlier<'e> {
    /// For each diagonal `k` of the new front, the cell `k + shift` of a layer of the front that costs `step` less.
    #[inline(always)]
    fn layer(&mut self, step: u32, layer: usize, shift: i32) -> &'e [i32] {
        match self.fronts.get(self.fronts.len().wrapping_sub(step as usize)) {
            Some(front) if front.width > 0 => {
                self.has_any = true;
                &self.cells[front.index(layer, self.first_diagonal + shift)..][..self.blank.len()]
            }
            _ => self.blank,
        }
    }
}

/// Enough for the diagonals by which a front outgrows one that it reads, and for the rest of its last vector.
#[inline(always)]
pub(super) fn padding(costs: &Costs) -> usize {
    let cheapest = costs.insert[1].element.min(costs.delete[1].element);
    let dearest = costs.dearest_step();
    let growth = if cheapest == 1 { dearest } else { dearest.div_ceil(cheapest) };
    (growth as usize + 1 + LANES).next_multiple_of(LANES)
}

/// For a length that is a multiple of a vector's. Padding is too short to be worth a call to `memset`.
#[inline(always)]
fn fill_unreached<S: Simd>(simd: S, cells: &mut [i32]) {
    for vector in cells.as_chunks_mut::<LANES>().0 {
        i32x8::splat(simd, UNREACHED).store_slice(vector);
    }
}

/// An unreached column becomes an index past the end of any input.
#[inline(always)]
fn as_index(column: i32) -> usize {
    column as u32 as usize
}

/// Whether the two elements from `a[j]` on are the two from `b[i]` on, reversed.
#[inline(always)]
pub(super) fn swaps_at<C: Code>(a: &[C], b: &[C], j: usize, i: usize) -> bool {
    matches!((a.get(j..j + 2), b.get(i..i + 2)), (Some(&[p, q]), Some(&[r, s])) if p == s && q == r)
}
