//! The inner loop of the vector stripes, which fills each column of a block from the one before.
//!
//! ```text
//! delete[i]     = max(delete[i], left[i] + opening) + gain of deleting   where `left` is `best` of the column before
//! uninserted[i] = max(left[i-1] + gain of the pair, delete[i])
//! insert[i]     = max(insert[i-1], uninserted[i-1] + opening)            the offsets stand for the gain of inserting
//! best[i]       = max(uninserted[i], insert[i])
//! ```
//!
//! Only the third line depends on a cell of the same column. Each lane follows it down its own segment of rows. A scan
//! across the lanes then finds the insertion that enters each segment from above (Daily 2016), and the next column
//! takes that into `left` as it goes by. So one pass over a column is enough.
//!
//! Long gaps add a second `delete` and a second `insert`, and `uninserted` and `best` take the better of each two.

use super::Lane;
use super::block::{BLOCK, Block, Columns, Keep, Layout};
use super::gaps::{GapGains, Weighing};
use super::profile::Profile;
use super::scan::max_of_later_lanes;
use crate::kernel::Gains;
use crate::kernel::simd::{load, store};
use crate::mode::Free;
use crate::scoring::Gap;
use fearless_simd::{dispatch, prelude::*};

type Vector<L, S> = <L as SimdIntElement>::Native<S>;

const FIRST: usize = Weighing::First as usize;
const LONG: usize = Weighing::Long as usize;

/// Fills the columns of a block. After a whole block, the latest column is made relative to the next block's base.
pub(super) fn fill<L: Lane>(
    gains: &Gains,
    free: Free,
    profile: &Profile<L>,
    columns: &mut Columns<L>,
    block: &mut Block<L>,
) {
    macro_rules! fill {
        (weighings: $weighings:literal, opens: $opens:literal, peaks: $peaks:literal) => {
            dispatch!(profile.level, simd => {
                fill_block::<_, L, $weighings, $opens, $peaks>(simd, gains, profile, columns, block)
            })
        };
    }
    match (columns.layout.weighings, free.any_end) {
        (1, false) if gains.openings() == 0 => fill!(weighings: 1, opens: false, peaks: false),
        (1, false) => fill!(weighings: 1, opens: true, peaks: false),
        (1, true) => fill!(weighings: 1, opens: true, peaks: true),
        (_, false) => fill!(weighings: 2, opens: true, peaks: false),
        (_, true) => fill!(weighings: 2, opens: true, peaks: true),
    }
}

