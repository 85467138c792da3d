//! How a batch is cut into pieces, and which lanes a piece gets. The pairs that lanes leave are planned one by one.

use super::pair::CELLS_PER_WEIGHT;
use crate::alignment::Cell;
use crate::encode::{BatchCodes, BatchNumbers, EncodedBatch, UnitCosts, Whole};
use crate::kernel::bits::lanes as bit_lanes;
use crate::kernel::vector::lanes::{self, FloatGains, Rows, Width};
use crate::kernel::{Gains, Job, Want, simd};
use crate::mode::Free;
use crate::scoring::{Scoring, Shape};
use crate::tuning::Kernel;
use std::borrow::Cow;

/// A piece with fewer cells is not worth a thread.
pub(crate) const MIN_CELLS_PER_THREAD: u64 = 1 << 18;
/// With so many pieces each, all threads stay busy until the end.
const MAX_PIECES_PER_THREAD: u64 = 8;
/// But a thread's share is not cut into pieces with fewer cells, since their last groups would leave many lanes empty.
const MIN_CELLS_TO_SPLIT_OFF: u64 = 1 << 22;
/// Enough that pairs of like size meet in a group.
pub(crate) const MAX_PAIRS_PER_PIECE: usize = 2048;
/// The same for the `a` of a tile.
const MAX_TILE_HEIGHT: usize = 4096;
/// Each tile is encoded and packed anew, and the fewer sequences it has, the less alike are those in a group. So tiles
/// are cut to these lengths of their longer and shorter side for the sake of balance,
const BALANCED_TILE: [usize; 2] = [512, 64];
/// and to these, in order, only until each thread has `MIN_TILES_PER_THREAD`.
const SMALLER_TILES: [[usize; 2]; 3] = [[256, 4], [32, 1], [1, 1]];
const MIN_TILES_PER_THREAD: usize = 2;
/// Pairs with more cells are too long for lanes, and lose nothing in small tiles.
const MAX_CELLS_PER_PAIR_IN_LANES: u64 = 1 << 22;

/// A longer sequence is not encoded with the rest of its piece.
pub(crate) const MAX_LENGTH: usize =
    if lanes::MAX_LENGTH < bit_lanes::MAX_TEXT_LENGTH { lanes::MAX_LENGTH } else { bit_lanes::MAX_TEXT_LENGTH };
/// With more rows, a column of a group does not fit the second cache.
const MAX_ROWS: usize = 4096;
/// Keeps the record of a group within 8 MiB.
const MAX_RECORDED_CELLS: usize = 1 << 17;
/// Fewer pairs fill no vector well enough.
const MIN_PAIRS_IN_A_LIST: usize = 4;
/// Under unit costs, a longer pair is faster in bits, even on its own, than in a vector lane.
const MAX_UNIT_LENGTH_IN_VECTOR_LANES: usize = 32;
/// Unrelated texts have well under two thirds of their letters in a common subsequence. So that filters out nearly all
/// of them while a text is this many times as long as the edits that are allowed.
const MIN_LENGTH_PER_EDIT_TO_FILTER: usize = 3;
/// A lane's bound takes about as long as half a block of the whole group.
const BLOCKS_BETWEEN_BOUNDS: usize = 4;

