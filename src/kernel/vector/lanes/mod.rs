//! Many short pairs at once, one pair in each lane (Rognes 2011).
//!
//! Each lane runs the grid's recurrence on its own pair, so no lane waits for another. Pairs of like size share a
//! vector, and the shorter ones are padded with elements that never gain. Local scores start from the lane's least
//! value, so that a saturating sum is their threshold; the few that reach its greatest are left to a wider kernel.

mod fill;
mod source;

use super::walk::{Totals, Walker};
use super::{Lane, lookup};
use crate::alignment::{Cell, Traceback};
use crate::kernel::buffer::Aligned;
use crate::kernel::simd;
use crate::kernel::{BestEnd, Gains, Job, Problem, Solution};
use crate::tuning::Kernel;
use fill::Filler;
use source::Source;

/// With more rows, a pair fills the vectors well on its own.
const MAX_ROWS: usize = 320;
/// The same for bytes, which have twice the lanes that a single pair gets.
const MAX_NARROW_ROWS: usize = 4096;
/// Keeps a group's memory within a few MiB.
pub(crate) const MAX_COLUMNS: usize = 30_000;
const MAX_RECORDED_CELLS: usize = 1 << 17;

/// Whether a pair with these lengths is one for [`pairs`].
#[inline]
pub(crate) fn suits(a: usize, b: usize) -> bool {
    (1..=MAX_COLUMNS).contains(&a) && (1..=MAX_ROWS).contains(&b)
}

/// Whether these gains can run in lanes at all.
fn supports(gains: &Gains, alphabet: usize) -> bool {
    gains.swap.is_none()
        && gains.matrix.as_ref().map_or(gains.replace <= 0, |table| table.uniform_gaps && lookup::fits(gains, alphabet))
}

/// Whether `L` holds every total of a table with this last cell, or shows where it does not.
fn fits<L: Lane>(gains: &Gains, job: Job, size: Cell) -> bool {
    let (least, greatest): (i64, i64) = (L::MIN.into(), L::MAX.into());
    let gaps = |rows: usize, columns: usize| {
        i64::from(gains.insert) * rows as i64 + i64::from(gains.delete) * columns as i64 - i64::from(gains.openings())
    };
    let best = i64::from(gains.best_pair()).max(0);
    let weights_fit = gaps(1, 1).min(gains.matched.min(gains.replace).into()) >= least && best <= greatest;
    let totals_fit = || gaps(size.b, size.a + 1) > least && best * (size.a.min(size.b) as i64) < greatest;
    weights_fit && (job.free.any_start || totals_fit())
}

/// Whether enough of the padded cells are real.
fn pays(job: Job, cells: usize, size: Cell, lanes: usize) -> bool {
    job.tuning.picks(Kernel::VectorLanes, 2 * cells >= lanes * size.a * size.b)
}

/// Solves each `a` with its `b` where lanes pay, and leaves the others `None`. Gives `None` for unsuited gains.
pub(crate) fn pairs(
    gains: &Gains,
    alphabet: usize,
    a: &[&[u8]],
    b: &[&[u8]],
    job: Job,
) -> Option<Vec<Option<Solution<i64>>>> {
    let source = Source::<i16>::of_pairs(gains, alphabet).filter(|_| supports(gains, alphabet))?;
    let mut found: Vec<_> = a.iter().map(|_| None).collect();
    let mut order: Vec<usize> = (0..a.len()).filter(|&k| suits(a[k].len(), b[k].len())).collect();
    order.sort_unstable_by_key(|&k| (b[k].len() / 16, a[k].len()));

    let mut filler = Filler::new(gains, job);
    let lanes = simd::lanes::<i16>(job.tuning.level());
    let (mut columns, mut rows) = (Aligned::default(), Aligned::default());
    for group in order.chunks(lanes) {
        let ends: Vec<Cell> = group.iter().map(|&k| Cell { a: a[k].len(), b: b[k].len() }).collect();
        let size = ends.iter().fold(Cell::default(), |size, end| Cell { a: size.a.max(end.a), b: size.b.max(end.b) });
        let has_room = !job.traces() || size.a * size.b <= MAX_RECORDED_CELLS;
        if !(has_room && fits::<i16>(gains, job, size) && pays(job, ends.iter().map(|e| e.a * e.b).sum(), size, lanes))
        {
            continue;
        }
        source.pack_columns(group.iter().map(|&k| a[k]), size.a, lanes, &mut columns);
        source.pack_rows(group.iter().map(|&k| b[k]), size.b, lanes, &mut rows);
        let bests = filler.fill(&source, &columns, fill::Rows::Own(&rows), &ends);
        for (lane, (&k, best)) in group.iter().zip(bests).enumerate() {
            let problem = Problem { a: a[k], b: b[k], alphabet, gains };
            let (values, zero) = filler.recorded();
            let totals = Recorded { values: values.get(lane..).unwrap_or_default(), zero, lanes, height: size.b + 1 };
            found[k] = best.map(|best| Solution {
                total: best.total,
                traceback: job.traces().then(|| totals.walk(problem, job, best)),
            });
        }
    }
    Some(found)
}

