//! Gains as costs under which a match is free (Eizenga and Paten 2022).
//!
//! Every global path uses each element once. So a credit for each element of `a`, and another for each of `b`, changes
//! all totals alike. If the two credits add up to the gain of a match, a match costs nothing, and every other step
//! costs what it falls short of its credits.

use crate::kernel::bits::Metric;
use crate::kernel::grid::Affine;
use crate::kernel::{Gains, NO_THRESHOLD};

/// The dearest step that is taken. All fronts within one step's cost have to be kept.
const MAX_STEP: u32 = 256;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// `None` if no best path has a replacement.
    pub(super) replace: Option<u32>,
    /// Whether there are swaps. They cost 1, as every other edit then does.
    pub(super) has_swaps: bool,
    /// The first and the long way to weigh a gap. They are the same if there is only one.
    pub(super) insert: [Affine<u32>; 2],
    pub(super) delete: [Affine<u32>; 2],
    /// How many of those ways need fronts of their own: none if opening a gap is free.
    pub(super) weighings: usize,
    /// Twice a total is `per_a * a.len() + per_b * b.len() - per_cost * cost`.
    per_a: i32,
    per_b: i32,
    per_cost: u32,
}

impl Costs {
    /// Gives `None` unless the gains are uniform, and every step but a match can be given a small positive cost.
    #[inline]
    pub(crate) fn of(gains: &Gains, a: usize, b: usize) -> Option<Self> {
        if gains.matrix.is_some() || gains.replace >= gains.matched {
            return None;
        }
        let even = Self::with_credit(gains, gains.matched + gains.delete - gains.insert);
        if even.is_some_and(|costs| costs.delete[1].element == 1) {
            return even;
        }
        // Giving one side the whole credit often leaves a larger common divisor, and so fewer fronts. The gap that the
        // lengths call for is made the cheaper one.
        let uneven =
            Self::with_credit(gains, if a >= b { 0 } else { 2 * gains.matched }).filter(|costs| !costs.has_swaps);
        match (even, uneven) {
            (Some(even), Some(uneven)) if uneven.cells_per_squared_gain() < even.cells_per_squared_gain() => {
                Some(uneven)
            }
            _ => even.or(uneven),
        }
    }

    /// The costs that count a metric's edits, if no step is more than one. Then a front reads only the one before.
    #[inline(always)]
    pub(super) fn of_single_edits(metric: Metric) -> Option<Self> {
        let replace = match metric {
            Metric::Levenshtein | Metric::Osa => Some(1),
            Metric::Indel { replaces: false } => None,
            Metric::Indel { replaces: true } => return None,
        };
        let (gaps, has_swaps) = ([Affine { open: 0, element: 1 }; 2], metric == Metric::Osa);
        Some(Self { replace, has_swaps, insert: gaps, delete: gaps, weighings: 0, per_a: 0, per_b: 0, per_cost: 2 })
    }

    /// `per_a` is twice the credit for an element of `a`.
    #[inline]
    fn with_credit(gains: &Gains, per_a: i32) -> Option<Self> {
        let per_b = 2 * gains.matched - per_a;
        let first = |open, element| Affine { open, element };
        let (insert, delete) = (first(gains.open_insert, gains.insert), first(gains.open_delete, gains.delete));
        let (long_insert, long_delete) = gains.long_gaps.map_or((insert, delete), |long| (long.insert, long.delete));
        let cost = |gap: Affine<i32>, credit: i32| {
            let element = u32::try_from(credit - 2 * gap.element).ok().filter(|&cost| cost > 0)?;
            Some(Affine { open: 2 * gap.open.unsigned_abs(), element })
        };
        let insert = [cost(insert, per_b)?, cost(long_insert, per_b)?];
        let delete = [cost(delete, per_a)?, cost(long_delete, per_a)?];
        let detour = insert[0].open + insert[0].element + delete[0].open + delete[0].element;
        let replace = Some(2 * gains.matched.abs_diff(gains.replace)).filter(|&replace| replace <= detour);

        let [[first_insert, long_insert], [first_delete, long_delete]] =
            [insert, delete].map(|gaps| gaps.map(|gap| [gap.open, gap.element]));
        let per_cost = common_divisor(
            [first_insert, long_insert, first_delete, long_delete, [replace.unwrap_or(0); 2]].as_flattened(),
        );
        // Most divisors are a power of two, and a shift is several times faster than a division.
        let reduce =
            |cost: u32| if per_cost.is_power_of_two() { cost >> per_cost.trailing_zeros() } else { cost / per_cost };
        let reduce_gap = |gap: Affine<u32>| Affine { open: reduce(gap.open), element: reduce(gap.element) };
        let costs = Self {
            replace: replace.map(reduce),
            has_swaps: gains.swap.is_some(),
            insert: insert.map(reduce_gap),
            delete: delete.map(reduce_gap),
            weighings: if gains.long_gaps.is_some() { 2 } else { usize::from(gains.openings() > 0) },
            per_a,
            per_b,
            per_cost,
        };
        let is_one_edit = |swap: i32| 2 * (2 * gains.matched - swap) == per_cost as i32;
        let suits_swaps =
            gains.swap.is_none_or(|swap| is_one_edit(swap) && costs.replace == Some(1) && costs.dearest_step() == 1);
        (suits_swaps && costs.dearest_step() <= MAX_STEP).then_some(costs)
    }

