//! Each refusal, from every call, with its kind and its place. Overflow is in `limits`.

use crate::fixtures::{
    Answers, LENGTHS, MODES, Outcome, Question, THREAD_COUNTS, dna, dna_answer, every_call, related, scores_within,
};
use anyalign::{Aligner, Ends, Error, ErrorKind, Gap, Input, Lcs, Levenshtein, Matrix, Mode, Weights};

const NOT_FINITE: [f64; 3] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

#[track_caller]
fn refusals<R>(outcomes: Vec<Outcome<R>>, kind: ErrorKind) -> Vec<Error> {
    let mut errors = Vec::new();
    for (call, outcome) in outcomes {
        assert_eq!(outcome.as_ref().err().map(Error::kind), Some(kind), "{call}");
        errors.extend(outcome.err());
    }
    errors
}

fn with(mut sequence: Vec<u8>, position: usize, element: u8) -> Vec<u8> {
    sequence[position] = element;
    sequence
}

#[test]
fn a_rejected_element_is_named_by_input_and_position() {
    for (mode, length) in MODES.into_iter().flat_map(|mode| LENGTHS.map(|length| (mode, length))) {
        let (aligner, position) = (Aligner::new(Matrix::blosum62()).with_mode(mode), length - 2);
        let (good, bad) = (dna(length, 1), with(with(dna(length, 2), position, b'4'), position + 1, b'5'));
        for (a, b, input) in [(&bad, &good, Input::A), (&good, &bad, Input::B), (&bad, &bad, Input::A)] {
            let mut outcomes = every_call(&aligner, a, b);
            outcomes.push(("find_all", aligner.find_all(a, b, 0).map(drop)));
            outcomes.push(("local_hits", aligner.local_hits(a, b, 3, None).map(drop)));
            outcomes.push(("explain", aligner.explain(a, b).map(drop)));
            for error in refusals(outcomes, ErrorKind::RejectedElement) {
                assert_eq!((error.input(), error.position()), (Some(input), Some(position)));
                assert!(error.to_string().contains(&format!("position {position} of {input}")), "{error}");
            }
        }
    }
}

#[test]
fn a_rejected_element_is_found_beside_an_empty_input() {
    let aligner = Aligner::new(Matrix::blosum62());
    refusals(every_call(&aligner, b"A4", b""), ErrorKind::RejectedElement);
    refusals(every_call(&aligner, b"", b"A4"), ErrorKind::RejectedElement);
    assert_eq!(aligner.find_all(b"A4", b"", 0).unwrap_err().position(), Some(1));
}

#[test]
fn uniform_weights_must_be_finite() {
    let fine = Weights::costs(1.0, 1.0, 1.0);
    for (bad, length) in NOT_FINITE.into_iter().flat_map(|bad| LENGTHS.map(|length| (bad, length))) {
        let (a, b) = related(length, 3);
        let costs = [Weights::costs(bad, 1.0, 1.0), Weights::costs(1.0, bad, 1.0), Weights::costs(1.0, 1.0, bad)];
        let others = [Weights::scores(bad, -1.0, -1.0), fine.with_gap_open(bad), fine.with_transpose(bad)];
        for aligner in costs.into_iter().chain(others).map(Aligner::new) {
            refusals(every_call(&aligner, &a, &b), ErrorKind::NotFinite);
            assert_eq!(aligner.find_all(&a, &b, 1.0).unwrap_err().kind(), ErrorKind::NotFinite);
        }
    }
}

#[test]
fn the_weight_of_one_element_is_refused_only_when_it_is_read() {
    for (bad, length) in NOT_FINITE.into_iter().flat_map(|bad| LENGTHS.map(|length| (bad, length))) {
        let clean = with(with(dna(length, 4), 0, b'A'), 3, b'A');
        let (a, b) = (with(clean.clone(), 2, b'N'), with(clean.clone(), 1, b'N'));
        let places = [
            (Question::Delete(b'N'), Input::A, 2),
            (Question::Insert(b'N'), Input::B, 1),
            (Question::Replace(b'N', b'A'), Input::A, 2),
            (Question::Match(b'N'), Input::A, 2),
            (Question::Swap(b'N', b'A'), Input::A, 2),
        ];
        for (spoilt, input, position) in places {
            let answer = |question| if question == spoilt { Some(bad) } else { dna_answer(question) };
            let aligner = Aligner::new(Answers(&answer));
            for error in refusals(every_call(&aligner, &a, &b), ErrorKind::NotFinite) {
                assert_eq!((error.input(), error.position()), (Some(input), Some(position)), "{error}");
            }
            assert_eq!(aligner.score(&clean, &clean), Ok(2.0 * length as f64));
        }
    }
}