/// The totals of each `a` with each `b`, a row for each `a`; `None` where lanes do not pay.
pub(crate) fn cross(gains: &Gains, alphabet: usize, a: &[&[u8]], b: &[&[u8]], job: Job) -> Option<Vec<Option<i64>>> {
    if !supports(gains, alphabet) {
        return None;
    }
    // The more numerous side shares the vectors.
    if a.len() < b.len() {
        let mirrored = cross(&gains.mirrored(), alphabet, b, a, Job { free: job.free.mirrored(), ..job })?;
        return Some((0..a.len()).flat_map(|x| mirrored[x..].iter().copied().step_by(a.len())).collect());
    }
    let mut totals = vec![None; a.len() * b.len()];
    let mut order: Vec<usize> = (0..a.len()).filter(|&k| (1..=MAX_COLUMNS).contains(&a[k].len())).collect();
    order.sort_unstable_by_key(|&k| a[k].len());
    let mut batch = Cross { gains, alphabet, a, b, job, totals: &mut totals };
    if job.free.any_start && gains.matrix.is_some() {
        batch.solve::<i8>(&order, MAX_NARROW_ROWS);
    }
    batch.solve::<i16>(&order, MAX_ROWS);
    Some(totals)
}

struct Cross<'c> {
    gains: &'c Gains,
    alphabet: usize,
    a: &'c [&'c [u8]],
    b: &'c [&'c [u8]],
    job: Job,
    totals: &'c mut [Option<i64>],
}

impl Cross<'_> {
    /// Fills in what `L` can of the totals that are still missing.
    fn solve<L: Lane>(&mut self, order: &[usize], max_rows: usize) {
        let Self { gains, a, b, job, .. } = *self;
        let (source, mut filler) = (Source::<L>::of_shared_rows(gains, self.alphabet), Filler::new(gains, job));
        let (lanes, mut columns) = (simd::lanes::<L>(job.tuning.level()), Aligned::default());
        for group in order.chunks(lanes) {
            let (width, mut is_packed) = (a[group[group.len() - 1]].len(), false);
            for (y, &rows) in b.iter().enumerate().filter(|(_, rows)| (1..=max_rows).contains(&rows.len())) {
                let missing = group.iter().filter(|&&x| self.totals[x * b.len() + y].is_none());
                let (cells, size) =
                    (missing.map(|&x| a[x].len()).sum::<usize>() * rows.len(), Cell { a: width, b: rows.len() });
                // Bytes do twice the work of the wider lanes that the alternative has.
                if cells == 0 || !fits::<L>(gains, job, size) || !pays(job, cells * 2 / size_of::<L>(), size, lanes) {
                    continue;
                }
                if !std::mem::replace(&mut is_packed, true) {
                    source.pack_columns(group.iter().map(|&x| a[x]), width, lanes, &mut columns);
                }
                let ends: Vec<Cell> = group.iter().map(|&x| Cell { a: a[x].len(), b: rows.len() }).collect();
                for (&x, best) in group.iter().zip(filler.fill(&source, &columns, fill::Rows::Shared(rows), &ends)) {
                    self.totals[x * b.len() + y] = best.map(|best| best.total);
                }
            }
        }
    }
}

/// One lane of a recorded table.
struct Recorded<'r> {
    values: &'r [i16],
    zero: i64,
    lanes: usize,
    height: usize,
}

impl Recorded<'_> {
    fn walk(&self, problem: Problem<'_, u8>, job: Job, BestEnd { total, mut end }: BestEnd<i64>) -> Traceback {
        if job.free.any_end {
            // The fill knows only the column.
            end.b = (0..end.b).find(|&b| self.best(Cell { b, ..end }) == total).unwrap_or(end.b);
        }
        let mut traceback = Traceback::new(end);
        Walker::new(total).walk(problem, job.free, self, &mut traceback, |_| true);
        traceback
    }
}

impl Totals for Recorded<'_> {
    fn corner(&self) -> Cell {
        Cell::default()
    }

    #[inline(always)]
    fn best(&self, cell: Cell) -> i64 {
        i64::from(self.values[(cell.a * self.height + cell.b) * self.lanes]) - self.zero
    }
}
