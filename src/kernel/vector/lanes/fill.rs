//! Fills the tables of one vector of pairs, column by column, and finds each lane's best end.

use super::source::Source;
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{load, store};
use crate::kernel::vector::Lane;
use crate::kernel::vector::lookup::{LETTERS, look_up};
use crate::kernel::{BestEnd, Gains, Job, NO_THRESHOLD};
use fearless_simd::{dispatch, prelude::*};

type V<L, S> = <L as SimdIntElement>::Native<S>;

#[derive(Clone, Copy)]
pub(super) enum Rows<'r, L> {
    /// A `b` for each lane, packed.
    Own(&'r [L]),
    Shared(&'r [u8]),
}

pub(super) struct Filler<'g, L> {
    gains: &'g Gains,
    job: Job,
    /// The value that stands for a total of 0.
    zero: L,
    /// The best values of the current column, from row 0 on.
    best: Aligned<L>,
    /// The deletions that go on into the next column, from row 1 on.
    delete: Aligned<L>,
    /// `best` of every column, if the job traces.
    record: Aligned<L>,
}

impl<'g, L: Lane> Filler<'g, L> {
    pub(super) fn new(gains: &'g Gains, job: Job) -> Self {
        let (zero, (best, delete, record)) =
            (if job.free.any_start { L::MIN } else { L::default() }, Default::default());
        Self { gains, job, zero, best, delete, record }
    }

    /// The values of all columns, and the value that stands for a total of 0.
    pub(super) fn recorded(&self) -> (&[L], i64) {
        (&self.record, self.zero.into())
    }

    /// The best end of each lane, whose last cell is in `ends`; `None` if it overflowed.
    /// Where any cell may end, only the end's column is right, and only if the job traces.
    pub(super) fn fill(
        &mut self,
        source: &Source<L>,
        columns: &[L],
        rows: Rows<'_, L>,
        ends: &[Cell],
    ) -> Vec<Option<BestEnd<i64>>> {
        // A column does not fit the nearest cache, so where none has to be looked at, two are filled in one pass.
        let bests = if self.job.free.any_end && !self.job.traces() {
            dispatch!(self.job.tuning.level(), simd => self.columns::<_, 2>(simd, source, columns, rows, ends))
        } else {
            dispatch!(self.job.tuning.level(), simd => self.columns::<_, 1>(simd, source, columns, rows, ends))
        };
        let overflowed = L::MAX.into() - self.zero.into();
        bests.into_iter().map(|best| (best.total < overflowed).then_some(best)).collect()
    }

