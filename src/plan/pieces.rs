//! How a batch is cut into pieces, each of which is encoded as a whole and runs on one thread.

use crate::kernel::bits::lanes::MAX_PATTERNS;

/// A piece with fewer cells is not worth a thread.
pub(crate) const MIN_CELLS_PER_THREAD: u64 = 1 << 18;
/// With so many pieces each, all threads stay busy until the end.
const MAX_PIECES_PER_THREAD: u64 = 8;
/// A thread's share is not cut into pieces with fewer cells, since their last groups would leave many lanes empty.
const MIN_CELLS_TO_SPLIT_OFF: u64 = 1 << 22;
/// A piece of a list has up to so many pairs, which is enough for those of like size to meet in a group.
pub(crate) const MAX_PAIRS_PER_PIECE: usize = 2048;
/// The same for the `a` of a tile.
const MAX_A_PER_TILE: usize = 4096;
/// Each tile is encoded and packed anew, and the fewer sequences it has, the less alike are those in a group. So tiles
/// are cut to these lengths of their longer and shorter side for the sake of balance, and no further.
const BALANCED_TILE: [usize; 2] = [512, 64];
/// Tiles are cut on to these lengths, in order, only until each thread has `MIN_TILES_PER_THREAD`.
const SMALLER_TILES: [[usize; 2]; 3] = [[256, 4], [32, 1], [1, 1]];
const MIN_TILES_PER_THREAD: usize = 2;
/// Pairs with more cells are too long for lanes, and lose nothing in small tiles.
const MAX_CELLS_PER_PAIR_IN_LANES: u64 = 1 << 22;

/// How a batch is shared among several threads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sharing {
    /// Of the whole batch.
    pub(crate) cells: u64,
    pub(crate) threads: usize,
}

impl Sharing {
    /// The most cells that a piece should have.
    pub(crate) fn cells_per_piece(self) -> u64 {
        let share = self.cells.div_ceil(self.threads as u64);
        let pieces = (share / MIN_CELLS_TO_SPLIT_OFF).clamp(1, MAX_PIECES_PER_THREAD);
        share.div_ceil(pieces).max(MIN_CELLS_PER_THREAD)
    }

    /// How many such pieces the batch makes.
    pub(super) fn pieces(self) -> usize {
        self.cells.div_ceil(self.cells_per_piece()) as usize
    }
}

/// How many `a` and how many `b` a tile takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TileShape {
    pub(crate) a: usize,
    pub(crate) b: usize,
}

impl TileShape {
    /// For so many `a` and `b`. `sharing` is `None` if one thread does all the work.
    pub(crate) fn of(a: usize, b: usize, sharing: Option<Sharing>) -> Self {
        let in_equal_parts = |side: usize, max: usize| side.div_ceil(side.div_ceil(max).max(1)).max(1);
        let mut shape = Self { a: in_equal_parts(a, MAX_A_PER_TILE), b: in_equal_parts(b, MAX_PATTERNS) };
        let Some(sharing) = sharing else { return shape };

        let tiles = |shape: Self| a.div_ceil(shape.a).saturating_mul(b.div_ceil(shape.b));
        let wanted = sharing.pieces();
        while tiles(shape) < wanted && shape.halve(BALANCED_TILE) {}

        let are_long = sharing.cells / a.max(1) as u64 / b.max(1) as u64 > MAX_CELLS_PER_PAIR_IN_LANES;
        let needed = if are_long { wanted } else { wanted.min(sharing.threads.saturating_mul(MIN_TILES_PER_THREAD)) };
        for smallest in SMALLER_TILES {
            while tiles(shape) < needed && shape.halve(smallest) {}
        }
        shape
    }

    /// Halves the longer side or else the shorter one, unless both would fall below these lengths. Tells whether it
    /// did.
    fn halve(&mut self, [min_longer, min_shorter]: [usize; 2]) -> bool {
        let Self { a, b } = self;
        let sides = if a > b { [a, b] } else { [b, a] };
        let side = sides.into_iter().zip([min_longer, min_shorter]).find(|(side, min)| **side / 2 >= *min);
        side.map(|(side, _)| *side = side.div_ceil(2)).is_some()
    }
}
