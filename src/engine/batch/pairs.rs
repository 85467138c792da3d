//! A list of pairs.

use super::threads::{self, Piece};
use super::{Batch, list};
use crate::alignment::{Alignment, Cell};
use crate::encode::encode_batch;
use crate::engine::{pair, ties, without_cutoff};
use crate::error::Result;
use crate::kernel::Solution;
use crate::plan::batch as plan;
use crate::plan::pieces::{MAX_PAIRS_PER_PIECE, Sharing};
use crate::scoring::Scoring;
use crate::sequence::Sequence;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn score_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        self.each_pair(pairs, |_, _, solution| solution.total, |a, b| self.score_alone(a, b, None).map(without_cutoff))
    }

    pub(crate) fn align_pairs<A, B>(&self, pairs: &[(A, B)]) -> Result<Vec<Alignment<S::Score>>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        let alignments = self.each_pair(
            pairs,
            |a, b, solution| Some(ties::settle(self.pair(a, b), self.job.free, solution)),
            |a, b| {
                self.interrupt().check()?;
                self.pair(a, b).check(self.job.free, None)?;
                pair::align(self.pair(a, b), self.job, None)
            },
        )?;
        Ok(alignments.into_iter().map(without_cutoff).collect())
    }

    /// Each pair's result, from the solution that a lane has found or else from the pair alone.
    fn each_pair<A: Sequence<T> + Sync, B: Sequence<T> + Sync, R: Default + Clone + Send>(
        &self,
        pairs: &[(A, B)],
        from_lane: impl Fn(&[T], &[T], Solution<S::Score>) -> R + Sync,
        alone: impl Fn(&[T], &[T]) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let mut results = vec![R::default(); pairs.len()];
        let pieces = cut(self.threads, &mut results, |index| {
            let (a, b) = &pairs[index];
            (a.elements().len() as u64 + 1).saturating_mul(b.elements().len() as u64 + 1)
        });
        threads::run(self.threads, pieces, &|Piece { first: (first, _), payload: results }| {
            let piece = pairs[first..][..results.len()].iter();
            let piece: Vec<_> = piece.map(|(a, b)| (a.elements(), b.elements())).collect();
            let mut is_solved = vec![false; piece.len()];
            self.in_lanes(&piece, |index, solution| {
                results[index] = from_lane(piece[index].0, piece[index].1, solution);
                is_solved[index] = true;
            });
            for (index, &(a, b)) in piece.iter().enumerate().filter(|&(index, _)| !is_solved[index]) {
                results[index] = alone(a, b).map_err(|error| error.in_list(first + index))?;
            }
            Ok(())
        })?;
        Ok(results)
    }

    /// Hands `found` each pair that lanes can solve, of those before the first that is refused.
    fn in_lanes(&self, pairs: &[(&[T], &[T])], mut found: impl FnMut(usize, Solution<S::Score>)) {
        let accepted = pairs.iter().take_while(|(a, b)| self.pair(a, b).check(self.job.free, None).is_ok());
        let Some(sample) = accepted.clone().find_map(|(a, _)| a.first()) else { return };
        if !plan::list_is_worth_encoding(self.scoring, sample, pairs.len(), self.job) {
            return;
        }
        // Sorted first, the pairs are also faster to encode, since each loop runs as long as the one before.
        let sizes: Vec<Cell> = accepted.map(|(a, b)| Cell { a: a.len(), b: b.len() }).collect();
        let order = list::order(&sizes);
        let (a, b): (Vec<_>, Vec<_>) = order.iter().map(|&index| pairs[index]).unzip();
        let cells = order.iter().map(|&index| sizes[index].a * sizes[index].b).fold(0, usize::saturating_add);

        encode_batch(self.scoring, &a, &b, plan::max_weights(cells, self.job), &mut |batch| {
            list::solve(batch, self.job, self.interrupt(), &mut |place, Solution { total, traceback }| {
                if let Some(total) = batch.numbers.score(total) {
                    found(order[place], Solution { total, traceback });
                }
            });
        });
    }
}

/// Cuts the results of a list into pieces. `cells` tells the size of the table of the pair with an index.
fn cut<R>(threads: usize, mut results: &mut [R], cells: impl Fn(usize) -> u64) -> Vec<Piece<&mut [R]>> {
    let sharing = threads::sharing(threads, || (0..results.len()).map(&cells).fold(0, u64::saturating_add));
    let (mut pieces, mut first) = (Vec::new(), 0);
    while !results.is_empty() {
        let mut len = results.len().min(MAX_PAIRS_PER_PIECE);
        if let Some(max_cells) = sharing.map(Sharing::cells_per_piece) {
            let mut sum = 0_u64;
            let fills_piece = |index| {
                sum = sum.saturating_add(cells(index));
                sum >= max_cells
            };
            len = (first..first + len).position(fills_piece).map_or(len, |last| last + 1);
        }
        let (piece, rest) = results.split_at_mut(len);
        pieces.push(Piece { first: (first, first), payload: piece });
        (results, first) = (rest, first + len);
    }
    pieces
}
