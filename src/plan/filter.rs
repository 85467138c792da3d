//! Whether a look-up gets the filter, which keys its tables have, and when a query is left to the lanes.
//!
//! All prices are in nanoseconds. Only their ratios matter.

use super::pieces::Sharing;
use crate::encode::{Scale, UnitCosts, Whole};
use crate::kernel::bits::lanes::{MAX_PATTERN_LENGTH, lane_bytes};
use crate::kernel::bits::{Metric, pattern};
use crate::kernel::filter::{Class, Cut, MAX_KEPT, Sample, max_unpaired};
use crate::kernel::{Job, simd};
use crate::mode::Free;
use crate::scoring::{Scoring, Shape};
use crate::tuning::{Kernel, Tuning};

/// Sorting a sequence into its class, and folding an element and adding it to a signature.
const PER_SEQUENCE: f32 = 12.0;
const PER_ELEMENT: f32 = 1.0;
/// Putting a key into a table, and setting up a probe.
const PER_KEY: f32 = 12.0;
const PER_NEW_PROBE: f32 = 20.0;
/// Finding a probe's bucket, and testing a signature there.
const PER_PROBE: f32 = 16.0;
const PER_SIGNATURE: f32 = 0.22;
/// The distance of a member that has passed, if the query fits a word: to start, and for each of its elements.
const PER_DISTANCE: f32 = 8.0;
const PER_COLUMN: f32 = 1.1;
/// The same for a longer query, whose pairs go one by one with or without the filter: if the lengths tell that it is
/// beyond the cutoff, and if the first edits do.
const PER_LONG_PAIR_OUT_OF_REACH: f32 = 8.0;
const PER_LONG_PAIR: f32 = 60.0;
/// A column of a whole vector of bit-parallel lanes, and a hit of theirs.
const PER_LANE_STEP: f32 = 1.3;
const PER_LANE_HIT: f32 = 15.0;

/// With fewer candidates, setting up a query takes as long as its lane.
pub(super) const MIN_CANDIDATES: usize = 256;
/// A key takes 16 bytes, so this bounds a table at 400 bytes for each member.
const MAX_KEYS: usize = 25;
/// The most edits that a table has keys for.
pub(crate) const MAX_EDITS_WITH_KEYS: usize = MAX_KEYS - 1;
/// The tables count their keys in 32 bits.
const MAX_CANDIDATES: usize = u32::MAX as usize / MAX_KEYS;
/// More keys must bring the time down to this share, to be worth their memory.
const MAX_SHARE_WITH_MORE_KEYS: f32 = 0.75;
/// An index is taken to get so many queries for each of its classes and cutoffs.
pub(crate) const QUERIES_OF_AN_INDEX: usize = 20_000;
/// The distances of so many members are found in one go, before the cutoff is looked at again.
const MEMBERS_PER_STEP: usize = 64;
/// The filter's setup may take this share of the lanes' time, which is lost if it then leaves them all the queries.
const MAX_SETUP_SHARE: f32 = 1.0 / 3.0;
/// A round with a cap on the edits gives way to the one without, at this share of the time for all distances.
const MAX_SHARE_OF_A_ROUND: f32 = 0.25;
/// Rounds with a cap go on while the query has this many elements for each edit. With more edits, few are ruled out.
const MIN_LENGTH_PER_EDIT_IN_A_ROUND: usize = 3;
/// To tell whether the filter pays for the pairs of a list, one sequence in so many is tried, but no more than so many.
const MIN_SEQUENCES_PER_TRIAL: usize = 128;
const MAX_TRIALS: usize = 256;
/// A piece has up to so many queries, over which it spreads the setting up of its buffers.
const MAX_QUERIES_PER_PIECE: usize = 256;
/// A query takes about as long as a table with so many cells, and one more for every few candidates.
const CELLS_PER_QUERY: u64 = 1024;
const CANDIDATES_PER_CELL: u64 = 4;

/// The weights that the filter takes: unit costs, perhaps in disguise.
#[derive(Clone, Copy)]
pub(crate) struct FilterWeights {
    pub(crate) unit: UnitCosts,
    pub(crate) scale: Scale,
}

