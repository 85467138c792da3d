//! Global distances between a text and many short patterns, one pattern in each lane (Hyyrö, Fredriksson and
//! Navarro 2005). The text is an `a`, and a pattern a `b`.
//!
//! A lane is one word of the bit-parallel recurrence. After the last column, the distance is that column's number plus
//! the sum of its differences.
//!
//! Under a cutoff there are two filters. The distance is at least the difference of the lengths. And since an edit
//! spoils at most one pair, it is at least the longer length less that of a longest common subsequence, which takes a
//! third of the time to find.

use super::recurrence::{Across, Column, Indels, Recurrence};
use super::{Metric, costs_nothing, with_recurrence};
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{self, load};
use crate::kernel::slots::Slots;
use crate::kernel::{Code, Gains};
use fearless_simd::{Level, dispatch, prelude::*};
use num_traits::AsPrimitive;
use std::ops::Range;

pub(crate) const MAX_PATTERN_LENGTH: usize = 64;
/// Keeps the codes of all patterns within the slots.
pub(crate) const MAX_PATTERNS: usize = 512;
/// Keeps every distance within 15 bits.
pub(crate) const MAX_TEXT_LENGTH: usize = 30_000;
/// A step has to wait for the one before, so the steps of two vectors take hardly longer than those of one.
const VECTORS_PER_GROUP: usize = 2;
/// Of the widest instruction set.
const MAX_VECTOR_BYTES: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) metric: Metric,
    /// A text that is shorter than this for each allowed edit is not filtered by common subsequences.
    pub(crate) min_length_per_edit_to_filter: usize,
}

/// Patterns, packed so that a text can be compared with all of them. They are numbered in the order given.
pub(crate) struct Patterns {
    level: Level,
    settings: Settings,
    slots: Slots,
    lengths: Vec<usize>,
    groups: Vec<Group>,
    /// For each group and each slot, the rows that pair with it for free; after a group's slots, all its rows.
    masks: Aligned<u8>,
    /// Each pattern's distance from the last text, and room for the spare lanes of the last group.
    distances: Vec<i16>,
    /// The patterns that the last text is within the cutoff of.
    hits: Vec<usize>,
}

/// The patterns that are compared together.
struct Group {
    patterns: Range<usize>,
    lane_bytes: usize,
    treatment: Treatment,
    /// For each lane, the least distance that is no hit.
    too_far: Limits,
    /// For each lane, the least number of its rows outside a common subsequence that shows such a distance.
    too_many_unpaired: Limits,
}

/// A number for each lane of a group, laid out like the lanes.
struct Limits([u16; VECTORS_PER_GROUP * MAX_VECTOR_BYTES / 2]);

impl Limits {
    const ZERO: Self = Self([0; _]);

    fn set(&mut self, lane: usize, lane_bytes: usize, limit: usize) {
        let parts = lane_bytes / 2;
        let lowest_part = if cfg!(target_endian = "little") { 0 } else { parts - 1 };
        self.0[lane * parts + lowest_part] = limit.try_into().unwrap_or(u16::MAX);
    }

    fn greatest(&self) -> usize {
        self.0.iter().copied().max().unwrap_or(0).into()
    }

    #[inline(always)]
    fn vector<S: Simd, V: SimdInt<S, ByteVector = S::u8s>>(&self, simd: S, vector: usize) -> V {
        load::<S, S::u16s>(simd, &self.0, vector).bitcast()
    }
}

/// What a group does with a text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Treatment {
    Compare,
    FilterFirst,
    /// Every pattern is beyond its cutoff by its length alone.
    Nothing,
}

/// The narrowest lane that holds a pattern of this length.
pub(crate) fn lane_bytes(length: usize) -> usize {
    length.div_ceil(8).next_power_of_two().max(2)
}

