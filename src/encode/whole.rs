//! A scoring as small whole gains, where that loses nothing.

use super::gaps::SpecialGaps;
use super::scale::Scale;
use super::tabulate::{FORBIDDEN, Tabulated, exact_gain};
use crate::kernel::grid::Total;
use crate::kernel::{GainMatrix, Gains};
use crate::scoring::{Exact, Gap, Goal, Score, Scoring};

/// Fractions finer than one in this many are not made whole.
const MAX_SCALE: f64 = 1024.0;

#[derive(Debug)]
pub(crate) struct Whole {
    pub(crate) gains: Gains,
    pub(crate) scale: Scale,
}

/// The gains that do not depend on an element.
#[derive(Clone, Copy)]
struct Constants {
    open_insert: f64,
    open_delete: f64,
    swap: Option<f64>,
}

impl Constants {
    #[inline(always)]
    fn read<T, S: Scoring<T>>(scoring: &S, swap: Option<S::Score>) -> Option<Self> {
        Some(Self {
            open_insert: exact_gain(scoring, scoring.gap_open(Gap::Insert))?,
            open_delete: exact_gain(scoring, scoring.gap_open(Gap::Delete))?,
            swap: if let Some(swap) = swap { Some(exact_gain(scoring, swap)?) } else { None },
        })
    }

    #[inline(always)]
    fn all(&self) -> [f64; 3] {
        [self.open_insert, self.open_delete, self.swap.unwrap_or(0.0)]
    }

    /// A gain that no best path would take for a pair, since deleting one element and inserting the other is better.
    /// It stands in for a forbidden pair and for any worse one, so that neither needs a special or a large number.
    #[inline(always)]
    fn useless_pair(&self, insert: f64, delete: f64) -> f64 {
        insert + delete + self.open_insert + self.open_delete - 1.0
    }

    /// Gains with these constants and the given pair and gap gains, all multiplied by `scale`.
    #[inline(always)]
    fn gains(&self, [matched, replace, insert, delete]: [f64; 4], scale: f64) -> Gains {
        let whole = |gain: f64| (gain * scale) as i32;
        Gains {
            matched: whole(matched),
            replace: whole(replace),
            insert: whole(insert),
            delete: whole(delete),
            open_insert: whole(self.open_insert),
            open_delete: whole(self.open_delete),
            swap: self.swap.map(whole),
            long_gaps: None,
            end_gaps: None,
            matrix: None,
        }
    }
}

/// The gains of a uniform scoring, but for its long gaps and end gaps, before they are scaled.
pub(crate) struct Uniform {
    matched: f64,
    /// `None` if unequal elements cannot pair.
    replace: Option<f64>,
    insert: f64,
    delete: f64,
    constants: Constants,
    goal: Goal,
    sums: Sums,
}

impl Uniform {
    /// Reads a uniform scoring, for paths of up to `steps` steps.
    #[inline(always)]
    pub(crate) fn read<T, S: Scoring<T>>(scoring: &S, sample: &T, steps: usize) -> Option<Self> {
        let gain = |weight| exact_gain(scoring, weight);
        let can_replace = scoring.can_replace(sample, sample);
        Some(Self {
            matched: gain(scoring.matched(sample, sample))?,
            replace: if can_replace { Some(gain(scoring.replace(sample, sample))?) } else { None },
            insert: gain(scoring.insert(sample))?,
            delete: gain(scoring.delete(sample))?,
            constants: Constants::read(scoring, scoring.transpose(sample, sample))?,
            goal: scoring.goal(),
            sums: Sums::of::<S::Score>(steps),
        })
    }

    /// For a scoring without special gaps. With constant weights this folds to a constant, which a tiny pair needs.
    #[inline(always)]
    pub(crate) fn to_whole(&self) -> Option<Whole> {
        self.scaled(find_scale(&[&self.edits()?, &self.constants.all()], self.sums)?)
    }

    /// This is compiled once, and not for each of the user's scorings.
    #[inline(never)]
    fn to_whole_with(&self, special: &SpecialGaps) -> Option<Whole> {
        let mut whole = self.scaled(find_scale(&[&self.edits()?, &self.constants.all(), special.all()], self.sums)?)?;
        special.add_to(&mut whole.gains, whole.scale.factor)?;
        Some(whole)
    }

    /// The gains of a match, a replacement, an insertion and a deletion, unless a gap is rewarded.
    #[inline(always)]
    fn edits(&self) -> Option<[f64; 4]> {
        let Self { matched, replace, insert, delete, .. } = *self;
        let useless = self.constants.useless_pair(insert, delete);
        let edits = [matched.greater(useless), replace.unwrap_or(useless).greater(useless), insert, delete];
        (insert <= 0.0 && delete <= 0.0).then_some(edits)
    }

    #[inline(always)]
    fn scaled(&self, factor: f64) -> Option<Whole> {
        Some(Whole { gains: self.constants.gains(self.edits()?, factor), scale: Scale { factor, goal: self.goal } })
    }
}

impl Whole {
    /// Reads a uniform scoring, for paths of up to `steps` steps.
    #[inline(never)]
    pub(crate) fn of_uniform<T, S: Scoring<T>>(scoring: &S, sample: &T, steps: usize) -> Option<Self> {
        Uniform::read(scoring, sample, steps)?.to_whole_with(&SpecialGaps::read(scoring)?)
    }