/// With `PEAKS`, a path may end in any cell, and may start in any cell if the block says so. Without `OPENS`, there is
/// one weighing, no peak, and no loss for opening a gap.
#[inline(always)]
fn fill_block<S: Simd, L: Lane, const WEIGHINGS: usize, const OPENS: bool, const PEAKS: bool>(
    simd: S,
    gains: &Gains,
    profile: &Profile<L>,
    columns: &mut Columns<L>,
    block: &mut Block<L>,
) {
    let lanes = Vector::<L, S>::LEN;
    // The size is a multiple of the lanes already. Saying so lets the compiler drop checks of bounds.
    let size = profile.size() / lanes * lanes;
    let layout = Layout { size, lanes, weighings: WEIGHINGS, ..columns.layout };
    let (values, deletions) = (&mut columns.values[..], &mut columns.deletions[..WEIGHINGS * size]);
    let (all_pairs, offsets) = (&profile.pairs[..], &profile.offsets[..size]);
    let last_row = profile.places.last().map_or(0, |&place| usize::from(place));
    let gaps = GapVectors::<Vector<L, S>>::new::<S, L>(simd, gains, layout);
    let splat = |value: L| Vector::<L, S>::splat(simd, value);

    // These describe the column before the one that is being filled. Above the first such column lies the base.
    let mut latest = columns.latest;
    let mut above = L::default();
    let mut last_vector: Vector<L, S> = load(simd, &values[latest..][size - lanes..], 0);
    let mut entering: [Vector<L, S>; 2] =
        [load(simd, &values[latest + size..], FIRST), load(simd, &values[latest + size..], WEIGHINGS - 1)];

    for j in 0..block.len.min(BLOCK) {
        let len = layout.column_len();
        // Unless all columns are kept, two of them take turns, at 0 and at `len`.
        let next = if columns.keep == Keep::Latest { len - latest } else { latest + len };
        let [before, column] =
            values.get_disjoint_mut([latest..latest + len, next..next + len]).expect("there is room for each column");
        latest = next;

        // The row above a segment is the last row of the segment before, and what enters a segment has come through
        // that row.
        let diagonal = last_vector.slide::<1>(splat(above)).max(entering[FIRST]);
        let mut segments = Segments {
            diagonal: if WEIGHINGS == 2 { diagonal.max(entering[LONG]) } else { diagonal },
            entering,
            insert: [splat(L::MIN); 2],
            peak: splat(L::MIN),
        };
        let pairs = &all_pairs[usize::from(block.slots[j]) * size..][..size];
        let column_gains =
            ColumnGains { gaps: &gaps, delete: splat(block.deletes[j]), fresh_start: splat(block.fresh_start) };
        let read = before[..size].chunks_exact(lanes).zip(pairs.chunks_exact(lanes)).zip(offsets.chunks_exact(lanes));
        let written = column[..size].chunks_exact_mut(lanes).zip(deletions.chunks_exact_mut(WEIGHINGS * lanes));
        for (((left, pair), offset), (value, deletions)) in read.zip(written) {
            let row = Row { left: load(simd, left, 0), pair: load(simd, pair, 0), offset: load(simd, offset, 0) };
            last_vector = if OPENS {
                segments.descend::<S, WEIGHINGS, PEAKS>(&column_gains, row, deletions)
            } else {
                segments.descend_without_openings(&column_gains, row)
            };
            last_vector.store_slice(value);
        }

        // Earlier segments lie in later lanes, so what enters the last one and what opens in it are in lane 0.
        entering[FIRST] = max_of_later_lanes(segments.insert[FIRST], splat(block.row.down[FIRST][j]));
        store(entering[FIRST], &mut column[size..], FIRST);
        block.row.down[FIRST][j] = entering[FIRST].max(segments.insert[FIRST])[0];
        if WEIGHINGS == 2 {
            // The scan only takes maxima, so the bonus of the rows above is taken off before it, and put back after.
            let leaving = segments.insert[LONG] - gaps.bonus_below_segment;
            let scanned = max_of_later_lanes(leaving, splat(block.row.down[LONG][j]));
            entering[LONG] = scanned + gaps.bonus_above_segment;
            store(entering[LONG], &mut column[size..], LONG);
            block.row.down[LONG][j] = (scanned.max(leaving) + gaps.bonus_below_segment)[0];
        }
        above = block.row.best[j];
        block.row.best[j] = L::narrow(layout.best(column, last_row));
        if PEAKS {
            block.peaks[j] = segments.peak.reduce_max();
        }
    }

    columns.latest = latest;
    if block.len == BLOCK {
        let latest = values[latest..][..layout.column_len()].chunks_exact_mut(lanes);
        for values in latest.chain(deletions.chunks_exact_mut(lanes)) {
            (Vector::<L, S>::from_slice(simd, values) - above).store_slice(values);
        }
    }
}

/// The gains of gaps, in every lane.
struct GapVectors<V> {
    open_insert: [V; 2],
    open_delete: [V; 2],
    long_delete: V,
    /// By how much the value of a long insertion rises with each row.
    long_bonus: V,
    /// That bonus, summed over the rows above each lane's segment.
    bonus_above_segment: V,
    /// The same with the rows of the segment.
    bonus_below_segment: V,
}

