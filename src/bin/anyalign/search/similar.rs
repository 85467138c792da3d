//! The hits under `--min-similarity`, which chooses and ranks the pairs in place of their scores.

use std::slice;

use anyalign::Result;
use rayon::prelude::*;

use super::task::Task;
use crate::input::sequence::Sequence;
use crate::output::rows::hit::Hit;
use crate::scoring::similarity::MinSimilarity;

/// The hits in the order of the output, still without their scores.
pub(super) fn hits<'a>(
    task: Task,
    cutoff: &MinSimilarity,
    references: &'a [Sequence],
    queries: &'a [Sequence],
) -> Result<Vec<Hit<'a>>> {
    if !matches!(task, Task::Zip(_)) {
        return ranked(task, cutoff, references, queries);
    }
    let pairs = references.par_iter().zip(queries);
    let hits = pairs.map(|(reference, query)| ranked(task, cutoff, slice::from_ref(reference), slice::from_ref(query)));
    Ok(hits.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

fn ranked<'a>(
    task: Task,
    cutoff: &MinSimilarity,
    references: &'a [Sequence],
    queries: &'a [Sequence],
) -> Result<Vec<Hit<'a>>> {
    let limit = match task {
        Task::Nearest(limit) => limit.min(references.len()),
        Task::Best => 1,
        _ => references.len(),
    };
    let strands: Vec<_> = queries.iter().flat_map(Sequence::strands).collect();
    let mut lists = cutoff.aligner.most_similar(references, &strands, limit, cutoff.least)?.into_iter();
    let (mut hits, mut found) = (Vec::new(), Vec::new());
    for query in queries {
        for (list, is_reverse) in lists.by_ref().take(query.strands().count()).zip([false, true]) {
            found.extend(list.into_iter().map(|(reference, similarity)| (reference, similarity, is_reverse)));
        }
        // The sorts are stable, so ties go to the forward strand and then to the earlier reference.
        found.sort_by(|x, y| x.0.cmp(&y.0).then(y.1.total_cmp(&x.1)));
        found.dedup_by_key(|&mut (reference, ..)| reference);
        if task != Task::All {
            found.sort_by(|x, y| y.1.total_cmp(&x.1));
        }
        hits.extend(found.drain(..).take(limit).map(|(reference, similarity, is_reverse)| Hit {
            similarity: Some(similarity),
            is_reverse,
            ..Hit::new(&references[reference], query)
        }));
    }
    Ok(hits)
}