    /// Converts tabulated gains, for paths of up to `steps` steps. All swaps that `a` offers must weigh the same.
    pub(super) fn of_tabulated<T: Eq, S: Scoring<T>>(
        scoring: &S,
        tabulated: &Tabulated,
        a: &[&[T]],
        steps: usize,
    ) -> Option<Self> {
        let sums = Sums::of::<S::Score>(steps);
        if !has_whole_gaps(tabulated, sums) {
            return None;
        }
        let neighbours = a.iter().flat_map(|elements| elements.windows(2)).filter(|two| two[0] != two[1]);
        let mut swaps = neighbours.map(|two| scoring.transpose(&two[0], &two[1]));
        let swap = swaps.next().flatten();
        if swaps.any(|other| other != swap) {
            return None;
        }
        let (gains, scale) = convert(tabulated, Constants::read(scoring, swap)?, &SpecialGaps::read(scoring)?, sums)?;
        Some(Self { gains, scale: Scale { factor: scale, goal: scoring.goal() } })
    }

    /// The most that a pair gains, before scaling.
    pub(crate) fn best_pair(&self) -> f64 {
        <f64 as From<i32>>::from(self.gains.best_pair()) / self.scale.factor
    }
}

/// Most decimal scorings fail here already, before their pairs and swaps are looked at.
fn has_whole_gaps(tabulated: &Tabulated, sums: Sums) -> bool {
    find_scale(&[&tabulated.insert, &tabulated.delete], sums).is_some()
}

/// The whole gains, and their scale.
fn convert(tabulated: &Tabulated, constants: Constants, special: &SpecialGaps, sums: Sums) -> Option<(Gains, f64)> {
    let Tabulated { letters, insert, delete, .. } = tabulated;
    let inserts: Vec<f64> = letters.in_b.iter().map(|&code| insert[code]).collect();
    // A row for each letter of `b`.
    let mut pairs = Vec::with_capacity(inserts.len() * delete.len());
    for (&code, &insert) in letters.in_b.iter().zip(&inserts) {
        let row = tabulated.row(code).iter().zip(delete);
        pairs.extend(row.map(|(pair, &delete)| pair.greater(constants.useless_pair(insert, delete))));
    }
    let greatest = |gains: &[f64]| gains.iter().copied().fold(FORBIDDEN, Total::greater);
    let (best_pair, best_insert, best_delete) = (greatest(&pairs), greatest(&inserts), greatest(delete));
    if pairs.is_empty() || best_insert > 0.0 || best_delete > 0.0 {
        return None;
    }
    let scale = find_scale(&[&pairs, &inserts, delete, &constants.all(), special.all()], sums)?;
    let worst_pair = pairs.iter().fold(best_pair, |worst, &pair| if pair < worst { pair } else { worst });
    let mut gains = constants.gains([best_pair, worst_pair, best_insert, best_delete], scale);

    // What no input holds is never read, but must not stand out among the extremes.
    let alphabet = insert.len();
    let mut matrix = GainMatrix {
        pair: vec![gains.replace; alphabet * alphabet],
        insert: vec![gains.insert; alphabet],
        delete: vec![gains.delete; alphabet],
        uniform_gaps: inserts.iter().all(|&gain| gain == best_insert) && delete.iter().all(|&gain| gain == best_delete),
        two_valued: pairs.iter().all(|&gain| gain == best_pair || gain == worst_pair),
    };
    let whole = |gain: f64| (gain * scale) as i32;
    let mut follows_equality = matrix.uniform_gaps;
    for (entry, &gain) in matrix.delete.iter_mut().zip(delete) {
        *entry = whole(gain);
    }
    for (&b, row) in letters.in_b.iter().zip(pairs.chunks(delete.len())) {
        matrix.insert[b] = whole(insert[b]);
        for (a, &gain) in row.iter().enumerate() {
            matrix.pair[a * alphabet + b] = whole(gain);
            follows_equality &= gain == if a == b { best_pair } else { worst_pair };
        }
    }
    gains.matrix = (!follows_equality).then(|| Box::new(matrix));
    special.add_to(&mut gains, scale)?;
    Some((gains, scale))
}

/// How the score type adds up a path.
#[derive(Clone, Copy)]
enum Sums {
    /// Without rounding.
    Integers,
    /// In a float with this many binary digits, over up to this many steps.
    Floats { digits: u32, steps: usize },
}

impl Sums {
    #[inline(always)]
    fn of<W: Score>(steps: usize) -> Self {
        Exact::<W>::DIGITS.map_or(Self::Integers, |digits| Self::Floats { digits, steps })
    }
}

/// The least power of two that makes all gains whole, if they stay small and their sums are not rounded.
#[inline(always)]
fn find_scale(gains: &[&[f64]], sums: Sums) -> Option<f64> {
    let (mut scale, mut largest) = (1.0, 0.0);
    for gains in gains {
        for gain in *gains {
            largest = gain.abs().greater(largest);
            while matches!(sums, Sums::Floats { .. }) && <f64 as From<i32>>::from((gain * scale) as i32) != gain * scale
            {
                scale *= 2.0;
                if scale > MAX_SCALE {
                    return None;
                }
            }
        }
    }
    if let Sums::Floats { digits, steps } = sums {
        // A step may open a gap too, and so adds up to two gains.
        let largest_total = 2.0 * largest * scale * steps as f64;
        if largest_total > (1_u64 << digits) as f64 {
            return None;
        }
    }
    (largest * scale <= Gains::LIMIT.into()).then_some(scale)
}