impl<V> GapVectors<V> {
    #[inline(always)]
    fn new<S: Simd, L: Lane>(simd: S, gains: &Gains, layout: Layout) -> Self
    where
        V: SimdInt<S, Element = L>,
    {
        let (insert, delete) = (GapGains::of(gains, Gap::Insert), GapGains::of(gains, Gap::Delete));
        let splat = |gain: i64| V::splat(simd, L::narrow(gain));
        let long_bonus = if layout.weighings == 2 { layout.long_bonus } else { 0 };
        let bonus_of_segment = long_bonus * (layout.size / layout.lanes) as i64;
        let bonus_above_segment = V::from_fn(simd, |lane| L::narrow(bonus_of_segment * (V::LEN - 1 - lane) as i64));
        Self {
            open_insert: [splat(insert.first.open), splat(insert.long.open)],
            open_delete: [splat(delete.first.open), splat(delete.long.open)],
            long_delete: splat(delete.long.element),
            long_bonus: splat(long_bonus),
            bonus_above_segment,
            bonus_below_segment: bonus_above_segment + splat(bonus_of_segment),
        }
    }
}

/// What holds for all rows of one column.
struct ColumnGains<'s, V> {
    gaps: &'s GapVectors<V>,
    delete: V,
    fresh_start: V,
}

/// One row of each segment.
struct Row<V> {
    /// The value in the column before, which still lacks the insertions from earlier segments.
    left: V,
    pair: V,
    offset: V,
}

/// What each lane carries down its segment.
struct Segments<V> {
    /// The best value in the row above, in the column before.
    diagonal: V,
    /// For each weighing, the insertion from an earlier segment in the column before.
    entering: [V; 2],
    /// For each weighing, the best insertion that has opened in this segment and this column.
    insert: [V; 2],
    /// The greatest value so far in this column, without its offset.
    peak: V,
}

impl<V> Segments<V> {
    /// Goes down one row, and gives its value. `deletions` has a vector for each weighing, which moves on to this
    /// column.
    #[inline(always)]
    fn descend<S: Simd, const WEIGHINGS: usize, const PEAKS: bool>(
        &mut self,
        column_gains: &ColumnGains<'_, V>,
        row: Row<V>,
        deletions: &mut [V::Element],
    ) -> V
    where
        V: SimdInt<S>,
    {
        let (simd, gaps) = (row.left.token(), column_gains.gaps);
        let mut left = row.left.max(self.entering[FIRST]);
        if WEIGHINGS == 2 {
            self.entering[LONG] += gaps.long_bonus;
            left = left.max(self.entering[LONG]);
        }

        let delete = load::<S, V>(simd, deletions, FIRST).max(left + gaps.open_delete[FIRST]) + column_gains.delete;
        store(delete, deletions, FIRST);
        let mut uninserted = (self.diagonal + row.pair).max(delete);
        if WEIGHINGS == 2 {
            let delete = load::<S, V>(simd, deletions, LONG).max(left + gaps.open_delete[LONG]) + gaps.long_delete;
            store(delete, deletions, LONG);
            uninserted = uninserted.max(delete);
        }
        self.diagonal = left;

        // An insertion never gains, so the earliest of the best ends is among the uninserted values.
        if PEAKS {
            let without_offset = (uninserted - row.offset).max(column_gains.fresh_start);
            self.peak = self.peak.max(without_offset);
            uninserted = without_offset + row.offset;
        }

        let mut value = uninserted.max(self.insert[FIRST]);
        self.insert[FIRST] = self.insert[FIRST].max(uninserted + gaps.open_insert[FIRST]);
        if WEIGHINGS == 2 {
            let long = self.insert[LONG] + gaps.long_bonus;
            value = value.max(long);
            self.insert[LONG] = long.max(uninserted + gaps.open_insert[LONG]);
        }
        value
    }

    /// The same where a gap opens for free. The best gap then simply goes on from the best value.
    #[inline(always)]
    fn descend_without_openings<S: Simd>(&mut self, column_gains: &ColumnGains<'_, V>, row: Row<V>) -> V
    where
        V: SimdInt<S>,
    {
        let left = row.left.max(self.entering[FIRST]);
        let uninserted = (self.diagonal + row.pair).max(left + column_gains.delete);
        self.diagonal = left;
        self.insert[FIRST] = self.insert[FIRST].max(uninserted);
        self.insert[FIRST]
    }
}
