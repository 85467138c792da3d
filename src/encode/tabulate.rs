//! Reads the weights of each distinct element once, for a scoring under which equal elements weigh the same.
//!
//! They are kept as gains in `f64`, which holds every float weight and every whole one of ordinary size exactly.
//! Anything else is not tabulated, and so is left to the grid, which also reports the errors.

use crate::scoring::{Scoring, Sealed};
use num_traits::ToPrimitive;

/// The gain of a pair that the scoring forbids.
pub(crate) const FORBIDDEN: f64 = f64::NEG_INFINITY;

/// Which codes occur on which side.
pub(crate) struct Letters {
    /// `a` is encoded first, so its codes are those below this.
    pub(crate) in_a: usize,
    pub(crate) in_b: Vec<usize>,
}

pub(crate) struct Tabulated {
    pub(crate) letters: Letters,
    /// A row for each code, with its gain against each code of `a`. The rows of codes that `b` lacks mean nothing.
    pub(crate) pair: Vec<f64>,
    /// By code; those that `b` lacks mean nothing.
    pub(crate) insert: Vec<f64>,
    /// For each code of `a`.
    pub(crate) delete: Vec<f64>,
}

impl Tabulated {
    /// `elements` has an element for each code.
    pub(super) fn read<T: Eq, S: Scoring<T>>(scoring: &S, elements: &[&T], letters: Letters) -> Option<Self> {
        let of_a = &elements[..letters.in_a];
        let mut pair = vec![FORBIDDEN; elements.len() * of_a.len()];
        let mut insert = vec![0.0; elements.len()];
        let mut are_exact = true;
        let mut gain = |weight| {
            are_exact &= fits_f64(weight);
            as_gain(scoring, weight)
        };
        let delete = of_a.iter().map(|from| gain(scoring.delete(from))).collect();
        for &code in &letters.in_b {
            let to = elements[code];
            insert[code] = gain(scoring.insert(to));
            for (entry, from) in pair[code * of_a.len()..].iter_mut().zip(of_a) {
                *entry = pair_weight(scoring, from, to).map_or(FORBIDDEN, &mut gain);
            }
        }
        are_exact.then_some(Self { letters, pair, insert, delete })
    }

    /// The gains of pairing each code of `a` with a code of `b`.
    #[inline(always)]
    pub(crate) fn row(&self, b: usize) -> &[f64] {
        &self.pair[b * self.letters.in_a..][..self.letters.in_a]
    }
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

/// The weight as a gain, if it is finite and `f64` holds it exactly.
#[inline(always)]
pub(super) fn exact_gain<T, S: Scoring<T>>(scoring: &S, weight: S::Score) -> Option<f64> {
    fits_f64(weight).then(|| as_gain(scoring, weight))
}

#[inline(always)]
fn fits_f64<W: Sealed>(weight: W) -> bool {
    Sealed::all_fit(&[weight], f64::MANTISSA_DIGITS)
}

#[inline(always)]
fn as_gain<T, S: Scoring<T>>(scoring: &S, weight: S::Score) -> f64 {
    scoring.goal().gain(weight.to_f64().unwrap_or(f64::NAN))
}
