//! Each of some `a` with each of some `b`: the piece that `score_matrix` and `nearest` are made of.

use super::threads;
use crate::aligner::Aligner;
use crate::encode::{Codes, Encoded, Numbers, Sides, check_elements, check_scoring, encode};
use crate::error::{Input, Result};
use crate::kernel::bits::lanes::{self as bit_lanes, Compare, Words};
use crate::kernel::vector::lanes;
use crate::kernel::{Code, Job, NO_FLOOR};
use crate::mode::Free;
use crate::plan::Unit;
use crate::scoring::Scoring;
use crate::sequence::Sequence;
use crate::tuning::Kernel;

/// Enough that sequences of like length meet in a vector.
const MAX_A: usize = 4096;
const MAX_B: usize = bit_lanes::MAX_WORDS;

/// Takes the scores of a tile. Indices count within the tile.
pub(super) trait Sink<W> {
    /// Whether [`Self::cutoff`] ever gives one.
    const CUTS: bool;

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

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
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
                let score = self.best_score(a[x], b[y], sink.cutoff(y));
                if let Some(score) = score.map_err(|error| error.in_pair(first.0 + x, first.1 + y))? {
                    sink.put(x, y, score);
                }
            }
        }
        Ok(())
    }

    fn tile_in_lanes(&self, a: &[&[T]], b: &[&[T]], sink: &mut impl Sink<S::Score>) -> Option<Done> {
        let job = self.job(false);
        a.iter().chain(b).try_for_each(|elements| check_elements(&self.scoring, Input::A, elements)).ok()?;
        check_scoring(&self.scoring, job.free, a.iter().chain(b).find_map(|elements| elements.first())).ok()?;
        self.check(&[], &[], job.free, sink.cutoff(0)).ok()?;

        // A long sequence is left out by standing as an empty one.
        let fits = |side: &[&[T]]| side.iter().map(|elements| elements.len() <= lanes::MAX_COLUMNS).collect::<Vec<_>>();
        let (a_fits, b_fits) = (fits(a), fits(b));
        let [a, b] = [(a, &a_fits), (b, &b_fits)].map(|(side, fits)| {
            side.iter().zip(fits).map(|(&elements, &fits)| if fits { elements } else { &[] }).collect::<Vec<_>>()
        });
        let total = |side: &[&[T]]| side.iter().map(|elements| elements.len()).sum::<usize>();
        encode(&self.scoring, &a, &b, total(&a).saturating_mul(total(&b)) / 4, |Encoded { codes, numbers }| {
            let unit = Unit::of(&numbers.gains, job.free);
            if let Some(unit) = unit.filter(|_| job.free == Free::NONE && job.tuning.picks(Kernel::BitLanes, true)) {
                let is_word = |(word, fits): (&&[T], bool)| fits && word.len() <= bit_lanes::MAX_LENGTH;
                let are_words: Vec<bool> = b.iter().zip(b_fits).map(is_word).collect();
                let words = WordTile { aligner: self, numbers, unit, job, a_fits: &a_fits, are_words: &are_words };
                let a_done = match &codes {
                    Codes::Bytes(sides) => words.score(sides, sink),
                    Codes::Words(sides) => words.score(sides, sink),
                };
                return Some(Done::Words(a_done, are_words));
            }
            let Codes::Bytes(sides) = codes else { return None };
            // Unit costs are faster in bits, unless the pairs are tiny.
            let pays = unit.is_none() || total(&a) + total(&b) <= 32 * (a.len() + b.len());
            let totals = job
                .tuning
                .picks(Kernel::VectorLanes, pays)
                .then_some(())
                .and_then(|()| lanes::cross(&numbers.gains, sides.alphabet, &sides.a, &sides.b, job))?;
            let put = |(pair, total): (usize, Option<i64>)| {
                let score = total.and_then(|total| self.score_of_gain(total, numbers).ok());
                score.map(|score| sink.put(pair / b.len(), pair % b.len(), score)).is_some()
            };
            Some(Done::Pairs(totals.into_iter().enumerate().map(put).collect()))
        })?
    }
}

/// A tile under global unit costs, where some `b` are short enough for a lane.
struct WordTile<'t, T: Eq, S> {
    aligner: &'t Aligner<T, S>,
    numbers: &'t Numbers,
    unit: Unit,
    job: Job,
    a_fits: &'t [bool],
    are_words: &'t [bool],
}

impl<T: Eq, S: Scoring<T>> WordTile<'_, T, S> {
    /// Tells for each `a` whether all its scores were put.
    fn score<C: Code, K: Sink<S::Score>>(&self, sides: &Sides<'_, C>, sink: &mut K) -> Vec<bool>
    where
        Words: Compare<C>,
    {
        let Self { aligner, numbers, unit, .. } = *self;
        let mut order: Vec<usize> = (0..sides.b.len()).filter(|&y| self.are_words[y]).collect();
        order.sort_by_key(|&y| sides.b[y].len());
        let sorted: Vec<&[C]> = order.iter().map(|&y| sides.b[y]).collect();
        let words = Words::pack(self.job.tuning.level(), unit.metric, &numbers.gains, sides.alphabet, &sorted);
        let longest = sorted.last().map_or(0, |word| word.len());

        let mut floors: Vec<i64> = order.iter().map(|&y| aligner.floor(sink.cutoff(y), numbers)).collect();
        let lowest = |floors: &[i64]| floors.iter().copied().min().unwrap_or(NO_FLOOR);
        let (mut lowest_floor, mut excess) = (lowest(&floors), vec![0; order.len() + 32]);
        let score_row = |(x, text): (usize, &&[C])| {
            // Every total lies between these, so if they fit the score type, all do.
            let extremes = [(0, 0), (longest, 0), (0, text.len()), (longest, text.len() + longest)];
            let fits = |(b, edits)| aligner.score_of_gain(unit.total(text.len(), b, edits), numbers).is_ok();
            if !self.a_fits[x] || !extremes.into_iter().all(fits) {
                return false;
            }
            let limits = [0, longest].map(|b| unit.limit(text.len(), b, lowest_floor));
            let Some(limit) = limits[0].max(limits[1]) else { return true };
            let compared = words.compare(text, limit, &mut excess);
            let mut has_risen = false;
            let lanes = order[compared.clone()].iter().zip(&sorted[compared.clone()]).zip(&excess[compared.clone()]);
            for (((&y, word), &excess), floor) in lanes.zip(&mut floors[compared]) {
                let total = unit.total(text.len(), word.len(), text.len().wrapping_add_signed(excess.into()));
                if (!K::CUTS || total >= *floor)
                    && let Ok(score) = aligner.score_of_gain(total, numbers)
                {
                    sink.put(x, y, score);
                    if K::CUTS {
                        has_risen |= std::mem::replace(floor, aligner.floor(sink.cutoff(y), numbers)) != *floor;
                    }
                }
            }
            if has_risen {
                lowest_floor = lowest(&floors);
            }
            true
        };
        sides.a.iter().enumerate().map(score_row).collect()
    }
}