    /// How far back in cost a front looks.
    #[inline]
    pub(super) fn dearest_step(&self) -> u32 {
        let gaps = self.insert.iter().chain(&self.delete);
        gaps.fold(self.replace.unwrap_or(0), |dearest, gap| dearest.max(gap.open + gap.element))
    }

    /// The cost of a typical edit.
    #[inline]
    pub(crate) fn edit(&self) -> u32 {
        let gaps = self.insert[0].open + self.insert[0].element + self.delete[0].open + self.delete[0].element;
        gaps.div_ceil(2)
    }

    /// How many diagonals a front gains for each unit of cost.
    #[inline]
    pub(crate) fn widening(&self) -> f32 {
        1.0 / self.insert[1].element as f32 + 1.0 / self.delete[1].element as f32
    }

    /// The numbers that are kept for each cell of a front.
    #[inline]
    pub(crate) fn layers(&self) -> usize {
        1 + 2 * self.weighings
    }

    /// A measure of the work for the same inputs under different credits.
    fn cells_per_squared_gain(&self) -> f32 {
        self.widening() / (self.per_cost as f32).powi(2)
    }

    /// The cost of the cheapest gap that leads from the first diagonal to `diagonal`.
    #[inline]
    pub(super) fn gap_to(&self, diagonal: i32) -> u64 {
        let [first, long] = if diagonal > 0 { self.delete } else { self.insert };
        let cost = |gap: Affine<u32>| u64::from(gap.open) + u64::from(gap.element) * u64::from(diagonal.unsigned_abs());
        if diagonal == 0 { 0 } else { cost(first).min(cost(long)) }
    }

    /// The total of inputs that have these lengths and this cost.
    #[inline]
    pub(super) fn total(&self, a: usize, b: usize, cost: u32) -> i64 {
        (self.credit(a, b) - i64::from(self.per_cost) * i64::from(cost)) >> 1
    }

    /// The greatest cost whose total reaches `threshold`, for inputs of these lengths. `None` if not even 0 does.
    #[inline]
    pub(crate) fn max_cost(&self, a: usize, b: usize, threshold: i64) -> Option<u64> {
        if threshold == NO_THRESHOLD {
            return Some(u64::MAX);
        }
        u64::try_from(self.credit(a, b) - 2 * threshold).ok().map(|spare| spare / u64::from(self.per_cost))
    }

    #[inline]
    fn credit(&self, a: usize, b: usize) -> i64 {
        i64::from(self.per_a) * a as i64 + i64::from(self.per_b) * b as i64
    }
}

/// The greatest one, of numbers that are not all 0.
#[inline(always)]
fn common_divisor(numbers: &[u32]) -> u32 {
    // With a power of two among them, as there mostly is, no division is needed.
    if numbers.iter().fold(false, |any, number| any | number.is_power_of_two()) {
        return 1 << numbers.iter().fold(0, |bits, number| bits | number).trailing_zeros();
    }
    numbers.iter().fold(0, |mut divisor, &(mut number)| {
        while number != 0 {
            (divisor, number) = (number, divisor % number);
        }
        divisor
    })
}
