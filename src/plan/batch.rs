//! Which lanes a piece of a batch gets. The pairs that lanes leave are planned one by one.

use super::pair::CELLS_PER_WEIGHT;
use super::vector::MAX_LENGTH_WITHOUT_BAND;
use super::wavefront::Rival;
use crate::alignment::Cell;
use crate::encode::{BatchCodes, BatchNumbers, EncodedBatch, UnitCosts, Whole};
use crate::kernel::bits::lanes as bit_lanes;
use crate::kernel::vector::lanes::{self, FloatGains, LaneRows, Width};
use crate::kernel::{Attempt, Gains, Job, Want, simd};
use crate::mode::Free;
use crate::scoring::{Scoring, Shape};
use crate::tuning::Kernel;
use std::borrow::Cow;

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
/// A matrix over more letters is one for proteins, whose band would be nearly the whole table.
const MAX_LETTERS_FOR_A_BAND: usize = 8;
/// A lane's bound takes about as long as half a block of the whole group.
const BLOCKS_BETWEEN_BOUNDS: usize = 4;

/// On the scale of the wavefront's times: one cell of every lane, without and with a record; and packing an element.
const NANOSECONDS_PER_STEP: f32 = 1.3;
const NANOSECONDS_PER_RECORDED_STEP: f32 = 2.0;
const NANOSECONDS_PER_ELEMENT: f32 = 1.5;
/// The wavefront takes about this long for a single edit.
const MIN_WAVEFRONT_NANOSECONDS: f32 = 400.0;
/// A wavefront that gives up has lost about a third of a lane's time. After so many in a row, it pauses.
const FAILURES_BEFORE_PAUSING: usize = 4;
/// In a pause, only one pair in so many is tried, until the wavefront finishes one.
const PAIRS_PER_TRIAL: usize = 16;

