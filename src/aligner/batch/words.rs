//! A tile under global unit costs, where some `b` are short enough for a lane each.

use super::tile::Sink;
use crate::aligner::Aligner;
use crate::encode::{Numbers, Sides};
use crate::kernel::bits::lanes::{Compare, Words, lane_bytes};
use crate::kernel::{Code, Job, NO_FLOOR};
use crate::plan::Unit;
use crate::scoring::{Scoring, Sealed};

pub(super) struct WordTile<'t, T: Eq, S> {
    pub(super) aligner: &'t Aligner<T, S>,
    pub(super) numbers: &'t Numbers,
    pub(super) unit: Unit,
    pub(super) job: Job,
    /// Which `a` were encoded.
    pub(super) a_fits: &'t [bool],
    /// Which `b` go in lanes.
    pub(super) are_words: &'t [bool],
}

impl<T: Eq, S: Scoring<T>> WordTile<'_, T, S> {
    /// Tells for each `a` whether its scores with all words were put.
    pub(super) fn score<C: Code>(&self, sides: &Sides<'_, C>, sink: &mut impl Sink<S::Score>) -> Vec<bool>
    where
        Words: Compare<C>,
    {
        let Self { aligner, numbers, unit, .. } = *self;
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
        let words = Words::pack(self.job.tuning.level(), unit.metric, &numbers.gains, sides.alphabet, &sorted);
        let longest = lanes.iter().map(|lane| lane.0).max().unwrap_or(0);
        let neighbours: Vec<_> = lanes.chunk_by(|left, right| left.1 + 1 == right.1).collect();
        let mut floors: Vec<i64> = lanes.iter().map(|&(_, y)| aligner.floor(sink.cutoff(y), numbers)).collect();
        let lowest = |floors: &[i64]| floors.iter().copied().min().unwrap_or(NO_FLOOR);
        let (mut lowest_floor, mut excess) = (lowest(&floors), vec![0; lanes.len() + 32]);

        let mut done = self.a_fits.to_vec();
        for (x, (text, done)) in sides.a.iter().zip(&mut done).enumerate() {
            let total =
                |length, excess: i16| unit.total(text.len(), length, text.len().wrapping_add_signed(excess.into()));
            let score = |total| aligner.try_score_of_gain(total, numbers);
            // Every total lies between these, so if they fit the score type, all do.
            let extremes = [(0, 0), (longest, 0), (0, text.len()), (longest, text.len() + longest)];
            *done &= extremes.into_iter().all(|(b, edits)| score(unit.total(text.len(), b, edits)).is_some());
            let limit = unit.limit(text.len(), 0, lowest_floor).max(unit.limit(text.len(), longest, lowest_floor));
            let Some(limit) = limit.filter(|_| *done) else { continue };
            let compared = words.compare(text, limit, &mut excess);

            if let Some(row) = sink.row(x) {
                let mut excess = &excess[..];
                for (words, excess) in
                    neighbours.iter().filter_map(|words| Some((words, excess.split_off(..words.len())?)))
                {
                    let slots = row[words[0].1..].iter_mut().zip(excess);
                    if unit.is_distance() && numbers.scale == 1.0 {
                        // The common case, in a form that compiles to vector code.
                        let score = |excess| aligner.scoring.goal().gain(-(text.len() as i32) - i32::from(excess));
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
                let ((length, y), floor) = (lanes[lane], &mut floors[lane]);
                if total(length, excess[lane]) >= *floor {
                    sink.put(x, y, score(total(length, excess[lane])).unwrap_or_default());
                    has_risen |= std::mem::replace(floor, aligner.floor(sink.cutoff(y), numbers)) != *floor;
                }
            }
            if has_risen {
                lowest_floor = lowest(&floors);
            }
        }
        done
    }
}
