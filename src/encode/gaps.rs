//! Long gaps and end gaps as small whole gains.

use super::tabulate::exact_gain;
use crate::kernel::grid::Affine;
use crate::kernel::{Gains, LongGaps};
use crate::scoring::{END_GAPS, Gap, Scoring, has_long_or_end_gaps};

/// The kinds of gap, in their order.
const LONG_INSERTION: usize = 0;
const LONG_DELETION: usize = 1;
const FIRST_END_GAP: usize = 2;
const KINDS: usize = FIRST_END_GAP + END_GAPS.len();

/// The gains of a scoring's long gaps and end gaps, before they are scaled.
pub(super) struct SpecialGaps {
    /// An opening and an element for each kind; zeros for a kind that the scoring lacks.
    gains: [[f64; 2]; KINDS],
    is_given: [bool; KINDS],
    has_any: bool,
}

impl SpecialGaps {
    const NONE: Self = Self { gains: [[0.0; 2]; KINDS], is_given: [false; KINDS], has_any: false };

    /// Gives `None` if a weight is too large, or if an element is rewarded.
    #[inline(always)]
    pub(super) fn read<T, S: Scoring<T>>(scoring: &S) -> Option<Self> {
        if has_long_or_end_gaps(scoring) { Self::read_given(scoring) } else { Some(Self::NONE) }
    }

    #[inline(never)]
    fn read_given<T, S: Scoring<T>>(scoring: &S) -> Option<Self> {
        let mut special = Self { has_any: true, ..Self::NONE };
        for kind in 0..KINDS {
            let weights = match kind {
                LONG_INSERTION => scoring.long_gap(Gap::Insert),
                LONG_DELETION => scoring.long_gap(Gap::Delete),
                _ => {
                    let (gap, side) = END_GAPS[kind - FIRST_END_GAP];
                    scoring.end_gap(gap, side)
                }
            };
            let Some((open, element)) = weights else { continue };
            let element = exact_gain(scoring, element).filter(|&gain| gain <= 0.0)?;
            (special.gains[kind], special.is_given[kind]) = ([exact_gain(scoring, open)?, element], true);
        }
        Some(special)
    }

    #[inline(always)]
    pub(super) fn all(&self) -> &[f64] {
        if self.has_any { self.gains.as_flattened() } else { &[] }
    }

    /// Gives `None` if the kernels for whole weights cannot take these gaps.
    #[inline(always)]
    pub(super) fn add_to(&self, gains: &mut Gains, scale: f64) -> Option<()> {
        if self.has_any { self.add_given_to(gains, scale) } else { Some(()) }
    }

    fn add_given_to(&self, gains: &mut Gains, scale: f64) -> Option<()> {
        let whole = |kind: usize| {
            let [open, element] = self.gains[kind].map(|gain| (gain * scale) as i32);
            self.is_given[kind].then_some(Affine { open, element })
        };
        let end_gaps = std::array::from_fn(|kind| whole(FIRST_END_GAP + kind));
        gains.end_gaps = end_gaps.iter().any(Option::is_some).then_some(end_gaps);
        if whole(LONG_INSERTION).is_none() && whole(LONG_DELETION).is_none() {
            return Some(());
        }
        if gains.matrix.as_ref().is_some_and(|matrix| !matrix.uniform_gaps) {
            return None;
        }
        let [insert, long_insert] =
            in_order(Affine { open: gains.open_insert, element: gains.insert }, whole(LONG_INSERTION));
        let [delete, long_delete] =
            in_order(Affine { open: gains.open_delete, element: gains.delete }, whole(LONG_DELETION));
        (gains.open_insert, gains.insert) = (insert.open, insert.element);
        (gains.open_delete, gains.delete) = (delete.open, delete.element);
        // The first weighing may have become cheaper, and with it the detour that makes a pair useless.
        let useless = insert.open + insert.element + delete.open + delete.element - 1;
        (gains.matched, gains.replace) = (gains.matched.max(useless), gains.replace.max(useless));
        if let Some(matrix) = &mut gains.matrix {
            matrix.pair.iter_mut().for_each(|gain| *gain = useless.max(*gain));
            matrix.insert.fill(insert.element);
            matrix.delete.fill(delete.element);
        }
        let differs = (insert, delete) != (long_insert, long_delete);
        gains.long_gaps = differs.then_some(LongGaps { insert: long_insert, delete: long_delete });
        Some(())
    }
}

/// The two weighings, with the one for short gaps first. One that is never the better is replaced by the other.
fn in_order(first: Affine<i32>, second: Option<Affine<i32>>) -> [Affine<i32>; 2] {
    let second = second.unwrap_or(first);
    let is_never_worse = |one: Affine<i32>, other: Affine<i32>| one.open >= other.open && one.element >= other.element;
    match (first, second) {
        _ if is_never_worse(first, second) => [first, first],
        _ if is_never_worse(second, first) => [second, second],
        _ if first.open > second.open => [first, second],
        _ => [second, first],
    }
}
