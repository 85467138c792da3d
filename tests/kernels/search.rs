//! Needles in haystacks.

use crate::cases::{gap_models, models, pairs_over, texts, unit_models};
use crate::model::{Model, letters};
use crate::pairs::{VECTOR_KERNELS, check};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Levenshtein, Mode, Shape, Weights};
use proptest::{collection::vec, prelude::*};

/// A haystack with copies of a needle, exact and not, and that needle.
fn haystacks(longest_needle: usize, longest_gap: usize) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    prop::sample::select(vec![2, 4, 20]).prop_flat_map(move |alphabet| {
        let parts = vec((texts(alphabet, longest_gap), 0..4), 0..6);
        (pairs_over(alphabet, longest_needle), parts).prop_map(|((needle, variant), parts)| {
            let copy = |kind| [&needle[..], &variant, &variant, &[]][kind as usize];
            (parts.iter().flat_map(|(text, kind)| [text, copy(*kind)]).flatten().copied().collect(), needle.clone())
        })
    })
}

/// A haystack and a needle of several stripes, which may hang over its start, its end or both.
fn overhangs() -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    let flank = || prop_oneof![Just(Vec::new()), texts(4, 90)];
    (pairs_over(4, 40), flank(), flank(), any::<[bool; 2]>()).prop_map(|((a, b), before, after, are_in_needle)| {
        let flanked = |middle: &[u32], is_needle: bool| {
            let [starts, ends] = are_in_needle.map(|is_in_needle| is_in_needle == is_needle);
            [if starts { &before[..] } else { &[] }, middle, if ends { &after[..] } else { &[] }].concat()
        };
        (flanked(&a, false), flanked(&b, true))
    })
}

fn check_hits(model: &Model, a: &[u32], b: &[u32], slack: f64, kernels: &[Kernel]) {
    let last_row: Vec<f64> = oracle::table(model, Mode::Infix, a, b).iter().map(|column| column[b.len()]).collect();
    let floor = last_row.iter().copied().fold(f64::MIN, f64::max) - slack;
    let (x, y, cutoff) = (letters::<u8>(a), letters::<u8>(b), model.scoring::<i64>().weight(floor));
    let find = |tuning| Aligner::new(model.scoring::<i64>()).with_tuning(tuning).find_all(&x, &y, cutoff).unwrap();
    let hits = find(GRID);
    for tuning in tunings(kernels, a.len()) {
        assert_eq!(find(tuning), hits, "{tuning:?}");
    }
    if b.is_empty() {
        return assert_eq!(hits, []);
    }

    assert!(hits.is_sorted_by_key(|hit| hit.a_range().start));
    let gains: Vec<f64> = hits.iter().map(|hit| oracle::rescore(model, Mode::Infix, a, b, hit)).collect();
    for (k, (hit, &gain)) in hits.iter().zip(&gains).enumerate() {
        assert!(gain >= floor && gain == model.turn(hit.score() as f64));
        for other in hits[..k].iter().filter(|other| other.a_range().end > hit.a_range().start) {
            assert!(hit.identity() == 1.0 || other.identity() == 1.0, "{hit:?} overlaps {other:?}");
        }
    }
    // The best occurrence is a hit, and no uncovered stretch holds one within the cutoff.
    if last_row.iter().any(|&gain| gain > last_row[0]) && model.ends == [[None; 2]; 2] {
        assert_eq!(gains.iter().copied().fold(f64::MIN, f64::max), floor + slack);
    }
    // Where the empty alignment is past the cutoff, all starts of a stretch can be tried in one table.
    let is_empty_within = (0..3).any(|start| {
        oracle::table_from(model, Mode::Infix, &[0, 0], b, |x, y| (x, y) == (start, 0))[start][b.len()] >= floor
    });
    let is_covered = |place: usize| hits.iter().any(|hit| hit.a_range().contains(&place));
    let places: Vec<usize> = (0..a.len()).collect();
    for stretch in places.split(|&place| is_covered(place)).filter(|stretch| !stretch.is_empty()) {
        for starts in stretch.chunks(if is_empty_within { 1 } else { stretch.len() }) {
            let may_start = |x, y| y == 0 && (starts[0]..=starts[starts.len() - 1]).contains(&x);
            let table = oracle::table_from(model, Mode::Infix, a, b, may_start);
            for (end, column) in table.iter().enumerate().take(stretch[stretch.len() - 1] + 2).skip(starts[0] + 1) {
                assert!(column[b.len()] < floor, "an occurrence that ends at {end} is missing from {hits:?}");
            }
        }
    }
}

