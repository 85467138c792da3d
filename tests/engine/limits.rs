//! Weights and results at the limits of each score type, alone and in batches.

use crate::fixtures::{LENGTHS, best_scores, dna, related, scores_within};
use anyalign::{Aligner, ErrorKind, Mode, Score, Weights, lcs_len, longest_common_substring};

const OVERFLOW: ErrorKind = ErrorKind::Overflow;

#[track_caller]
fn assert_best<W: Score>(aligner: &Aligner<u8, Weights<W>>, a: &[u8], b: &[u8], expected: Result<W, ErrorKind>) {
    for (call, outcome) in best_scores(aligner, a, b) {
        assert_eq!(outcome.map_err(|error| error.kind()), expected, "{call}, {} by {}, {aligner:?}", a.len(), b.len());
    }
    if let Ok(score) = expected {
        assert_within(aligner, a, b, score, Ok(Some(score)));
    }
}

#[track_caller]
fn assert_within<W: Score>(
    aligner: &Aligner<u8, Weights<W>>,
    a: &[u8],
    b: &[u8],
    cutoff: W,
    expected: Result<Option<W>, ErrorKind>,
) {
    for (call, outcome) in scores_within(aligner, a, b, cutoff) {
        assert_eq!(outcome.map_err(|error| error.kind()), expected, "{call}, {} by {}, {aligner:?}", a.len(), b.len());
    }
}

fn number<W: Score>(number: usize) -> W {
    W::from(number).unwrap()
}

/// A gap of three costs exactly `max`, and one of four does not fit.
fn costs_up_to<W: Score>(max: W, per_element: W) {
    let open = max - per_element - per_element - per_element;
    let aligner = Aligner::new(Weights::costs(max, per_element, per_element).with_gap_open(open));
    for a in [0, 4, 40, 300].map(|length| dna(length, 1)) {
        let [fits, too_long] = [&b"NNN"[..], b"NNNN"].map(|gap| [&a[..a.len() / 2], gap, &a[a.len() / 2..]].concat());
        assert_best(&aligner, &a, &fits, Ok(max));
        assert_within(&aligner, &a, &fits, max - per_element, Ok(None));
        assert_best(&aligner, &too_long, &a, Err(OVERFLOW));
        assert_within(&aligner, &too_long, &a, max, Ok(None));
    }
}

fn huge_costs_are_avoided<W: Score>(max: W) {
    let one = W::one();
    for length in LENGTHS {
        let (a, b) = related(length, 2);
        let gaps = a.len() + b.len() - 2 * lcs_len(&a, &b);
        assert_best(&Aligner::new(Weights::costs(max, one, one).with_transpose(max)), &a, &b, Ok(number(gaps)));

        let b = dna(length, 3);
        let unequal = number(a.iter().zip(&b).filter(|(x, y)| x != y).count());
        let gapless = Aligner::new(Weights::costs(one, max, max).with_gap_open(max));
        assert_best(&gapless, &a, &b, Ok(unequal));
        assert_within(&gapless, &a, &b, max, Ok(Some(unequal)));
        let hits = gapless.find_all(&a, &b, unequal).unwrap();
        assert!(hits.iter().map(|hit| (hit.a_range(), hit.score())).eq([(0..length, unequal)]));
    }
}

fn signed_extremes<W: Score>(min: W, max: W) {
    for length in LENGTHS {
        let (a, b) = related(length, 4);
        let exact = Aligner::new(Weights::scores(W::one(), min, min).with_gap_open(min)).with_mode(Mode::Local);
        assert_best(&exact, &a, &b, Ok(number(longest_common_substring(&a, &b).0.len())));

        // A score that is too good is within any cutoff, so it stays an error.
        let rich = Aligner::new(Weights::scores(max, W::zero(), W::zero()));
        let [one_match, two_matches] = [&b"A"[..], b"AA"].map(|shared| [shared, &vec![b'N'; length]].concat());
        assert_best(&rich, &vec![b'A'; length], &one_match, Ok(max));
        assert_best(&rich, &vec![b'A'; length], &two_matches, Err(OVERFLOW));
        assert_within(&rich, &vec![b'A'; length], &two_matches, max, Err(OVERFLOW));

        let poor = Aligner::new(Weights::scores(W::zero(), min, min));
        assert_best(&poor, &a, &[&a[..], b"N"].concat(), Ok(min));
        assert_best(&poor, &a, &[&a[..], b"NN"].concat(), Err(OVERFLOW));
        assert_within(&poor, &a, &[&a[..], b"NN"].concat(), min, Ok(None));
    }
}

