//! Where an alignment may start and end.

use crate::scoring::{Gap, Side};
use std::ops::BitOr;

/// Where an alignment may start and end. Free ends lie outside its ranges and its runs.
///
/// ```
/// use anyalign::{Aligner, Levenshtein, Mode};
///
/// let hit = Aligner::new(Levenshtein).with_mode(Mode::Infix).align(b"a needle in hay", b"neadle")?;
/// assert_eq!((hit.score(), hit.a_range()), (1, 2..8));
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Mode {
    /// All of `a` with all of `b` (Needleman-Wunsch).
    #[default]
    Global,
    /// All of `b` with any stretch of `a` (semi-global).
    Infix,
    /// All of `b` with a prefix of `a`.
    Prefix,
    /// From the start of either to the end of either: all end gaps are free.
    Overlap,
    /// Any stretch of `a` with any stretch of `b` (Smith-Waterman).
    Local,
    /// A prefix of `a` with a prefix of `b` (seed extension).
    Extend,
    /// Global, but for the given ends, which may stay unaligned for free. An alignment still starts at the start of
    /// one input and ends at the end of one.
    FreeEnds(Ends),
}

/// A set of the four ends of two inputs, for [`Mode::FreeEnds`].
///
/// ```
/// use anyalign::{Aligner, Ends, Mode, Weights};
///
/// // A suffix of `a` against a prefix of `b`.
/// let mode = Mode::FreeEnds(Ends::A_START | Ends::B_END);
/// let overlap = Aligner::new(Weights::scores(1, -2, -2)).with_mode(mode).align(b"TTTTACGA", b"ACGACCC")?;
/// assert_eq!((overlap.a_range(), overlap.b_range()), (4..8, 0..4));
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Ends {
    a_start: bool,
    a_end: bool,
    b_start: bool,
    b_end: bool,
}

impl Ends {
    /// No end.
    pub const NONE: Self = Self { a_start: false, a_end: false, b_start: false, b_end: false };
    /// The start of `a`.
    pub const A_START: Self = Self { a_start: true, ..Self::NONE };
    /// The end of `a`.
    pub const A_END: Self = Self { a_end: true, ..Self::NONE };
    /// The start of `b`.
    pub const B_START: Self = Self { b_start: true, ..Self::NONE };
    /// The end of `b`.
    pub const B_END: Self = Self { b_end: true, ..Self::NONE };
    /// All four ends.
    pub const ALL: Self = Self { a_start: true, a_end: true, b_start: true, b_end: true };

    /// The ends that are in either set; `|` does the same.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self {
            a_start: self.a_start | other.a_start,
            a_end: self.a_end | other.a_end,
            b_start: self.b_start | other.b_start,
            b_end: self.b_end | other.b_end,
        }
    }

    /// Whether every end of `other` is in this set.
    pub fn contains(self, other: Self) -> bool {
        self | other == self
    }
}

impl BitOr for Ends {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

/// A mode as the kernels see it: which cells of the table may start and end a path.
///
/// It is aligned so that it is copied as one word. Copied in pieces, it would take a third of a short pair's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
pub(crate) struct Free {
    /// Any cell of the first row may start.
    pub(crate) a_start: bool,
    /// Any cell of the last row may end.
    pub(crate) a_end: bool,
    /// Any cell of the first column may start.
    pub(crate) b_start: bool,
    /// Any cell of the last column may end.
    pub(crate) b_end: bool,
    /// Any cell may start; implies `a_start` and `b_start`.
    pub(crate) any_start: bool,
    /// Any cell may end; implies `a_end` and `b_end`.
    pub(crate) any_end: bool,
    pub(crate) extent: Extent,
}

/// How much of the caller's `a` a kernel sees, which tells its end gaps from ordinary ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// A window of a haystack, which may reach the haystack's own start or end.
    Window {
        has_start: bool,
        has_end: bool,
    },
}

impl Free {
    pub(crate) const NONE: Self = Self::of(Mode::Global);

    #[inline]
    pub(crate) const fn of(mode: Mode) -> Self {
        let Ends { a_start, a_end, b_start, b_end } = match mode {
            Mode::Global => Ends::NONE,
            Mode::Infix => Ends::A_START.union(Ends::A_END),
            Mode::Prefix => Ends::A_END,
            Mode::Overlap | Mode::Local => Ends::ALL,
            Mode::Extend => Ends::A_END.union(Ends::B_END),
            Mode::FreeEnds(ends) => ends,
        };
        let (any_start, any_end) = (matches!(mode, Mode::Local), matches!(mode, Mode::Local | Mode::Extend));
        Self { a_start, a_end, b_start, b_end, any_start, any_end, extent: Extent::Whole }
    }

    /// Whether a gap at this side of the other input takes the scoring's weights for end gaps.
    #[inline(always)]
    pub(crate) fn weighs_end_gap(self, gap: Gap, side: Side) -> bool {
        match (self.extent, gap, side) {
            (Extent::Whole, Gap::Insert, Side::Start) => !self.b_start,
            (Extent::Whole, Gap::Insert, Side::End) => !self.b_end,
            (Extent::Whole, Gap::Delete, Side::Start) => !self.a_start,
            (Extent::Whole, Gap::Delete, Side::End) => !self.a_end,
            (Extent::Window { has_start, .. }, Gap::Insert, Side::Start) => has_start,
            (Extent::Window { has_end, .. }, Gap::Insert, Side::End) => has_end,
            // Both ends of a haystack are free.
            (Extent::Window { .. }, Gap::Delete, _) => false,
        }
    }

    /// Whether both inputs are aligned from end to end.
    #[inline(always)]
    pub(crate) fn is_global(self) -> bool {
        !(self.a_start | self.a_end | self.b_start | self.b_end)
    }

    /// Whether a path may start in row `i`, column `j`.
    #[inline(always)]
    pub(crate) fn may_start(self, i: usize, j: usize) -> bool {
        self.any_start || ((i == 0 || self.b_start) && j == 0) || (i == 0 && self.a_start)
    }

    /// The same mode with the roles of `a` and `b` exchanged.
    pub(crate) fn mirrored(self) -> Self {
        Self { a_start: self.b_start, a_end: self.b_end, b_start: self.a_start, b_end: self.a_end, ..self }
    }

    /// Whether some cell may both start and end a path, whatever the inputs.
    #[inline]
    pub(crate) fn admits_empty(self) -> bool {
        self.any_end || (self.a_start && self.b_end) || (self.b_start && self.a_end)
    }
}
