//! Totals and weights that land exactly on the limits of each lane width.

use crate::batches::{check_cross, check_pairs};
use crate::model::Model;
use crate::pairs::{VECTOR_KERNELS, check};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode, Shape};

/// A text that scores `total` with itself: letters 0 and 1 gain `big` and 1.
fn scoring_exactly(total: usize, big: usize) -> (Model, Vec<u32>) {
    let mut model = Model { shape: Shape::ByValue, ..Model::uniform(1.0, Some(-3.0), -2.0, -2.0) };
    model.matched[0] = big as f64;
    (model, [vec![0; total / big], vec![1; total % big]].concat())
}

#[test]
fn scores_around_the_limits_of_bytes_and_of_sixteen_bits() {
    for limit in [127, 255, 32_767, 65_535] {
        for total in limit - 1..=limit + 2 {
            let (model, text) = scoring_exactly(total, if limit < 256 { 7 } else { 127 });
            // Uniform weights reach the lanes with any size.
            let (uniform, short) = (Model::uniform(total as f64, Some(-1.0), -1.0, -1.0), vec![vec![0], vec![0, 0]]);
            for mode in [Mode::Local, Mode::Global, Mode::Extend] {
                check::<u8, i32>(&model, mode, &text, &text, &VECTOR_KERNELS);
                let texts = [text.clone(), text[1..].to_vec()];
                check_cross::<u8>(&model, mode, &texts, &texts[..1], 1, None);
                check_pairs(&model, mode, &texts, &texts);
                check_pairs(&uniform, mode, &short, &short);
            }
        }
    }
}

#[test]
fn local_scores_that_fill_sixteen_unsigned_bits() {
    for (matched, length) in [(257, 254), (257, 255), (256, 256), (217, 302)] {
        let texts = [vec![0; length], vec![0; length - 1]];
        check_pairs(&Model::uniform(matched.into(), Some(-1.0), -1.0, -1.0), Mode::Local, &texts, &texts);
    }
}

#[test]
fn losses_around_the_least_value_of_a_lane() {
    for loss in 32_765..=32_770 {
        let open = -f64::from(loss - 300 * 100);
        let model = Model { open_insert: open, ..Model::uniform(0.0, None, -100.0, 0.0) };
        check_pairs(&model, Mode::Global, &[vec![0]], &[vec![1; 300]]);
    }
}

/// The steepest tables that each width is given: all matches, no match, and one after the other.
#[test]
fn the_greatest_weights_that_each_lane_width_takes() {
    let (same, other) = (vec![0; 512], vec![1; 512]);
    let shapes = [(1.0, 0.0, 0.0), (0.0, -1.0, 0.0), (0.0, 0.0, -1.0), (1.0, -1.0, -1.0)];
    for ((matched, insert, delete), kernel) in
        shapes.into_iter().flat_map(|shape| [Kernel::Vector16, Kernel::Vector32].map(|k| (shape, k)))
    {
        let model = |scale: i32| Model {
            open_insert: -1.0,
            shape: Shape::ByValue,
            ..Model::uniform(matched, None, insert, delete).scaled(scale.into())
        };
        let gets = |scale| Aligner::new(model(scale).scoring::<i64>()).explain(&same, &same).unwrap().kernels()[1];
        let (mut low, mut high) = (1, 1 << 24);
        while high - low > 1 {
            let middle = (low + high) / 2;
            *(if [Kernel::Vector16, kernel].contains(&gets(middle)) { &mut low } else { &mut high }) = middle;
        }
        assert_eq!(gets(low), kernel);
        let both = [&other[..], &same, &other].concat();
        for (mode, a) in [(Mode::Global, &same), (Mode::Global, &other), (Mode::Local, &both), (Mode::Overlap, &both)] {
            check::<u8, i64>(&model(low), mode, a, &same, &[]);
        }
    }
}

/// Without a band, a stripe is as high as the weights allow, up to a limit.
#[test]
fn weights_around_the_limit_of_the_tallest_stripes() {
    let (a, b) = ([vec![0; 400], vec![1; 100]].concat(), [vec![1; 600], vec![0; 500]].concat());
    for step in 27..=30 {
        for (matched, insert) in [(f64::from(step), 0.0), (0.0, -f64::from(step))] {
            let model =
                Model { open_insert: -1.0, shape: Shape::ByValue, ..Model::uniform(matched, None, insert, 0.0) };
            for mode in [Mode::Global, Mode::Local] {
                check::<u8, i32>(&model, mode, &a, &b, &[]);
            }
        }
    }
}
