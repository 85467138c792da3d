//! What the plan tells the vector stripes, and what it has to know of them.

use super::block::BLOCK;
use super::bound::Bound;
use super::gaps::{Borders, GapGains};
use crate::alignment::Cell;
use crate::kernel::band::{Guess, Target};
use crate::kernel::seeds::ChainShape;
use crate::kernel::{Gains, simd};
use crate::mode::Free;
use crate::scoring::Gap;
use fearless_simd::Level;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) width: Width,
    /// `None` if no band would pay.
    pub(crate) guess: Option<Guess>,
    /// `None` if no chain of seeds is to be looked for.
    pub(crate) seeds: Option<SeedSettings>,
    /// The most rows in a stripe. It is a multiple of the lanes, and within [`Width::max_height`] if `b` is as long.
    pub(crate) max_height: usize,
    /// Gives the height for a band that is about this many columns wide, and this many lanes. That is a multiple of
    /// the lanes too.
    pub(crate) height: fn(band_width: usize, lanes: usize) -> usize,
    /// How many bytes of columns a traceback keeps at a time, where it has to fill a stripe again.
    pub(crate) part_bytes: usize,
    /// A table of one stripe and up to this many bytes is kept at once, so that it is not filled again.
    pub(crate) entire_table_bytes: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SeedSettings {
    /// Seeds are so long that at most one in this many occurs in `a` by chance.
    pub(crate) rarity: f64,
    pub(crate) shape: ChainShape,
    /// A section of the chain is filled whole if one of its sides is at most this long.
    pub(crate) max_section_without_band: usize,
}

/// The size of a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Bits16,
    Bits32,
}

impl Width {
    pub(crate) fn lanes(self, level: Level) -> usize {
        match self {
            Self::Bits16 => simd::lanes::<i16>(level),
            Self::Bits32 => simd::lanes::<i32>(level),
        }
    }

    /// The most rows, padding included, whose values all fit a lane.
    pub(crate) fn max_height(self, gains: &Gains) -> usize {
        // A value is this many steps from the base, beside one for each row: a block of columns on either side of a
        // change of base, and a few gains that are added before a maximum is taken.
        const OTHER_STEPS: i64 = 2 * BLOCK as i64 + 4;
        // A cell and the base may each be within a gap of either kind, and another is opened on top of that.
        const OPENINGS: i64 = 6;

        let openings = -GapGains::of(gains, Gap::Insert).long.open - GapGains::of(gains, Gap::Delete).long.open;
        // The stand-in for a forbidden pair may lose more than a step does. It is added once, and never kept.
        let worst_pair = i64::from(gains.worst_pair().min(0));
        let greatest = match self {
            Self::Bits16 => i16::MAX.into(),
            Self::Bits32 => i64::from(i32::MAX),
        };
        let room = greatest - OPENINGS * openings + worst_pair;
        (room / i64::from(gains.edit_loss()) - OTHER_STEPS).max(0) as usize
    }
}

/// No path gains more in a table with this last cell, apart from what a start gap or a free start saves it.
pub(crate) fn flawless_total(gains: &Gains, free: Free, corner: Cell) -> i64 {
    Bound::new(gains, &Borders::new(gains, free), Target::end(corner, free, 0)).in_row(0).ahead_of(0)
}
