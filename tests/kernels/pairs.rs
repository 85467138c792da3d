//! One pair at a time.

use crate::cases::{gap_models, models, modes, pairs, unit_models, unit_modes, usable, wavefront_models, whole_models};
use crate::model::{Letter, Model, Own, letters};
use crate::{GRID, config, oracle, tunings};
use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Levenshtein, Mode, Op, Score, Shape, Weights};
use proptest::prelude::*;

const BIT_KERNELS: [Kernel; 6] =
    [Kernel::Word, Kernel::Packed, Kernel::SmallWavefront, Kernel::Wavefront, Kernel::BitStripes, Kernel::BitSearch];
pub(crate) const VECTOR_KERNELS: [Kernel; 3] = [Kernel::Vector16, Kernel::Vector32, Kernel::BandedGrid];

/// Each kernel gives the oracle's score and the grid's path, with no cutoff, at the score and to either side of it.
pub(crate) fn check<T: Letter, W: Score>(model: &Model, mode: Mode, a: &[u32], b: &[u32], kernels: &[Kernel]) {
    let (gain, (x, y)) = (oracle::best(model, mode, a, b).0, (letters::<T>(a), letters::<T>(b)));
    let aligner = |tuning| Aligner::new(model.scoring::<W>()).with_mode(mode).with_tuning(tuning);
    let weight = |gain| model.scoring::<W>().weight(gain);
    let (score, path) = (weight(gain), aligner(GRID).align(&x, &y).unwrap());
    assert_eq!((path.score(), oracle::rescore(model, mode, a, b, &path)), (score, gain));

    for tuning in tunings(kernels, a.len()).into_iter().chain([Tuning { trace_bytes: 0, ..GRID }]) {
        let aligner = aligner(tuning);
        assert_eq!(aligner.score(&x, &y), Ok(score), "{tuning:?}");
        assert_eq!(aligner.align(&x, &y).unwrap(), path, "{tuning:?}");
        if tuning.kernel != Some(Kernel::Grid) || a.len() < 250 {
            assert_eq!(aligner.score_within(&x, &y, score), Ok(Some(score)), "{tuning:?}");
            assert_eq!(aligner.score_within(&x, &y, weight(gain + 1.0)), Ok(None), "{tuning:?}");
            let loose = weight(gain - (b.len() % 3) as f64);
            assert_eq!(aligner.align_within(&x, &y, loose).unwrap().as_ref(), Some(&path), "{tuning:?}");
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn tiny_pairs((model, mode) in usable(models(), modes()), (a, b) in pairs(&[1, 2, 4], 12)) {
        check::<u8, i32>(&model, mode, &a, &b, &[&BIT_KERNELS[..], &VECTOR_KERNELS, &[Kernel::SmallGrid]].concat());
    }

    #[test]
    fn short_unit_costs(model in unit_models(), mode in unit_modes(), (a, b) in pairs(&[2, 4, 26], 150)) {
        check::<u8, i32>(&model, mode, &a, &b, &BIT_KERNELS);
        check::<u32, i64>(&model, mode, &a, &b, &[Kernel::Packed]);
    }

    #[test]
    fn few_edits_between_bytes((a, b) in pairs(&[1, 2, 4, 26], 120)) {
        let levenshtein = Model::uniform(0.0, Some(-1.0), -1.0, -1.0);
        check::<u8, i32>(&levenshtein, Mode::Global, &a, &b, &[Kernel::SmallWavefront]);
    }

    #[test]
    fn whole_weights((model, mode) in usable(whole_models(), modes()), (a, b) in pairs(&[2, 4, 20], 200)) {
        check::<u8, i32>(&model, mode, &a, &b, &VECTOR_KERNELS);
    }

    #[test]
    fn wavefronts(model in wavefront_models(), (a, b) in pairs(&[1, 2, 4, 300], 250)) {
        check::<u32, i64>(&model, Mode::Global, &a, &b, &[Kernel::Wavefront]);
    }

    #[test]
    fn long_gaps_and_end_gaps((model, mode) in usable(gap_models(), modes()), (a, b) in pairs(&[2, 4, 20], 150)) {
        check::<u8, i32>(&model, mode, &a, &b, &[&VECTOR_KERNELS[..], &[Kernel::Wavefront]].concat());
    }

    #[test]
    fn types_that_are_only_eq((model, mode) in usable(models(), modes()), (a, b) in pairs(&[3, 12, 40], 70)) {
        check::<Own, i64>(&model, mode, &a, &b, &[Kernel::BandedGrid, Kernel::SmallGrid]);
        let (a, b) = (letters::<Own>(&a), letters::<Own>(&b));
        let aligner = || Aligner::new(model.scoring::<i64>()).with_mode(mode);
        prop_assert_eq!(aligner().hashed().align(&a, &b), aligner().align(&a, &b));
    }

    /// The oracle sums from left to right too, so the scores agree to the last bit.
    #[test]
    fn decimal_weights(
        (model, mode) in usable(models(), modes()),
        scale in prop::sample::select(vec![0.5, 0.125, 0.1, 1.0 / 3.0]),
        (a, b) in pairs(&[2, 4], 70),
    ) {
        let kernels = [Kernel::Vector16, Kernel::BandedGrid, Kernel::SmallGrid];
        check::<u8, f64>(&model.clone().scaled(scale), mode, &a, &b, &kernels);
        if a.len() + b.len() < 60 {
            check::<u8, f32>(&model.scaled(0.25), mode, &a, &b, &[Kernel::Vector16, Kernel::BandedGrid]);
        }
    }

    #[test]
    fn ties_follow_the_rules((model, mode) in usable(whole_models(), modes()), (a, b) in pairs(&[1, 2, 3], 30)) {
        let alignment = Aligner::new(model.scoring::<i32>()).with_mode(mode).align(&a, &b).unwrap();
        let (gain, end) = oracle::best(&model, mode, &a, &b);
        let runs: Vec<_> = alignment.runs().collect();
        if gain == 0.0 && oracle::admits_empty(mode) {
            prop_assert_eq!(&runs, &[]);
        } else if !runs.iter().rev().take(2).any(|run| run.0 == Op::Replace) {
            prop_assert_eq!((alignment.a_range().end, alignment.b_range().end), end);
        }
        // A gap after a match cannot move left over it. It could if its last element were the matched one.
        let (mut x, mut y, mut before) = (alignment.a_range().start, alignment.b_range().start, None);
        for (op, length) in runs {
            match (before.replace(op), op) {
                (Some(Op::Match), Op::Delete) => prop_assert_ne!(a[x - 1], a[x + length - 1]),
                (Some(Op::Match), Op::Insert) => prop_assert_ne!(b[y - 1], b[y + length - 1]),
                _ => {}
            }
            (x, y) = (x + length * op.lengths().0, y + length * op.lengths().1);
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn long_unit_costs(model in unit_models(), mode in unit_modes(), (a, b) in pairs(&[2, 4, 200], 1700)) {
        check::<u8, i32>(&model, mode, &a, &b, &BIT_KERNELS[2..]);
    }

    #[test]
    fn long_whole_weights((model, mode) in usable(whole_models(), modes()), (a, b) in pairs(&[4, 20], 1100)) {
        check::<u8, i64>(&model, mode, &a, &b, &[Kernel::Vector16]);
    }

    #[test]
    fn large_alphabets((model, mode) in usable(models(), unit_modes()), (a, b) in pairs(&[257, 700, 100_000], 900)) {
        let model = Model { shape: if model.shape == Shape::General { Shape::ByValue } else { model.shape }, ..model };
        check::<u32, i64>(&model, mode, &a, &b, &[Kernel::BitStripes]);
    }
}

/// Without this, the properties above might all be testing the grid.
#[test]
fn each_kernel_is_reached_by_choice_and_by_force() {
    let text = |len: usize, step: usize| -> Vec<u8> { (0..len).map(|k| b"ACGT"[(k * k / step + step) % 4]).collect() };
    let (unit, dna) = (Weights::costs(1, 1, 1), Weights::scores(2, -4, -2).with_gap_open(-4));
    let rows = [
        (unit, Mode::Global, (3, 4), Kernel::Word),
        (unit, Mode::Global, (100, 110), Kernel::Packed),
        (unit, Mode::Global, (2000, 2000), Kernel::Wavefront),
        (unit, Mode::Prefix, (2000, 2000), Kernel::BitStripes),
        (unit, Mode::Infix, (2000, 20), Kernel::BitSearch),
        (dna, Mode::Local, (200, 150), Kernel::Vector16),
        (Weights::scores(2000, -4000, -2000), Mode::Local, (200, 150), Kernel::Vector32),
        (Weights::scores(1 << 24, -1, -1), Mode::Local, (200, 150), Kernel::BandedGrid),
        (Weights::scores(1 << 24, -1, -1), Mode::Local, (20, 20), Kernel::Grid),
        (dna.with_transpose(-1), Mode::Global, (200, 150), Kernel::BandedGrid),
        (dna, Mode::Global, (8, 9), Kernel::SmallGrid),
    ];
    for (weights, mode, (a, b), kernel) in rows {
        for tuning in [Tuning::DEFAULT, Tuning { kernel: Some(kernel), ..Tuning::DEFAULT }] {
            let explanation =
                Aligner::new(weights).with_mode(mode).with_tuning(tuning).explain(&text(a, 3), &text(b, 5));
            assert_eq!(explanation.unwrap().kernels()[0], kernel);
        }
    }

    let (a, b) = (letters::<Own>(&[0, 1, 2, 3].repeat(50)), letters::<Own>(&[3, 1, 0].repeat(50)));
    let mut folding = Model { shape: Shape::ByValue, ..Model::uniform(0.0, Some(-1.0), -1.0, -1.0) };
    folding.replace[0][1] = Some(0.0);
    let kernels = |model: &Model| Aligner::new(model.scoring::<f64>()).explain(&a, &b).unwrap().kernels();
    assert_eq!(kernels(&folding), [Kernel::BitStripes; 2]);
    assert_eq!(kernels(&Model { open_insert: -0.5, ..folding.clone() }), [Kernel::Vector16; 2]);
    assert_eq!(kernels(&Model { open_insert: -0.1, ..folding.clone() }), [Kernel::BandedGrid; 2]);
    assert_eq!(kernels(&Model { shape: Shape::General, ..folding.clone() }), [Kernel::SmallGrid, Kernel::Grid]);
    assert_eq!(kernels(&Model { shape: Shape::General, hints: true, ..folding }), [Kernel::BandedGrid; 2]);
    assert_eq!(Aligner::new(Levenshtein).explain(&a, &b).unwrap().kernels(), [Kernel::Wavefront; 2]);

    let read = text(150, 3);
    let edited = [&read[..40], b"N", &read[40..90], &read[91..]].concat();
    let explanation = Aligner::new(Levenshtein).explain(&read, &edited).unwrap();
    assert_eq!(explanation.kernels(), [Kernel::Packed, Kernel::SmallWavefront]);
    assert_eq!(explanation.finishers(), [Kernel::Packed, Kernel::BitStripes]);
}
