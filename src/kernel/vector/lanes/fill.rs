//! Fills the tables of one vector of pairs, column by column, and finds each lane's best end.

use super::source::{LETTERS, Source, look_up};
use crate::alignment::Cell;
use crate::kernel::simd::{Aligned, load, store};
use crate::kernel::vector::Lane;
use crate::kernel::{Best, Gains, Job, NO_FLOOR};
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

    #[inline(always)]
    pub(super) fn recorded(&self, index: usize) -> i64 {
        self.record[index].into() - self.zero.into()
    }

    /// The best end of each lane, whose last cell is in `ends`; `None` if it overflowed.
    /// Where any cell may end, only the end's column is right, and only if the job traces.
    pub(super) fn fill(
        &mut self,
        source: &Source<L>,
        columns: &[L],
        rows: Rows<'_, L>,
        ends: &[Cell],
    ) -> Vec<Option<Best<i64>>> {
        let bests = dispatch!(self.job.tuning.level(), simd => self.columns(simd, source, columns, rows, ends));
        let overflowed = L::MAX.into() - self.zero.into();
        bests.into_iter().map(|best| (best.total < overflowed).then_some(best)).collect()
    }

    #[inline(always)]
    fn columns<S: Simd>(
        &mut self,
        simd: S,
        source: &Source<L>,
        columns: &[L],
        rows: Rows<'_, L>,
        ends: &[Cell],
    ) -> Vec<Best<i64>> {
        let (lanes, gains, free) = (V::<L, S>::LEN, self.gains, self.job.free);
        let (width, height) = (columns.len() / lanes, ends.iter().map(|end| end.b).max().unwrap_or(0));
        let zero: i64 = self.zero.into();
        let border = |is_free: bool, open: i32, each: i32, length: usize| {
            L::nearest(if is_free || length == 0 { zero } else { i64::from(open) + i64::from(each) * length as i64 })
        };
        self.best.resize((height + 1) * lanes);
        self.delete.resize(height * lanes);
        self.record.resize(if self.job.trace { (width + 1) * self.best.len() } else { 0 });
        for (i, best) in self.best.chunks_exact_mut(lanes).enumerate() {
            best.fill(border(free.b_start, gains.open_insert, gains.insert, i));
        }
        for (delete, &best) in self.delete.iter_mut().zip(&self.best[lanes..]) {
            *delete = L::nearest(best.into() + i64::from(gains.open_delete + gains.delete));
        }
        let mut profile = [V::<L, S>::splat(simd, self.zero); LETTERS];
        let mut bests = vec![Best::at_least(NO_FLOOR); ends.len()];
        let mut peaks = V::<L, S>::splat(simd, self.zero);
        if free.any_end {
            bests.iter_mut().zip(ends).for_each(|(best, end)| best.offer(0, Cell { a: 0, ..*end }));
        }

        for j in 0..=width {
            if j > 0 {
                let a: V<L, S> = load(simd, columns, j - 1);
                let top = V::<L, S>::splat(simd, border(free.a_start, gains.open_delete, gains.delete, j));
                let peak = match (source, rows) {
                    (&Source::Compare { matched, replace }, Rows::Own(b)) => {
                        let (matched, replace) = (V::<L, S>::splat(simd, matched), V::<L, S>::splat(simd, replace));
                        self.column::<S, _>(
                            top,
                            b.chunks_exact(lanes),
                            #[inline(always)]
                            |b| a.simd_eq(V::<L, S>::from_slice(simd, b)).select(matched, replace),
                        )
                    }
                    (&Source::Compare { matched, replace }, Rows::Shared(b)) => {
                        let (matched, replace) = (V::<L, S>::splat(simd, matched), V::<L, S>::splat(simd, replace));
                        self.column::<S, _>(
                            top,
                            b.iter(),
                            #[inline(always)]
                            |&b| a.simd_eq(L::narrow(b.into())).select(matched, replace),
                        )
                    }
                    (Source::Pairs { gains, .. }, Rows::Own(b)) => self.column::<S, _>(
                        top,
                        b.chunks_exact(lanes),
                        #[inline(always)]
                        |b| {
                            look_up::<S, L>(
                                gains,
                                (a + V::<L, S>::from_slice(simd, b)).min(L::narrow(LETTERS as i64 - 1)),
                            )
                        },
                    ),
                    (Source::Profile(tables), Rows::Shared(b)) => {
                        for (gains, table) in profile.iter_mut().zip(tables) {
                            *gains = look_up::<S, L>(table, a);
                        }
                        self.column::<S, _>(
                            top,
                            b.iter(),
                            #[inline(always)]
                            |&b| profile[usize::from(b) % LETTERS],
                        )
                    }
                    _ => unreachable!("a source is made for one kind of rows"),
                };
                let mut risen = if free.any_end && self.job.trace { peak.simd_gt(peaks).to_bitmask() } else { 0 };
                peaks = peaks.max(peak);
                while let Some(best) = bests.get_mut(risen.trailing_zeros() as usize) {
                    best.end.a = j;
                    risen &= risen - 1;
                }
            }
            if self.job.trace {
                self.record[j * self.best.len()..][..self.best.len()].copy_from_slice(&self.best);
            }
            if !free.any_end {
                self.offer_ends(j, lanes, ends, &mut bests);
            }
        }
        if free.any_end {
            bests.iter_mut().zip(peaks.as_slice()).for_each(|(best, &peak)| best.total = peak.into() - zero);
        }
        bests
    }

    /// Advances one column, whose row 0 holds `top`. Gives each lane's greatest value in it.
    #[inline(always)]
    fn column<S: Simd, B>(
        &mut self,
        top: V<L, S>,
        rows: impl Iterator<Item = B>,
        pair: impl Fn(B) -> V<L, S>,
    ) -> V<L, S> {
        let (simd, lanes, gains) = (top.token(), V::<L, S>::LEN, self.gains);
        let splat = |gain: i32| V::<L, S>::splat(simd, L::narrow(gain.into()));
        let (next_insert, first_insert) = (splat(gains.insert), splat(gains.open_insert + gains.insert));
        let (next_delete, first_delete) = (splat(gains.delete), splat(gains.open_delete + gains.delete));
        let mut diagonal: V<L, S> = load(simd, &self.best, 0);
        store(top, &mut self.best, 0);
        let (mut insert, mut peak) = (top.saturating_add(first_insert), top);
        let cells = self.best[lanes..].chunks_exact_mut(lanes).zip(self.delete.chunks_exact_mut(lanes));
        for ((cell, delete_cell), b) in cells.zip(rows) {
            let delete = V::<L, S>::from_slice(simd, delete_cell);
            // No best insertion directly follows another, so the next one need not wait for this cell's.
            let plain = diagonal.saturating_add(pair(b)).max(delete);
            let best = plain.max(insert);
            insert = insert.saturating_add(next_insert).max(plain.saturating_add(first_insert));
            (diagonal, peak) = (V::<L, S>::from_slice(simd, cell), peak.max(plain));
            best.store_slice(cell);
            delete.saturating_add(next_delete).max(best.saturating_add(first_delete)).store_slice(delete_cell);
        }
        peak
    }

    /// Offers each lane the cells of column `j` that lie in its last row or column and may end a path.
    #[inline(always)]
    fn offer_ends(&self, j: usize, lanes: usize, ends: &[Cell], bests: &mut [Best<i64>]) {
        let (free, column) = (self.job.free, &self.best[..]);
        for (lane, (end, best)) in ends.iter().zip(bests).enumerate() {
            if j == end.a || (free.a_end && j < end.a) {
                for i in if j == end.a && free.b_end { 0 } else { end.b }..end.b + 1 {
                    best.offer(column[i * lanes + lane].into(), Cell { a: j, b: i });
                }
            }
        }
    }
}
