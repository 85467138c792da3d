//! The ways in which a gap is weighed, as the stripes see them.

use crate::kernel::Gains;
use crate::mode::Free;
use crate::scoring::Gap;

/// One way to weigh a gap.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weighing {
    pub(super) open: i64,
    pub(super) each: i64,
}

impl Weighing {
    /// A free end is a gap that gains nothing.
    const FREE: Self = Self { open: 0, each: 0 };

    #[inline(always)]
    pub(super) fn total(self, length: usize) -> i64 {
        if length == 0 { 0 } else { self.open + self.each * length as i64 }
    }
}

/// Names one of the two weighings of a gap. It also serves as an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    First,
    Long,
}

/// Both weighings of one kind of gap. If the scoring has no long gaps, the second is a copy of the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weighings {
    /// If the gain depends on the element, `each` is the greatest.
    pub(super) first: Weighing,
    pub(super) long: Weighing,
}

impl Weighings {
    #[inline(always)]
    pub(super) fn of(gains: &Gains, gap: Gap) -> Self {
        let first = match gap {
            Gap::Insert => Weighing { open: gains.open_insert.into(), each: gains.insert.into() },
            Gap::Delete => Weighing { open: gains.open_delete.into(), each: gains.delete.into() },
        };
        Self { first, long: first }
    }

    #[inline(always)]
    pub(super) fn piece(self, piece: Piece) -> Weighing {
        match piece {
            Piece::First => self.first,
            Piece::Long => self.long,
        }
    }

    /// The weighing that wins once a gap is long enough.
    pub(super) fn flattest(self) -> Weighing {
        if self.long.each > self.first.each { self.long } else { self.first }
    }

    /// What an element gains more under the long weighing than under the first.
    #[inline(always)]
    pub(super) fn long_bonus(self) -> i64 {
        self.long.each - self.first.each
    }

    /// What a gap of this length gains under the better weighing.
    #[inline(always)]
    pub(super) fn total(self, length: usize) -> i64 {
        self.first.total(length).max(self.long.total(length))
    }
}

/// The weighings that these gains have.
#[inline(always)]
pub(super) fn pieces(_: &Gains) -> &'static [Piece] {
    &[Piece::First]
}

/// What a path gains along each border of the table, where that is a free end or an end gap.
/// Along a border that is `None`, a gap weighs what it does anywhere else.
#[derive(Clone, Copy, Debug)]
pub(super) struct Borders {
    pub(super) first_row: Option<Weighing>,
    pub(super) first_column: Option<Weighing>,
    pub(super) last_row: Option<Weighing>,
    pub(super) last_column: Option<Weighing>,
}

impl Borders {
    pub(super) fn new(_: &Gains, free: Free) -> Self {
        let border = |is_free: bool| is_free.then_some(Weighing::FREE);
        Self {
            first_row: border(free.a_start),
            first_column: border(free.b_start),
            last_row: border(free.a_end),
            last_column: border(free.b_end),
        }
    }

    /// The borders for a path that has to reach one given cell, as the one that a traceback is on.
    pub(super) fn without_ends(self) -> Self {
        Self { last_row: None, last_column: None, ..self }
    }
}
