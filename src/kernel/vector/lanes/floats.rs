//! Lanes that hold totals as floats, for scores under any tabulated weights without swaps.
//!
//! ```text
//! insert[i][j] = max(insert[i-1][j], best[i-1][j] + open) + gain of inserting b[i-1]
//! delete[i][j] = max(delete[i][j-1], best[i][j-1] + open) + gain of deleting a[j-1]
//! best[i][j]   = max(0 where a path may start, best[i-1][j-1] + gain of the pair, insert[i][j], delete[i][j])
//! ```
//!
//! These are the grid's sums in the grid's order, so each total is the grid's to the last bit. Each lane reads its own
//! gains from the table. The padding gains minus infinity, so no path leads into it.

use super::group::{Lanes, MAX_LANES, longest};
use super::source::interleave;
use crate::alignment::Cell;
use crate::kernel::buffer::Aligned;
use crate::kernel::simd::{self, load, store};
use crate::kernel::{Attempt, Gains, Job, Solution};
use bytemuck::Pod;
use fearless_simd::{dispatch, prelude::*};
use num_traits::AsPrimitive;

const NEVER: f64 = f64::NEG_INFINITY;
/// Any byte is an index into so many gains, so reading them needs no check.
const CODES: usize = 256;
const MAX_FLOAT_LANES: usize = MAX_LANES / size_of::<f32>();

/// The gains by code. They are finite, but for a forbidden pair, and so small that no sum overflows.
#[derive(Clone, Debug)]
pub(crate) struct FloatGains {
    /// A row for each code of `a`.
    pub(crate) pair: Vec<f64>,
    pub(crate) insert: Vec<f64>,
    pub(crate) delete: Vec<f64>,
    pub(crate) open_insert: f64,
    pub(crate) open_delete: f64,
    pub(crate) precision: Precision,
}

/// The type in which totals are summed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl FloatGains {
    /// One more code must be left for the padding.
    pub(crate) const MAX_LETTERS: usize = CODES - 1;

    /// Whole gains as floats, which sum them exactly. Gives `None` unless they are a matrix that these lanes can take.
    pub(crate) fn of_whole(gains: &Gains) -> Option<Self> {
        let matrix = gains.matrix.as_ref().filter(|matrix| matrix.insert.len() <= Self::MAX_LETTERS)?;
        let floats = |gains: &[i32]| gains.iter().copied().map(f64::from).collect();
        gains.swap.is_none().then(|| Self {
            pair: floats(&matrix.pair),
            insert: floats(&matrix.insert),
            delete: floats(&matrix.delete),
            open_insert: gains.open_insert.into(),
            open_delete: gains.open_delete.into(),
            precision: Precision::Double,
        })
    }

    /// The gains with the roles of `a` and `b` exchanged. A path keeps the order of its sums.
    pub(crate) fn mirrored(&self) -> Self {
        let letters = self.insert.len();
        Self {
            pair: (0..letters).flat_map(|b| self.pair[b..].iter().copied().step_by(letters)).collect(),
            insert: self.delete.clone(),
            delete: self.insert.clone(),
            open_insert: self.open_delete,
            open_delete: self.open_insert,
            precision: self.precision,
        }
    }
}

/// The lanes for a job that wants scores alone.
pub(crate) fn float_lanes<'c>(gains: &FloatGains, job: Job) -> Box<dyn Lanes<'c> + 'c> {
    match gains.precision {
        Precision::Single => Box::new(FloatLanes::<f32>::new(gains, job)),
        Precision::Double => Box::new(FloatLanes::<f64>::new(gains, job)),
    }
}

trait Float: SimdFloatElement + Pod + Into<f64> {
    /// For a number that this type holds exactly.
    fn of(number: f64) -> Self;
}

impl<F: SimdFloatElement + Pod + Into<f64>> Float for F
where
    f64: AsPrimitive<F>,
{
    #[inline(always)]
    fn of(number: f64) -> Self {
        number.as_()
    }
}

type Vector<F, S> = <F as SimdFloatElement>::Native<S>;

struct FloatLanes<F> {
    job: Job,
    lanes: usize,
    /// The code after those of the alphabet.
    padding: u8,
    /// A row for each code of `a` up to the padding, and then room to read `CODES` gains from the last row on.
    pair: Vec<F>,
    insert: [F; CODES],
    delete: [F; CODES],
    open_insert: F,
    open_delete: F,
    /// The codes, with one of each lane after the other.
    a: Vec<u8>,
    b: Vec<u8>,
    /// The last cell of each lane.
    corners: Vec<Cell>,
    /// Three vectors for each row, from row 0 on.
    column: Aligned<F>,
}