impl Patterns {
    /// `patterns` must be sorted by [`lane_bytes`]. Sorted by length, more of them can be skipped under a cutoff.
    pub(crate) fn new<C: Code>(
        patterns: &[&[C]],
        gains: &Gains,
        alphabet: usize,
        level: Level,
        settings: Settings,
    ) -> Self {
        let mut slots = Slots::new(alphabet);
        if gains.matrix.is_some() {
            slots.assign_all();
        } else {
            slots.assign(patterns.iter().flat_map(|pattern| pattern.iter().copied()));
        }
        let lengths: Vec<usize> = patterns.iter().map(|pattern| pattern.len()).collect();
        let mask_bytes = VECTORS_PER_GROUP * simd::lanes::<u8>(level);
        let groups = groups_of(&lengths, mask_bytes);

        let group_bytes = (slots.count() + 1) * mask_bytes;
        let mut masks = Aligned::default();
        masks.refill(groups.len() * group_bytes, 0);
        for (group, masks) in groups.iter().zip(masks.chunks_mut(group_bytes)) {
            for (lane, pattern) in patterns[group.patterns.clone()].iter().enumerate() {
                for (row, &code) in pattern.iter().enumerate() {
                    let byte = if cfg!(target_endian = "little") { row / 8 } else { group.lane_bytes - 1 - row / 8 };
                    let mut set = |slot| masks[slot * mask_bytes + lane * group.lane_bytes + byte] |= 1 << (row % 8);
                    set(slots.count());
                    if gains.matrix.is_some() {
                        (0..alphabet).filter(|&a| costs_nothing(gains, a as u32, code.into())).for_each(set);
                    } else {
                        set(slots.of(code));
                    }
                }
            }
        }
        let distances = vec![0; lengths.len() + mask_bytes];
        Self { level, settings, slots, lengths, groups, masks, distances, hits: Vec::new() }
    }

    /// Gives each pattern a cutoff, for texts of this length. `None` means that no distance is wanted.
    pub(crate) fn limit(&mut self, text_len: usize, max_edits: impl Fn(usize) -> Option<usize>) {
        for group in &mut self.groups {
            for pattern in group.patterns.clone() {
                let (lane, length) = (pattern - group.patterns.start, self.lengths[pattern]);
                let max_edits = max_edits(pattern).filter(|&edits| edits >= text_len.abs_diff(length));
                let too_far = max_edits.map_or(0, |edits| edits + 1);
                let too_many_unpaired = too_far.saturating_sub(text_len.saturating_sub(length));
                group.too_far.set(lane, group.lane_bytes, too_far);
                group.too_many_unpaired.set(lane, group.lane_bytes, too_many_unpaired);
            }
            // Without replacements, the distance itself is as fast as the filter.
            let has_filter = !matches!(self.settings.metric, Metric::Indel { .. });
            group.treatment = match group.too_far.greatest() {
                0 => Treatment::Nothing,
                too_far if has_filter && (too_far - 1) * self.settings.min_length_per_edit_to_filter <= text_len => {
                    Treatment::FilterFirst
                }
                _ => Treatment::Compare,
            };
        }
    }

    /// Whether every pattern is beyond its cutoff by its length alone.
    pub(crate) fn are_all_too_far(&self) -> bool {
        self.groups.iter().all(|group| group.treatment == Treatment::Nothing)
    }

    /// Compares the text with each pattern that could be within its cutoff.
    #[inline(never)]
    pub(crate) fn compare<C: Code>(&mut self, text: &[C]) {
        with_recurrence!(self.settings.metric, R => {
            dispatch!(self.level, simd => self.compare_groups::<_, _, R>(simd, text));
        });
    }

    /// Each pattern's distance from the last text. Once there are cutoffs, only those of the hits are right.
    pub(crate) fn distances(&self) -> &[i16] {
        &self.distances[..self.lengths.len()]
    }

    /// The patterns that have a cutoff, and that the last text is within the cutoff of.
    pub(crate) fn hits(&self) -> &[usize] {
        &self.hits
    }

