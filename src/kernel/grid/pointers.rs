//! A cell's pointers: every term of the recurrence that attains one of its totals.

use super::cell::{Candidates, GapCandidates, Terms};
use super::total::Total;
use crate::scoring::Gap;
use std::ops::{BitAnd, BitOr};

/// A set of the steps by which a path arrives in a cell. A tie goes to the lowest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Steps(u8);

impl Steps {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const START: Self = Self(1);
    pub(crate) const PAIR: Self = Self(1 << 1);
    pub(crate) const SWAP: Self = Self(1 << 2);
    pub(crate) const INSERT: Self = Self(1 << 3);
    pub(crate) const DELETE: Self = Self(1 << 4);

    pub(crate) fn of_gap(gap: Gap) -> Self {
        if gap == Gap::Insert { Self::INSERT } else { Self::DELETE }
    }

    /// Whether the sets have a step in common.
    #[inline(always)]
    pub(crate) fn has(self, steps: Self) -> bool {
        self.0 & steps.0 != 0
    }

    #[inline(always)]
    pub(crate) fn without(self, steps: Self) -> Self {
        Self(self.0 & !steps.0)
    }

    /// The step that wins a tie, or none of an empty set.
    #[inline(always)]
    pub(crate) fn first(self) -> Self {
        Self(self.0 & self.0.wrapping_neg())
    }
}

impl BitOr for Steps {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A set of the two ways to weigh a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weighings(u8);

impl Weighings {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const FIRST: Self = Self(1);
    /// The sets that are not empty, in the order of [`index`](Self::index).
    pub(crate) const EACH: [Self; 3] = [Self(1), Self(2), Self(3)];

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The place of a set in [`EACH`](Self::EACH), unless it is empty.
    #[inline(always)]
    pub(crate) fn index(self) -> Option<usize> {
        usize::from(self.0).checked_sub(1)
    }
}

impl BitAnd for Weighings {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// All that a walk can ask about a cell.
///
/// | Bits | Tell |
/// |---|---|
/// | 0 to 4 | the [`Steps`] of the best paths |
/// | 5 to 8 | whether the best insertion and deletion open here, and whether they go on, in the first weighing |
/// | 16 to 19 | the same in the long weighing |
/// | 20 to 23 | under which weighings each of the two is best |
/// | 24 to 31 | for each of the two, the best other steps |
///
/// The lowest byte is enough for a walk under ordinary gaps, and the upper half is 0 unless there are long gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pointers(u32);

const STEP_BITS: u32 = 0b1_1111;
/// Among the four bits for the steps other than a gap, these are the start, the pair and the swap.
const UNGAPPED_BITS: u8 = 0b111;
/// The last of those four bits is the other kind of gap.
const OTHER_GAP: Steps = Steps(0b1000);

/// Where the bits of one kind of gap lie.
struct Layout {
    /// For each weighing: the best gap that ends in the cell may be one element long.
    opens: [u32; 2],
    /// For each weighing: it may be longer.
    extends: [u32; 2],
    /// Two bits for the weighings under which the gap is best.
    weighings: u32,
    /// Four bits for the best steps other than this gap: start, pair, swap and the other gap.
    others: u32,
}

const INSERTION: Layout = Layout { opens: [5, 16], extends: [7, 17], weighings: 20, others: 24 };
const DELETION: Layout = Layout { opens: [6, 18], extends: [8, 19], weighings: 22, others: 28 };

#[inline(always)]
fn layout(gap: Gap) -> Layout {
    if gap == Gap::Insert { INSERTION } else { DELETION }
}

#[inline(always)]
fn bit(place: u32, is_set: bool) -> u32 {
    u32::from(is_set) << place
}

impl Pointers {
    /// The bits of the lower half that no pointer uses.
    pub(crate) const SPARE: [u16; 2] = [1 << 14, 1 << 15];

