//! Inputs, a scoring made of one closure, and ways to try every call.

use anyalign::{Aligner, Alignment, Gap, Goal, Mode, Result, Score, Scoring, Weights};
use std::borrow::Borrow;

pub(crate) const MODES: [Mode; 6] = [Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend];
/// Too short to be encoded, within one word, and of several words and vectors.
pub(crate) const LENGTHS: [usize; 3] = [4, 40, 300];
pub(crate) const THREAD_COUNTS: [usize; 5] = [0, 1, 2, 3, 8];

pub(crate) fn dna_weights() -> Weights {
    Weights::scores(2, -4, -2).with_gap_open(-4)
}

pub(crate) fn random(seed: u64) -> impl Iterator<Item = usize> {
    let next =
        |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407));
    std::iter::successors(Some(seed), next).skip(2).map(|state| (state >> 33) as usize)
}

pub(crate) fn dna(length: usize, seed: u64) -> Vec<u8> {
    random(seed).take(length).map(|number| b"ACGT"[number % 4]).collect()
}

/// A sequence, and a copy in which about one element in ten is dropped, doubled or drawn again.
pub(crate) fn related(length: usize, seed: u64) -> (Vec<u8>, Vec<u8>) {
    let a = dna(length, seed);
    let edit = |(&base, number): (&u8, usize)| match number % 30 {
        0 => vec![],
        1 => vec![base; 2],
        2 => dna(1, number as u64),
        _ => vec![base],
    };
    let b = a.iter().zip(random(!seed)).flat_map(edit).collect();
    (a, b)
}

/// What the engine wants to know the weight of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    Match(u8),
    Replace(u8, u8),
    Insert(u8),
    Delete(u8),
    Open(Gap),
    Swap(u8, u8),
}

/// The weights of [`dna_weights`].
pub(crate) fn dna_answer(question: Question) -> Option<f64> {
    match question {
        Question::Match(_) => Some(2.0),
        Question::Replace(..) | Question::Open(_) => Some(-4.0),
        Question::Insert(_) | Question::Delete(_) => Some(-2.0),
        Question::Swap(..) => None,
    }
}

/// Scores from a closure, whose `None` forbids a replacement or a swap.
pub(crate) struct Answers<'f>(pub &'f (dyn Fn(Question) -> Option<f64> + Sync));

impl<T: Borrow<u8>> Scoring<T> for Answers<'_> {
    type Score = f64;

    fn replace(&self, from: &T, to: &T) -> f64 {
        self.0(Question::Replace(*from.borrow(), *to.borrow())).expect("a forbidden replacement was weighed")
    }

    fn insert(&self, element: &T) -> f64 {
        self.0(Question::Insert(*element.borrow())).unwrap()
    }

    fn delete(&self, element: &T) -> f64 {
        self.0(Question::Delete(*element.borrow())).unwrap()
    }

    fn matched(&self, from: &T, _: &T) -> f64 {
        self.0(Question::Match(*from.borrow())).unwrap()
    }

    fn gap_open(&self, gap: Gap) -> f64 {
        self.0(Question::Open(gap)).unwrap()
    }

    fn transpose(&self, first: &T, second: &T) -> Option<f64> {
        self.0(Question::Swap(*first.borrow(), *second.borrow()))
    }

    fn can_replace(&self, from: &T, to: &T) -> bool {
        self.0(Question::Replace(*from.borrow(), *to.borrow())).is_some()
    }

    fn goal(&self) -> Goal {
        Goal::Maximize
    }
}

/// A call by name, with the best score that it gives for one pair.
pub(crate) type Outcome<W> = (&'static str, Result<W>);

/// The calls that give the best score without a cutoff. In a batch, the pair fills several vectors.
pub(crate) fn best_scores<T, S>(aligner: &Aligner<T, S>, a: &[T], b: &[T]) -> Vec<Outcome<S::Score>>
where
    T: Eq + Sync,
    S: Scoring<T> + Sync,
{
    let copies = if a.len() * b.len() < 10_000 { 70 } else { 2 };
    let (pairs, candidates) = (vec![(a, b); copies], vec![a; copies]);
    vec![
        ("score", aligner.score(a, b)),
        ("align", aligner.align(a, b).map(|alignment| alignment.score())),
        ("score_pairs", aligner.score_pairs(&pairs).map(common)),
        ("align_pairs", aligner.align_pairs(&pairs).map(|found| common(found.iter().map(Alignment::score)))),
        ("score_matrix", aligner.score_matrix(&candidates, &[b]).map(common)),
        ("nearest", aligner.nearest(&candidates, &[b], 2, None).map(|found| found[0][1].1)),
    ]
}

fn common<W: Score>(scores: impl IntoIterator<Item = W>) -> W {
    scores
        .into_iter()
        .reduce(|first, other| Some(first).filter(|&first| first == other).expect("copies differ"))
        .unwrap()
}

/// The calls that give the best score if it is within a cutoff.
pub(crate) fn scores_within<T, S>(
    aligner: &Aligner<T, S>,
    a: &[T],
    b: &[T],
    cutoff: S::Score,
) -> Vec<Outcome<Option<S::Score>>>
where
    T: Eq + Sync,
    S: Scoring<T> + Sync,
{
    let candidates = vec![a; if a.len() * b.len() < 10_000 { 70 } else { 2 }];
    let nearest = aligner.nearest(&candidates, &[b], 1, Some(cutoff));
    vec![
        ("score_within", aligner.score_within(a, b, cutoff)),
        ("align_within", aligner.align_within(a, b, cutoff).map(|found| found.map(|alignment| alignment.score()))),
        ("nearest within", nearest.map(|found| found[0].first().map(|hit| hit.1))),
    ]
}

/// Whether each call on the aligner's mode succeeds. `find_all` has a mode of its own.
pub(crate) fn every_call<T, S>(aligner: &Aligner<T, S>, a: &[T], b: &[T]) -> Vec<Outcome<()>>
where
    T: Eq + Sync,
    S: Scoring<T> + Sync,
{
    let cutoff = aligner.score(a, b).unwrap_or_default();
    let mut outcomes = vec![
        ("align_all", aligner.align_all(a, b).map(drop)),
        ("count_optimal", aligner.count_optimal(a, b).map(drop)),
        ("table", aligner.table(a, b).map(drop)),
    ];
    outcomes.extend(best_scores(aligner, a, b).into_iter().map(|(call, outcome)| (call, outcome.map(drop))));
    outcomes.extend(scores_within(aligner, a, b, cutoff).into_iter().map(|(call, outcome)| (call, outcome.map(drop))));
    outcomes
}
