//! Several local hits of one pair.

use crate::cases::{gap_models, models, pairs, usable, whole_models};
use crate::model::{Letter, Model, letters};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Alignment, ErrorKind, Mode, Score, Weights};
use proptest::prelude::*;
use std::collections::HashSet;

const VECTORS: [Kernel; 2] = [Kernel::Vector16, Kernel::Vector32];

fn pairs_of<W>(hit: &Alignment<W>) -> Vec<(usize, usize)> {
    hit.columns().filter_map(|(_, x, y)| x.zip(y)).collect()
}

/// Each hit is what a whole new table gives without the pairs of those before it, and all kernels agree on the paths.
fn check<T: Letter, W: Score>(model: &Model, a: &[u32], b: &[u32], limit: usize, kernels: &[Kernel]) {
    let (x, y) = (letters::<T>(a), letters::<T>(b));
    let aligner = |tuning| Aligner::new(model.scoring::<W>()).with_tuning(tuning);
    let hits = aligner(GRID).local_hits(&x, &y, limit, None).unwrap();

    let mut taken = HashSet::new();
    for hit in &hits {
        let (gain, end) = oracle::best_local_without(model, a, b, &taken);
        assert!(gain > 0.0 && hit.score() == model.scoring::<W>().weight(gain), "{hit:?} is not worth {gain}");
        assert_eq!((hit.a_range().end, hit.b_range().end), end);
        assert_eq!(oracle::rescore(model, Mode::Local, a, b, hit), gain);
        assert!(pairs_of(hit).into_iter().all(|pair| taken.insert(pair)), "{hit:?} shares a pair");
    }
    assert!(hits.len() <= limit);
    if hits.len() < limit && hits.last().is_none_or(|hit| !pairs_of(hit).is_empty()) {
        assert_eq!(oracle::best_local_without(model, a, b, &taken).0, 0.0);
    }
    // Only `align` turns a rewarded final insertion into a replacement.
    if let Some(first) =
        hits.first().filter(|_| model.insert.iter().all(|&gain| gain <= 0.0) && model.long[0].is_none())
    {
        assert_eq!(*first, aligner(GRID).with_mode(Mode::Local).align(&x, &y).unwrap());
    }

    let cutoff = hits.get(a.len() % limit.max(1)).map(Alignment::score);
    let last = hits.iter().rposition(|hit| Some(hit.score()) == cutoff).map_or(hits.len(), |index| index + 1);
    for (turn, tuning) in tunings(kernels, a.len()).into_iter().chain([Tuning { trace_bytes: 0, ..GRID }]).enumerate() {
        let (cutoff, expected) = if turn % 5 == b.len() % 5 { (cutoff, &hits[..last]) } else { (None, &hits[..]) };
        assert_eq!(aligner(tuning).local_hits(&x, &y, limit, cutoff).unwrap(), expected, "{tuning:?}");
    }
}

fn local(models: impl Strategy<Value = Model>) -> impl Strategy<Value = Model> {
    usable(models, Just(Mode::Local)).prop_map(|(model, _)| model)
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn tiny_pairs_to_their_last_hit(model in local(models()), (a, b) in pairs(&[1, 2, 4], 14)) {
        check::<u8, i32>(&model, &a, &b, usize::MAX, &VECTORS);
    }

    #[test]
    fn whole_weights(
        model in local(prop_oneof![whole_models(), gap_models()]),
        (a, b) in pairs(&[2, 4, 20], 200),
        limit in 0..7_usize,
    ) {
        check::<u8, i32>(&model, &a, &b, limit, &VECTORS);
    }

    #[test]
    fn any_weights_as_decimals(model in local(models()), (a, b) in pairs(&[2, 4], 50)) {
        check::<u8, f64>(&model.scaled(0.1), &a, &b, 8, &[]);
    }
}

proptest! {
    #![proptest_config(config(6))]

    /// These have several patches of the usual size, and some have codes that are no bytes.
    #[test]
    fn long_pairs(model in local(whole_models()), (a, b) in pairs(&[4, 600], 1300)) {
        check::<u32, i64>(&model, &a, &b, 3, &[]);
    }
}

#[test]
fn weights_that_only_the_widest_sums_hold() {
    let model = Model::uniform(2.0, Some(-1.0), -1.0, -1.0).scaled(2_f64.powi(55));
    check::<u32, i64>(&model, &[0, 1, 2, 3, 0, 1, 1, 2, 3, 0, 1], &[0, 1, 2, 3], 5, &[]);
}

#[test]
fn more_hits_than_memory_is_given_for_are_refused() {
    // A forced kernel has little memory for its hits.
    let forced = Tuning { kernel: Some(Kernel::Vector16), ..Tuning::DEFAULT };
    let (aligner, text) = (Aligner::new(Weights::scores(1, -1, -1)), [b'A'; 200]);
    assert_eq!(aligner.local_hits(&text, &text, usize::MAX, None).unwrap().len(), 2 * 200 - 1);
    let error = aligner.with_tuning(forced).local_hits(&text, &text, usize::MAX, None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}
