//! The ways in which a gap is weighed, as the stripes see them.

use crate::alignment::Cell;
use crate::kernel::Gains;
use crate::kernel::grid::Affine;
use crate::mode::Free;
use crate::scoring::{Gap, Side};

impl Affine<i64> {
    /// A free end is a gap that gains nothing.
    const FREE: Self = Self { open: 0, element: 0 };

    #[inline(always)]
    fn widened(Affine { open, element }: Affine<i32>) -> Self {
        Self { open: open.into(), element: element.into() }
    }

    #[inline(always)]
    pub(super) fn total(self, length: usize) -> i64 {
        if length == 0 { 0 } else { self.open + self.element * length as i64 }
    }
}

/// Names one of the two ways to weigh a gap. It also serves as an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weighing {
    First,
    Long,
}

/// The weighings that these gains have.
#[inline(always)]
pub(super) fn weighings(gains: &Gains) -> &'static [Weighing] {
    if gains.long_gaps.is_some() { &[Weighing::First, Weighing::Long] } else { &[Weighing::First] }
}

/// Both weighings of one kind of gap. Without long gaps, the second is a copy of the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct GapGains {
    /// If the gain depends on the element, this has the greatest.
    pub(super) first: Affine<i64>,
    /// Its opening gains no more than that of the first, and its elements gain no less.
    pub(super) long: Affine<i64>,
}

impl GapGains {
    #[inline(always)]
    pub(super) fn of(gains: &Gains, gap: Gap) -> Self {
        let (open, element, long) = match gap {
            Gap::Insert => (gains.open_insert, gains.insert, gains.long_gaps.map(|long| long.insert)),
            Gap::Delete => (gains.open_delete, gains.delete, gains.long_gaps.map(|long| long.delete)),
        };
        let first = Affine { open, element };
        Self { first: Affine::widened(first), long: Affine::widened(long.unwrap_or(first)) }
    }

    #[inline(always)]
    pub(super) fn under(self, weighing: Weighing) -> Affine<i64> {
        match weighing {
            Weighing::First => self.first,
            Weighing::Long => self.long,
        }
    }

    /// What an element gains more under the long weighing than under the first.
    #[inline(always)]
    pub(super) fn long_bonus(self) -> i64 {
        self.long.element - self.first.element
    }

    /// What a gap of this length gains under the better weighing.
    #[inline(always)]
    pub(super) fn total(self, length: usize) -> i64 {
        self.first.total(length).max(self.long.total(length))
    }
}

/// What a path gains along each border of the table, where that is a free end or an end gap. Either is no worse than an
/// ordinary gap. Along a border that is `None`, a gap weighs what it does anywhere else.
#[derive(Clone, Copy, Debug)]
pub(super) struct Borders {
    pub(super) first_row: Option<Affine<i64>>,
    pub(super) first_column: Option<Affine<i64>>,
    pub(super) last_row: Option<Affine<i64>>,
    pub(super) last_column: Option<Affine<i64>>,
}

impl Borders {
    pub(super) const NONE: Self = Self { first_row: None, first_column: None, last_row: None, last_column: None };

    pub(super) fn new(gains: &Gains, free: Free) -> Self {
        let end_gap = |gap, side| gains.end_gap(free, gap, side).map(Affine::widened);
        Self {
            first_row: free.a_start.then_some(Affine::FREE).or(end_gap(Gap::Delete, Side::Start)),
            first_column: free.b_start.then_some(Affine::FREE).or(end_gap(Gap::Insert, Side::Start)),
            last_row: free.a_end.then_some(Affine::FREE).or(end_gap(Gap::Delete, Side::End)),
            last_column: free.b_end.then_some(Affine::FREE).or(end_gap(Gap::Insert, Side::End)),
        }
    }

    /// The mode that also leaves an end free where an end gap may take its place.
    pub(super) fn as_free_ends(&self, free: Free) -> Free {
        Free {
            a_start: self.first_row.is_some(),
            b_start: self.first_column.is_some(),
            a_end: self.last_row.is_some(),
            b_end: self.last_column.is_some(),
            ..free
        }
    }

    /// What a path gains on its way to a cell in which that mode lets it start.
    pub(super) fn total_before(&self, start: Cell) -> i64 {
        self.first_row.map_or(0, |gap| gap.total(start.a)) + self.first_column.map_or(0, |gap| gap.total(start.b))
    }

    /// What a path gains on its way from a cell in which that mode lets it end to the last cell.
    pub(super) fn total_after(&self, end: Cell, corner: Cell) -> i64 {
        let (columns, rows) = (corner.a - end.a, corner.b - end.b);
        self.last_row.map_or(0, |gap| gap.total(columns)) + self.last_column.map_or(0, |gap| gap.total(rows))
    }

    /// The most that a row gains if it is in no pair, apart from any opening.
    pub(super) fn best_unpaired_row(&self, gains: &Gains) -> i64 {
        let along_borders = [self.first_column, self.last_column].into_iter().flatten();
        along_borders.map(|gap| gap.element).fold(GapGains::of(gains, Gap::Insert).long.element, i64::max)
    }

    /// The same for a column after row 0.
    pub(super) fn best_unpaired_column(&self, gains: &Gains) -> i64 {
        self.last_row.unwrap_or(GapGains::of(gains, Gap::Delete).long).element
    }

    /// The borders for a path that has to reach one given cell, as the one that a traceback is on.
    pub(super) fn without_ends(self) -> Self {
        Self { last_row: None, last_column: None, ..self }
    }
}
