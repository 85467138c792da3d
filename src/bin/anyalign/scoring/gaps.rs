//! The weights of gaps: the ordinary ones, and those of `--long-gaps` and `--end-gaps`.

use anyalign::{Goal, Matrix, Weights};

use crate::args::scoring::{GapWeights, ScoringOptions};
use crate::decimal::{Decimal, Scale};

pub(super) const DNA_GAPS: GapWeights = GapWeights { open: Decimal::whole(-4), extend: Decimal::whole(-2) };
pub(super) const PROTEIN_GAPS: GapWeights = GapWeights { open: Decimal::whole(-11), extend: Decimal::whole(-1) };

/// A penalty as a weight, whichever sign it was typed with.
pub(super) fn penalty(given: Decimal, goal: Goal) -> Decimal {
    if goal == Goal::Minimize { given.abs() } else { -given.abs() }
}

/// The scores of an ordinary gap: those of `--gap-open` and `--gap-extend`, or else of `default`.
pub(super) fn ordinary_gaps(options: &ScoringOptions, default: GapWeights) -> GapWeights {
    GapWeights {
        open: penalty(options.gap_open.unwrap_or(default.open), Goal::Maximize),
        extend: penalty(options.gap_extend.unwrap_or(default.extend), Goal::Maximize),
    }
}

/// Long gaps and end gaps, with the sign that the goal gives to a penalty.
pub(super) struct SpecialGaps {
    long: Option<GapWeights>,
    end: Option<GapWeights>,
}

impl SpecialGaps {
    pub(super) fn new(options: &ScoringOptions, goal: Goal) -> Self {
        let signed =
            |gaps: GapWeights| GapWeights { open: penalty(gaps.open, goal), extend: penalty(gaps.extend, goal) };
        Self { long: options.long_gaps.map(signed), end: options.end_gaps.map(signed) }
    }

    /// Every weight that the scale must make whole.
    pub(super) fn weights(&self) -> Vec<Decimal> {
        [self.long, self.end].into_iter().flatten().flat_map(|gaps| [gaps.open, gaps.extend]).collect()
    }

    /// The items that they add to the description of the ordinary weights.
    pub(super) fn description(&self) -> String {
        let items = |kind, gaps: Option<GapWeights>| match gaps {
            Some(GapWeights { open, extend }) => format!(", {kind} gap open {open}, {kind} gap extend {extend}"),
            None => String::new(),
        };
        items("long", self.long) + &items("end", self.end)
    }

    pub(super) fn add_to_weights(&self, mut weights: Weights<i64>, scale: Scale) -> Weights<i64> {
        if let Some([open, extend]) = whole(self.long, scale) {
            weights = weights.with_long_gaps(open, extend);
        }
        if let Some([open, extend]) = whole(self.end, scale) {
            weights = weights.with_end_gaps(open, extend);
        }
        weights
    }

    pub(super) fn add_to_matrix(&self, mut matrix: Matrix<u8, i64>, scale: Scale) -> Matrix<u8, i64> {
        if let Some([open, extend]) = whole(self.long, scale) {
            matrix = matrix.with_long_gaps(open, extend);
        }
        if let Some([open, extend]) = whole(self.end, scale) {
            matrix = matrix.with_end_gaps(open, extend);
        }
        matrix
    }

    /// A warning if one of the two ways to weigh a gap can never count. `ordinary` has an item for each kind of gap.
    pub(super) fn unused_weights(&self, ordinary: &[GapWeights]) -> Option<&'static str> {
        let long = self.long?;
        if ordinary.iter().all(|&gaps| !is_ever_cheaper(long, gaps)) {
            Some(
                "--long-gaps is cheaper for no gap, so it has no effect; give it a smaller EXTEND than other gaps have",
            )
        } else if ordinary.iter().all(|&gaps| !is_ever_cheaper(gaps, long)) {
            Some("--long-gaps weighs the short gaps too, so their own weights have no effect; give it a larger OPEN")
        } else {
            None
        }
    }
}

/// The scale was made to fit these weights.
fn whole(gaps: Option<GapWeights>, scale: Scale) -> Option<[i64; 2]> {
    gaps.map(|gaps| [gaps.open, gaps.extend].map(|weight| scale.weight(weight).unwrap_or_default()))
}

/// Both penalties grow evenly with the length, so it is enough to compare a gap of one element and a very long one.
fn is_ever_cheaper(gaps: GapWeights, other: GapWeights) -> bool {
    let of_one_element = |gaps: GapWeights| (gaps.open + gaps.extend).abs();
    of_one_element(gaps) < of_one_element(other) || gaps.extend.abs() < other.extend.abs()
}
