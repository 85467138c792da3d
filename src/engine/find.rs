//! Every occurrence of a needle in a haystack.

use super::pair::{align, ends};
use super::ties::prefer_replacement;
use crate::alignment::Alignment;
use crate::encode::Pair;
use crate::error::Result;
use crate::kernel::{Job, Want};
use crate::mode::{Ends, Free, Mode};
use crate::scoring::Scoring;
use std::collections::{BTreeMap, btree_map::Entry};

pub(crate) fn find_all<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    job: Job,
    cutoff: S::Score,
) -> Result<Vec<Alignment<S::Score>>> {
    let Pair { a, b, .. } = pair;
    if b.is_empty() {
        return Ok(Vec::new());
    }
    let mut candidates = ends(pair, job, cutoff)?;
    candidates.sort_by(|x, y| pair.scoring.goal().best_first(x.1, y.1));

    let mut hits = Vec::new();
    // The ranges that the hits cover, from start to end, merged where they overlap.
    let mut covered = BTreeMap::new();
    // For the end of such a range, the ends and scores that are reached from there on.
    let mut clear_of = BTreeMap::new();
    for (end, score) in candidates {
        let before = covered.range(..end).next_back().map_or(0..0, |(&start, &end)| start..end);
        let reach = a.len().min(before.end + 2 * b.len());
        if before.end > 0 && end <= reach && !a[..end].ends_with(b) {
            // A hit is followed by many ends that only repeat it. One pass finds those that can do without it.
            let clear = match clear_of.entry(before.end) {
                _ if end <= before.end => continue,
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(ends(Pair { a: &a[before.end..reach], ..pair }, job, cutoff)?),
            };
            if !clear.binary_search_by_key(&(end - before.end), |clear| clear.0).is_ok_and(|k| clear[k].1 == score) {
                continue;
            }
        }
        let mut hit = ending_at(Pair { a: &a[..end], ..pair }, job, score)?;
        if hit.a_range().start >= before.end {
            let next = covered.range(end..).next().map_or(a.len(), |(&start, _)| start);
            hit = prefer_replacement(pair, job.free, hit, next);
        } else if hit.counts().matches() < hit.counts().columns() {
            continue;
        }
        let mut range = hit.a_range();
        if range.is_empty() {
            continue;
        }
        while let Some((&start, &end)) = covered.range(..range.end).next_back().filter(|(_, end)| **end > range.start) {
            covered.remove(&start);
            range = range.start.min(start)..range.end.max(end);
        }
        covered.insert(range.start, range.end);
        hits.push(hit);
    }
    hits.sort_by_key(|hit| (hit.a_range().start, hit.a_range().end));
    Ok(hits)
}

/// The alignment of `b` with a suffix of `a` that has the given score, which is the best one.
fn ending_at<T: Eq, S: Scoring<T>>(pair: Pair<'_, T, S>, job: Job, score: S::Score) -> Result<Alignment<S::Score>> {
    let job = Job { free: Free::of(Mode::FreeEnds(Ends::A_START)), want: Want::Path, ..job };
    let mut window = 2 * pair.b.len();
    loop {
        let start = pair.a.len().saturating_sub(window);
        // The whole of `a` needs no cutoff, so the loop ends even if the scoring is not pure.
        if let Some(found) = align(Pair { a: &pair.a[start..], ..pair }, job, (start > 0).then_some(score))? {
            return Ok(found.shifted(start));
        }
        window *= 2;
    }
}
