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

use super::float_gains::{FloatGains, Precision};
use super::group::{Lanes, longest};
use crate::alignment::Cell;
use crate::kernel::{Attempt, Job, Solution};
use fearless_simd::{dispatch, f32x8, f64x8, prelude::*};
use num_traits::AsPrimitive;

/// On any instruction set. Each lane keeps its row of gains in a register, and there are no registers for more.
pub(crate) const FLOAT_LANES: usize = 8;
const NEVER: f64 = f64::NEG_INFINITY;
/// Any byte is an index into so many gains, so reading them needs no check.
const CODES: usize = 256;

/// The lanes for a job that wants scores alone.
pub(crate) fn float_lanes<'c>(gains: &FloatGains, job: Job) -> Box<dyn Lanes<'c> + 'c> {
    match gains.precision {
        Precision::Single => Box::new(FloatLanes::<f32>::new(gains, job)),
        Precision::Double => Box::new(FloatLanes::<f64>::new(gains, job)),
    }
}

trait Float: SimdFloatElement + Into<f64> {
    type Vector<S: Simd>: SimdFloat<S, Element = Self, Array = [Self; FLOAT_LANES]>;

    /// For a number that this type holds exactly.
    fn of(number: f64) -> Self;
}

macro_rules! floats {
    ($($float:ty: $vector:ident),*) => {$(
        impl Float for $float {
            type Vector<S: Simd> = $vector<S>;

            #[inline(always)]
            fn of(number: f64) -> Self {
                number.as_()
            }
        }
    )*};
}

floats!(f32: f32x8, f64: f64x8);

struct FloatLanes<F> {
    job: Job,
    /// The code after those of the alphabet.
    padding: u8,
    /// A row for each code of `a` up to the padding, and then room to read `CODES` gains from the last row on.
    pair: Vec<F>,
    insert: [F; CODES],
    delete: [F; CODES],
    open_insert: F,
    open_delete: F,
    /// The codes of all lanes, for each column and each row from 1 on.
    a: Vec<[u8; FLOAT_LANES]>,
    b: Vec<[u8; FLOAT_LANES]>,
    /// The last cell of each lane.
    corners: Vec<Cell>,
    /// The current column, from row 0 on.
    column: Vec<Row<F>>,
}

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Row<F> {
    best: [F; FLOAT_LANES],
    delete: [F; FLOAT_LANES],
    insert_gain: [F; FLOAT_LANES],
}

impl<F: Float> FloatLanes<F> {
    fn new(gains: &FloatGains, job: Job) -> Self {
        let letters = gains.insert.len();
        let by_code = |gains: &[f64]| std::array::from_fn(|code| F::of(gains.get(code).copied().unwrap_or(NEVER)));
        let mut pair = vec![F::of(NEVER); letters * (letters + 1) + CODES];
        for (row, gains) in pair.chunks_mut(letters + 1).zip(gains.pair.chunks(letters)) {
            row.iter_mut().zip(gains).for_each(|(entry, &gain)| *entry = F::of(gain));
        }
        let (insert, delete) = (by_code(&gains.insert), by_code(&gains.delete));
        let (open_insert, open_delete) = (F::of(gains.open_insert), F::of(gains.open_delete));
        let (a, b, corners, column) = Default::default();
        Self { job, padding: letters as u8, pair, insert, delete, open_insert, open_delete, a, b, corners, column }
    }