#[test]
fn a_cutoff_may_be_infinite_but_not_nan() {
    let aligner = Aligner::new(Weights::costs(1.0, 1.0, 1.0));
    for length in LENGTHS {
        let (a, b) = (vec![b'A'; length], vec![b'C'; length]);
        refusals(scores_within(&aligner, &a, &b, f64::NAN), ErrorKind::NotFinite);
        assert_eq!(aligner.find_all(&a, &b, f64::NAN).unwrap_err().kind(), ErrorKind::NotFinite);
        for (cutoff, expected) in [(f64::INFINITY, Some(length as f64)), (f64::NEG_INFINITY, None)] {
            for (call, outcome) in scores_within(&aligner, &a, &b, cutoff) {
                assert_eq!(outcome, Ok(expected), "{call}");
            }
        }
    }
}

#[test]
fn opening_a_gap_is_never_a_reward() {
    for (a, b) in [0, 4, 300].map(|length| related(length, 5)) {
        for weights in [Weights::costs(1, 1, 1).with_gap_open(-1), Weights::scores(1, -1, -1).with_gap_open(1)] {
            refusals(every_call(&Aligner::new(weights), &a, &b), ErrorKind::GapOpenRewards);
        }
        refusals(every_call(&Aligner::new(Matrix::blosum62().with_gaps(11, 1)), &a, &b), ErrorKind::GapOpenRewards);
        for gap in [Gap::Insert, Gap::Delete] {
            let answer = |question| if question == Question::Open(gap) { Some(0.5) } else { dna_answer(question) };
            refusals(every_call(&Aligner::new(Answers(&answer)), &a, &b), ErrorKind::GapOpenRewards);
        }
    }
}

#[test]
fn costs_are_refused_just_where_the_empty_alignment_would_always_win() {
    let free = |x, y| Mode::FreeEnds(x | y);
    let crossed = [free(Ends::A_START, Ends::B_END), free(Ends::B_START, Ends::A_END)];
    let others = [free(Ends::A_START, Ends::B_START), free(Ends::A_END, Ends::B_END), free(Ends::B_START, Ends::B_END)];
    for (a, b) in LENGTHS.map(|length| (dna(length, 6), dna(length, 6))) {
        for mode in [Mode::Local, Mode::Overlap, Mode::Extend].into_iter().chain(crossed) {
            let costs = Aligner::new(Levenshtein).with_mode(mode);
            refusals(every_call(&costs, &a, &b), ErrorKind::NothingRewarded);
            let penalties = Aligner::new(Weights::scores(0, -1, -1)).with_mode(mode);
            refusals(every_call(&penalties, &a, &b), ErrorKind::NothingRewarded);
            assert_eq!(costs.find_all(&a, &b, 0).unwrap().len(), 1);
            assert_eq!(Aligner::new(Lcs).with_mode(mode).score(&a, &b), Ok(a.len()));
        }
        for mode in [Mode::Global, Mode::Infix, Mode::Prefix].into_iter().chain(others) {
            assert_eq!(Aligner::new(Levenshtein).with_mode(mode).score(&a, &b), Ok(0));
        }
    }
}

#[test]
fn results_past_a_size_limit_are_refused() {
    let (aligner, long) = (Aligner::new(Levenshtein), vec![b'A'; 1 << 20]);
    let countless = &[[0_u8; 0]; 1 << (usize::BITS / 2)];
    let outcomes = vec![
        ("table", aligner.table(&long[..4095], &long[..4096]).map(drop)),
        ("align_all", aligner.align_all(&long, &long).map(drop)),
        ("score_matrix", aligner.score_matrix(countless, countless).map(drop)),
    ];
    refusals(outcomes, ErrorKind::TooLarge);
    let all_tied = Aligner::new(Weights::costs(0, 0, 0)).count_optimal(&long[..60], &long[..60]);
    assert_eq!(all_tied.unwrap_err().kind(), ErrorKind::Overflow);
}

