//! One column of the table from the one before, a word of rows at a time.
//!
//! ```text
//! d[i][j] = min(d[i-1][j-1] + (0 if the pair matches, else 1), d[i-1][j] + 1, d[i][j-1] + 1)
//! ```
//!
//! Bit `i` of a word says how row `i` differs from a neighbour: by +1, -1 or not at all. An addition carries a
//! match down a run of +1s. Levenshtein is by Myers (1999), swaps are by Hyyrö (2003), and insertions and deletions
//! alone by Crochemore et al. (2001) and Hyyrö (2004).

use fearless_simd::prelude::*;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A `u64`, or a vector with an unsigned word in each lane.
pub(super) trait Word<S>:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    fn zero(simd: S) -> Self;

    fn plus(self, other: Self) -> Self;

    /// The last row's bit, moved to the first row.
    fn last_bit(self) -> Self;

    /// Moves each bit one row down; the first row gets the last bit of the word above.
    #[inline(always)]
    fn below(self, above: Self) -> Self {
        self.plus(self) | above.last_bit()
    }
}

/// Stands in for an instruction set where there is no vector.
#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Word<Scalar> for u64 {
    #[inline(always)]
    fn zero(_: Scalar) -> Self {
        0
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn last_bit(self) -> Self {
        self >> 63
    }
}

impl<S: Simd, V: SimdInt<S>> Word<S> for V {
    #[inline(always)]
    fn zero(simd: S) -> Self {
        Self::splat(simd, V::Element::default())
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn last_bit(self) -> Self {
        self >> (V::Element::BITS as u32 - 1)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Column<W> {
    /// The cell is 1 more than the one above.
    pub(super) plus: W,
    /// The cell is 1 less than the one above.
    pub(super) minus: W,
    /// The cell is more than the one before it on its diagonal.
    pub(super) rises: W,
    /// The cell's pair matches, which means that it costs nothing.
    pub(super) matches: W,
}

impl<W> Column<W> {
    /// A column that only insertions reach.
    #[inline(always)]
    pub(super) fn first<S>(simd: S) -> Self
    where
        W: Word<S>,
    {
        let zero = W::zero(simd);
        Self { plus: !zero, minus: zero, rises: zero, matches: zero }
    }
}

impl Column<u64> {
    /// The distance `rows` rows, from 1 to 64, below a cell that holds `distance`.
    #[inline(always)]
    pub(super) fn below(&self, distance: usize, rows: usize) -> usize {
        let count = |bits: u64| (bits << (64 - rows)).count_ones() as usize;
        distance + count(self.plus) - count(self.minus)
    }
}

/// How a column differs from the one before. The word below reads the last bit of each field.
#[derive(Clone, Copy, Default)]
pub(super) struct Across<W> {
    /// The cell is at most the one to its left. This way round, a step needs no negation.
    pub(super) not_plus: W,
    /// The cell is 1 less than the one to its left.
    pub(super) minus: W,
    /// The cell below may end a swap, as far as this row can tell.
    pub(super) swap: W,
}

impl<W> Across<W> {
    /// A row that only deletions reach.
    #[inline(always)]
    pub(super) fn first<S>(simd: S) -> Self
    where
        W: Word<S>,
    {
        let zero = W::zero(simd);
        Self { not_plus: zero, minus: zero, swap: zero }
    }
}

impl Across<u64> {
    #[inline(always)]
    pub(super) fn map(self, change: impl Fn(u64) -> u64) -> Self {
        Self { not_plus: change(self.not_plus), minus: change(self.minus), swap: change(self.swap) }
    }
}

pub(super) trait Recurrence {
    /// By how much a diagonal rises, where it does.
    const RISE: usize;
    const SWAPS: bool;

    /// Advances `column`, given its matches and the word above. Also gives the cells that a swap reaches.
    fn step<S, W: Word<S>>(column: &mut Column<W>, matches: W, above: Across<W>) -> (Across<W>, W);

    /// A step of a lone word that then moves one row down. Gives the cells that rise, before the move.
    #[inline(always)]
    fn step_down(column: &mut Column<u64>, matches: u64) -> u64 {
        let (across, _) = Self::step(column, matches, Across::first(Scalar));
        let Column { plus, rises, .. } = *column;
        // `step` shifts its bits to the left, and moving down shifts them to the right. The two cancel, so the column
        // is built again from `across`, which is not shifted yet.
        let (level_below, not_plus) = (!rises >> 1, across.not_plus);
        let plus = if Self::RISE == 1 { across.minus | (not_plus & !level_below) } else { plus >> 1 | 1 << 63 };
        *column = Column { plus, minus: level_below & !not_plus, rises: !level_below, matches: matches >> 1 };
        rises
    }
}

pub(super) struct Edits<const SWAPS: bool>;

impl<const SWAPS: bool> Recurrence for Edits<SWAPS> {
    const RISE: usize = 1;
    const SWAPS: bool = SWAPS;

    #[inline(always)]
    fn step<S, W: Word<S>>(column: &mut Column<W>, matches: W, above: Across<W>) -> (Across<W>, W) {
        let Column { plus, minus, .. } = *column;
        let none = matches & !matches;
        // A swap pays where the diagonal rose in the cell before, and the two pairs match crosswise.
        let swap = if SWAPS { column.rises & matches } else { none };
        let swapped = if SWAPS { swap.below(above.swap) & column.matches } else { none };
        let reached = matches | swapped;
        // The sum carries each reached cell down the run of +1s below it. Those are the cells that stay `level` with
        // the one before them on their diagonal, together with the reached ones and those beside a -1.
        let sum = (reached & plus).plus(plus.plus(above.minus.last_bit()));
        let level = (sum ^ plus) | (reached | minus);
        // This is `(level | plus) & !minus`, in a form that waits for one operation less.
        let not_plus = (sum | (plus | reached)) & !minus;
        let across = Across { not_plus, minus: level & plus, swap };
        // Moved down a row, these tell how the cell above each cell differs from its left neighbour.
        let (not_more, less) = (across.not_plus.below(above.not_plus), across.minus.below(above.minus));
        *column = Column { plus: less | (not_more & !level), minus: level & !not_more, rises: !level, matches };
        (across, swapped)
    }
}

/// Here every difference is +1 or -1.
pub(super) struct Indels;

impl Recurrence for Indels {
    const RISE: usize = 2;
    const SWAPS: bool = false;

    #[inline(always)]
    fn step<S, W: Word<S>>(column: &mut Column<W>, matches: W, above: Across<W>) -> (Across<W>, W) {
        // A match in a run of +1s pulls the -1 that ends the run up to its own row, which is what the sum does.
        let falls = column.plus & matches;
        let sum = column.plus.plus(falls).plus(above.minus.last_bit());
        let carries = falls | (column.plus & !sum);
        let plus = sum | (column.plus & !matches);
        *column = Column { plus, minus: !plus, rises: plus & !carries.below(above.minus), matches };
        let none = matches & !matches;
        (Across { not_plus: carries, minus: carries, swap: none }, none)
    }
}