/// Gives `None` unless the filter can take the scoring, for pairs with up to `steps` elements together. Then no score
/// overflows, and the best score that two lengths allow only gets worse as `a` moves away from the length of `b`.
#[inline]
pub(crate) fn weights<T>(scoring: &impl Scoring<T>, sample: &T, steps: usize, job: Job) -> Option<FilterWeights> {
    if scoring.shape() != Shape::Uniform || job.free != Free::NONE || !job.tuning.picks(Kernel::Filter, true) {
        return None;
    }
    let Whole { gains, scale } = Whole::of_uniform(scoring, sample, steps)?;
    let unit = UnitCosts::of(&gains, Free::NONE)?;
    let most_per_step = gains.matched.max(-gains.insert).max(-gains.delete);
    let scores_fit = steps.saturating_mul(most_per_step as usize) <= i32::MAX as usize;
    (scores_fit && gains.matched >= 0).then_some(FilterWeights { unit, scale })
}

/// How many sequences there are on one side of a look-up, and how long they are.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) count: usize,
    pub(crate) elements: usize,
    pub(crate) longest: usize,
}

impl Size {
    pub(crate) fn of<T>(sequences: &[&[T]]) -> Self {
        let lengths = sequences.iter().map(|elements| elements.len());
        // The sequences may overlap in memory, so the sum of their lengths need not fit.
        let (elements, longest) =
            lengths.fold((0, 0), |(sum, max), length| (length.saturating_add(sum), length.max(max)));
        Self { count: sequences.len(), elements, longest }
    }

    /// The partners that a sequence has on average, if each pair of a list is compared once.
    pub(crate) fn half(self) -> Self {
        Self { count: self.count / 2, elements: self.elements / 2, ..self }
    }

    fn mean_length(self) -> usize {
        self.elements.div_ceil(self.count.max(1))
    }
}

/// Whether an index of these candidates gets a filter. A lone query leaves all lanes but one empty, so it always pays.
pub(crate) fn suits_an_index(candidates: Size) -> bool {
    candidates.count <= MAX_CANDIDATES
}

/// Whether sorting the candidates into classes, on one thread, takes little time beside the lanes on all.
pub(crate) fn suits_a_batch(candidates: Size, queries: Size, threads: usize, tuning: Tuning) -> bool {
    let per_pair = match queries.mean_length() {
        length @ ..=MAX_PATTERN_LENGTH => pair_in_lanes(candidates.mean_length(), length, tuning),
        _ => PER_LONG_PAIR_OUT_OF_REACH,
    };
    let lanes = per_pair * candidates.count as f32 * queries.count as f32 / threads as f32;
    let elements = candidates.elements.saturating_add(queries.elements);
    let setup = PER_SEQUENCE * candidates.count as f32 + PER_ELEMENT * elements as f32;
    let pays = candidates.count >= MIN_CANDIDATES && setup <= MAX_SETUP_SHARE * lanes;
    suits_an_index(candidates) && tuning.picks(Kernel::Filter, pays)
}

/// The keys that are fastest for so many queries within `edits` of a class, the time to build their table included.
/// Gives `None` if it is best to test the signature of every member.
pub(crate) fn cut(class: &Class, metric: Metric, edits: usize, queries: usize, tuning: Tuning) -> Option<Cut> {
    let cut = |kept| Cut::new(metric, class.length, edits, kept, MAX_KEYS);
    if tuning.forced().is_some() {
        return (1..=(class.count() + edits) % (MAX_KEPT + 1)).rev().find_map(cut);
    }
    let (count, queries) = (class.count() as f32, queries.max(1) as f32);
    let per_distance = distance(class.length, class.length);
    if count * (PER_SIGNATURE + per_distance) <= (edits + 1) as f32 * PER_PROBE {
        return None;
    }
    let sample = Sample::new(class, max_unpaired(metric, class.length, class.length, edits));
    let (mut best, mut best_price) = (None, count * (PER_SIGNATURE + sample.rates().passes * per_distance));
    for cut in (1..=MAX_KEPT).map_while(cut) {
        let (keys, all_probes) = (cut.key_count() as f32, cut.probe_count() as f32);
        let probes = all_probes / (2 * edits + 1) as f32;
        let fixed_price = (count * keys * PER_KEY + all_probes * PER_NEW_PROBE) / queries + probes * PER_PROBE;
        if fixed_price >= MAX_SHARE_WITH_MORE_KEYS * best_price {
            break;
        }
        // A shifted probe is taken to meet as many members as its key does in place.
        let rates = sample.rates_with(&cut);
        let price = fixed_price + count * probes / keys * (rates.meets * PER_SIGNATURE + rates.passes * per_distance);
        if price < MAX_SHARE_WITH_MORE_KEYS * best_price {
            (best, best_price) = (Some(cut), price);
        }
    }
    best
}

