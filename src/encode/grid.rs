//! Gains for the grid, read from the scoring as the grid asks for them.

use super::checked_gains::{CheckedGains, weigh_line};
use super::pair::{Codes, Pair};
use super::tabulate::{Tabulated, pair_weight};
use crate::alignment::Cell;
use crate::error::{Error, Input, Result};
use crate::kernel::Code;
use crate::kernel::grid::{Affine, GapRules, Grid, LINE_LENGTH, Line, Pairs, Total};
use crate::mode::Free;
use crate::scoring::{Gap, Goal, Scoring, Shape, Side};
use num_traits::{Bounded, ToPrimitive, Zero};
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::ops::Range;

/// Keeps the gains of short inputs off the heap.
type GainList<N> = SmallVec<[N; 64]>;

/// The codes of a pair with the gains of all pairs of codes, so that the grid need not ask the scoring for each cell.
pub(crate) struct TabulatedPair<'p> {
    pub(crate) codes: Codes<'p>,
    pub(crate) gains: Tabulated,
}

impl<T: Eq, S: Scoring<T>> Pair<'_, T, S> {
    /// Runs `work` on the grid of the pair.
    ///
    /// Fails if a weight was read that `N` cannot sum. In a score's `Exact` type, that is one that is not finite.
    pub(crate) fn with_grid<N: Total, R>(
        self,
        free: Free,
        tabulated: Option<&TabulatedPair<'_>>,
        work: impl FnOnce(&Grid<'_, N>) -> R,
    ) -> Result<R> {
        let (mut work, mut result) = (Some(work), None);
        self.visit_grid(free, tabulated, &mut |grid| result = work.take().map(|work| work(grid)))?;
        Ok(result.expect("the grid was visited"))
    }

    /// This is compiled once for all kinds of work.
    #[inline(never)]
    fn visit_grid<N: Total>(
        self,
        free: Free,
        tabulated: Option<&TabulatedPair<'_>>,
        visit: &mut dyn FnMut(&Grid<'_, N>),
    ) -> Result<()> {
        let Self { scoring, a, b } = self;
        let gains = CheckedGains::<S, N>::new(scoring, a.len() + b.len());
        let tabulated = tabulated.filter(|tabulated| N::IS_FLOAT && tabulated.gains.fits::<S::Score>(gains.bits));
        let mut reader = Reader { a, b, gains, tabulated, swaps: GainList::new(), fault: OnceCell::new() };

        let inserts = reader.each(b, |element| scoring.insert(element), "inserting", Input::B);
        let deletes = reader.each(a, |element| scoring.delete(element), "deleting", Input::A);
        reader.read_swaps();
        let grid = Grid {
            pairs: &reader,
            insertions: reader.gap_rules(Gap::Insert, &inserts, free),
            deletions: reader.gap_rules(Gap::Delete, &deletes, free),
            best_swap: reader.swaps.iter().copied().reduce(Total::greater),
            free,
        };
        visit(&grid);
        reader.fault.into_inner().map_or(Ok(()), Err)
    }

    /// The most that a pair of elements can gain, where that is known without tabulating the weights.
    pub(crate) fn best_pair(self) -> Option<f64> {
        let (scoring, goal) = (self.scoring, self.scoring.goal());
        let gain = |weight: S::Score| weight.to_f64().map(|weight| goal.gain(weight));
        if let Some(x) = self.sample().filter(|_| scoring.shape() == Shape::Uniform) {
            let matched = gain(scoring.matched(x, x))?;
            return if scoring.can_replace(x, x) {
                Some(matched.max(gain(scoring.replace(x, x))?))
            } else {
                Some(matched)
            };
        }
        let are_unsigned_costs = goal == Goal::Minimize && S::Score::min_value().is_zero();
        scoring.best_pair().and_then(gain).or(are_unsigned_costs.then_some(0.0))
    }
}

struct Reader<'s, T, S, N> {
    a: &'s [T],
    b: &'s [T],
    gains: CheckedGains<'s, S, N>,
    tabulated: Option<&'s TabulatedPair<'s>>,
    /// For each element of `a`, the gain of swapping it with the one before. Empty if none can be swapped.
    swaps: GainList<N>,
    /// The first weight that could not be used. The grid goes on with 0 in its place.
    fault: OnceCell<Error>,
}

