//! Needles in haystacks.

use crate::cases::{models, pairs_over, texts, unit_models};
use crate::model::{Model, letters};
use crate::pairs::{VECTOR_KERNELS, check};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode};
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

fn check_hits(model: &Model, a: &[u32], b: &[u32], slack: f64, kernels: &[Kernel]) {
    let model = &Model { ends: Default::default(), ..model.clone() };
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
    // An end within the cutoff is missing only if a hit that is at least as good is in the way, or it covers nothing.
    for (end, &gain) in last_row.iter().enumerate().filter(|&(_, &gain)| gain >= floor && gain > last_row[0]) {
        let reached_from = |start| oracle::best(model, Mode::Global, &a[start..end], b).0 == gain;
        let rivals = hits.iter().zip(&gains).filter(|(hit, other)| **other >= gain && hit.a_range().start < end);
        let nearest = rivals.map(|(hit, _)| hit.a_range().end).max().expect("an occurrence is missing");
        assert!(nearest >= end || (0..nearest).rev().any(reached_from), "the end {end} is missing");
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_occurrence_under_any_scoring(model in models(), (a, b) in haystacks(12, 20), slack in 0..8_u8) {
        check_hits(&model, &a, &b, slack.into(), &[&VECTOR_KERNELS[..], &[Kernel::BitSearch]].concat());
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