#[test]
fn a_result_that_just_fits_and_one_that_just_does_not() {
    costs_up_to(i32::MAX, 1);
    costs_up_to(u32::MAX, 1);
    costs_up_to(i64::MAX, 1);
    costs_up_to(u64::MAX, 1);
    costs_up_to(usize::MAX, 1);
    costs_up_to(f32::MAX, f32::MAX - f32::MAX.next_down());
    costs_up_to(f64::MAX, f64::MAX - f64::MAX.next_down());
}

#[test]
fn a_huge_weight_that_the_best_path_avoids_is_no_overflow() {
    huge_costs_are_avoided(i32::MAX);
    huge_costs_are_avoided(u32::MAX);
    huge_costs_are_avoided(i64::MAX);
    huge_costs_are_avoided(u64::MAX);
    huge_costs_are_avoided(usize::MAX);
    huge_costs_are_avoided(f32::MAX);
    huge_costs_are_avoided(f64::MAX);
}

#[test]
fn scores_at_both_ends_of_a_signed_type() {
    signed_extremes(i32::MIN, i32::MAX);
    signed_extremes(i64::MIN, i64::MAX);
    signed_extremes(f32::MIN, f32::MAX);
    signed_extremes(f64::MIN, f64::MAX);
}

#[test]
fn only_the_final_sum_of_whole_weights_has_to_fit() {
    for half in LENGTHS {
        let (a, b) = (vec![b'A'; 2 * half], [vec![b'A'; half], vec![b'C'; half]].concat());
        assert_best(&Aligner::new(Weights::scores(i32::MAX, -i32::MAX, i32::MIN)), &a, &b, Ok(0));
        assert_best(&Aligner::new(Weights::scores(i64::MAX, -i64::MAX, i64::MIN)), &a, &b, Ok(0));
    }
}

/// These weights are small enough for the tuned kernels, and overflow by their number.
#[test]
fn many_moderate_weights_reach_the_limit_exactly() {
    let (a, c) = (|length| vec![b'A'; length], |length| vec![b'C'; length]);
    for (weight, count) in [20, 22, 24, 26, 28].map(|bits| (1_i32 << bits, 1_usize << (31 - bits))) {
        let costs = Aligner::new(Weights::costs(weight, weight, weight));
        assert_best(&costs, &a(count - 1), &c(count - 1), Ok(i32::MAX - weight + 1));
        assert_best(&costs, &a(count), &c(count), Err(OVERFLOW));
        assert_within(&costs, &a(count), &c(count), i32::MAX, Ok(None));

        let unsigned = 2 * weight.cast_unsigned();
        let costs = Aligner::new(Weights::costs(unsigned, unsigned, unsigned));
        assert_best(&costs, &a(count - 1), &c(3), Ok(u32::MAX - unsigned + 1));
        assert_best(&costs, &a(count), &c(3), Err(OVERFLOW));

        let scores = Aligner::new(Weights::scores(weight, -weight, -weight).with_gap_open(-1));
        assert_best(&scores, &a(count - 1), &a(count - 1), Ok(i32::MAX - weight + 1));
        assert_best(&scores, &a(count), &a(count), Err(OVERFLOW));
        assert_best(&scores, &a(count), &c(count), Ok(i32::MIN));
        assert_best(&scores, &a(count), &c(count - 1), Err(OVERFLOW));
        assert_within(&scores, &a(count), &c(count - 1), i32::MIN, Ok(None));
    }
}

#[test]
fn a_float_score_is_summed_from_left_to_right_in_its_own_type() {
    for (weight, length) in [(0.1_f32, 300), (1e-45, 40), (65_537.0, 300), (16_777_215.0, 40)] {
        let sum = (0..length).fold(0.0, |sum, _| sum + weight);
        let aligner = Aligner::new(Weights::costs(weight, weight, weight));
        assert_best(&aligner, &vec![b'A'; length], &vec![b'C'; length], Ok(sum));
        assert_within(&aligner, &vec![b'A'; length], &vec![b'C'; length], sum.next_down(), Ok(None));
    }
}

#[test]
fn nearest_overflows_only_for_a_score_that_belongs_on_a_list() {
    let aligner = anyalign::Aligner::new(anyalign::Weights::costs(1, u32::MAX, u32::MAX));
    let (near, far) = (&b"ab"[..], &b"abcde"[..]);
    assert_eq!(aligner.nearest(&[near, far], &[near], 1, None).unwrap(), [[(0, 0)]]);
    assert_eq!(aligner.nearest(&[far, near], &[near], 1, None).unwrap(), [[(1, 0)]]);
    let error = aligner.nearest(&[near, far, far], &[near], 2, None).unwrap_err();
    assert_eq!((error.kind(), error.pair()), (anyalign::ErrorKind::Overflow, Some((1, 0))));
}