/// The caps on the edits for the rounds before the last. A query that wants only its nearest few candidates looks close
/// by first, since what it finds there tightens its cutoff.
pub(crate) fn caps(query: usize, limit: usize, candidates: usize) -> impl Iterator<Item = usize> {
    let greatest = if limit < candidates { (query / MIN_LENGTH_PER_EDIT_IN_A_ROUND).max(1) } else { 0 };
    (0..).map(|round| 1 << round).take_while(move |&cap| cap <= greatest)
}

/// The time that a round with a cap may take, for a query of this length with so many candidates within its reach.
pub(crate) fn budget_with_a_cap(query: usize, candidates: usize, tuning: Tuning) -> f32 {
    let all_distances = candidates as f32 * distance(query, query);
    if tuning.forced().is_some() { f32::INFINITY } else { MAX_SHARE_OF_A_ROUND * all_distances }
}

/// One in so many sequences of a list is tried, to tell whether the filter pays for its pairs.
pub(crate) fn sequences_per_trial(count: usize) -> usize {
    MIN_SEQUENCES_PER_TRIAL.max(count / MAX_TRIALS)
}

/// How many members may pass the signature before the cutoff is looked at again.
pub(crate) fn members_per_step(tuning: Tuning) -> usize {
    if tuning.forced().is_some() { 1 } else { MEMBERS_PER_STEP }
}

/// The time for so many probes and signatures.
#[inline]
pub(crate) fn scan(probes: usize, signatures: usize) -> f32 {
    PER_PROBE * probes as f32 + PER_SIGNATURE * signatures as f32
}

/// The time for a member that has passed the filter.
#[inline]
pub(crate) fn distance(member: usize, query: usize) -> f32 {
    if query <= pattern::MAX_LENGTH { PER_DISTANCE + PER_COLUMN * member as f32 } else { PER_LONG_PAIR }
}

/// The time without the filter for a query with so many candidates within its reach, and so many hits.
pub(crate) fn in_lanes(query: usize, candidates: usize, hits: usize, tuning: Tuning) -> f32 {
    let per_pair = if query <= MAX_PATTERN_LENGTH { pair_in_lanes(query, query, tuning) } else { PER_LONG_PAIR };
    per_pair * candidates as f32 + PER_LANE_HIT * hits as f32
}

fn pair_in_lanes(candidate: usize, query: usize, tuning: Tuning) -> f32 {
    let lanes = simd::lanes::<u8>(tuning.level()) / lane_bytes(query);
    // Reading off the distances takes about as long as two more columns.
    PER_LANE_STEP * (candidate + 2) as f32 / lanes as f32
}

/// The work of a filter, in the cells by which threads are given out.
pub(crate) fn as_cells(queries: usize, candidates: usize) -> u64 {
    (queries as u64).saturating_mul(CELLS_PER_QUERY + candidates as u64 / CANDIDATES_PER_CELL)
}

/// How many of the queries a piece takes. `sharing` is `None` if one thread does all the work.
pub(crate) fn queries_per_piece(queries: usize, sharing: Option<Sharing>) -> usize {
    let pieces = sharing.map_or(1, Sharing::pieces);
    queries.div_ceil(pieces).clamp(1, MAX_QUERIES_PER_PIECE)
}
