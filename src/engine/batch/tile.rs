//! Each of some `a` with each of some `b`: the piece that `score_matrix` and `nearest` are made of.

use super::Batch;
use super::threads;
use super::words::WordTile;
use crate::encode::{
    BatchCodes, EncodedBatch, Numbers, UnitCosts, check_cutoff, check_elements, check_scoring, encode_batch,
};
use crate::engine::pair;
use crate::error::{Input, Result};
use crate::kernel::bits::lanes as bit_lanes;
use crate::kernel::vector::lanes;

use crate::plan;
use crate::scoring::Scoring;
use crate::sequence::Sequence;
use crate::tuning::Kernel;

/// Enough that sequences of like length meet in a vector.
const MAX_A: usize = 4096;
const MAX_B: usize = bit_lanes::MAX_WORDS;

/// Takes the scores of a tile. Indices count within the tile.
pub(super) trait Sink<W> {
    /// Where the scores of this `a` may be written directly, if all are wanted.
    fn row(&mut self, a: usize) -> Option<&mut [W]>;

    /// Scores of this `b` that are worse need not be put.
    fn cutoff(&self, b: usize) -> Option<W>;

    fn put(&mut self, a: usize, b: usize, score: W);
}

/// How many `a` and how many `b` a tile takes.
pub(super) fn shape<T>(threads: usize, a: &[impl Sequence<T>], b: &[impl Sequence<T>]) -> (usize, usize) {
    fn mean_length<T>(side: &[impl Sequence<T>]) -> f64 {
        side.iter().map(|sequence| sequence.elements().len() as f64 + 1.0).sum::<f64>() / side.len().max(1) as f64
    }
    let cells_per_pair = mean_length(a) * mean_length(b);
    let cells = |a: usize, b: usize| (a as f64 * b as f64 * cells_per_pair) as u64;
    let most = threads::cells_per_piece(threads, || cells(a.len(), b.len()));
    let (mut a, mut b) = (a.len().clamp(1, MAX_A), b.len().clamp(1, MAX_B));
    while cells(a, b) > most && a * b > 1 {
        // The longer side fills the lanes, and is the last to be cut short.
        let (longer, shorter) = if a > b { (&mut a, &mut b) } else { (&mut b, &mut a) };
        let side = if *shorter > 1 && *longer <= 1024 { shorter } else { longer };
        *side = side.div_ceil(2);
    }
    (a, b)
}

pub(super) fn views<T>(side: &[impl Sequence<T>]) -> Vec<&[T]> {
    side.iter().map(Sequence::elements).collect()
}

/// Which pairs of a tile have been answered.
enum Done {
    /// Those of each marked `a` with each marked `b`.
    Words(Vec<bool>, Vec<bool>),
    /// The marked ones, with a row for each `a`.
    Pairs(Vec<bool>),
}

impl<T: Eq, S: Scoring<T>> Batch<'_, T, S> {
    /// Scores a tile whose first pair is `first` in the batch.
    pub(super) fn tile(
        &self,
        first: (usize, usize),
        a: &[&[T]],
        b: &[&[T]],
        sink: &mut impl Sink<S::Score>,
    ) -> Result<()> {
        let done = self.tile_in_lanes(a, b, sink);
        if matches!(&done, Some(Done::Words(a, b)) if a.iter().chain(b).all(|&done| done)) {
            return Ok(());
        }
        for (x, y) in (0..a.len()).flat_map(|x| (0..b.len()).map(move |y| (x, y))) {
            let is_done = done.as_ref().is_some_and(|done| match done {
                Done::Words(a, b) => a[x] && b[y],
                Done::Pairs(pairs) => pairs[x * b.len() + y],
            });
            if !is_done {
                let (pair, cutoff) = (self.pair(a[x], b[y]), sink.cutoff(y));
                let score = pair.check(self.job.free, cutoff).and_then(|()| pair::score(pair, self.job, cutoff));
                if let Some(score) = score.map_err(|error| error.in_pair(first.0 + x, first.1 + y))? {
                    sink.put(x, y, score);
                }
            }
        }
        Ok(())
    }

    fn tile_in_lanes(&self, a: &[&[T]], b: &[&[T]], sink: &mut impl Sink<S::Score>) -> Option<Done> {
        let job = self.job;
        a.iter().chain(b).try_for_each(|elements| check_elements(self.scoring, Input::A, elements)).ok()?;
        check_scoring(self.scoring, job.free, a.iter().chain(b).find_map(|elements| elements.first())).ok()?;
        check_cutoff(sink.cutoff(0)).ok()?;

        // A long sequence is left out by standing as an empty one.
        let fits = |side: &[&[T]]| side.iter().map(|elements| elements.len() <= lanes::MAX_COLUMNS).collect::<Vec<_>>();
        let (a_fits, b_fits) = (fits(a), fits(b));
        let [a, b] = [(a, &a_fits), (b, &b_fits)].map(|(side, fits)| {
            side.iter().zip(fits).map(|(&elements, &fits)| if fits { elements } else { &[] }).collect::<Vec<_>>()
        });
        let total = |side: &[&[T]]| side.iter().map(|elements| elements.len()).sum::<usize>();
        encode_batch(
            self.scoring,
            &a,
            &b,
            total(&a).saturating_mul(total(&b)) / 4,
            |EncodedBatch { codes, numbers }| {
                let Numbers::Whole(whole) = numbers else { return None };
                let unit = UnitCosts::of(&whole.gains, job.free);
                let kernel = plan::batch::choose_lanes(unit, (total(&a) + total(&b)) / (a.len() + b.len()), job)?;
                if let (Kernel::BitLanes, Some(unit)) = (kernel, unit) {
                    let is_word = |(word, fits): (&&[T], bool)| fits && word.len() <= bit_lanes::MAX_LENGTH;
                    let are_words: Vec<bool> = b.iter().zip(b_fits).map(is_word).collect();
                    let words = WordTile {
                        goal: self.scoring.goal(),
                        whole,
                        unit,
                        job,
                        a_fits: &a_fits,
                        are_words: &are_words,
                    };
                    let a_done = match &codes {
                        BatchCodes::Bytes(sides) => words.score(sides, sink),
                        BatchCodes::Wide(sides) => words.score(sides, sink),
                    };
                    return Some(Done::Words(a_done, are_words));
                }
                let BatchCodes::Bytes(sides) = codes else { return None };
                let totals = lanes::cross(&whole.gains, sides.alphabet, &sides.a, &sides.b, job)?;
                let put = |(pair, total): (usize, Option<i64>)| {
                    let score = total.and_then(|total| whole.fitting_score(total));
                    score.map(|score| sink.put(pair / b.len(), pair % b.len(), score)).is_some()
                };
                Some(Done::Pairs(totals.into_iter().enumerate().map(put).collect()))
            },
        )?
    }
}