/// The vectors of a row: its totals in the current column, and the gain of inserting its element.
const BEST: usize = 0;
const DELETE: usize = 1;
const INSERT_GAIN: usize = 2;
const VECTORS_PER_ROW: usize = 3;

impl<F: Float> FloatLanes<F> {
    fn new(gains: &FloatGains, job: Job) -> Self {
        let letters = gains.insert.len();
        let by_code = |gains: &[f64]| std::array::from_fn(|code| F::of(gains.get(code).copied().unwrap_or(NEVER)));
        let mut pair = Vec::with_capacity(letters * (letters + 1) + CODES);
        for row in gains.pair.chunks(letters) {
            pair.extend(row.iter().copied().chain([NEVER]).map(F::of));
        }
        pair.extend([F::of(NEVER); CODES]);
        let (a, b, corners, column) = Default::default();
        Self {
            job,
            lanes: simd::lanes::<F>(job.tuning.level()),
            padding: letters as u8,
            pair,
            insert: by_code(&gains.insert),
            delete: by_code(&gains.delete),
            open_insert: F::of(gains.open_insert),
            open_delete: F::of(gains.open_delete),
            a,
            b,
            corners,
            column,
        }
    }

    /// Raises each lane's entry of `bests` to its best total.
    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S, bests: &mut [f64]) {
        let lanes = Vector::<F, S>::LEN;
        self.column.resize((self.b.len() / lanes + 1) * VECTORS_PER_ROW * lanes);
        let mut greatest = self.start_column(simd);
        if self.job.free.a_end {
            self.offer_ends(0, bests);
        }
        let free = self.job.free;
        let is_plain = !free.any_end && self.open_insert == F::default() && self.open_delete == F::default();
        let first_end = if free.a_end { 0 } else { self.corners.iter().map(|corner| corner.a).min().unwrap_or(0) };
        for j in 1..self.a.len() / lanes + 1 {
            if is_plain {
                self.next_column::<S, true>(simd, j);
            } else {
                greatest = greatest.max(self.next_column::<S, false>(simd, j));
            }
            if j >= first_end {
                self.offer_ends(j, bests);
            }
        }
        if self.job.free.any_end {
            bests.iter_mut().zip(greatest.as_slice()).for_each(|(best, &total)| *best = total.into());
        }
    }

    /// Fills column 0, and gives its greatest totals.
    #[inline(always)]
    fn start_column<S: Simd>(&mut self, simd: S) -> Vector<F, S> {
        let lanes = Vector::<F, S>::LEN;
        let never = Vector::<F, S>::splat(simd, F::of(NEVER));
        let start = start_if::<F, S>(simd, self.job.free.b_start);
        let (mut best, mut insert) = (Vector::<F, S>::splat(simd, F::default()), never);
        let mut greatest = best;
        let (first_row, rows) = self.column.split_at_mut(VECTORS_PER_ROW * lanes);
        store(best, first_row, BEST);
        store(never, first_row, DELETE);
        for (row, codes) in rows.chunks_exact_mut(VECTORS_PER_ROW * lanes).zip(self.b.chunks_exact(lanes)) {
            let gain = Vector::<F, S>::from_fn(simd, |lane| self.insert[usize::from(codes[lane])]);
            insert = insert.max(best + self.open_insert) + gain;
            best = insert.max(start);
            greatest = greatest.max(best);
            store(best, row, BEST);
            store(never, row, DELETE);
            store(gain, row, INSERT_GAIN);
        }
        greatest
    }

    /// Turns column `j - 1` into column `j`, and gives its greatest totals.
    ///
    /// `PLAIN` is for gaps that open for nothing and paths that end on a border. Then a gap goes on from `best`, and
    /// the greatest totals are not needed.
    #[inline(always)]
    fn next_column<S: Simd, const PLAIN: bool>(&mut self, simd: S, j: usize) -> Vector<F, S> {
        let (lanes, free) = (Vector::<F, S>::LEN, self.job.free);
        let a = &self.a[(j - 1) * lanes..][..lanes];
        let mut pair_gains = [&self.delete; MAX_FLOAT_LANES];
        for (gains, &code) in pair_gains.iter_mut().zip(a) {
            let row = &self.pair[usize::from(code) * (usize::from(self.padding) + 1)..];
            *gains = row.first_chunk().expect("the last row has room after it");
        }
        let delete_gain = Vector::<F, S>::from_fn(simd, |lane| self.delete[usize::from(a[lane])]);
        let open_insert = Vector::<F, S>::splat(simd, self.open_insert);
        let open_delete = Vector::<F, S>::splat(simd, self.open_delete);

        let (first_row, rows) = self.column.split_at_mut(VECTORS_PER_ROW * lanes);
        let mut diagonal: Vector<F, S> = load(simd, first_row, BEST);
        let delete = (diagonal + open_delete).max(load::<S, Vector<F, S>>(simd, first_row, DELETE)) + delete_gain;
        let best = delete.max(start_if::<F, S>(simd, free.a_start));
        store(best, first_row, BEST);
        store(delete, first_row, DELETE);

        let start = start_if::<F, S>(simd, free.any_start);
        let (mut greatest, mut before_insert) = (best, best + open_insert);
        for (row, b) in rows.chunks_exact_mut(VECTORS_PER_ROW * lanes).zip(self.b.chunks_exact(lanes)) {
            let pair_gain = Vector::<F, S>::from_fn(simd, |lane| pair_gains[lane][usize::from(b[lane])]);
            let left: Vector<F, S> = load(simd, row, BEST);
            let insert = before_insert + load::<S, Vector<F, S>>(simd, row, INSERT_GAIN);
            let paired = std::mem::replace(&mut diagonal, left) + pair_gain;
            if PLAIN {
                before_insert = paired.max(left + delete_gain).max(insert);
                store(before_insert, row, BEST);
                continue;
            }
            let delete = (left + open_delete).max(load::<S, Vector<F, S>>(simd, row, DELETE)) + delete_gain;
            // No best insertion directly follows another, so the next one need not wait for this cell's total.
            let uninserted = paired.max(delete).max(start);
            before_insert = insert.max(uninserted + open_insert);
            let best = uninserted.max(insert);
            greatest = greatest.max(best);
            store(best, row, BEST);
            store(delete, row, DELETE);
        }
        greatest
    }

    /// Offers each lane the cells of column `j` that lie in its last row or column and may end a path.
    #[inline(always)]
    fn offer_ends(&self, j: usize, bests: &mut [f64]) {
        let free = self.job.free;
        for (lane, (corner, best)) in self.corners.iter().zip(bests).enumerate() {
            if j == corner.a || (j < corner.a && free.a_end) {
                let first = if j == corner.a && free.b_end { 0 } else { corner.b };
                for i in first..corner.b + 1 {
                    *best = best.max(self.column[(i * VECTORS_PER_ROW + BEST) * self.lanes + lane].into());
                }
            }
        }
    }
}

