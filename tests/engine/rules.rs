//! Which of several equally good alignments wins, and which occurrences `find_all` keeps.

use crate::fixtures::dna_weights;
use anyalign::{Aligner, Levenshtein, Mode, Op, Osa, Scoring, Weights};
use std::ops::Range;

fn best(scoring: impl Scoring<u8>, mode: Mode, a: &str, b: &str) -> (Range<usize>, String) {
    let alignment = Aligner::new(scoring).with_mode(mode).align(a.as_bytes(), b.as_bytes()).unwrap();
    (alignment.a_range(), alignment.cigar())
}

#[test]
fn the_earliest_end_wins() {
    assert_eq!(best(Levenshtein, Mode::Infix, "a cat, a cat", "cat"), (2..5, "3=".into()));
    assert_eq!(best(dna_weights(), Mode::Local, "TTACGTTACG", "CCACGCC"), (2..5, "3=".into()));
    // One mismatch and two more matches add up to nothing.
    assert_eq!(best(dna_weights(), Mode::Extend, "ACGTAA", "ACGCAA"), (0..3, "3=".into()));
}

#[test]
fn at_the_end_a_replacement_beats_an_insertion() {
    assert_eq!(best(Levenshtein, Mode::Infix, "a cab ride", "cat"), (2..5, "2=1X".into()));
    assert_eq!(best(Levenshtein, Mode::Prefix, "cab ride", "cat"), (0..3, "2=1X".into()));
    assert_eq!(best(Levenshtein, Mode::Infix, "a ca", "cat"), (2..4, "2=1I".into()));
    assert_eq!(best(Weights::costs(2, 1, 1), Mode::Infix, "a cab ride", "cat"), (2..4, "2=1I".into()));
}

#[test]
fn gaps_slide_left_across_matches() {
    for run in [3, 40, 300] {
        let (long, short) = (format!("GC{}CG", "A".repeat(run + 1)), format!("GC{}CG", "A".repeat(run)));
        for weights in [Weights::costs(1, 1, 1), dna_weights()] {
            assert_eq!(best(weights, Mode::Global, &long, &short).1, format!("2=1D{}=", run + 2));
            assert_eq!(best(weights, Mode::Global, &short, &long).1, format!("2=1I{}=", run + 2));
        }
    }
    assert_eq!(best(dna_weights(), Mode::Global, "GACACACT", "GACACT").1, "1=2D5=");
}

#[test]
fn the_empty_alignment_wins_ties() {
    assert_eq!(best(Weights::scores(1, 0, 0), Mode::Local, "AAA", "CCC"), (0..0, "".into()));
    assert_eq!(best(Weights::scores(1, -1, -5), Mode::Extend, "CA", "GA"), (0..0, "".into()));
    assert_eq!(best(Weights::scores(1, -1, -5), Mode::Overlap, "CAT", "GAC").1, "1=");
    assert_eq!(best(Weights::scores(1, -1, -5), Mode::Overlap, "CA", "GA").1, "");
}

#[test]
fn equality_alone_tells_a_match_from_a_replacement() {
    assert_eq!(best(Weights::scores(-1, 3, -9), Mode::Global, "AC", "AG").1, "1=1X");
    assert_eq!(best(Weights::costs(0, 1, 1), Mode::Global, "AC", "AG").1, "1=1X");
}

#[test]
fn an_insertion_beside_a_deletion_opens_its_own_gap() {
    assert_eq!(Aligner::new(Weights::costs(100, 1, 2).with_gap_open(10)).score(b"xAAx", b"xCCCx"), Ok(14 + 13));
}

#[test]
fn an_element_is_edited_at_most_once() {
    assert!(Aligner::new(Osa).align(b"ab", b"ba").unwrap().runs().eq([(Op::Transpose, 1)]));
    assert_eq!(Aligner::new(Osa).score(b"ca", b"abc"), Ok(3));
}

fn hits(a: &str, b: &str, cutoff: usize) -> Vec<(Range<usize>, usize)> {
    // The mode plays no part.
    let hits = Aligner::new(Levenshtein).with_mode(Mode::Prefix).find_all(a.as_bytes(), b.as_bytes(), cutoff).unwrap();
    hits.iter().map(|hit| (hit.a_range(), hit.score())).collect()
}

#[test]
fn occurrences_come_by_start_and_the_cutoff_is_inclusive() {
    assert_eq!(hits("nxxdle..neadle..needle", "needle", 2), [(0..6, 2), (8..14, 1), (16..22, 0)]);
    assert_eq!(hits("nxxdle..neadle..needle", "needle", 1), [(8..14, 1), (16..22, 0)]);
    assert_eq!(hits("haystack", "needle", 2), []);
}

#[test]
fn exact_occurrences_may_overlap() {
    assert_eq!(hits("aaaa", "aa", 0), [(0..2, 0), (1..3, 0), (2..4, 0)]);
    assert_eq!(hits("ababa", "aba", 1), [(0..3, 0), (2..5, 0)]);
}

#[test]
fn of_overlapping_occurrences_the_best_is_kept_and_then_the_leftmost() {
    assert_eq!(hits("abxdabcda", "abcda", 1), [(4..9, 0)]);
    assert_eq!(hits("abxdabxda", "abcda", 1), [(0..5, 1)]);
    assert_eq!(hits("abxdaabxda", "abcda", 1), [(0..5, 1), (5..10, 1)]);
}

#[test]
fn an_occurrence_ends_in_a_replacement_unless_the_next_one_is_in_the_way() {
    assert_eq!(hits("cab cat", "cat", 1), [(0..3, 1), (4..7, 0)]);
    assert_eq!(hits("cacat", "cat", 1), [(0..2, 1), (2..5, 0)]);
}

#[test]
fn an_empty_needle_occurs_nowhere() {
    assert_eq!(hits("abc", "", 5), []);
    assert_eq!(hits("", "abc", 5), []);
}