    #[inline(always)]
    fn compare_groups<S: Simd, C: Code, R: Recurrence>(&mut self, simd: S, text: &[C]) {
        let group_bytes = (self.slots.count() + 1) * VECTORS_PER_GROUP * S::u8s::LEN;
        let (all_masks, slots) = (&self.masks[..], &self.slots);
        let text = text.iter().map(|&code| slots.of(code));
        self.hits.clear();
        for (number, group) in self.groups.iter().enumerate().filter(|(_, group)| group.treatment != Treatment::Nothing)
        {
            let masks = &all_masks[number * group_bytes..][..group_bytes];
            let (distances, hits) = (&mut self.distances[group.patterns.start..], &mut self.hits);
            match group.lane_bytes {
                2 => group.compare::<S, S::u16s, R>(simd, masks, text.clone(), distances, hits),
                4 => group.compare::<S, S::u32s, R>(simd, masks, text.clone(), distances, hits),
                _ => group.compare::<S, S::u64s, R>(simd, masks, text.clone(), distances, hits),
            }
        }
    }
}

/// Gives each group as many patterns as fit, in lanes as wide as its last one needs.
fn groups_of(lengths: &[usize], mask_bytes: usize) -> Vec<Group> {
    let (mut groups, mut start) = (Vec::new(), 0);
    while start < lengths.len() {
        let fits = |&pattern: &usize| (pattern - start + 1) * lane_bytes(lengths[pattern]) <= mask_bytes;
        let end = start + (start..lengths.len()).take_while(fits).count();
        groups.push(Group {
            patterns: start..end,
            lane_bytes: lane_bytes(lengths[end - 1]),
            treatment: Treatment::Compare,
            too_far: Limits::ZERO,
            too_many_unpaired: Limits::ZERO,
        });
        start = end;
    }
    groups
}

impl Group {
    /// Writes a distance for each lane, unless the filter shows that none is wanted. `text` yields slots.
    #[inline(always)]
    fn compare<S: Simd, V: SimdInt<S, ByteVector = S::u8s, Element: From<u16> + AsPrimitive<i16>>, R: Recurrence>(
        &self,
        simd: S,
        masks: &[u8],
        text: impl ExactSizeIterator<Item = usize> + Clone,
        distances: &mut [i16],
        hits: &mut Vec<usize>,
    ) {
        if self.treatment == Treatment::FilterFirst {
            let mut may_hit = V::Mask::splat(simd, false);
            for (vector, column) in last_columns::<S, V, Indels>(simd, masks, text.clone()).iter().enumerate() {
                may_hit |= column.plus.count_ones().simd_lt(self.too_many_unpaired.vector::<S, V>(simd, vector));
            }
            if may_hit.all_false() {
                return;
            }
        }
        for (vector, column) in last_columns::<S, V, R>(simd, masks, text.clone()).iter().enumerate() {
            let edits = column.plus.count_ones() + V::Element::from(text.len() as u16) - column.minus.count_ones();
            for (distance, edits) in distances[vector * V::LEN..][..V::LEN].iter_mut().zip(edits.as_slice()) {
                *distance = edits.as_();
            }
            let are_hits = edits.simd_lt(self.too_far.vector::<S, V>(simd, vector));
            let mut lanes = if are_hits.any_true() { are_hits.to_bitmask() } else { 0 };
            while lanes != 0 {
                hits.push(self.patterns.start + vector * V::LEN + lanes.trailing_zeros() as usize);
                lanes &= lanes - 1;
            }
        }
    }
}

/// The differences down the last column of each lane's table, with none past its last row.
#[inline(always)]
fn last_columns<S: Simd, V: SimdInt<S, ByteVector = S::u8s>, R: Recurrence>(
    simd: S,
    masks: &[u8],
    text: impl Iterator<Item = usize>,
) -> [Column<V>; VECTORS_PER_GROUP] {
    let mask_bytes = VECTORS_PER_GROUP * S::u8s::LEN;
    let mut columns = [Column::<V>::first(simd); VECTORS_PER_GROUP];
    for slot in text {
        let matches = &masks[slot * mask_bytes..][..mask_bytes];
        for (vector, column) in columns.iter_mut().enumerate() {
            R::step(column, load::<S, S::u8s>(simd, matches, vector).bitcast(), Across::first(simd));
        }
    }
    for (vector, column) in columns.iter_mut().enumerate() {
        let rows: V = load::<S, S::u8s>(simd, &masks[masks.len() - mask_bytes..], vector).bitcast();
        (column.plus, column.minus) = (column.plus & rows, column.minus & rows);
    }
    columns
}