    /// The best total of each lane.
    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S) -> [F; FLOAT_LANES] {
        let free = self.job.free;
        let is_linear = !free.any_end && self.open_insert == F::default() && self.open_delete == F::default();
        let first_end = if free.a_end { 0 } else { self.corners.iter().map(|corner| corner.a).min().unwrap_or(0) };
        let mut bests = [F::of(NEVER); FLOAT_LANES];
        let mut greatest = self.start_column(simd);
        for j in 0..self.a.len() + 1 {
            match j {
                0 => {}
                _ if is_linear => _ = self.next_column::<S, true>(simd, self.a[j - 1]),
                _ => greatest = greatest.max(self.next_column::<S, false>(simd, self.a[j - 1])),
            }
            if j >= first_end && !free.any_end {
                self.offer_ends(j, &mut bests);
            }
        }
        if free.any_end { greatest.to_array() } else { bests }
    }

    /// Fills column 0, and gives its greatest totals.
    #[inline(always)]
    fn start_column<S: Simd>(&mut self, simd: S) -> F::Vector<S> {
        let (never, start) = (F::Vector::splat(simd, F::of(NEVER)), start_if::<F, S>(simd, self.job.free.b_start));
        let (mut best, mut insert) = (F::Vector::splat(simd, F::default()), never);
        let mut greatest = best;
        self.column.resize(self.b.len() + 1, Row::default());
        self.column[0] = Row { best: *best, delete: *never, insert_gain: *never };
        for (row, b) in self.column[1..].iter_mut().zip(&self.b) {
            let gain = F::Vector::from_fn(simd, |lane| self.insert[usize::from(b[lane])]);
            insert = insert.max(best + self.open_insert) + gain;
            best = insert.max(start);
            greatest = greatest.max(best);
            *row = Row { best: *best, delete: *never, insert_gain: *gain };
        }
        greatest
    }

    /// Moves on to the column with these codes, and gives its greatest totals.
    ///
    /// `LINEAR` is for gaps that open for nothing and paths that end on a border. Then a gap goes on from `best`, and
    /// the greatest totals are not needed.
    #[inline(always)]
    fn next_column<S: Simd, const LINEAR: bool>(&mut self, simd: S, a: [u8; FLOAT_LANES]) -> F::Vector<S> {
        let mut pair_gains = [&self.delete; FLOAT_LANES];
        for (gains, code) in pair_gains.iter_mut().zip(a) {
            let row = &self.pair[usize::from(code) * (usize::from(self.padding) + 1)..];
            *gains = row.first_chunk().expect("the last row has room after it");
        }
        let delete_gain = F::Vector::from_fn(simd, |lane| self.delete[usize::from(a[lane])]);
        let open_insert = F::Vector::splat(simd, self.open_insert);
        let open_delete = F::Vector::splat(simd, self.open_delete);

        let first_row = &mut self.column[0];
        let mut diagonal = F::Vector::load_array(simd, first_row.best);
        let delete = (diagonal + open_delete).max(first_row.delete) + delete_gain;
        let best = delete.max(start_if::<F, S>(simd, self.job.free.a_start));
        (first_row.best, first_row.delete) = (*best, *delete);

        let start = start_if::<F, S>(simd, self.job.free.any_start);
        let (mut greatest, mut before_insert) = (best, best + open_insert);
        for (row, b) in self.column[1..].iter_mut().zip(&self.b) {
            let pair_gain = F::Vector::from_fn(simd, |lane| pair_gains[lane][usize::from(b[lane])]);
            let left = F::Vector::load_array(simd, row.best);
            let paired = std::mem::replace(&mut diagonal, left) + pair_gain;
            let insert = before_insert + F::Vector::load_array(simd, row.insert_gain);
            if LINEAR {
                before_insert = paired.max(left + delete_gain).max(insert);
                row.best = *before_insert;
            } else {
                let delete = (left + open_delete).max(row.delete) + delete_gain;
                // No best insertion directly follows another, so the next one need not wait for this cell's total.
                let uninserted = paired.max(delete).max(start);
                before_insert = insert.max(uninserted + open_insert);
                let best = uninserted.max(insert);
                greatest = greatest.max(best);
                (row.best, row.delete) = (*best, *delete);
            }
        }
        greatest
    }

    /// Offers each lane the cells of column `j` that lie in its last row or column and may end a path.
    #[inline(always)]
    fn offer_ends(&self, j: usize, bests: &mut [F; FLOAT_LANES]) {
        let free = self.job.free;
        for (lane, (corner, best)) in self.corners.iter().zip(bests).enumerate() {
            let mut offer = |row: &Row<F>| *best = if row.best[lane] > *best { row.best[lane] } else { *best };
            if j == corner.a && free.b_end {
                self.column[..=corner.b].iter().for_each(offer);
            } else if j == corner.a || (j < corner.a && free.a_end) {
                offer(&self.column[corner.b]);
            }
        }
    }
}

/// The total of a path that starts in a cell.
#[inline(always)]
fn start_if<F: Float, S: Simd>(simd: S, may_start: bool) -> F::Vector<S> {
    F::Vector::splat(simd, F::of(if may_start { 0.0 } else { NEVER }))
}

fn pack(sequences: &[&[u8]], padding: u8, codes: &mut Vec<[u8; FLOAT_LANES]>) {
    codes.clear();
    codes.resize(longest(sequences), [padding; FLOAT_LANES]);
    for (lane, sequence) in sequences.iter().enumerate().take(FLOAT_LANES) {
        codes.iter_mut().zip(*sequence).for_each(|(codes, &code)| codes[lane] = code);
    }
}

impl<'c, F: Float> Lanes<'c> for FloatLanes<F> {
    fn count(&self) -> usize {
        FLOAT_LANES
    }

    fn can_solve(&self, _: Cell) -> bool {
        true
    }

    fn load(&mut self, a: &[&'c [u8]]) {
        self.corners.clear();
        self.corners.extend(a.iter().map(|a| Cell { a: a.len(), b: 0 }));
        pack(a, self.padding, &mut self.a);
    }

    fn solve(&mut self, b: &[&[u8]], _: &[i64], answer: &mut dyn FnMut(usize, Attempt<Solution<f64>>)) {
        self.corners.iter_mut().zip(b).for_each(|(corner, b)| corner.b = b.len());
        pack(b, self.padding, &mut self.b);
        let bests = dispatch!(self.job.tuning.level(), simd => self.fill(simd));
        for (lane, &best) in bests[..b.len()].iter().enumerate() {
            answer(lane, Attempt::Found(Solution { total: best.into(), traceback: None }));
        }
    }
}