    #[inline(always)]
    fn columns<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        source: &Source<L>,
        columns: &[L],
        rows: Rows<'_, L>,
        ends: &[Cell],
    ) -> Vec<BestEnd<i64>> {
        let (lanes, gains, free) = (V::<L, S>::LEN, self.gains, self.job.free);
        let (width, height) = (columns.len() / lanes, ends.iter().map(|end| end.b).max().unwrap_or(0));
        let zero: i64 = self.zero.into();
        let border = |is_free: bool, open: i32, each: i32, length: usize| {
            L::nearest(if is_free || length == 0 { zero } else { i64::from(open) + i64::from(each) * length as i64 })
        };
        self.best.resize((height + 1) * lanes);
        self.delete.resize(height * lanes);
        self.record.resize(if self.job.traces() { (width + 1) * self.best.len() } else { 0 });
        for (i, best) in self.best.chunks_exact_mut(lanes).enumerate() {
            best.fill(border(free.b_start, gains.open_insert, gains.insert, i));
        }
        for (delete, &best) in self.delete.iter_mut().zip(&self.best[lanes..]) {
            *delete = L::nearest(best.into() + i64::from(gains.open_delete + gains.delete));
        }
        let splat = |value| V::<L, S>::splat(simd, value);
        let mut profile = [[splat(self.zero); N]; LETTERS];
        let mut bests = vec![BestEnd::at_least(NO_THRESHOLD); ends.len()];
        let mut peaks = splat(if free.any_end { self.zero } else { L::MIN });
        let mut borders = Borders { columns: peaks, rows: peaks, heights: ends.iter().map(|end| end.b).collect() };
        for (lane, end) in ends.iter().enumerate() {
            (borders.columns[lane], borders.rows[lane]) = (L::nearest(end.a as i64), L::nearest(end.b as i64));
        }
        borders.heights.sort_unstable();
        borders.heights.dedup();
        if self.job.traces() {
            self.record[..self.best.len()].copy_from_slice(&self.best);
        }
        if free.any_end {
            bests.iter_mut().zip(ends).for_each(|(best, end)| best.offer(0, Cell { a: 0, ..*end }));
        } else {
            self.offer_ends::<S>(0, &borders, &mut peaks, ends, &mut bests);
        }

        for j in (N..=width).step_by(N) {
            let a: [V<L, S>; N] = each(
                #[inline(always)]
                |k| load(simd, columns, j - N + k),
            );
            let tops = each(
                #[inline(always)]
                |k| splat(border(free.a_start, gains.open_delete, gains.delete, j - N + k + 1)),
            );
            let peak = match (source, rows) {
                (&Source::Compare { matched, replace }, Rows::Own(b)) => {
                    let pair = |b: &&[L], k: usize| {
                        a[k].simd_eq(V::<L, S>::from_slice(simd, b)).select(splat(matched), splat(replace))
                    };
                    self.pass::<S, _, N>(j, tops, b.chunks_exact(lanes), pair)
                }
                (Source::Pairs { gains, .. }, Rows::Own(b)) => {
                    let index =
                        |b: &[L], k: usize| (a[k] + V::<L, S>::from_slice(simd, b)).min(L::narrow(LETTERS as i64 - 1));
                    self.pass::<S, _, N>(
                        j,
                        tops,
                        b.chunks_exact(lanes),
                        #[inline(always)]
                        |b, k| look_up::<S, L>(gains, index(b, k)),
                    )
                }
                (&Source::Compare { matched, replace }, Rows::Shared(b)) => {
                    let pair =
                        |&&b: &&u8, k: usize| a[k].simd_eq(L::narrow(b.into())).select(splat(matched), splat(replace));
                    self.pass::<S, _, N>(j, tops, b.iter(), pair)
                }
                (Source::Profile(tables), Rows::Shared(b)) => {
                    for (gains, table) in profile.iter_mut().zip(tables) {
                        *gains = each(
                            #[inline(always)]
                            |k| look_up::<S, L>(table, a[k]),
                        );
                    }
                    self.pass::<S, _, N>(
                        j,
                        tops,
                        b.iter(),
                        #[inline(always)]
                        |&&b, k| profile[usize::from(b) % LETTERS][k],
                    )
                }
                _ => unreachable!("a source is made for one kind of rows"),
            };
            if !free.any_end {
                self.offer_ends::<S>(j, &borders, &mut peaks, ends, &mut bests);
                continue;
            }
            let mut risen = if self.job.traces() { peak.simd_gt(peaks).to_bitmask() } else { 0 };
            peaks = peaks.max(peak);
            while let Some(best) = bests.get_mut(risen.trailing_zeros() as usize) {
                best.end.a = j;
                risen &= risen - 1;
            }
        }
        if free.any_end {
            bests.iter_mut().zip(peaks.as_slice()).for_each(|(best, &peak)| best.total = peak.into() - zero);
        }
        bests
    }

    /// Advances `N` columns, up to column `j`; `tops` is their row 0. Gives each lane's greatest value in them.
    #[inline(always)]
    fn pass<S: Simd, B, const N: usize>(
        &mut self,
        j: usize,
        tops: [V<L, S>; N],
        rows: impl Iterator<Item = B>,
        pair: impl Fn(&B, usize) -> V<L, S>,
    ) -> V<L, S> {
        let (simd, lanes, gains, records) = (tops[0].token(), V::<L, S>::LEN, self.gains, N == 1 && self.job.traces());
        let splat = |gain: i32| V::<L, S>::splat(simd, L::narrow(gain.into()));
        let (next_insert, first_insert) = (splat(gains.insert), splat(gains.open_insert + gains.insert));
        let (next_delete, first_delete) = (splat(gains.delete), splat(gains.open_delete + gains.delete));
        let mut diagonals: [_; N] = each(
            #[inline(always)]
            |k| if k == 0 { load(simd, &self.best, 0) } else { tops[k - 1] },
        );
        let mut inserts: [_; N] = each(
            #[inline(always)]
            |k| tops[k].saturating_add(first_insert),
        );
        let mut peak = tops[0];
        let record = if records { &mut self.record[j * self.best.len()..][..self.best.len()] } else { &mut [] };
        let mut record = record.chunks_exact_mut(lanes);
        store(tops[N - 1], &mut self.best, 0);
        if let Some(record) = record.next() {
            tops[0].store_slice(record);
        }
        let cells = self.best[lanes..].chunks_exact_mut(lanes).zip(self.delete.chunks_exact_mut(lanes));
        for ((cell, delete_cell), b) in cells.zip(rows) {
            let (mut best, mut delete) = (V::<L, S>::from_slice(simd, cell), V::<L, S>::from_slice(simd, delete_cell));
            for (k, (diagonal, insert)) in diagonals.iter_mut().zip(&mut inserts).enumerate() {
                // No best insertion directly follows another, so the next one need not wait for this cell's.
                let plain = std::mem::replace(diagonal, best).saturating_add(pair(&b, k)).max(delete);
                (best, peak) = (plain.max(*insert), peak.max(plain));
                *insert = insert.saturating_add(next_insert).max(plain.saturating_add(first_insert));
                delete = delete.saturating_add(next_delete).max(best.saturating_add(first_delete));
            }
            best.store_slice(cell);
            delete.store_slice(delete_cell);
            if let Some(record) = record.next() {
                best.store_slice(record);
            }
        }
        peak
    }

    /// Offers each lane the cells of column `j` that lie in its last row or column and may end a path.
    #[inline(always)]
    fn offer_ends<S: Simd>(
        &self,
        j: usize,
        borders: &Borders<V<L, S>>,
        peaks: &mut V<L, S>,
        ends: &[Cell],
        bests: &mut [BestEnd<i64>],
    ) {
        let (free, column, simd) = (self.job.free, &self.best[..], peaks.token());
        let mut lanes = borders.columns.simd_eq(L::nearest(j as i64)).to_bitmask();
        if free.a_end {
            let mut last_row = *peaks;
            for &i in &borders.heights {
                last_row = borders.rows.simd_eq(L::nearest(i as i64)).select(load(simd, column, i), last_row);
            }
            lanes |= last_row.simd_gt(*peaks).to_bitmask();
            *peaks = peaks.max(last_row);
        }
        while let Some(end) = ends.get(lanes.trailing_zeros() as usize) {
            let lane = lanes.trailing_zeros() as usize;
            for i in (if j == end.a && free.b_end { 0 } else { end.b }..end.b + 1).filter(|_| j <= end.a) {
                bests[lane].offer(column[i * V::<L, S>::LEN + lane].into(), Cell { a: j, b: i });
            }
            lanes &= lanes - 1;
        }
    }
}

/// Each lane's last column and last row.
struct Borders<V> {
    columns: V,
    rows: V,
    /// The distinct last rows.
    heights: Vec<usize>,
}

/// Like `std::array::from_fn`, but sure to be inlined, without which vector code loses its instruction set.
#[inline(always)]
fn each<T: Copy, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let mut items = [item(0); N];
    for (k, slot) in items.iter_mut().enumerate().skip(1) {
        *slot = item(k);
    }
    items
}
