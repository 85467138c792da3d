//! The inner loop of the vector stripes: one column of a stripe from the one before.
//!
//! Rows are striped over the lanes (Farrar 2007): each lane holds a run of rows, the first run in the last lane.
//! A value is stored less the weight of inserting all rows down to it, so that an insertion only has to open, and
//! the best insertion is a running maximum: within a lane row by row, across lanes by a scan (Daily 2016).
//!
//! ```text
//! best[i]  = max(plain[i], insert[i])          of the column before, completed on the way
//! delete[i] = max(delete[i], best[i] + open) + weight of deleting
//! plain[i] = max(best[i-1] + weight of the pair, delete[i])
//! ```

use super::Lane;
use super::profile::Profile;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{load, store};
use fearless_simd::{Level, dispatch, prelude::*};

/// Columns between two changes of the base, to which all lanes are relative.
pub(super) const BLOCK: usize = 64;

/// The columns of one block, and what the rows above and below hold there.
pub(super) struct Block<L> {
    pub(super) len: usize,
    pub(super) slot: [u16; BLOCK],
    pub(super) delete: [L; BLOCK],
    /// The best value in the row above; afterwards, in the last row.
    pub(super) best: [L; BLOCK],
    /// The value with which an insertion goes on downwards from that row.
    pub(super) down: [L; BLOCK],
    /// By how much the base has risen since the block before.
    pub(super) rebase: L,
    /// The value of a fresh start.
    pub(super) start: L,
}

/// The greatest value in a stripe, where a path may end anywhere.
#[derive(Default)]
pub(super) struct Peak<L> {
    pub(super) value: L,
    /// The first column of this block that has it.
    pub(super) column: Option<usize>,
    /// That column's `plain`, unless this is empty.
    pub(super) plain: Aligned<L>,
}

/// Runs a block. `state` is a column: `plain`, then `delete`, then a vector with the insertion into each lane.
///
/// Fresh starts count only with a `peak`. `record` gets `best` of the column before each one of the block.
pub(super) fn run<L: Lane>(
    level: Level,
    profile: &Profile<L>,
    state: &mut [L],
    block: &mut Block<L>,
    peak: Option<&mut Peak<L>>,
    record: Option<&mut [L]>,
) {
    macro_rules! run {
        ($seeks:literal, $records:literal) => {{
            let record = record.unwrap_or_default();
            dispatch!(level, simd => columns::<_, L, $seeks, $records>(simd, profile, state, block, peak, record))
        }};
    }
    match (&peak, &record) {
        (None, None) => run!(false, false),
        (None, Some(_)) => run!(false, true),
        (Some(_), None) => run!(true, false),
        (Some(_), Some(_)) => run!(true, true),
    }
}

#[inline(always)]
fn columns<S: Simd, L: Lane, const PEAK: bool, const RECORD: bool>(
    simd: S,
    profile: &Profile<L>,
    state: &mut [L],
    block: &mut Block<L>,
    mut peak: Option<&mut Peak<L>>,
    record: &mut [L],
) {
    type V<L, S> = <L as SimdIntElement>::Native<S>;
    let (lanes, lift, all_pairs) = (V::<L, S>::LEN, &profile.lift[..], &profile.pairs[..]);
    let (size, splat) = (lift.len() / lanes * lanes, |value| V::<L, S>::splat(simd, value));
    let vector = |values: &[L]| V::<L, S>::from_slice(simd, values);
    for values in state.chunks_exact_mut(lanes) {
        (vector(values) - block.rebase).store_slice(values);
    }
    let (plain, rest) = state.split_at_mut(size);
    let (delete, entering) = rest.split_at_mut(size);
    let (open_insert, open_delete, start) =
        (splat(profile.open_insert), splat(profile.open_delete), splat(block.start));
    let mut inserts: V<L, S> = load(simd, entering, 0);
    let mut lowest_plain = vector(&plain[size - lanes..]);
    // The base is the best value above the column before the block.
    let mut above = L::default();
    let last_row = profile.last_row();

    for j in 0..block.len.min(BLOCK) {
        let pairs = &all_pairs[usize::from(block.slot[j]) * size..][..size];
        let record = if RECORD { &mut record[j * size..][..size] } else { &mut [] };
        let delete_weight = splat(block.delete[j]);
        let mut diagonal = lowest_plain.slide::<1>(splat(above)).max(inserts);
        let (mut insert, mut highest, mut column_peak) = (inserts, splat(L::MIN), splat(L::MIN));
        let rows = plain.chunks_exact_mut(lanes).zip(delete.chunks_exact_mut(lanes));
        for (k, ((plain, delete), (pair, lift))) in
            rows.zip(pairs.chunks_exact(lanes).zip(lift.chunks_exact(lanes))).enumerate()
        {
            let best = vector(plain).max(insert);
            insert = insert.max(vector(plain) + open_insert);
            let deleted = vector(delete).max(best + open_delete) + delete_weight;
            lowest_plain = (diagonal + vector(pair)).max(deleted);
            if PEAK {
                let value = (lowest_plain - vector(lift)).max(start);
                column_peak = column_peak.max(value);
                lowest_plain = value + vector(lift);
            }
            if RECORD {
                store(best, record, k);
            }
            deleted.store_slice(delete);
            lowest_plain.store_slice(plain);
            (diagonal, highest) = (best, highest.max(lowest_plain));
        }
        let leaving = highest + open_insert;
        inserts = running_max(leaving.slide::<1>(splat(block.down[j])));
        above = block.best[j];
        block.down[j] = inserts.max(leaving)[0];
        block.best[j] = block.down[j].max(plain[last_row]);
        if PEAK
            && let Some(peak) = &mut peak
            && column_peak.simd_gt(peak.value).any_true()
        {
            (peak.value, peak.column) = (column_peak.reduce_max(), Some(j));
            if !peak.plain.is_empty() {
                peak.plain.copy_from_slice(plain);
            }
        }
    }
    store(inserts, entering, 0);
}

/// For each lane, the greatest of it and all later lanes (Sklansky 1960).
#[inline(always)]
fn running_max<S: Simd, V: SimdInt<S>>(values: V) -> V {
    spread::<S, V, 32>(spread::<S, V, 16>(spread::<S, V, 8>(spread::<S, V, 4>(spread::<S, V, 2>(values)))))
}

/// In each span of twice `BYTES`, raises the first half to the first lane of the second.
#[inline(always)]
fn spread<S: Simd, V: SimdInt<S>, const BYTES: usize>(values: V) -> V {
    const fn sources(half: usize, lane: usize) -> [u8; 64] {
        let (mut sources, mut byte) = ([0; 64], 0);
        while byte < 64 {
            let source = if byte & half == 0 { byte / half * half + half + byte % lane } else { byte };
            sources[byte] = (if half < 16 { source % 16 } else { source }) as u8;
            byte += 1;
        }
        sources
    }
    if BYTES < size_of::<V::Element>() || BYTES >= V::ByteVector::LEN {
        return values;
    }
    let sources: V::ByteVector = load(values.token(), &const { sources(BYTES, size_of::<V::Element>()) }, 0);
    values.max(if BYTES < 16 { values.swizzle_dyn_within_blocks(sources) } else { values.swizzle_dyn(sources) })
}
