//! A pair gets the same answer in any batch as it gets alone.

use crate::cases::{models, modes, pairs_over, texts, unit_models, usable, whole_models};
use crate::model::{Letter, Model, letters};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode, Score, Weights};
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

/// Every batch call gives the grid's scores, to the last bit.
fn check_against_grid<W: Score>(model: &Model, mode: Mode, a: &[Vec<u32>], b: &[Vec<u32>]) {
    let aligner = |tuning| Aligner::new(model.scoring::<W>()).with_mode(mode).with_tuning(tuning);
    let bits = |scores: &[W]| scores.iter().map(|score| score.to_f64().unwrap().to_bits()).collect::<Vec<_>>();
    let on_grid = |a: &Vec<u32>, b: &Vec<u32>| aligner(GRID).score(a, b).unwrap();
    let (pairs, few): (Vec<_>, _) = (a.iter().zip(b).collect(), &b[..b.len().min(3)]);
    let of_pairs: Vec<W> = pairs.iter().map(|(a, b)| on_grid(a, b)).collect();
    let tall: Vec<W> = a.iter().flat_map(|a| few.iter().map(|b| on_grid(a, b))).collect();
    let wide: Vec<W> = few.iter().flat_map(|b| a.iter().map(|a| on_grid(b, a))).collect();
    let nearest = aligner(GRID).nearest(a, few, 2, None).unwrap();
    for tuning in tunings(&[Kernel::VectorLanes], 0) {
        let aligner = aligner(tuning);
        assert_eq!(bits(&aligner.score_pairs(&pairs).unwrap()), bits(&of_pairs), "{tuning:?}");
        assert_eq!(bits(&aligner.score_matrix(a, few).unwrap()), bits(&tall), "{tuning:?}");
        assert_eq!(bits(&aligner.score_matrix(few, a).unwrap()), bits(&wide), "{tuning:?}");
        assert_eq!(aligner.nearest(a, few, 2, None).unwrap(), nearest, "{tuning:?}");
    }
}

#[test]
fn bytes_that_look_like_the_padding() {
    let pairs = [(&[1, 255, 254][..], &[1][..]), (&[1], &[1, 255, 254]), (&[2; 9], &[3; 9]), (&[254; 3], &[255; 3])];
    for tuning in tunings(&[Kernel::VectorLanes], 0) {
        let aligner = Aligner::<u8, _>::new(Weights::scores(2, -1, -1)).with_mode(Mode::Local).with_tuning(tuning);
        assert_eq!(aligner.score_pairs(&pairs).unwrap(), [2, 2, 0, 0], "{tuning:?}");
    }
}

/// The steepest tables, with gains on both sides of the greatest whose differences fit a lane.
#[test]
fn differences_around_the_limits_of_each_lane_width() {
    let texts = [vec![0; 40], [vec![1; 20], vec![0; 30]].concat(), [vec![0; 9], vec![1; 25], vec![0; 9]].concat()];
    let (a, b): (Vec<_>, Vec<_>) = texts.iter().flat_map(|a| texts.iter().map(move |b| (a.clone(), b.clone()))).unzip();
    for limit in [127.0, 128.0, 32_767.0, 32_768.0] {
        let open = (limit / 2.0_f64).floor() - 2.0;
        for (open_insert, open_delete) in [(0.0, 0.0), (-open, 0.0), (0.0, -open), (-20.0, -21.0)] {
            let matched = limit - 1.0 + 2.0 * (open_insert + open_delete);
            let model = Model { open_insert, open_delete, ..Model::uniform(matched, None, -1.0, 0.0) };
            for mode in [Mode::Global, Mode::Overlap] {
                check_pairs(&model, mode, &a, &b);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn weights_that_are_not_small_and_whole(
        (model, mode) in usable(models(), modes()),
        (a, b) in batches(&[2, 5, 40], 30, 40),
        has_swaps in prop::bool::weighted(0.1),
    ) {
        let model = Model { swap: model.swap.map(|swap| swap.filter(|_| has_swaps)), ..model };
        check_against_grid::<f64>(&model.clone().scaled(0.1), mode, &a, &b);
        check_against_grid::<f32>(&model.clone().scaled(0.3), mode, &a, &b);
        check_against_grid::<i64>(&model.scaled(1_000_003.0), mode, &a, &b);
    }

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
    #![proptest_config(config(10))]

    /// Pairs this long go to the wavefront first, and only the unlike ones get a lane.
    #[test]
    fn like_and_unlike_reads(
        (matched, replace, gap, open) in (0..3_i32, -6..-1_i32, -3..0_i32, -6..=0_i32),
        (a, b) in batches(&[4], 260, 70),
        (limit, rank) in (1..4_usize, option::of(0..1000_usize)),
    ) {
        let model = Model::uniform(matched.into(), Some(replace.into()), gap.into(), gap.into());
        let model = Model { open_insert: open.into(), open_delete: open.into(), ..model };
        check_pairs(&model, Mode::Global, &a, &b);
        check_cross::<u8>(&model, Mode::Global, &a, &b[..b.len().min(2)], limit, rank);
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
