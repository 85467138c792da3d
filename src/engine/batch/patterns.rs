//! An encoded tile under global unit costs. Each short `b` is a pattern in a bit-parallel lane, and each `a` is a text
//! that is compared with all of them.

use super::answers::{Answers, Distances, Pending};
use super::groups::sorted_by;
use crate::encode::{Sides, UnitCosts, Whole};
use crate::kernel::Code;
use crate::kernel::bits::lanes::{MAX_PATTERN_LENGTH, Patterns, Settings, lane_bytes};
use fearless_simd::Level;

pub(super) struct PatternTile<'t> {
    pub(super) whole: &'t Whole,
    pub(super) unit: UnitCosts,
    pub(super) settings: Settings,
    pub(super) level: Level,
    /// The sequences that were encoded.
    pub(super) a: &'t [usize],
    pub(super) b: &'t [usize],
}

/// The patterns of a tile, in the order of their lanes.
struct PackedPatterns {
    patterns: Patterns,
    /// For each pattern, the index of its `b` and its length.
    b: Vec<usize>,
    lengths: Vec<usize>,
    /// All of them, as a row of pending pairs.
    row: Vec<u64>,
}

impl PatternTile<'_> {
    /// Answers each text with each pattern.
    pub(super) fn solve<C: Code>(&self, sides: &Sides<'_, C>, answers: &mut Answers<'_>) {
        let b: Vec<usize> = self.b.iter().copied().filter(|&b| sides.b[b].len() <= MAX_PATTERN_LENGTH).collect();
        if b.is_empty() {
            return;
        }
        if answers.sink.wants_all() && self.all_scores_fit(sides, answers) {
            // No pattern will be skipped for its length, so they stay in their order where they can.
            let packed = self.pack(sides, sorted_by(&b, |b| lane_bytes(sides.b[b].len())));
            self.put_all(sides, packed, answers);
        } else {
            let packed = self.pack(sides, sorted_by(&b, |b| sides.b[b].len()));
            self.put_hits(sides, packed, answers);
        }
    }

    /// A total is linear in the lengths and the distance, so it is enough to look at their extremes.
    fn all_scores_fit<C>(&self, sides: &Sides<'_, C>, answers: &Answers<'_>) -> bool {
        let longest = |side: &[&[C]]| side.iter().map(|codes| codes.len()).max().unwrap_or(0);
        let (a, b) = (longest(&sides.a), longest(&sides.b).min(MAX_PATTERN_LENGTH));
        let fits = |a, b, edits| answers.sink.fits(self.unit.total(a, b, edits) as f64);
        [(a, b), (a, 0), (0, b)].into_iter().all(|(a, b)| fits(a, b, a.abs_diff(b)) && fits(a, b, a + b))
            && fits(a.min(b), a.min(b), 0)
    }

    fn pack<C: Code>(&self, sides: &Sides<'_, C>, b: Vec<usize>) -> PackedPatterns {
        let codes: Vec<&[C]> = b.iter().map(|&b| sides.b[b]).collect();
        PackedPatterns {
            patterns: Patterns::new(&codes, &self.whole.gains, sides.alphabet, self.level, self.settings),
            lengths: codes.iter().map(|codes| codes.len()).collect(),
            row: Pending::row_of(sides.b.len(), b.iter().copied()),
            b,
        }
    }

    /// Hands over each text's distances in the order of `b`: in one run, unless a long `b` lies between the patterns.
    fn put_all<C: Code>(&self, sides: &Sides<'_, C>, mut packed: PackedPatterns, answers: &mut Answers<'_>) {
        let by_b = sorted_by(&Vec::from_iter(0..packed.b.len()), |pattern| packed.b[pattern]);
        let runs: Vec<&[usize]> = by_b.chunk_by(|&left, &right| packed.b[left] + 1 == packed.b[right]).collect();
        let lengths: Vec<usize> = sides.b.iter().map(|codes| codes.len()).collect();
        let (is_in_order, mut reordered) = (by_b.is_sorted(), Vec::new());
        for &a in self.a {
            if answers.interrupt.is_set() {
                return;
            }
            packed.patterns.compare(sides.a[a]);
            let distances = packed.patterns.distances();
            for run in &runs {
                let edits = if is_in_order {
                    &distances[run[0]..][..run.len()]
                } else {
                    reordered.clear();
                    reordered.extend(run.iter().map(|&pattern| distances[pattern]));
                    &reordered
                };
                let (first_b, a_length) = (packed.b[run[0]], sides.a[a].len());
                let b_lengths = &lengths[first_b..][..run.len()];
                let distances = Distances { edits, a_length, b_lengths, unit: &self.unit, whole: self.whole };
                answers.sink.put_distances(a, first_b, distances);
            }
            answers.pending.remove_row(a, &packed.row);
        }
    }

    /// Hands over the totals that reach their thresholds, which may rise with each of them.
    ///
    /// The distance that a threshold allows depends on the text's length, so texts of one length are taken together.
    /// Those as long as a typical pattern come first, since they raise the thresholds soonest.
    fn put_hits<C: Code>(&self, sides: &Sides<'_, C>, packed: PackedPatterns, answers: &mut Answers<'_>) {
        let PackedPatterns { mut patterns, b, lengths, row } = packed;
        let texts = sorted_by(self.a, |a| sides.a[a].len());
        let mut by_length: Vec<_> = texts.chunk_by(|&x, &y| sides.a[x].len() == sides.a[y].len()).collect();
        by_length.sort_unstable_by_key(|texts| sides.a[texts[0]].len().abs_diff(lengths[lengths.len() / 2]));
        for texts in by_length {
            let text_length = sides.a[texts[0]].len();
            // The lanes' cutoffs are set anew for each length, and again after as many hits as there are patterns,
            // which take as long as setting them does. A cutoff that is out of date is only too loose.
            let mut hits_until_new_cutoffs = 0;
            for &a in texts {
                if answers.interrupt.is_set() {
                    return;
                }
                if hits_until_new_cutoffs == 0 {
                    patterns.limit(text_length, |pattern| {
                        self.unit.max_edits(text_length, lengths[pattern], answers.threshold(b[pattern]))
                    });
                    hits_until_new_cutoffs = b.len();
                }
                answers.pending.remove_row(a, &row);
                if patterns.are_all_too_far() {
                    continue;
                }
                patterns.compare(sides.a[a]);
                hits_until_new_cutoffs = hits_until_new_cutoffs.saturating_sub(patterns.hits().len());
                for &hit in patterns.hits() {
                    let total = self.unit.total(text_length, lengths[hit], patterns.distances()[hit] as usize);
                    if total >= answers.threshold(b[hit]) {
                        answers.put(a, b[hit], total as f64);
                    }
                }
            }
        }
    }
}
