//! A tile under global unit costs, where some `b` are short enough for a lane each.

use super::tile::Sink;
use crate::encode::{Sides, UnitCosts, Whole};
use crate::kernel::bits::lanes::{Compare, Words, lane_bytes};
use crate::kernel::{Code, Job, NO_THRESHOLD};
use crate::scoring::{Goal, Score, Sealed};

pub(super) struct WordTile<'t> {
    pub(super) goal: Goal,
    pub(super) whole: &'t Whole,
    pub(super) unit: UnitCosts,
    pub(super) job: Job,
    /// Which `a` were encoded.
    pub(super) a_fits: &'t [bool],
    /// Which `b` go in lanes.
    pub(super) are_words: &'t [bool],
}

impl WordTile<'_> {
    /// Tells for each `a` whether its scores with all words were put.
    pub(super) fn score<C: Code, W: Score>(&self, sides: &Sides<'_, C>, sink: &mut impl Sink<W>) -> Vec<bool>
    where
        Words: Compare<C>,
    {
        let Self { goal, whole, unit, .. } = *self;
        // Each word's length and index, in the order of the lanes.
        let mut lanes: Vec<_> =
            (0..sides.b.len()).filter(|&y| self.are_words[y]).map(|y| (sides.b[y].len(), y)).collect();
        if sink.cutoff(0).is_some() {
            lanes.sort_unstable();
        } else {
            // Nothing will be skipped for its length, so words stay beside their neighbours in a row where they can.
            lanes.sort_by_key(|&(length, _)| lane_bytes(length));
        }
        let sorted: Vec<&[C]> = lanes.iter().map(|&(_, y)| sides.b[y]).collect();
        let words = Words::pack(self.job.tuning.level(), unit.metric, &whole.gains, sides.alphabet, &sorted);
        let longest = lanes.iter().map(|lane| lane.0).max().unwrap_or(0);
        let neighbours: Vec<_> = lanes.chunk_by(|left, right| left.1 + 1 == right.1).collect();
        let mut thresholds: Vec<i64> = lanes.iter().map(|&(_, y)| whole.threshold(sink.cutoff(y))).collect();
        let lowest = |thresholds: &[i64]| thresholds.iter().copied().min().unwrap_or(NO_THRESHOLD);
        let (mut lowest_threshold, mut excess) = (lowest(&thresholds), vec![0; lanes.len() + 32]);

        let mut done = self.a_fits.to_vec();
        for (x, (text, done)) in sides.a.iter().zip(&mut done).enumerate() {
            let total =
                |length, excess: i16| unit.total(text.len(), length, text.len().wrapping_add_signed(excess.into()));
            let score = |total| whole.fitting_score::<W>(total);
            // Every total lies between these, so if they fit the score type, all do.
            let extremes = [(0, 0), (longest, 0), (0, text.len()), (longest, text.len() + longest)];
            *done &= extremes.into_iter().all(|(b, edits)| score(unit.total(text.len(), b, edits)).is_some());
            let limit = unit.max_edits(text.len(), 0, lowest_threshold).max(unit.max_edits(
                text.len(),
                longest,
                lowest_threshold,
            ));
            let Some(limit) = limit.filter(|_| *done) else { continue };
            let compared = words.compare(text, limit, &mut excess);

            if let Some(row) = sink.row(x) {
                let mut excess = &excess[..];
                for (words, excess) in
                    neighbours.iter().filter_map(|words| Some((words, excess.split_off(..words.len())?)))
                {
                    let slots = row[words[0].1..].iter_mut().zip(excess);
                    if unit.is_distance() && whole.scale == 1.0 {
                        // The common case, in a form that compiles to vector code.
                        let score = |excess| goal.gain(-(text.len() as i32) - i32::from(excess));
                        slots.for_each(|(slot, &excess)| *slot = Sealed::from_fitting(score(excess)));
                    } else {
                        let scores =
                            slots.zip(*words).map(|((slot, &excess), word)| (slot, score(total(word.0, excess))));
                        scores.for_each(|(slot, score)| *slot = score.unwrap_or_default());
                    }
                }
                continue;
            }
            let least = excess[compared.clone()].iter().copied().min();
            if least.is_none_or(|least| text.len().wrapping_add_signed(least.into()) > limit) {
                continue;
            }
            let mut has_risen = false;
            for lane in compared {
                let ((length, y), threshold) = (lanes[lane], &mut thresholds[lane]);
                if total(length, excess[lane]) >= *threshold {
                    sink.put(x, y, score(total(length, excess[lane])).unwrap_or_default());
                    has_risen |= std::mem::replace(threshold, whole.threshold(sink.cutoff(y))) != *threshold;
                }
            }
            if has_risen {
                lowest_threshold = lowest(&thresholds);
            }
        }
        done
    }
}
