//! Gains for the grid, read from the scoring as the grid asks for them.

use super::pair::{Codes, Pair};
use super::tabulate::{Tabulated, pair_weight};
use crate::alignment::Cell;
use crate::error::{Error, Input, Result};
use crate::kernel::Code;
use crate::kernel::grid::small::SmallGains;
use crate::kernel::grid::{Affine, GapRules, Grid, Line, Pairs, Total};
use crate::mode::Free;
use crate::scoring::{Gap, Goal, Scoring, Sealed, Shape, Side};
use num_traits::{Bounded, ToPrimitive, Zero};
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::marker::PhantomData;
use std::ops::Range;

/// Keeps the gains of short inputs off the heap.
type Gains<N> = SmallVec<[N; 64]>;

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
        let Self { scoring, a, b } = self;
        let gains = CheckedGains::<S, N>::new(scoring, a.len() + b.len());
        let tabulated =
            tabulated.filter(|tabulated| N::DIGITS.is_some() && tabulated.gains.fits::<S::Score>(gains.bits));
        let mut reader = Reader { a, b, gains, tabulated, swaps: Gains::new(), fault: OnceCell::new() };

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
        let result = work(&grid);
        reader.fault.into_inner().map_or(Ok(result), Err)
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

/// A scoring's weights as gains in `N`.
pub(crate) struct CheckedGains<'s, S, N> {
    scoring: &'s S,
    /// The bits of the largest whole weight that `N` can sum.
    bits: u32,
    total: PhantomData<N>,
}

impl<'s, S, N: Total> CheckedGains<'s, S, N> {
    /// For inputs of this total length.
    #[inline(always)]
    pub(crate) fn new(scoring: &'s S, length: usize) -> Self {
        Self { scoring, bits: N::weight_bits(length), total: PhantomData }
    }

    /// The weight as a gain, unless `N` cannot sum it.
    #[inline(always)]
    pub(crate) fn of<T>(&self, weight: S::Score) -> Option<N>
    where
        S: Scoring<T>,
    {
        Sealed::all_fit(&[weight], self.bits).then(|| self.scoring.goal().gain(weight.cast()))
    }
}

impl<T: Eq, S: Scoring<T>, N: Total> SmallGains<T, N> for CheckedGains<'_, S, N> {
    #[inline(always)]
    fn add_pair(&self, total: N, from: &T, to: &T, sum: &mut N) -> Option<N> {
        let Some(weight) = pair_weight(self.scoring, from, to) else { return Some(N::NEVER) };
        if N::DIGITS.is_none() {
            return Some(total + self.of(weight)?);
        }
        let weight: N = weight.cast();
        *sum = *sum + weight;
        Some(if self.scoring.goal() == Goal::Maximize { total + weight } else { total - weight })
    }

    #[inline(always)]
    fn swap(&self, first: &T, second: &T) -> Option<N> {
        self.scoring.transpose(first, second).map_or(Some(N::NEVER), |weight| self.of(weight))
    }

    #[inline(always)]
    fn insert(&self, element: &T) -> Option<N> {
        self.of(self.scoring.insert(element))
    }

    #[inline(always)]
    fn delete(&self, element: &T) -> Option<N> {
        self.of(self.scoring.delete(element))
    }
}

struct Reader<'s, T, S, N> {
    a: &'s [T],
    b: &'s [T],
    gains: CheckedGains<'s, S, N>,
    tabulated: Option<&'s TabulatedPair<'s>>,
    /// For each element of `a`, the gain of swapping it with the one before. Empty if none can be swapped.
    swaps: Gains<N>,
    /// The first weight that could not be used. The grid goes on with 0 in its place.
    fault: OnceCell<Error>,
}

impl<T: Eq, S: Scoring<T>, N: Total> Reader<'_, T, S, N> {
    #[inline(always)]
    fn gain(&self, weight: S::Score, fault: impl FnOnce() -> Error) -> N {
        self.gains.of(weight).unwrap_or_else(|| {
            self.fault.get_or_init(fault);
            N::zero()
        })
    }

    /// The gain of one kind of edit for each element of an input.
    #[inline(always)]
    fn each(&self, elements: &[T], weight: impl Fn(&T) -> S::Score, edit: &str, input: Input) -> Gains<N> {
        let mut gains = Gains::from_elem(N::zero(), elements.len());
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
            self.swaps = (0..a.len()).map(gain).collect();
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

/// Tells whether all weights could be used.
#[inline(always)]
fn weigh_line<T: Eq, S: Scoring<T>, N: Total>(
    gains: &CheckedGains<'_, S, N>,
    a: &[T],
    to: &T,
    line: &mut Line<N>,
) -> bool {
    let (chunks, rest) = a.as_chunks();
    let mut sizes = weigh(gains.scoring, rest, to, &mut line[chunks.len() * CHUNK..]);
    for (chunk, line) in chunks.iter().zip(line.as_chunks_mut().0) {
        sizes |= weigh_chunk(gains.scoring, chunk, to, line);
    }
    S::Score::sizes_fit(sizes, gains.bits)
}

/// The elements that are weighed in one call.
const CHUNK: usize = 16;

/// In a function of its own, the compiler knows that it may read all fields of these elements ahead of any branch. So a
/// simple scoring compiles to vector code, which has no branches to mispredict.
#[inline(never)]
fn weigh_chunk<T: Eq, S: Scoring<T>, N: Total>(scoring: &S, a: &[T; CHUNK], to: &T, line: &mut [N; CHUNK]) -> u64 {
    weigh(scoring, a, to, line)
}

/// Gives the size bits of the weights.
#[inline(always)]
fn weigh<T: Eq, S: Scoring<T>, N: Total>(scoring: &S, a: &[T], to: &T, line: &mut [N]) -> u64 {
    let mut sizes = 0;
    for (gain, from) in line.iter_mut().zip(a) {
        let weight = pair_weight(scoring, from, to);
        sizes |= weight.unwrap_or_default().size_bits();
        *gain = weight.map_or(N::NEVER, |weight| scoring.goal().gain(weight.cast()));
    }
    sizes
}

fn look_up<C: Code, N: Total>(gains: &Tabulated, a: &[C], b: &[C], lines: &mut [Line<N>]) {
    for (line, to) in lines.iter_mut().zip(b) {
        let row = gains.row(to.index());
        for (gain, from) in line.iter_mut().zip(a) {
            *gain = N::from_float(row[from.index()]);
        }
    }
}
