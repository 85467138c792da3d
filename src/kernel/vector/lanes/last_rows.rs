//! Finds the best end in each lane's last row, from a record of differences, where the end of `a` is free.

use super::group::{BorderTotals, MAX_LANES};
use super::record::Record;
use super::source::{Vector, wrap};
use crate::alignment::Cell;
use crate::kernel::BestEnd;
use crate::kernel::simd::{load, store};
use crate::kernel::vector::Lane;
use fearless_simd::prelude::*;

/// Each array has an entry for each lane, so that a loop over the lanes becomes vector code.
pub(super) struct LastRows<L> {
    delete: i32,
    /// The distinct last rows, each with a mask that is -1 in the lanes that have it.
    rows: Vec<(usize, [L; MAX_LANES])>,
    /// The recorded value and the total in the current column.
    values: [L; MAX_LANES],
    totals: [i32; MAX_LANES],
    last_columns: [i32; MAX_LANES],
    best_totals: [i32; MAX_LANES],
    best_columns: [i32; MAX_LANES],
}

impl<L: Lane> LastRows<L> {
    pub(super) fn new(borders: BorderTotals<'_>, corners: &[Cell]) -> Self {
        let mut rows: Vec<(usize, [L; MAX_LANES])> = Vec::new();
        let (mut values, mut totals, mut last_columns) = ([L::default(); MAX_LANES], [0; MAX_LANES], [0; MAX_LANES]);
        for (lane, corner) in corners.iter().enumerate() {
            let place = rows.iter().position(|&(row, _)| row == corner.b).unwrap_or_else(|| {
                rows.push((corner.b, [L::default(); MAX_LANES]));
                rows.len() - 1
            });
            rows[place].1[lane] = L::narrow(-1);
            values[lane] = wrap(borders.shifted(Cell { a: 0, b: corner.b }));
            totals[lane] = borders.first_column(corner.b) as i32;
            last_columns[lane] = corner.a as i32;
        }
        let (delete, best_columns) = (borders.gains.delete, [0; MAX_LANES]);
        Self { delete, rows, values, totals, last_columns, best_totals: totals, best_columns }
    }

    #[inline(always)]
    pub(super) fn advance<S: Simd>(&mut self, simd: S, record: &Record<L>, column: usize) {
        let mut values = Vector::<L, S>::splat(simd, L::default());
        for (row, mask) in &self.rows {
            let recorded = Vector::<L, S>::from_slice(simd, record.vector(Cell { a: column, b: *row }));
            values |= recorded & load::<S, Vector<L, S>>(simd, mask, 0);
        }
        let differences = values - load::<S, Vector<L, S>>(simd, &self.values, 0);
        store(values, &mut self.values, 0);
        for lane in 0..Vector::<L, S>::LEN {
            let total = self.totals[lane] + differences[lane].into() as i32 + self.delete;
            let is_better = (total > self.best_totals[lane]) & (column as i32 <= self.last_columns[lane]);
            self.totals[lane] = total;
            self.best_totals[lane] = if is_better { total } else { self.best_totals[lane] };
            self.best_columns[lane] = if is_better { column as i32 } else { self.best_columns[lane] };
        }
    }

    pub(super) fn offer(&self, corners: &[Cell], bests: &mut [BestEnd<i64>]) {
        for (lane, (corner, best)) in corners.iter().zip(bests).enumerate() {
            best.offer(self.best_totals[lane].into(), Cell { a: self.best_columns[lane] as usize, b: corner.b });
        }
    }
}
