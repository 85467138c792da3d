//! A pair gets the same answer in any batch as it gets alone.

use crate::cases::{models, modes, pairs_over, texts, unit_models, usable, whole_models};
use crate::model::{Letter, Model, letters};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode};
use proptest::{collection::vec, option, prelude::*, sample::select};

type Texts = Vec<Vec<u32>>;

fn batches(alphabets: &[u32], longest: usize, most: usize) -> impl Strategy<Value = (Texts, Texts)> + use<> {
    select(alphabets.to_vec())
        .prop_flat_map(move |alphabet| vec(pairs_over(alphabet, longest), 0..most))
        .prop_map(|pairs| pairs.into_iter().unzip())
}

fn all_letters<T: Letter>(texts: &[Vec<u32>]) -> Vec<Vec<T>> {
    texts.iter().map(|text| letters(text)).collect()
}

pub(crate) fn check_pairs(model: &Model, mode: Mode, a: &[Vec<u32>], b: &[Vec<u32>]) {
    let aligner = |tuning| Aligner::new(model.scoring::<i32>()).with_mode(mode).with_tuning(tuning);
    let pairs: Vec<_> = all_letters::<u8>(a).into_iter().zip(all_letters::<u8>(b)).collect();
    let paths: Vec<_> = pairs.iter().map(|(a, b)| aligner(GRID).align(a, b).unwrap()).collect();
    let scores: Vec<i32> = a.iter().zip(b).map(|(a, b)| model.turn(oracle::best(model, mode, a, b).0) as i32).collect();
    for (threads, tuning) in (0..4).cycle().zip(tunings(&[Kernel::VectorLanes], 0)) {
        let aligner = aligner(tuning).with_threads(threads);
        assert_eq!(aligner.score_pairs(&pairs).unwrap(), scores, "{tuning:?}");
        assert_eq!(aligner.align_pairs(&pairs).unwrap(), paths, "{tuning:?}");
    }
}

pub(crate) fn check_cross<T: Letter>(
    model: &Model,
    mode: Mode,
    a: &[Vec<u32>],
    b: &[Vec<u32>],
    limit: usize,
    rank: Option<usize>,
) {
    let gains: Vec<f64> = a.iter().flat_map(|a| b.iter().map(|b| oracle::best(model, mode, a, b).0)).collect();
    let (weight, floor) = (|gain| model.turn(gain) as i32, rank.and_then(|rank| gains.get(rank % gains.len().max(1))));
    let nearest = |y: usize| {
        let mut hits: Vec<_> = (0..a.len()).map(|x| (x, gains[x * b.len() + y])).collect();
        hits.retain(|hit| floor.is_none_or(|&floor| hit.1 >= floor));
        hits.sort_by(|p, q| q.1.partial_cmp(&p.1).unwrap());
        hits.into_iter().take(limit).map(|(x, gain)| (x, weight(gain))).collect::<Vec<_>>()
    };
    let (scores, nearest): (Vec<_>, Vec<_>) =
        (gains.iter().copied().map(weight).collect(), (0..b.len()).map(nearest).collect());
    let (a, b) = (all_letters::<T>(a), all_letters::<T>(b));
    for (threads, tuning) in (0..4).cycle().zip(tunings(&[Kernel::VectorLanes], 0)) {
        let aligner = Aligner::new(model.scoring::<i32>()).with_mode(mode).with_tuning(tuning).with_threads(threads);
        assert_eq!(aligner.score_matrix(&a, &b).unwrap(), scores, "{tuning:?}");
        assert_eq!(aligner.nearest(&a, &b, limit, floor.copied().map(weight)).unwrap(), nearest, "{tuning:?}");
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn lists_of_pairs((model, mode) in usable(models(), modes()), (a, b) in batches(&[2, 4, 5, 20], 50, 80)) {
        check_pairs(&model, mode, &a, &b);
    }

    #[test]
    fn each_with_each(
        (model, mode) in usable(whole_models(), prop_oneof![Just(Mode::Local), modes()]),
        (a, b) in batches(&[2, 4, 20, 31, 32], 60, 90),
        (few, is_turned, limit, rank) in (0..4_usize, any::<bool>(), 0..5_usize, option::of(0..1000_usize)),
    ) {
        let b = &b[..few.min(b.len())];
        let (a, b) = if is_turned { (b, &a[..]) } else { (&a[..], b) };
        check_cross::<u8>(&model, mode, a, b, limit, rank);
    }

    #[test]
    fn words_under_unit_costs(
        model in unit_models(),
        (a, b) in prop_oneof![batches(&[3, 26], 18, 50), batches(&[4, 1000], 70, 20)],
        (limit, rank) in (0..5_usize, option::of(0..1000_usize)),
    ) {
        check_cross::<u32>(&model, Mode::Global, &a, &b, limit, rank);
    }
}

proptest! {
    #![proptest_config(config(3))]

    #[test]
    fn batches_of_several_pieces(model in models(), many in vec(texts(4, 6), 4200), few in vec(texts(4, 6), 3)) {
        check_cross::<u8>(&model, Mode::Global, &many, &few, 3, None);
        check_cross::<u8>(&model, Mode::Global, &few, &many[..600], 2, Some(7));
        check_pairs(&model, Mode::Infix, &many[..2100], &many[2100..]);
    }
}
