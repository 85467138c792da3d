//! Weights for the reference grid, read from the scoring one row at a time.

use super::tabulate::pair_weight;
use crate::error::{Error, Input, Result};
use crate::kernel::grid::Total;
use crate::kernel::grid::{Grid, Hope, Line, Pairs};
use crate::mode::Free;
use crate::scoring::{Gap, Scoring, Sealed, Shape};
use num_traits::ToPrimitive;

use std::cell::OnceCell;

/// Runs `work` on the grid of `a` and `b`, whose totals are gains: greater is better.
///
/// Fails if a weight was read that `N` cannot sum. In a score's `Exact` type, that is one that is not finite.
pub(crate) fn with_grid<T: Eq, S: Scoring<T>, N: Total, R>(
    scoring: &S,
    a: &[T],
    b: &[T],
    free: Free,
    work: impl FnOnce(&Grid<'_, N>) -> R,
) -> Result<R> {
    let bits = N::weight_bits(a.len() + b.len());
    let mut rows = Rows { scoring, a, b, bits, swaps: Line::new(), fault: OnceCell::new() };
    let open = |gap| rows.gain(scoring.gap_open(gap), || Error::not_finite(format_args!("opening a gap")));
    let (open_insert, open_delete) = (open(Gap::Insert), open(Gap::Delete));
    let gain_at = |weight, edit: &str, input, position| {
        rows.gain(weight, || Error::not_finite(format_args!("{edit} {input}[{position}]")).at(input, position))
    };
    let mut gaps = Line::from_elem(N::zero(), a.len() + b.len());
    let (delete, insert) = gaps.split_at_mut(a.len());
    (0..b.len()).for_each(|i| insert[i] = gain_at(scoring.insert(&b[i]), "inserting", Input::B, i));
    (0..a.len()).for_each(|j| delete[j] = gain_at(scoring.delete(&a[j]), "deleting", Input::A, j));
    let swap = |j: usize| if a[j - 1] == a[j] { None } else { scoring.transpose(&a[j - 1], &a[j]) };
    if (1..a.len()).any(|j| swap(j).is_some()) {
        let gain = |j| swap(j).map_or(N::NEVER, |weight| gain_at(weight, "the swap at", Input::A, j - 1));
        rows.swaps = (1..a.len()).map(gain).collect();
    }
    let swaps = !rows.swaps.is_empty();
    let result = work(&Grid { pairs: &rows, insert, delete, open_insert, open_delete, swaps, free });
    rows.fault.into_inner().map_or(Ok(result), Err)
}

/// What the grid may hope for within a cutoff. Only a uniform scoring tells without being read for each cell.
pub(crate) fn hope<T, S: Scoring<T>>(scoring: &S, sample: Option<&T>, cutoff: Option<S::Score>) -> Option<Hope> {
    let x = sample.filter(|_| scoring.shape() == Shape::Uniform)?;
    let gain = |weight: S::Score| weight.to_f64().map(|weight| scoring.goal().gain(weight));
    let threshold = gain(cutoff?).filter(|_| gain(scoring.delete(x)) <= Some(0.0))?;
    let replace = scoring.can_replace(x, x).then(|| scoring.replace(x, x));
    let weights = [Some(scoring.matched(x, x)), replace, Some(scoring.insert(x)), scoring.transpose(x, x)];
    Some(Hope { threshold, per_row: weights.into_iter().flatten().filter_map(gain).fold(0.0, f64::max) })
}

/// The weight as a gain, unless it is not finite or has more than `bits`.
#[inline(always)]
pub(crate) fn checked_gain<T, S: Scoring<T>, N: Total>(scoring: &S, weight: S::Score, bits: u32) -> Option<N> {
    Sealed::all_fit(&[weight], bits).then(|| scoring.goal().gain(weight.cast()))
}

struct Rows<'s, T, S, N> {
    scoring: &'s S,
    a: &'s [T],
    b: &'s [T],
    /// Of the greatest weight that `N` can sum.
    bits: u32,
    /// The gain of swapping each element of `a` with the next; empty if none can be.
    swaps: Line<N>,
    /// The first weight that could not be used.
    fault: OnceCell<Error>,
}

impl<T, S: Scoring<T>, N: Total> Rows<'_, T, S, N> {
    #[inline(always)]
    fn gain(&self, weight: S::Score, fault: impl FnOnce() -> Error) -> N {
        checked_gain(self.scoring, weight, self.bits).unwrap_or_else(|| {
            self.fault.get_or_init(fault);
            N::zero()
        })
    }
}

impl<T: Eq, S: Scoring<T>, N: Total> Pairs<N> for Rows<'_, T, S, N> {
    fn pair_weights(&self, i: usize, weights: &mut [N]) {
        const CHUNK: usize = 128;
        let (scoring, to, mut read) = (self.scoring, &self.b[i], [S::Score::default(); CHUNK]);
        // The scoring's loop does nothing else, so that the others can be vector code.
        for (start, (weights, a)) in (0..).step_by(CHUNK).zip(weights.chunks_mut(CHUNK).zip(self.a.chunks(CHUNK))) {
            let read = &mut read[..weights.len()];
            let weigh = |from| pair_weight(scoring, from, to).unwrap_or_default();
            let ((fours, rest), (read_fours, read_rest)) = (a[..read.len()].as_chunks(), read.as_chunks_mut());
            for (read, [p, q, r, s]) in read_fours.iter_mut().zip(fours) {
                *read = [weigh(p), weigh(q), weigh(r), weigh(s)];
            }
            read_rest.iter_mut().zip(rest).for_each(|(read, from)| *read = weigh(from));
            if !Sealed::all_fit(read, self.bits) {
                let j = start + read.iter().take_while(|&&weight| Sealed::all_fit(&[weight], self.bits)).count();
                self.fault
                    .get_or_init(|| Error::not_finite(format_args!("pairing a[{j}] with b[{i}]")).at(Input::A, j));
                read.fill(S::Score::default());
            }
            weights.iter_mut().zip(read).for_each(|(weight, read)| *weight = scoring.goal().gain(read.cast()));
            for (weight, _) in
                weights.iter_mut().zip(a).filter(|&(_, from)| from != to && !scoring.can_replace(from, to))
            {
                *weight = N::NEVER;
            }
        }
    }

    fn swap_weights(&self, i: usize, weights: &mut [N]) {
        weights.fill(N::NEVER);
        let [.., first, second] = &self.b[..=i] else { return };
        for ((weight, pair), &swap) in weights.iter_mut().skip(1).zip(self.a.windows(2)).zip(&self.swaps) {
            if pair[0] == *second && pair[1] == *first {
                *weight = swap;
            }
        }
    }

    fn equal(&self, j: usize, i: usize) -> bool {
        self.a[j] == self.b[i]
    }
}