/// The lanes of a piece.
pub(crate) enum LanePlan<'e> {
    /// Each short `b` is a pattern in a bit-parallel lane.
    Patterns(&'e Whole, UnitCosts, bit_lanes::Settings),
    /// A pair in each lane. Each width takes what the one before has left.
    Whole(&'e Gains, [lanes::Settings; 2], Prices),
    /// A pair in each lane of floats.
    Floats(Cow<'e, FloatGains>, Prices),
    OneByOne,
}

/// Tells which lanes an encoded piece gets: a list with [`Rows::Own`], or a tile with [`Rows::Shared`].
pub(crate) fn lanes<'e>(batch: &'e EncodedBatch<'_>, rows: Rows, job: Job) -> LanePlan<'e> {
    let unit = match &batch.numbers {
        // No lanes know long gaps or end gaps.
        BatchNumbers::Whole(Whole { gains, .. }) if gains.long_gaps.is_some() || gains.has_end_gaps(job.free) => {
            return LanePlan::OneByOne;
        }
        BatchNumbers::Whole(whole) => UnitCosts::of(&whole.gains, job.free).map(|unit| (whole, unit)),
        BatchNumbers::Floats(..) => None,
    };
    // Bits fill a whole column in a few steps, but packing a pattern only pays if it meets many texts.
    if let Some((whole, unit)) = unit
        && rows == Rows::Shared
        && job.free == Free::NONE
        && job.tuning.picks(Kernel::BitLanes, true)
    {
        let settings =
            bit_lanes::Settings { metric: unit.metric, min_length_per_edit_to_filter: MIN_LENGTH_PER_EDIT_TO_FILTER };
        return LanePlan::Patterns(whole, unit, settings);
    }

    // The other lanes take codes that are bytes.
    let BatchCodes::Bytes(sides) = &batch.codes else { return LanePlan::OneByOne };
    let sequences = || sides.a.iter().chain(&sides.b);
    let mean_length = || sequences().map(|codes| codes.len()).sum::<usize>() / sequences().count();
    let bits_are_faster = unit.is_some() && mean_length() > MAX_UNIT_LENGTH_IN_VECTOR_LANES;
    if !job.tuning.picks(Kernel::VectorLanes, !bits_are_faster) {
        return LanePlan::OneByOne;
    }
    match &batch.numbers {
        BatchNumbers::Whole(Whole { gains, .. }) if lanes::supports(gains, sides.alphabet, rows) => {
            // A tile under a matrix is most often a search among unrelated proteins, where few totals pass a byte.
            let is_search = rows == Rows::Shared && gains.matrix.is_some();
            let settings = |width| lanes::Settings {
                width,
                rows,
                risks_overflow: is_search || width == Width::Bits16,
                max_recorded_cells: MAX_RECORDED_CELLS,
                blocks_between_bounds: if job.tuning.forced().is_some() { 1 } else { BLOCKS_BETWEEN_BOUNDS },
            };
            LanePlan::Whole(gains, [Width::Bits8, Width::Bits16].map(settings), Prices::of_whole_lanes(job))
        }
        // Floats keep no record to trace.
        _ if job.want != Want::Score => LanePlan::OneByOne,
        BatchNumbers::Floats(gains, _) => LanePlan::Floats(Cow::Borrowed(gains), Prices::of_float_lanes(job)),
        // Gaps that weigh by element, or too many letters for a lookup. Floats are slow, but quick to start.
        BatchNumbers::Whole(whole) => match FloatGains::of_whole(&whole.gains).filter(|_| unit.is_none()) {
            Some(gains) => LanePlan::Floats(Cow::Owned(gains), Prices::of_whole_gains_as_floats(job)),
            None => LanePlan::OneByOne,
        },
    }
}

/// Whether a list of so many pairs is worth encoding for [`lanes`]. `sample` is any of their elements.
#[inline]
pub(crate) fn list_is_worth_encoding<T>(scoring: &impl Scoring<T>, sample: &T, pairs: usize, job: Job) -> bool {
    let whole = (scoring.shape() == Shape::Uniform).then(|| Whole::of_uniform(scoring, sample, 0)).flatten();
    // Under unit costs a single pair needs no encoding, and is done as soon as it would be packed.
    let is_unit = whole.is_some_and(|whole| UnitCosts::of(&whole.gains, job.free).is_some());
    job.tuning.picks(Kernel::VectorLanes, !is_unit && pairs >= MIN_PAIRS_IN_A_LIST)
}

/// Whether a pair with these lengths may get a lane of its own.
#[inline]
pub(crate) fn suits_a_lane(size: Cell) -> bool {
    (1..=MAX_LENGTH).contains(&size.a) && (1..=MAX_ROWS).contains(&size.b)
}

/// The most weights that are worth tabulating for so many cells.
#[inline]
pub(crate) fn max_weights(cells: usize, job: Job) -> usize {
    if job.tuning.forced().is_some() { usize::MAX } else { cells / CELLS_PER_WEIGHT }
}

/// What pairs cost in a group and on their own, counted in the cells that a single pair fills in that time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prices {
    /// One cell of every lane.
    step: u64,
    /// Checking, encoding and planning a single pair.
    setup: u64,
    /// The diagonals that a single pair fills if its inputs are alike; `None` if it fills the whole table.
    band: Option<usize>,
    is_forced: bool,
}

impl Prices {
    /// A single pair's vectors have 16-bit lanes, and take about twice as long.
    fn of_whole_lanes(job: Job) -> Self {
        Self::new(simd::lanes::<i16>(job.tuning.level()) / 2, 600, 400, job)
    }

    /// Most of a step goes to reading each lane's gain, at about twice the pace of the grid.
    fn of_float_lanes(job: Job) -> Self {
        Self::new(lanes::FLOAT_LANES / 2, 60, 24, job)
    }

    /// The same step, against a single pair in vectors.
    fn of_whole_gains_as_floats(job: Job) -> Self {
        Self::new(lanes::FLOAT_LANES * 3, 1200, 400, job)
    }

    fn new(step: usize, setup: u64, band: usize, job: Job) -> Self {
        let band = (!job.free.any_start).then_some(band);
        Self { step: step as u64, setup, band, is_forced: job.tuning.forced().is_some() }
    }

    /// The price of one pair on its own.
    #[inline]
    pub(crate) fn alone(&self, size: Cell) -> u64 {
        let (shorter, longer) = (size.a.min(size.b), size.a.max(size.b));
        let diagonals = self.band.map_or(longer, |band| longer.min(longer - shorter + band));
        self.setup + shorter as u64 * diagonals as u64
    }

    /// Whether a group whose longest sequences have this size is faster than its pairs, which cost so much alone.
    #[inline]
    pub(crate) fn group_pays(&self, size: Cell, alone: u64) -> bool {
        alone > 0 && (self.is_forced || self.setup + self.step * size.a as u64 * size.b as u64 <= alone)
    }

    /// Whether a pair of this size is faster in a group that must be widened for it than on its own.
    #[inline]
    pub(crate) fn widening_pays(&self, group: Cell, pair: Cell) -> bool {
        self.is_forced || self.step * (pair.a - group.a) as u64 * pair.b as u64 <= self.alone(pair)
    }
}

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
}

