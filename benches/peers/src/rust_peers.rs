//! Adapters for the Rust peers that need more than one line.

use crate::scoring::{Scoring, Substitution};
use bio::alignment::pairwise::Aligner;
use rapidfuzz::distance::levenshtein;
use sassy::{Searcher, profiles::Dna, profiles::Iupac};

pub fn bio_aligner<F: Substitution>(scoring: Scoring<F>) -> Aligner<F> {
    Aligner::new(-scoring.first_gap(), -scoring.extend, scoring.substitute)
}

/// The hint makes rapidfuzz start with a narrow band and double it.
pub fn rapidfuzz_banded(a: &[u8], b: &[u8]) -> i64 {
    levenshtein::distance_with_args(a, b, &levenshtein::Args::default().score_hint(31)) as i64
}

/// The least distance to a word, or `limit + 1`. `within(word, k)` gives the distance if it is at most `k`.
pub fn nearest(query: &[u8], words: &[&[u8]], limit: usize, within: impl Fn(&[u8], usize) -> Option<usize>) -> i64 {
    let improve = |best: usize, word: &&[u8]| {
        if word.len().abs_diff(query.len()) < best { within(word, best - 1).unwrap_or(best) } else { best }
    };
    words.iter().fold(limit + 1, improve) as i64
}

pub fn rapidfuzz_nearest(query: &[u8], words: &[&[u8]], limit: usize) -> i64 {
    let prepared = levenshtein::BatchComparator::new(query.iter().copied());
    let cutoff = |k| levenshtein::Args::default().score_cutoff(k);
    nearest(query, words, limit, |word, k| prepared.distance_with_args(word.iter().copied(), &cutoff(k)))
}

/// Sums the distances from one query, prepared once, to each word.
pub fn rapidfuzz_row(query: &[u8], words: &[&[u8]]) -> i64 {
    let prepared = levenshtein::BatchComparator::new(query.iter().copied());
    words.iter().map(|word| prepared.distance(word.iter().copied()) as i64).sum()
}

/// Sums the best distance of each pattern. Sassy needs a bound, so `search(patterns, k)`, which yields
/// `(pattern index, distance)`, is repeated with `k` doubled for the patterns without a hit.
fn best_by_doubling(patterns: &[&[u8]], mut search: impl FnMut(&[Vec<u8>], usize) -> Vec<(usize, i32)>) -> i64 {
    let mut pending: Vec<_> = patterns.iter().map(|pattern| pattern.to_vec()).collect();
    let (mut k, mut sum) = (patterns[0].len() / 8, 0);
    while !pending.is_empty() {
        let hits = search(&pending, k);
        for (i, pattern) in std::mem::take(&mut pending).into_iter().enumerate() {
            match hits.iter().filter(|hit| hit.0 == i).map(|hit| hit.1).min() {
                Some(distance) => sum += i64::from(distance),
                None => pending.push(pattern),
            }
        }
        k *= 2;
    }
    sum
}

pub fn sassy_single(patterns: &[&[u8]], text: &[u8]) -> i64 {
    let mut searcher = Searcher::<Dna>::new_fwd().without_trace();
    best_by_doubling(patterns, |patterns, k| {
        let mut best = |pattern| searcher.search(pattern, text, k).iter().map(|hit| hit.cost).min();
        patterns.iter().enumerate().filter_map(|(i, pattern)| Some((i, best(pattern)?))).collect()
    })
}

/// One pattern per SIMD lane; for equally long patterns of at most 64 bases.
pub fn sassy_batch(patterns: &[&[u8]], text: &[u8]) -> i64 {
    let mut searcher = Searcher::<Iupac>::new_fwd().without_trace();
    best_by_doubling(patterns, |patterns, k| {
        let encoded = searcher.encode_patterns(patterns);
        searcher.search_encoded_patterns(&encoded, text, k).iter().map(|hit| (hit.pattern_idx, hit.cost)).collect()
    })
}

/// The length of the common subsequence found.
pub fn similar(algorithm: similar::Algorithm) -> impl Fn(&[&str], &[&str]) -> i64 {
    move |a, b| {
        let ops = similar::capture_diff_slices(algorithm, a, b);
        ops.iter().filter(|op| op.tag() == similar::DiffTag::Equal).map(|op| op.old_range().len() as i64).sum()
    }
}

/// The textbook global score with linear gaps.
pub fn two_row_dp(scoring: Scoring<impl Substitution>) -> impl Fn(&[u8], &[u8]) -> i64 {
    move |a, b| {
        let gap = scoring.extend;
        let mut above: Vec<i32> = (0..=b.len() as i32).map(|j| -j * gap).collect();
        let mut row = above.clone();
        for &x in a {
            let mut left = above[0] - gap;
            row[0] = left;
            for ((cell, up), &y) in row[1..].iter_mut().zip(above.windows(2)).zip(b) {
                left = (up[0] + (scoring.substitute)(x, y)).max(up[1] - gap).max(left - gap);
                *cell = left;
            }
            std::mem::swap(&mut above, &mut row);
        }
        above[b.len()].into()
    }
}
