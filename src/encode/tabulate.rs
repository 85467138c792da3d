//! Reads the weights of each distinct element once, for a scoring under which equal elements weigh the same.
//!
//! They are kept as gains in `f64`, which holds every float weight and every whole one of ordinary size exactly.
//! Anything else is not tabulated, and so is left to the grid, which also reports the errors.

use crate::kernel::grid::Total;
use crate::scoring::{Score, Scoring, Sealed};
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
    /// The greatest gain of a pair.
    pub(crate) best_pair: f64,
    /// The [size bits](Sealed::size_bits) of all weights.
    sizes: u64,
}

impl Tabulated {
    /// `elements` has an element for each code.
    pub(super) fn read<T: Eq, S: Scoring<T>>(scoring: &S, elements: &[&T], letters: Letters) -> Option<Self> {
        let of_a = &elements[..letters.in_a];
        let mut pair = vec![FORBIDDEN; elements.len() * of_a.len()];
        let mut insert = vec![0.0; elements.len()];
        let mut sizes = 0;
        let mut gain = |weight: S::Score| {
            sizes |= weight.size_bits();
            as_gain(scoring, weight)
        };
        let delete = of_a.iter().map(|from| gain(scoring.delete(from))).collect();
        // The best gain of each code of `a`. One running maximum would make each weight wait for the one before.
        let mut best = vec![FORBIDDEN; of_a.len()];
        for &code in &letters.in_b {
            let to = elements[code];
            insert[code] = gain(scoring.insert(to));
            for ((entry, best), from) in pair[code * of_a.len()..].iter_mut().zip(&mut best).zip(of_a) {
                *entry = pair_weight(scoring, from, to).map_or(FORBIDDEN, &mut gain);
                *best = best.greater(*entry);
            }
        }
        let best_pair = best.into_iter().fold(FORBIDDEN, Total::greater);
        S::Score::sizes_fit(sizes, f64::MANTISSA_DIGITS).then_some(Self {
            letters,
            pair,
            insert,
            delete,
            best_pair,
            sizes,
        })
    }

    /// Whether the weights, which were of type `W`, are floats or else below `2^bits` in size.
    pub(super) fn fits<W: Score>(&self, bits: u32) -> bool {
        W::sizes_fit(self.sizes, bits)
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