impl<T: Eq, S: Scoring<T>, N: Total> Reader<'_, T, S, N> {
    #[inline(always)]
    fn gain(&self, weight: S::Score, fault: impl Fn() -> Error) -> N {
        self.gains.of(weight).unwrap_or_else(|| {
            keep_first(&self.fault, &fault);
            N::zero()
        })
    }

    /// The gain of one kind of edit for each element of an input.
    #[inline(always)]
    fn each(&self, elements: &[T], weight: impl Fn(&T) -> S::Score, edit: &str, input: Input) -> GainList<N> {
        let mut gains = zeros(elements.len());
        for (position, (gain, element)) in gains.iter_mut().zip(elements).enumerate() {
            *gain = self.gain(weight(element), || not_finite_at(edit, input, position));
        }
        gains
    }

    fn read_swaps(&mut self) {
        let (a, scoring) = (self.a, self.gains.scoring);
        let weight = |j: usize| if j == 0 || a[j - 1] == a[j] { None } else { scoring.transpose(&a[j - 1], &a[j]) };
        if (0..a.len()).any(|j| weight(j).is_some()) {
            let gain = |j| {
                weight(j).map_or(N::NEVER, |weight| self.gain(weight, || not_finite_at("the swap at", Input::A, j - 1)))
            };
            let mut swaps = zeros(a.len());
            swaps.iter_mut().enumerate().for_each(|(j, swap)| *swap = gain(j));
            self.swaps = swaps;
        }
    }

    fn gap_rules<'w>(&self, gap: Gap, elements: &'w [N], free: Free) -> GapRules<'w, N> {
        let scoring = self.gains.scoring;
        let gain = |weight| self.gain(weight, || Error::not_finite(format_args!("a gap")));
        let affine = |(open, element)| Affine { open: gain(open), element: gain(element) };
        let end_gap = |side| scoring.end_gap(gap, side).filter(|_| free.weighs_end_gap(gap, side)).map(affine);
        GapRules {
            open: gain(scoring.gap_open(gap)),
            elements,
            long: scoring.long_gap(gap).map(affine),
            at_start: end_gap(Side::Start),
            at_end: end_gap(Side::End),
        }
    }

    /// Reads a line again, one weight at a time, to find the one that cannot be used.
    #[cold]
    fn mend_line(&self, i: usize, in_a: Range<usize>, line: &mut Line<N>) {
        for (gain, j) in line.iter_mut().zip(in_a) {
            let fault = || Error::not_finite(format_args!("pairing a[{j}] with b[{i}]")).at(Input::A, j);
            let weight = pair_weight(self.gains.scoring, &self.a[j], &self.b[i]);
            *gain = weight.map_or(N::NEVER, |weight| self.gain(weight, fault));
        }
    }
}

fn zeros<N: Total>(count: usize) -> GainList<N> {
    GainList::from_elem(N::zero(), count)
}

#[cold]
fn keep_first(first: &OnceCell<Error>, fault: &dyn Fn() -> Error) {
    first.get_or_init(fault);
}

#[cold]
fn not_finite_at(edit: &str, input: Input, position: usize) -> Error {
    Error::not_finite(format_args!("{edit} {input}[{position}]")).at(input, position)
}

impl<T: Eq, S: Scoring<T>, N: Total> Pairs<N> for Reader<'_, T, S, N> {
    fn pair_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]) {
        match self.tabulated {
            Some(TabulatedPair { codes: Codes::Bytes(codes), gains }) => {
                look_up(gains, &codes.a[in_a], &codes.b[first..], lines)
            }
            Some(TabulatedPair { codes: Codes::Wide(codes), gains }) => {
                look_up(gains, &codes.a[in_a], &codes.b[first..], lines)
            }
            None => {
                for (i, line) in (first..).zip(lines) {
                    if !weigh_line(&self.gains, &self.a[in_a.clone()], &self.b[i], line) {
                        self.mend_line(i, in_a.clone(), line);
                    }
                }
            }
        }
    }

    fn swap_gains(&self, first: usize, in_a: Range<usize>, lines: &mut [Line<N>]) {
        // No swap ends with the first element of either input.
        let skipped = usize::from(in_a.start == 0);
        let ends = in_a.start + skipped..in_a.end;
        let (befores, elements) = (&self.a[ends.start - 1..ends.end - 1], &self.a[ends.clone()]);
        for (i, line) in (first..).zip(lines) {
            if i == 0 {
                line[..in_a.len()].fill(N::NEVER);
                continue;
            }
            line[0] = N::NEVER;
            let (to_before, to) = (&self.b[i - 1], &self.b[i]);
            let swaps = befores.iter().zip(elements).zip(&self.swaps[ends.clone()]);
            for (gain, ((before, element), &swap)) in line[skipped..].iter_mut().zip(swaps) {
                *gain = if (before == to) & (element == to_before) { swap } else { N::NEVER };
            }
        }
    }

    fn equal_run(&self, from: Cell, most: usize) -> usize {
        self.a[from.a..].iter().zip(&self.b[from.b..]).take(most).take_while(|(x, y)| x == y).count()
    }

    fn add_pairs(&self, total: N, from: Cell, count: usize) -> N {
        // A weight that cannot be used makes this no path. The grid reports it, if it comes across it.
        let gains = self.a[from.a..][..count]
            .iter()
            .zip(&self.b[from.b..])
            .map(|(x, y)| self.gains.of(pair_weight(self.gains.scoring, x, y)?));
        gains.fold(total, |total, gain| (total + gain.unwrap_or(N::NEVER)).greater(N::NEVER))
    }
}

/// A whole block of four lines is written in one loop, which is twice as fast for the short lines of a band.
fn look_up<C: Code, N: Total>(gains: &Tabulated, a: &[C], b: &[C], lines: &mut [Line<N>]) {
    if let (Some(lines), Some(b)) = (lines.first_chunk_mut::<4>(), b.first_chunk::<4>()) {
        let rows = b.map(|to| gains.row(to.index()));
        for (j, from) in (0..LINE_LENGTH).zip(a) {
            for (line, row) in lines.iter_mut().zip(rows) {
                line[j] = N::from_float(row[from.index()]);
            }
        }
        return;
    }
    for (line, to) in lines.iter_mut().zip(b) {
        let row = gains.row(to.index());
        for (gain, from) in line.iter_mut().zip(a) {
            *gain = N::from_float(row[from.index()]);
        }
    }
}