/// More sequences than one thread takes at a time, with rejected elements at `bad`.
fn many(count: usize, bad: &[usize]) -> Vec<Vec<u8>> {
    (0..count).map(|k| with(dna(10 + k % 9, k as u64), 3, if bad.contains(&k) { b'4' } else { b'A' })).collect()
}

#[test]
fn a_list_names_its_first_failing_pair_on_any_number_of_threads() {
    let pairs: Vec<_> = many(6000, &[2500, 4096, 5999]).into_iter().zip(many(6000, &[2047, 2048])).collect();
    for threads in THREAD_COUNTS {
        let aligner = Aligner::new(Matrix::blosum62()).with_threads(threads);
        for error in [aligner.score_pairs(&pairs).unwrap_err(), aligner.align_pairs(&pairs).unwrap_err()] {
            assert_eq!((error.pair(), error.input(), error.position()), (Some((2047, 2047)), Some(Input::B), Some(3)));
            assert!(error.to_string().starts_with("pair 2047: "), "{error}");
        }
        assert_eq!(aligner.score(&pairs[2047].0, &pairs[2047].1).unwrap_err().pair(), None);
    }
}

#[test]
fn a_matrix_names_its_first_failing_pair_row_by_row_on_any_number_of_threads() {
    let cases = [
        (many(5000, &[4095, 4096]), many(3, &[]), (4095, 0), Input::A),
        (many(3, &[1]), many(5000, &[4500, 4999]), (0, 4500), Input::B),
        (many(200, &[150, 199]), many(200, &[]), (150, 0), Input::A),
    ];
    for (threads, (a, b, pair, input)) in THREAD_COUNTS.into_iter().flat_map(|n| cases.iter().map(move |x| (n, x))) {
        let aligner = Aligner::new(Matrix::blosum62()).with_threads(threads);
        for error in [aligner.score_matrix(a, b).unwrap_err(), aligner.nearest(a, b, 1, Some(20)).unwrap_err()] {
            assert_eq!((error.pair(), error.input()), (Some(*pair), Some(*input)));
        }
    }
}

#[test]
fn the_first_failing_pair_is_named_whatever_its_fault() {
    let mut pairs = vec![(b"AC".repeat(6), b"CA".repeat(6)); 5000];
    (pairs[2040].0, pairs[2041].1) = (vec![b'W'; 40], b"4".to_vec());
    for threads in THREAD_COUNTS {
        let aligner = Aligner::new(Matrix::blosum62().with_gaps(0, -(1 << 27))).with_threads(threads);
        for error in [aligner.score_pairs(&pairs).unwrap_err(), aligner.align_pairs(&pairs).unwrap_err()] {
            assert_eq!((error.kind(), error.pair()), (ErrorKind::Overflow, Some((2040, 2040))));
        }
    }
}

#[test]
fn local_hits_refuse_what_a_local_alignment_does() {
    for a in [dna(5, 1), dna(300, 1)] {
        let refusal =
            |weights: Weights<f64>, cutoff| Aligner::new(weights).local_hits(&a, &a, 3, cutoff).unwrap_err().kind();
        assert_eq!(refusal(Weights::costs(1.0, 1.0, 1.0), None), ErrorKind::NothingRewarded);
        assert_eq!(refusal(Weights::scores(1.0, f64::NAN, -1.0), None), ErrorKind::NotFinite);
        assert_eq!(refusal(Weights::scores(1.0, -1.0, -1.0), Some(f64::NAN)), ErrorKind::NotFinite);
        assert_eq!(refusal(Weights::scores(f64::MAX, -1.0, -1.0), None), ErrorKind::Overflow);
        let error = Aligner::new(Weights::scores(i32::MAX, -1, -1)).local_hits(&a, &a, 3, None).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Overflow);
    }
}
