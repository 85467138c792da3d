//! From a chunk of queries to its hits: scores choose the pairs and the strands, and only those are traced back.

use std::cmp::Ordering;

use anyalign::{Goal, Result};
use rayon::prelude::*;

use super::similar;
use super::task::{Occurrences, Task};
use crate::input::sequence::Sequence;
use crate::output::rows::hit::Hit;
use crate::scoring::aligner::{AnyAligner, Pair};
use crate::scoring::similarity::MinSimilarity;

/// From this mean length on, giving up early on each pair saves more than a batch of pairs does.
const LONG_SEQUENCE: usize = 1000;

/// With more references than this, a list of all pairs could dwarf the hits that a cutoff leaves.
const FEW_REFERENCES: usize = 64;

/// One strand of a query against the reference with this index.
struct Candidate {
    reference: usize,
    score: i64,
    is_reverse: bool,
}

pub(super) struct Finder {
    pub(super) aligner: Box<dyn AnyAligner>,
    pub(super) task: Task,
    pub(super) goal: Goal,
    pub(super) cutoff: Option<i64>,
    pub(super) min_similarity: Option<MinSimilarity>,
    pub(super) score_only: bool,
}

impl Finder {
    /// The hits in the order of the output.
    pub(super) fn hits<'a>(&self, references: &'a [Sequence], queries: &'a [Sequence]) -> Result<Vec<Hit<'a>>> {
        if let Some(min_similarity) = &self.min_similarity {
            return self.scored(similar::hits(self.task, min_similarity, references, queries)?);
        }
        // The cutoff, if it pays to apply it to each pair on its own.
        let long_cutoff = self.cutoff.filter(|_| are_long(references) && are_long(queries));
        let has_strands = queries.iter().any(|query| query.reverse.is_some());
        let zipped = || references.iter().zip(queries).map(|(reference, query)| Hit::new(reference, query)).collect();
        let crossed = || queries.iter().flat_map(|query| references.iter().map(move |a| Hit::new(a, query))).collect();
        let needs_scores = self.score_only || has_strands;

        let mut hits: Vec<Hit<'a>> = match self.task {
            Task::Find(kind) => self.occurrences(references, queries, kind)?,
            Task::Best => self.nearest(references, queries, 1)?,
            Task::Nearest(limit) => self.nearest(references, queries, limit)?,
            Task::Zip(_) if needs_scores => self.score_pairs(zipped(), long_cutoff)?,
            Task::Zip(_) => zipped(),
            Task::All if self.cutoff.is_some() && (long_cutoff.is_none() || references.len() > FEW_REFERENCES) => {
                self.nearest(references, queries, usize::MAX)?
            }
            Task::All if needs_scores && long_cutoff.is_some() => self.score_pairs(crossed(), long_cutoff)?,
            Task::All if needs_scores => self.score_matrix(references, queries)?,
            Task::All => crossed(),
        };
        if !self.score_only && !matches!(self.task, Task::Find(_)) {
            self.trace(&mut hits, long_cutoff)?;
        }
        hits.retain(|hit| self.admits(hit.score));
        Ok(hits)
    }

    /// Gives hits that have been chosen already their scores, and their paths if those are wanted.
    fn scored<'a>(&self, mut hits: Vec<Hit<'a>>) -> Result<Vec<Hit<'a>>> {
        if self.score_only {
            let pairs: Vec<Pair<'_>> = hits.iter().map(|hit| (hit.reference, hit.strand())).collect();
            hits.iter_mut().zip(self.aligner.score_pairs(&pairs)?).for_each(|(hit, score)| hit.score = score);
        } else {
            self.trace(&mut hits, None)?;
        }
        Ok(hits)
    }

    /// `Less` for the better score.
    fn rank(&self, score: i64, other: i64) -> Ordering {
        if self.goal == Goal::Minimize { score.cmp(&other) } else { other.cmp(&score) }
    }

    fn admits(&self, score: i64) -> bool {
        self.cutoff.is_none_or(|cutoff| self.rank(score, cutoff).is_le())
    }

    /// The hit on its better strand, given a score for each. The forward strand wins a tie.
    fn on_best_strand<'a>(&self, hit: Hit<'a>, scores: impl Iterator<Item = Option<i64>>) -> Option<Hit<'a>> {
        let scored = scores.zip([false, true]).filter_map(|(score, is_reverse)| Some((score?, is_reverse)));
        let (score, is_reverse) = scored.min_by(|x, y| self.rank(x.0, y.0))?;
        self.admits(score).then_some(Hit { score, is_reverse, ..hit })
    }

    fn score_pairs<'a>(&self, hits: Vec<Hit<'a>>, long_cutoff: Option<i64>) -> Result<Vec<Hit<'a>>> {
        let mut pairs: Vec<Pair<'_>> = Vec::with_capacity(hits.len());
        hits.iter().for_each(|hit| pairs.extend(hit.query.strands().map(|strand| (hit.reference, strand))));
        let scores: Vec<Option<i64>> = match long_cutoff {
            Some(cutoff) => {
                pairs.par_iter().map(|&pair| self.aligner.score_within(pair, cutoff)).collect::<Result<_>>()?
            }
            None => self.aligner.score_pairs(&pairs)?.into_iter().map(Some).collect(),
        };
        let mut scores = scores.into_iter();
        let scored = hits.into_iter().filter_map(|hit| {
            let count = hit.query.strands().count();
            self.on_best_strand(hit, scores.by_ref().take(count))
        });
        Ok(scored.collect())
    }

    fn score_matrix<'a>(&self, references: &'a [Sequence], queries: &'a [Sequence]) -> Result<Vec<Hit<'a>>> {
        let all_strands: Vec<_> = queries.iter().flat_map(Sequence::strands).collect();
        let scores = self.aligner.score_matrix(references, &all_strands)?;
        let (mut hits, mut column) = (Vec::with_capacity(references.len() * queries.len()), 0);
        for query in queries {
            let columns = column..column + query.strands().count();
            for (reference, row) in references.iter().zip(scores.chunks(all_strands.len())) {
                hits.extend(
                    self.on_best_strand(Hit::new(reference, query), row[columns.clone()].iter().copied().map(Some)),
                );
            }
            column = columns.end;
        }
        Ok(hits)
    }

    /// Up to `limit` hits for each query: best first, but under `Task::All` in the order of the references.
    fn nearest<'a>(&self, references: &'a [Sequence], queries: &'a [Sequence], limit: usize) -> Result<Vec<Hit<'a>>> {
        let all_strands: Vec<_> = queries.iter().flat_map(Sequence::strands).collect();
        let limit = limit.min(references.len());
        let mut lists = self.aligner.nearest(references, &all_strands, limit, self.cutoff)?.into_iter();
        let (mut hits, mut found) = (Vec::new(), Vec::new());
        for query in queries {
            for (list, is_reverse) in lists.by_ref().take(query.strands().count()).zip([false, true]) {
                found.extend(list.into_iter().map(|(reference, score)| Candidate { reference, score, is_reverse }));
            }
            // The sorts are stable, so ties go to the forward strand and then to the earlier reference.
            found.sort_by(|x, y| x.reference.cmp(&y.reference).then(self.rank(x.score, y.score)));
            found.dedup_by_key(|candidate| candidate.reference);
            if self.task != Task::All {
                found.sort_by(|x, y| self.rank(x.score, y.score));
            }
            let best = found.drain(..).take(limit);
            hits.extend(best.map(|Candidate { reference, score, is_reverse }| Hit {
                score,
                is_reverse,
                ..Hit::new(&references[reference], query)
            }));
        }
        Ok(hits)
    }

    fn occurrences<'a>(
        &self,
        references: &'a [Sequence],
        queries: &'a [Sequence],
        kind: Occurrences,
    ) -> Result<Vec<Hit<'a>>> {
        let in_pair = |index: usize| {
            let (reference, query) = (&references[index % references.len()], &queries[index / references.len()]);
            let mut hits = Vec::new();
            for (strand, is_reverse) in query.strands().zip([false, true]) {
                let found = match (kind, self.cutoff) {
                    (Occurrences::Infix, Some(cutoff)) => self.aligner.find_all((reference, strand), cutoff)?,
                    (Occurrences::Infix, None) => unreachable!("outside local mode, `find` requires --cutoff"),
                    (Occurrences::Local(limit), cutoff) => {
                        self.aligner.local_hits((reference, strand), limit, cutoff)?
                    }
                };
                hits.extend(found.into_iter().map(|(score, path)| Hit {
                    is_reverse,
                    score,
                    path,
                    ..Hit::new(reference, query)
                }));
            }
            if let Occurrences::Local(limit) = kind {
                hits.sort_by(|x, y| self.rank(x.score, y.score));
                hits.truncate(limit);
            } else {
                hits.sort_by_key(|hit| hit.path.a.start);
            }
            Ok(hits)
        };
        // Most pairs have no hit, and keeping their empty lists would take memory for every pair.
        let has_hits_or_error = |found: &Result<Vec<_>>| !found.as_ref().is_ok_and(Vec::is_empty);
        let found = (0..references.len() * queries.len()).into_par_iter().map(in_pair).filter(has_hits_or_error);
        Ok(found.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Gives each hit its score and its path, and may drop those beyond the cutoff.
    fn trace(&self, hits: &mut Vec<Hit<'_>>, long_cutoff: Option<i64>) -> Result<()> {
        let pairs: Vec<Pair<'_>> = hits.iter().map(|hit| (hit.reference, hit.strand())).collect();
        let traced: Vec<_> = match long_cutoff {
            Some(cutoff) => {
                pairs.par_iter().map(|&pair| self.aligner.align_within(pair, cutoff)).collect::<Result<_>>()?
            }
            None => self.aligner.align_pairs(&pairs)?.into_iter().map(Some).collect(),
        };
        let mut traced = traced.into_iter();
        hits.retain_mut(|hit| {
            let Some(found) = traced.next().flatten() else { return false };
            (hit.score, hit.path) = found;
            true
        });
        Ok(())
    }
}

fn are_long(sequences: &[Sequence]) -> bool {
    sequences.iter().map(Sequence::len).sum::<usize>() >= LONG_SEQUENCE * sequences.len()
}
