//! Every occurrence of a needle in a haystack.

use super::Aligner;
use crate::alignment::Alignment;
use crate::encode::{Codes, Encoded};
use crate::error::Result;
use crate::kernel::Job;
use crate::mode::{Ends, Free, Mode};
use crate::plan::Solve;

use crate::scoring::Scoring;
use std::collections::{BTreeMap, btree_map::Entry};

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    /// The occurrences of `b` in `a` that score at least as well as `cutoff`, in order of their starts.
    ///
    /// The search is always infix, whatever the mode. Of the best alignments that end at each position, it keeps the
    /// best first, then the leftmost, and drops one that overlaps a kept one unless it is an exact occurrence.
    /// An occurrence covers at least one element of `a`, and an empty `b` occurs nowhere.
    ///
    /// ```
    /// # use anyalign::{Aligner, Levenshtein};
    /// let hits = Aligner::new(Levenshtein).find_all(b"the cat cut a dog", b"cat", 1)?;
    /// let hits: Vec<_> = hits.iter().map(|hit| (hit.a_range(), hit.score())).collect();
    /// assert_eq!(hits, [(4..7, 0), (8..11, 1)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn find_all(&self, a: &[T], b: &[T], cutoff: S::Score) -> Result<Vec<Alignment<S::Score>>> {
        let job = Job { free: Free::of(Mode::Infix), ..self.job(false) };
        self.check(a, b, job.free, Some(cutoff))?;
        if b.is_empty() {
            return Ok(Vec::new());
        }
        let mut ends = self.ends_within(a, b, job, cutoff)?;
        ends.sort_by(|x, y| self.scoring.goal().best_first(x.1, y.1));

        let mut hits = Vec::new();
        // The ranges that the hits cover, from start to end, merged where they overlap.
        let mut covered = BTreeMap::new();
        // For the end of such a range, the ends and scores that are reached from there on.
        let mut clear_of = BTreeMap::new();
        for (end, score) in ends {
            let before = covered.range(..end).next_back().map_or(0..0, |(&start, &end)| start..end);
            let reach = a.len().min(before.end + 2 * b.len());
            if before.end > 0 && end <= reach && !a[..end].ends_with(b) {
                // A hit is followed by many ends that only repeat it. One pass finds those that can do without it.
                let clear = match clear_of.entry(before.end) {
                    _ if end <= before.end => continue,
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(self.ends_within(&a[before.end..reach], b, job, cutoff)?),
                };
                if !clear.binary_search_by_key(&(end - before.end), |clear| clear.0).is_ok_and(|k| clear[k].1 == score)
                {
                    continue;
                }
            }
            let mut hit = self.ending_at(&a[..end], b, score)?;
            if hit.a_range().start >= before.end {
                let next = covered.range(end..).next().map_or(a.len(), |(&start, _)| start);
                hit = self.prefer_replacement(&a[..next], b, hit);
            } else if hit.counts().matches() < hit.counts().columns() {
                continue;
            }
            let mut range = hit.a_range();
            if range.is_empty() {
                continue;
            }
            while let Some((&start, &end)) =
                covered.range(..range.end).next_back().filter(|(_, end)| **end > range.start)
            {
                covered.remove(&start);
                range = range.start.min(start)..range.end.max(end);
            }
            covered.insert(range.start, range.end);
            hits.push(hit);
        }
        hits.sort_by_key(|hit| (hit.a_range().start, hit.a_range().end));
        Ok(hits)
    }

    /// Each end in `a`, in order, whose best score is within the cutoff.
    fn ends_within(&self, a: &[T], b: &[T], job: Job, cutoff: S::Score) -> Result<Vec<(usize, S::Score)>> {
        let tuned = self.encoded(a, b, job, |Encoded { codes, numbers }| {
            let floor = self.floor(Some(cutoff), numbers);
            let ends = match codes {
                Codes::Bytes(sides) => sides.problem(&numbers.gains).ends(job, floor),
                Codes::Words(sides) => sides.problem(&numbers.gains).ends(job, floor),
            }?;
            let ends = ends.into_iter().filter(|&(end, _)| end > 0);
            Some(ends.map(|(end, gain)| Ok((end, self.score_of_gain(gain, numbers)?))).collect())
        });
        tuned.unwrap_or_else(|| {
            let mut gains = Vec::new();
            self.on_grid(a, b, job, Some(cutoff), Some(&mut gains))?;
            let within = |(end, gain)| Some(self.score_of(gain, Some(cutoff)).transpose()?.map(|score| (end, score)));
            gains.into_iter().enumerate().skip(1).filter_map(within).collect()
        })
    }

    /// The alignment of `b` with a suffix of `a` that has the given score, which is the best one.
    fn ending_at(&self, a: &[T], b: &[T], score: S::Score) -> Result<Alignment<S::Score>> {
        let job = Job { free: Free::of(Mode::FreeEnds(Ends::A_START)), ..self.job(true) };
        let mut window = 2 * b.len();
        loop {
            let start = a.len().saturating_sub(window);
            // The whole of `a` needs no cutoff, so the loop ends even if the scoring is not pure.
            if let Some(found) = self.solve(&a[start..], b, job, (start > 0).then_some(score))? {
                return Ok(self.settle(&a[start..], b, job.free, found).shifted(start));
            }
            window *= 2;
        }
    }
}
