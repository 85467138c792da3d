//! Empty inputs and empty batches are ordinary.

use crate::fixtures::{Answers, LENGTHS, MODES, best_scores, dna, dna_answer, dna_weights, scores_within};
use anyalign::{Aligner, Ends, Lcs, Levenshtein, Matrix, Mode, Osa, Score, Scoring};

/// Every mode, with the ends that it frees.
fn modes() -> impl Iterator<Item = (Mode, Ends)> {
    let named = [Ends::NONE, Ends::A_START | Ends::A_END, Ends::A_END, Ends::ALL, Ends::ALL, Ends::A_END | Ends::B_END];
    let subset = |picks: u8| {
        let ends = (0..).zip([Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END]);
        ends.filter(|end| picks >> end.0 & 1 == 1).fold(Ends::NONE, |ends, end| ends | end.1)
    };
    MODES.into_iter().zip(named).chain((0..16).map(subset).map(|ends| (Mode::FreeEnds(ends), ends)))
}

/// An input beside an empty one is one gap, or nothing if one of its ends is free.
fn check<W: Score>(scoring: impl Scoring<u8, Score = W> + Sync, modes: &[(Mode, Ends)], gap: fn(i32) -> i32) {
    let sides = LENGTHS.into_iter().flat_map(|length| [(length, 0), (0, length)]).chain([(0, 0)]);
    for ((a, b), &(mode, ends)) in sides.flat_map(|lengths| modes.iter().map(move |mode| (lengths, mode))) {
        let (own_ends, letter) =
            if a > 0 { ([Ends::A_START, Ends::A_END], 'D') } else { ([Ends::B_START, Ends::B_END], 'I') };
        let length = if own_ends.iter().any(|&end| ends.contains(end)) { 0 } else { a + b };
        let (score, cigar) =
            if length > 0 { (gap(length as i32), format!("{length}{letter}")) } else { (0, "".into()) };
        let (aligner, score) = (Aligner::new(&scoring).with_mode(mode), W::from(score).unwrap());
        let (a, b, case) = (dna(a, 1), dna(b, 2), format!("{a} by {b} in {mode:?}"));

        for (call, outcome) in best_scores(&aligner, &a, &b) {
            assert_eq!(outcome, Ok(score), "{call}, {case}");
        }
        for (call, outcome) in scores_within(&aligner, &a, &b, score) {
            assert_eq!(outcome, Ok(Some(score)), "{call}, {case}");
        }
        let alignment = aligner.align(&a, &b).unwrap();
        assert_eq!((alignment.cigar(), alignment.identity()), (cigar, 0.0), "{case}");
        assert_eq!(alignment.a_range().len() + alignment.b_range().len(), length, "{case}");
        assert_eq!(aligner.table(&a, &b).unwrap().alignment(), &alignment, "{case}");
        let all: Vec<_> = aligner.align_all(&a, &b).unwrap().collect();
        assert!(!all.is_empty() && all.iter().all(|other| other.score() == score), "{case}");
        assert_eq!(aligner.count_optimal(&a, &b), Ok(all.len() as u128), "{case}");
        assert_eq!(aligner.find_all(&a, &b, score), Ok(vec![]), "{case}");
        assert!(aligner.explain(&a, &b).is_ok(), "{case}");
    }
}

#[test]
fn scores_in_every_mode() {
    let modes: Vec<_> = modes().collect();
    check(dna_weights(), &modes, |length| -4 - 2 * length);
    check(Answers(&dna_answer), &modes, |length| -4 - 2 * length);
    check(Matrix::blosum62(), &modes, |length| -11 - length);
}

#[test]
fn unit_costs() {
    let modes: Vec<_> = modes().take(3).collect();
    check(Levenshtein, &modes, |length| length);
    check(Osa, &modes, |length| length);
    check(Lcs, &modes[..1], |_| 0);
}

#[test]
fn batches_with_nothing_in_them() {
    let (none, some): (&[&[u8]], &[&[u8]]) = (&[], &[b"AC", b""]);
    for aligner in MODES.map(|mode| Aligner::new(dna_weights()).with_mode(mode)) {
        assert_eq!(aligner.score_pairs::<&[u8], &[u8]>(&[]), Ok(vec![]));
        assert_eq!(aligner.align_pairs::<&[u8], &[u8]>(&[]), Ok(vec![]));
        for (a, b) in [(none, none), (none, some), (some, none)] {
            assert_eq!(aligner.score_matrix(a, b), Ok(vec![]));
            assert_eq!(aligner.nearest(a, b, 3, None), Ok(vec![vec![]; b.len()]));
        }
        assert_eq!(aligner.nearest(some, some, 0, None), Ok(vec![vec![]; 2]));
    }
}