/// The lanes of a piece.
pub(crate) enum LanePlan<'e> {
    /// Each short `b` is a pattern in a bit-parallel lane.
    Patterns(&'e Whole, UnitCosts, bit_lanes::Settings),
    /// A pair in each lane. Each width takes what the one before has left, and nearly equal pairs get no lane.
    Whole(&'e Gains, [lanes::Settings; 2], Prices),
    /// A pair in each lane of floats.
    Floats(Cow<'e, FloatGains>, Prices),
    OneByOne,
}

/// Tells which lanes an encoded piece gets: a list with [`LaneRows::Own`], or a tile with [`LaneRows::Shared`].
pub(crate) fn lanes<'e>(batch: &'e EncodedBatch<'_>, rows: LaneRows, job: Job) -> LanePlan<'e> {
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
        && rows == LaneRows::Shared
        && job.free == Free::NONE
        && job.tuning.allows(Kernel::BitLanes)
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
            let is_search = rows == LaneRows::Shared && gains.matrix.is_some();
            let settings = |width| lanes::Settings {
                width,
                rows,
                risks_overflow: is_search || width == Width::Bits16,
                max_recorded_cells: MAX_RECORDED_CELLS,
                blocks_between_bounds: if job.tuning.forced().is_some() { 1 } else { BLOCKS_BETWEEN_BOUNDS },
            };
            LanePlan::Whole(
                gains,
                [Width::Bits8, Width::Bits16].map(settings),
                Prices::of_whole_lanes(gains, sides.alphabet, job),
            )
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
    (1..=MAX_LENGTH).contains(&size.a) && suits_the_rows_of_a_lane(size.b)
}

#[inline]
pub(crate) fn suits_the_rows_of_a_lane(length: usize) -> bool {
    (1..=MAX_ROWS).contains(&length)
}

/// Whether a tile with so many `a` and `b` spreads its `b` over the lanes. The more numerous side fills them better.
pub(crate) fn spreads_b(a_count: usize, b_count: usize) -> bool {
    a_count < b_count
}

/// A list is sorted by this, and then by the length of `a`. Lengths of `b` in one class differ by at most an eighth,
/// which wastes few cells and leaves enough pairs in a class to sort by `a`.
#[inline]
pub(crate) fn class_of_length(b: usize) -> usize {
    const LEADING_BITS: u32 = 4;
    let dropped_bits = (b.ilog2() + 1).saturating_sub(LEADING_BITS);
    b >> dropped_bits << dropped_bits
}

/// The most weights that are worth tabulating for so many cells.
#[inline]
pub(crate) fn max_weights(cells: usize, job: Job) -> usize {
    if job.tuning.forced().is_some() { usize::MAX } else { cells / CELLS_PER_WEIGHT }
}

/// What pairs cost in a group and on their own, counted in the cells that a single pair fills in that time. So the unit
/// is that of the kernel that a single pair would get. The numbers were fitted to timings with AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prices {
    /// One cell of every lane.
    step: u64,
    /// Checking, encoding and planning a single pair.
    setup: u64,
    /// The diagonals that a single pair fills if its inputs are alike and it has a band.
    band: usize,
    /// A single pair has a band if both inputs are longer than this. Otherwise it fills the whole table.
    max_length_without_band: usize,
    is_forced: bool,
}

impl Prices {
    /// A single pair's vectors have 16-bit lanes, and take about twice as long.
    fn of_whole_lanes(gains: &Gains, alphabet: usize, job: Job) -> Self {
        let has_band = gains.matrix.is_none() || alphabet <= MAX_LETTERS_FOR_A_BAND;
        let step = simd::lanes::<i16>(job.tuning.level()) as u64 / 2;
        Self {
            // A group's record does not fit the nearest caches.
            step: if job.traces() { step + step / 2 } else { step },
            setup: 600,
            band: 300,
            max_length_without_band: if has_band { MAX_LENGTH_WITHOUT_BAND } else { usize::MAX },
            is_forced: job.tuning.forced().is_some(),
        }
    }

    /// Most of a step goes to reading each lane's gain, at about twice the pace of the grid.
    fn of_float_lanes(job: Job) -> Self {
        Self {
            step: lanes::FLOAT_LANES as u64 / 2,
            setup: 60,
            band: 24,
            max_length_without_band: if job.free.any_start { usize::MAX } else { 0 },
            is_forced: job.tuning.forced().is_some(),
        }
    }

    /// The same lanes, against a single pair in the vector stripes, whose cells are six times as fast as the grid's.
    fn of_whole_gains_as_floats(job: Job) -> Self {
        Self {
            step: lanes::FLOAT_LANES as u64 * 3,
            setup: 1200,
            band: 300,
            max_length_without_band: MAX_LENGTH_WITHOUT_BAND,
            is_forced: job.tuning.forced().is_some(),
        }
    }

    /// The price of one pair on its own.
    #[inline]
    pub(crate) fn alone(&self, size: Cell) -> u64 {
        let (shorter, longer) = (size.a.min(size.b), size.a.max(size.b));
        let has_band = shorter > self.max_length_without_band;
        let diagonals = if has_band { longer.min(longer - shorter + self.band) } else { longer };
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

/// Whether any pair of a batch may go to the wavefront before it gets a lane.
pub(crate) fn may_try_wavefront(gains: &Gains, job: Job) -> bool {
    job.free == Free::NONE && gains.matrix.is_none() && job.tuning.forced().is_none()
}

/// What the wavefront has to beat for a pair of this size, which would get one of so many lanes. Gives `None` if it
/// cannot, or if even a full group would not pay, so that the pair will be planned on its own.
#[inline]
pub(crate) fn lane_as_rival(size: Cell, lanes: usize, prices: Prices, job: Job) -> Option<Rival> {
    let per_step = if job.traces() { NANOSECONDS_PER_RECORDED_STEP } else { NANOSECONDS_PER_STEP };
    let filling = per_step * (size.a * size.b) as f32 / lanes as f32;
    let nanoseconds = filling + NANOSECONDS_PER_ELEMENT * (size.a + size.b) as f32;
    let is_contest =
        nanoseconds > MIN_WAVEFRONT_NANOSECONDS && prices.group_pays(size, lanes as u64 * prices.alone(size));
    is_contest.then_some(Rival::Lane { nanoseconds })
}

/// Stops trying the wavefront on a batch of unlike pairs, but for a pair now and then.
#[derive(Default)]
pub(crate) struct Trials {
    /// The pairs since the wavefront last finished one.
    since_success: usize,
}

impl Trials {
    /// Whether to try the next pair.
    #[inline]
    pub(crate) fn is_due(&mut self) -> bool {
        self.since_success += 1;
        self.since_success <= FAILURES_BEFORE_PAUSING || self.since_success.is_multiple_of(PAIRS_PER_TRIAL)
    }

    #[inline]
    pub(crate) fn record<R>(&mut self, attempt: &Attempt<R>) {
        if !matches!(attempt, Attempt::GaveUp) {
            self.since_success = 0;
        }
    }
}