/// The total of a path that starts in a cell.
#[inline(always)]
fn start_if<F: Float, S: Simd>(simd: S, may_start: bool) -> Vector<F, S> {
    Vector::<F, S>::splat(simd, F::of(if may_start { 0.0 } else { NEVER }))
}

impl<'c, F: Float> Lanes<'c> for FloatLanes<F> {
    fn count(&self) -> usize {
        self.lanes
    }

    fn can_solve(&self, _: Cell) -> bool {
        true
    }

    fn load(&mut self, a: &[&'c [u8]]) {
        self.corners.clear();
        self.corners.extend(a.iter().map(|a| Cell { a: a.len(), b: 0 }));
        self.a.clear();
        self.a.resize(longest(a) * self.lanes, self.padding);
        interleave(a, &mut self.a, self.lanes, |code| code);
    }

    fn solve(&mut self, b: &[&[u8]], _: &[i64], answer: &mut dyn FnMut(usize, Attempt<Solution<f64>>)) {
        self.corners.iter_mut().zip(b).for_each(|(corner, b)| corner.b = b.len());
        self.b.clear();
        self.b.resize(longest(b) * self.lanes, self.padding);
        interleave(b, &mut self.b, self.lanes, |code| code);

        let bests = &mut [NEVER; MAX_FLOAT_LANES][..b.len()];
        dispatch!(self.job.tuning.level(), simd => self.fill(simd, bests));
        for (lane, &total) in bests.iter().enumerate() {
            answer(lane, Attempt::Found(Solution { total, traceback: None }));
        }
    }
}
