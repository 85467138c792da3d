//! Many sequences, encoded together so that they share their codes and their numbers.

use super::Numbers;
use super::codes::{self, Buffers, Coded};
use super::tabulate::{FORBIDDEN, Tabulated, exact_gain};
use super::whole::Whole;
use crate::kernel::NO_THRESHOLD;
use crate::kernel::grid::Total;
use crate::kernel::vector::lanes::{FloatGains, Precision};
use crate::plain;
use crate::scoring::{Exact, Gap, Goal, Score, Scoring, Shape, has_long_or_end_gaps};
use num_traits::NumCast;

pub(crate) struct EncodedBatch<'e> {
    pub(crate) codes: BatchCodes<'e>,
    pub(crate) numbers: BatchNumbers,
}

pub(crate) enum BatchCodes<'e> {
    Bytes(Sides<'e, u8>),
    Wide(Sides<'e, u32>),
}

/// The codes of each `a` and of each `b`.
pub(crate) struct Sides<'e, C> {
    pub(crate) a: Vec<&'e [C]>,
    pub(crate) b: Vec<&'e [C]>,
    /// Every code is below this.
    pub(crate) alphabet: usize,
}

pub(crate) enum BatchNumbers {
    Whole(Whole),
    Floats(FloatGains, Goal),
}

impl BatchNumbers {
    /// The least total that is within the cutoff. Only whole totals have one.
    #[inline]
    pub(crate) fn threshold<W: Score>(&self, cutoff: Option<W>) -> i64 {
        match self {
            Self::Whole(whole) => whole.scale.threshold(cutoff),
            Self::Floats(..) => NO_THRESHOLD,
        }
    }

    /// The score that a total stands for, if it fits its type.
    #[inline]
    pub(crate) fn score<W: Score>(&self, total: f64) -> Option<W> {
        match self {
            Self::Whole(whole) => whole.scale.fitting_score(total as i64),
            Self::Floats(_, goal) => NumCast::from(goal.gain(total)),
        }
    }
}

/// Runs `work` on the encoded sequences; unless numbers cannot stand for the scoring, or more than `max_weights` would
/// have to be tabulated.
pub(crate) fn encode_batch<T: Eq, S: Scoring<T>>(
    scoring: &S,
    a: &[&[T]],
    b: &[&[T]],
    max_weights: usize,
    work: &mut dyn FnMut(&EncodedBatch<'_>),
) {
    let Some(sample) = a.iter().chain(b).find_map(|elements| elements.first()) else { return };
    let steps = codes::longest_path(a, b);
    let is_uniform = scoring.shape() == Shape::Uniform;
    let coded = match is_uniform.then(|| Whole::of_uniform(scoring, sample, steps)).flatten() {
        Some(whole) if codes::are_own_codes(scoring) => {
            let [a, b] = [a, b].map(|side| side.iter().filter_map(|elements| plain::bytes(elements)).collect());
            let codes = BatchCodes::Bytes(Sides { a, b, alphabet: 256 });
            return work(&EncodedBatch { codes, numbers: BatchNumbers::Whole(whole) });
        }
        // Uniform weights that are not small whole numbers are tabulated as any others.
        None if is_uniform => codes::tabulate(scoring, a, b, max_weights),
        _ => codes::encode(scoring, a, b, max_weights),
    };
    let Some(Coded { buffers, alphabet, numbers }) = coded else { return };
    let numbers = match numbers {
        Numbers::Whole(whole) => BatchNumbers::Whole(whole),
        Numbers::Tabulated(tabulated) => match float_gains(scoring, &tabulated, a, steps) {
            Some(gains) => BatchNumbers::Floats(gains, scoring.goal()),
            None => return,
        },
    };
    let codes = match &buffers {
        Buffers::Bytes(x, y) => BatchCodes::Bytes(Sides { a: cut_like(a, x), b: cut_like(b, y), alphabet }),
        Buffers::Wide(x, y) => BatchCodes::Wide(Sides { a: cut_like(a, x), b: cut_like(b, y), alphabet }),
    };
    work(&EncodedBatch { codes, numbers });
}

/// Cuts the codes of a whole side into those of each of its sequences.
fn cut_like<'c, T, C>(side: &[&[T]], mut codes: &'c [C]) -> Vec<&'c [C]> {
    let mut sequences = Vec::with_capacity(side.len());
    sequences.extend(side.iter().filter_map(|elements| codes.split_off(..elements.len())));
    sequences
}

/// Gives `None` if there are swaps, long gaps or end gaps, or if floats would not sum a path of up to `steps` steps as
/// the grid does.
fn float_gains<T: Eq, S: Scoring<T>>(
    scoring: &S,
    tabulated: &Tabulated,
    a: &[&[T]],
    steps: usize,
) -> Option<FloatGains> {
    if tabulated.insert.len() > FloatGains::MAX_LETTERS || has_long_or_end_gaps(scoring) || has_swaps(scoring, a) {
        return None;
    }
    // Floats must not overflow, and integers must not be rounded.
    let (precision, max_total) = match Exact::<S::Score>::DIGITS {
        Some(f32::MANTISSA_DIGITS) => (Precision::Single, f32::MAX as f64 / 2.0),
        Some(_) => (Precision::Double, f64::MAX / 2.0),
        None => (Precision::Double, (1_u64 << f64::MANTISSA_DIGITS) as f64),
    };
    let open = |gap| exact_gain(scoring, scoring.gap_open(gap));
    let gains = by_code(tabulated, open(Gap::Insert)?, open(Gap::Delete)?, precision);
    // A step may open a gap too, and so adds up to two gains.
    (largest_gain(&gains) * 2.0 * (steps as f64) < max_total).then_some(gains)
}

/// Where a scoring has no swaps at all, these plain loops compile to nothing.
fn has_swaps<T: Eq>(scoring: &impl Scoring<T>, a: &[&[T]]) -> bool {
    for elements in a {
        for two in elements.windows(2) {
            if two[0] != two[1] && scoring.transpose(&two[0], &two[1]).is_some() {
                return true;
            }
        }
    }
    false
}

/// Gives every code its gains, also on the side where it does not occur.
fn by_code(tabulated: &Tabulated, open_insert: f64, open_delete: f64, precision: Precision) -> FloatGains {
    let alphabet = tabulated.insert.len();
    let mut pair = vec![FORBIDDEN; alphabet * alphabet];
    for &b in &tabulated.letters.in_b {
        for (a, &gain) in tabulated.row(b).iter().enumerate() {
            pair[a * alphabet + b] = gain;
        }
    }
    let mut delete = tabulated.delete.clone();
    delete.resize(alphabet, 0.0);
    FloatGains { pair, insert: tabulated.insert.clone(), delete, open_insert, open_delete, precision }
}

fn largest_gain(gains: &FloatGains) -> f64 {
    let all =
        gains.pair.iter().chain(&gains.insert).chain(&gains.delete).chain([&gains.open_insert, &gains.open_delete]);
    all.filter(|&&gain| gain != FORBIDDEN).fold(0.0, |largest, gain| gain.abs().greater(largest))
}