#[test]
fn a_copy_that_directly_follows_a_hit_is_found() {
    let ranges = |a: &[u8], b: &[u8], cutoff| -> Vec<_> {
        Aligner::new(Levenshtein).find_all(a, b, cutoff).unwrap().iter().map(|hit| hit.a_range()).collect()
    };
    assert_eq!(ranges(b"catat", b"cat", 1), [0..3, 3..5]);
    assert_eq!(ranges(b"aaaa", b"aaa", 0), [0..3, 1..4]);
    // Inserting the whole needle costs 2 and covers nothing. Deleting a letter too is still within the cutoff.
    let hits = Aligner::new(Weights::costs(5, 1, 1)).find_all(b"x", b"ab", 3).unwrap();
    assert_eq!(hits.iter().map(|hit| (hit.a_range(), hit.score())).collect::<Vec<_>>(), [(0..1, 3)]);
}

#[test]
fn an_occurrence_behind_an_empty_one_that_became_a_replacement_is_found() {
    // After the first letter, inserting the needle costs as much as replacing the second, which is preferred.
    let mut model = Model { open_insert: -2.0, shape: Shape::ByValue, ..Model::uniform(0.0, None, -1.0, -1.0) };
    model.replace[1][0] = Some(-1.0);
    let hits = Aligner::new(model.scoring::<i64>()).find_all(&[3_u8, 1], &[0, 2], -5).unwrap();
    assert_eq!(hits.iter().map(|hit| (hit.a_range(), hit.score())).collect::<Vec<_>>(), [(0..1, -5), (1..2, -4)]);
}

#[test]
fn a_needle_that_hangs_far_over_the_end_is_found() {
    let needle: Vec<u32> = (0..400).collect();
    for tuning in tunings(&VECTOR_KERNELS, 0) {
        let aligner = Aligner::new(Weights::costs(4, 3, 3).with_end_gaps(0, 1)).with_tuning(tuning);
        let hits = aligner.find_all(&needle[..90], &needle, 310).unwrap();
        let hits: Vec<_> = hits.iter().map(|hit| (hit.a_range(), hit.score())).collect();
        assert_eq!(hits, [(0..90, 310)], "{tuning:?}");
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_occurrence_under_any_scoring(model in models(), (a, b) in haystacks(12, 20), slack in 0..8_u8) {
        check_hits(&model, &a, &b, slack.into(), &[&VECTOR_KERNELS[..], &[Kernel::BitSearch]].concat());
    }

    #[test]
    fn touching_copies_under_any_scoring(model in models(), (a, b) in haystacks(6, 2), slack in 0..20_u8) {
        check_hits(&model, &a, &b, slack.into(), &[Kernel::BandedGrid]);
    }

    #[test]
    fn overhanging_needles_under_end_gaps(model in gap_models(), (a, b) in overhangs(), slack in 0..6_u8) {
        check_hits(&model, &a, &b, slack.into(), &[&VECTOR_KERNELS[..], &[Kernel::BandedGrid]].concat());
    }

    #[test]
    fn long_needles_under_unit_costs(model in unit_models(), (a, b) in haystacks(200, 400), slack in 0..12_u8) {
        // Where gaps are free, nearly every end is an occurrence.
        if model.delete[0] < 0.0 && b.len() > 20 {
            check_hits(&model, &a, &b, slack.into(), &[Kernel::BitSearch, Kernel::BitStripes]);
        }
        check::<u8, i32>(&model, Mode::Infix, &a, &b, &[Kernel::BitSearch]);
    }
}