    #[inline(always)]
    pub(super) fn of<T: Terms, N: Total>(cell: &Candidates<N>) -> Self {
        let step = |step: Steps, is_best: bool| u32::from(step.0) * u32::from(is_best);
        let ungapped = |total: N| {
            step(Steps::START, cell.start >= total)
                | step(Steps::PAIR, cell.pair >= total)
                | step(Steps::SWAP, T::SWAPS && cell.swap >= total)
        };
        let mut bits = ungapped(cell.best)
            | step(Steps::INSERT, cell.insertion.best >= cell.best)
            | step(Steps::DELETE, cell.deletion.best >= cell.best);
        bits |= gap_bits::<T, N>(&cell.insertion, INSERTION) | gap_bits::<T, N>(&cell.deletion, DELETION);
        if T::LONG_GAPS {
            let others = |other_gap: N, total: N| ungapped(total) | step(OTHER_GAP, other_gap >= total);
            bits |= others(cell.deletion.best, cell.uninserted) << INSERTION.others;
            bits |= others(cell.insertion.best, cell.undeleted) << DELETION.others;
        }
        Self(bits)
    }

    /// What a walk needs under ordinary gaps. The compiler drops the comparisons behind the other bits.
    #[inline(always)]
    pub(super) fn for_walk(self) -> u8 {
        (self.0 & !u32::from(Steps::DELETE.0) & !(1 << INSERTION.extends[0])) as u8
    }

    /// A walk takes a deletion only if no other step is best, and extends a gap only if it has to, so the bits that
    /// were dropped may as well be set.
    #[inline(always)]
    pub(super) fn from_walk(byte: u8) -> Self {
        Self(u32::from(byte | Steps::DELETE.0) | 1 << INSERTION.extends[0] | 1 << DELETION.extends[0])
    }

    #[inline(always)]
    pub(crate) fn halves(self) -> [u16; 2] {
        [self.0 as u16, (self.0 >> 16) as u16]
    }

    #[inline(always)]
    pub(crate) fn from_halves([lower, upper]: [u16; 2]) -> Self {
        Self(u32::from(lower) | u32::from(upper) << 16)
    }

    /// Whether there is a second way to weigh a gap.
    #[inline(always)]
    pub(crate) fn has_long_gaps(self) -> bool {
        self.0 >> 16 != 0
    }

    /// The last steps of the best paths.
    #[inline(always)]
    pub(crate) fn best(self) -> Steps {
        Steps((self.0 & STEP_BITS) as u8)
    }

    /// The last steps of the paths from which a best gap of this kind opens after the cell.
    #[inline(always)]
    pub(crate) fn before(self, gap: Gap) -> Steps {
        if !self.has_long_gaps() {
            return self.best().without(Steps::of_gap(gap));
        }
        let others = (self.0 >> layout(gap).others) as u8;
        let other_gap = if gap == Gap::Insert { Steps::DELETE } else { Steps::INSERT };
        Steps(others & UNGAPPED_BITS) | if others & OTHER_GAP.0 != 0 { other_gap } else { Steps::NONE }
    }

    /// The weighings under which the gap that ends in the cell is best.
    #[inline(always)]
    pub(crate) fn weighings(self, gap: Gap) -> Weighings {
        if self.has_long_gaps() { Weighings((self.0 >> layout(gap).weighings) as u8 & 0b11) } else { Weighings::FIRST }
    }

    /// The weighings whose best gap may be one element long.
    #[inline(always)]
    pub(crate) fn opens(self, gap: Gap) -> Weighings {
        self.weighings_at(layout(gap).opens)
    }

    /// The weighings whose best gap may be longer.
    #[inline(always)]
    pub(crate) fn extends(self, gap: Gap) -> Weighings {
        self.weighings_at(layout(gap).extends)
    }

    #[inline(always)]
    fn weighings_at(self, [first, long]: [u32; 2]) -> Weighings {
        Weighings((self.0 >> first & 1 | (self.0 >> long & 1) << 1) as u8)
    }
}

#[inline(always)]
fn gap_bits<T: Terms, N: Total>(gap: &GapCandidates<N>, layout: Layout) -> u32 {
    if !T::OPENINGS {
        return 1 << layout.opens[0];
    }
    let of_weighing = |k: usize| {
        bit(layout.opens[k], gap.opened[k] >= gap.extended[k])
            | bit(layout.extends[k], gap.extended[k] >= gap.opened[k])
    };
    if !T::LONG_GAPS {
        return of_weighing(0);
    }
    let weighings = bit(0, gap.totals[0] >= gap.best) | bit(1, gap.totals[1] >= gap.best);
    of_weighing(0) | of_weighing(1) | weighings << layout.weighings
}