/// How many `a` and how many `b` a tile takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TileShape {
    pub(crate) height: usize,
    pub(crate) width: usize,
}

impl TileShape {
    /// For so many `a` and `b`. `sharing` is `None` if one thread does all the work.
    pub(crate) fn of(a: usize, b: usize, sharing: Option<Sharing>) -> Self {
        let in_equal_parts = |side: usize, max: usize| side.div_ceil(side.div_ceil(max).max(1)).max(1);
        let mut shape =
            Self { height: in_equal_parts(a, MAX_TILE_HEIGHT), width: in_equal_parts(b, bit_lanes::MAX_PATTERNS) };
        let Some(sharing) = sharing else { return shape };

        let tiles = |shape: Self| a.div_ceil(shape.height).saturating_mul(b.div_ceil(shape.width));
        let wanted = sharing.cells.div_ceil(sharing.cells_per_piece()) as usize;
        while tiles(shape) < wanted && shape.halve(BALANCED_TILE) {}

        let are_long = sharing.cells / a.max(1) as u64 / b.max(1) as u64 > MAX_CELLS_PER_PAIR_IN_LANES;
        let needed = if are_long { wanted } else { wanted.min(sharing.threads.saturating_mul(MIN_TILES_PER_THREAD)) };
        for smallest in SMALLER_TILES {
            while tiles(shape) < needed && shape.halve(smallest) {}
        }
        shape
    }

    /// Halves the longer side or else the shorter one, unless both would fall below these lengths. Tells whether it did.
    fn halve(&mut self, [min_longer, min_shorter]: [usize; 2]) -> bool {
        let Self { height, width } = self;
        let sides = if height > width { [height, width] } else { [width, height] };
        let side = sides.into_iter().zip([min_longer, min_shorter]).find(|(side, min)| **side / 2 >= *min);
        side.map(|(side, _)| *side = side.div_ceil(2)).is_some()
    }
}
