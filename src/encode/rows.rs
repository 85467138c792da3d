//! Weights for the reference grid, read from the scoring one row at a time.

use crate::error::{Error, Input, Result};
use crate::kernel::grid::Total;
use crate::kernel::grid::{Grid, Line, Pairs};
use crate::mode::Free;
use crate::scoring::{Exact, Gap, Scoring};
use num_traits::NumCast;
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
    // Floats round as they will; whole numbers must not, on any path, with an opening at each step.
    let (any, exact_sum) = N::LIMITS;
    let terms = (2 * (a.len() + b.len()) + 64).next_power_of_two();
    let limit = if Exact::<S::Score>::DIGITS.is_some() {
        any
    } else {
        NumCast::from(exact_sum >> terms.ilog2()).unwrap_or_default()
    };
    let mut rows = Rows { scoring, a, b, limit, swaps: Line::new(), fault: OnceCell::new() };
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

/// The weight of pairing two elements, if they may be paired.
#[inline(always)]
pub(crate) fn pair_weight<T: Eq, S: Scoring<T>>(scoring: &S, from: &T, to: &T) -> Option<S::Score> {
    if from == to {
        Some(scoring.matched(from, to))
    } else {
        scoring.can_replace(from, to).then(|| scoring.replace(from, to))
    }
}

struct Rows<'s, T, S, N> {
    scoring: &'s S,
    a: &'s [T],
    b: &'s [T],
    limit: N,
    /// The gain of swapping each element of `a` with the next; empty if none can be.
    swaps: Line<N>,
    /// The first weight that could not be used.
    fault: OnceCell<Error>,
}

impl<T, S: Scoring<T>, N: Total> Rows<'_, T, S, N> {
    #[inline(always)]
    fn gain(&self, weight: S::Score, fault: impl FnOnce() -> Error) -> N {
        self.scoring.goal().gain(N::within(weight, self.limit).unwrap_or_else(|| {
            self.fault.get_or_init(fault);
            N::zero()
        }))
    }
}

impl<T: Eq, S: Scoring<T>, N: Total> Pairs<N> for Rows<'_, T, S, N> {
    fn pair_weights(&self, i: usize, weights: &mut [N]) {
        let (scoring, to, limit, goal) = (self.scoring, &self.b[i], self.limit, self.scoring.goal());
        let gain = |from| match pair_weight(scoring, from, to) {
            Some(weight) => N::within(weight, limit).map(|weight| goal.gain(weight)),
            None => Some(N::NEVER),
        };
        // No early exit, so that a simple scoring compiles to vector code.
        let mut sound = true;
        for (weight, from) in weights.iter_mut().zip(self.a) {
            let gain = gain(from);
            sound &= gain.is_some();
            *weight = gain.unwrap_or_default();
        }
        if !sound {
            self.fault.get_or_init(|| {
                let j = self.a.iter().position(|from| gain(from).is_none()).unwrap_or(0);
                Error::not_finite(format_args!("pairing a[{j}] with b[{i}]")).at(Input::A, j)
            });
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
