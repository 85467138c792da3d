//! A list of pairs.

use super::Batch;
use super::threads;
use crate::alignment::Alignment;
use crate::encode::{BatchCodes, EncodedBatch, Numbers, UnitCosts, Whole, encode_batch};
use crate::engine::{pair, ties, without_cutoff};
use crate::error::Result;
use crate::kernel::vector::lanes;
use crate::kernel::{Job, Solution};
use crate::plan;
use crate::scoring::{Scoring, Shape};
use crate::sequence::Sequence;

/// Enough that pairs of like size meet in a vector.
const PAIRS_PER_PIECE: usize = 2048;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn score_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.each_pair(pairs, |a, b, found| match found {
            Some(found) => Ok(found.total),
            None => {
                self.pair(a, b).check(self.job.free, None)?;
                pair::score(self.pair(a, b), self.job, None).map(without_cutoff)
            }
        })
    }

    pub(crate) fn align_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<Alignment<S::Score>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        let alignments = self.each_pair(pairs, |a, b, found| match found {
            Some(found) => Ok(Some(ties::settle(self.pair(a, b), self.job.free, found))),
            None => {
                self.pair(a, b).check(self.job.free, None)?;
                pair::align(self.pair(a, b), self.job, None)
            }
        })?;
        Ok(alignments.into_iter().map(without_cutoff).collect())
    }

    /// `finish` gets each pair, with its result if lanes have found it.
    fn each_pair<A: Sequence<T> + Sync, B: Sequence<T> + Sync, R: Default + Clone + Send>(
        &self,
        pairs: &[(A, B)],
        finish: impl Fn(&[T], &[T], Option<Solution<S::Score>>) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let cells = |(a, b): &(A, B)| (a.elements().len() as u64 + 1).saturating_mul(b.elements().len() as u64 + 1);
        let most = threads::cells_per_piece(self.threads, || pairs.iter().map(cells).fold(0, u64::saturating_add));
        let mut results = vec![R::default(); pairs.len()];
        let (mut pieces, mut rest, mut start) = (Vec::new(), &mut results[..], 0);
        while !rest.is_empty() {
            let sums = pairs[start..]
                .iter()
                .scan(0_u64, |sum, pair| Some(std::mem::replace(sum, sum.saturating_add(cells(pair)))));
            let len = sums.take(PAIRS_PER_PIECE).take_while(|&before| before <= most).count();
            pieces.extend(rest.split_off_mut(..len).map(|results| ((start, start), results)));
            start += len;
        }
        threads::run(self.threads, pieces, |(start, _), results| {
            let piece = pairs[start..][..results.len()].iter().map(|(a, b)| (a.elements(), b.elements()));
            let mut found = self.pairs_in_lanes(piece.clone(), self.job).unwrap_or_default().into_iter();
            for (k, ((a, b), result)) in (start..).zip(piece.zip(results)) {
                *result = finish(a, b, found.next().flatten()).map_err(|error| error.in_list(k))?;
            }
            Ok(())
        })?;
        Ok(results)
    }

    /// The results that lanes can give, up to the first pair that is refused.
    fn pairs_in_lanes<'p>(
        &self,
        pairs: impl ExactSizeIterator<Item = (&'p [T], &'p [T])> + Clone,
        job: Job,
    ) -> Option<Vec<Option<Solution<S::Score>>>>
    where
        T: 'p,
    {
        let pairs = pairs.take_while(|(a, b)| self.pair(a, b).check(job.free, None).is_ok());
        let sample = pairs.clone().find_map(|(a, _)| a.first())?;

        let is_unit = self.scoring.shape() == Shape::Uniform
            && UnitCosts::of(&Whole::of_uniform(self.scoring, sample, 0)?.gains, job.free).is_some();
        if !plan::batch::pairs_go_in_lanes(is_unit, job) {
            return None;
        }
        let short =
            |(a, b): (&'p [T], &'p [T])| if lanes::suits(a.len(), b.len()) { (a, b) } else { Default::default() };
        let (a, b): (Vec<_>, Vec<_>) = pairs.map(short).unzip();
        let cells: usize = a.iter().zip(&b).map(|(a, b)| a.len() * b.len() / 4).fold(0, usize::saturating_add);
        encode_batch(self.scoring, &a, &b, cells, |EncodedBatch { codes, numbers }| {
            let Numbers::Whole(whole) = numbers else { return None };
            let BatchCodes::Bytes(sides) = codes else { return None };
            let found = lanes::pairs(&whole.gains, sides.alphabet, &sides.a, &sides.b, job)?;
            let score =
                |Solution { total, traceback }| Some(Solution { total: whole.fitting_score(total)?, traceback });
            Some(found.into_iter().map(|found| found.and_then(score)).collect())
        })?
    }
}
