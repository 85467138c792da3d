//! What only the vector stripes have: long gaps and end gaps across many stripes, and a band along a chain of seeds.

use crate::cases::{gap_models, modes, usable, whole_models};
use crate::config;
use crate::model::Model;
use crate::pairs::check;
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode, Shape, Weights};
use proptest::{collection::vec, prelude::*, sample::select};
use std::ops::Range;

/// A random text and a copy with edits all along it, as a sequencer makes them. A few of its gaps are long.
fn reads(lengths: Range<usize>) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    let letters = (0..4_u32, 0..1000_u32, 0..4_u32);
    (vec(letters, lengths), select(vec![10, 50, 150]), 20..150_usize).prop_map(|(letters, per_mille, long)| {
        let mut copy = Vec::new();
        for (place, &(letter, draw, other)) in letters.iter().enumerate() {
            match draw {
                0 => copy.truncate(copy.len().saturating_sub(long)),
                1 => copy.extend(letters[place..].iter().take(long).map(|letters| letters.2)),
                _ if draw >= per_mille => copy.push(letter),
                _ if draw % 3 == 0 => copy.push(other),
                _ if draw % 3 == 1 => copy.extend([letter, other]),
                _ => {}
            }
        }
        (letters.iter().map(|letters| letters.0).collect(), copy)
    })
}

/// Often adds something unrelated to an end of either text.
fn with_flanks(pairs: impl Strategy<Value = (Vec<u32>, Vec<u32>)>) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    let flank = || prop_oneof![2 => Just(Vec::new()), 1 => vec(0..4_u32, 1..60)];
    (pairs, [flank(), flank(), flank(), flank()]).prop_map(|((a, b), [before_a, after_a, before_b, after_b])| {
        ([before_a, a, after_a].concat(), [before_b, b, after_b].concat())
    })
}

/// Scorings under which a replacement loses, as seeds need it, and whose long gaps win after a few elements.
fn read_models() -> impl Strategy<Value = Model> {
    let gap = || (-6..=0_i32, -3..=-1_i32, proptest::option::of((1..12_i32, 1..=3_i32)));
    let end_gap = || proptest::option::weighted(0.3, select(vec![(0.0, 0.0), (0.0, -1.0)]));
    let ends = [[end_gap(), end_gap()], [end_gap(), end_gap()]];
    (0..=3_i32, 1..=6_i32, gap(), gap(), ends).prop_map(|(matched, loss, insert, delete, ends)| {
        let long = |(open, element, long): (i32, i32, Option<(i32, i32)>)| {
            long.map(|(dearer, cheaper)| (f64::from(open - dearer), f64::from((element + cheaper).min(0))))
        };
        let model = Model::uniform(matched.into(), Some((matched - loss).into()), insert.1.into(), delete.1.into());
        Model {
            open_insert: insert.0.into(),
            open_delete: delete.0.into(),
            long: [insert, delete].map(long),
            ends,
            ..model
        }
    })
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn chains_of_seeds(
        (model, mode) in usable(prop_oneof![3 => read_models(), 1 => whole_models(), 1 => gap_models()], modes()),
        (a, b) in with_flanks(reads(30..300)),
    ) {
        check::<u8, i64>(&model, mode, &a, &b, &[Kernel::Vector16, Kernel::Vector32]);
    }

    #[test]
    fn gaps_across_stripes(
        (model, mode) in usable(prop_oneof![read_models(), gap_models()], modes()),
        (a, b) in with_flanks(reads(100..400)),
    ) {
        check::<u8, i64>(&model, mode, &a, &b, &[Kernel::Vector16]);
    }
}

proptest! {
    #![proptest_config(config(3))]

    /// Long enough for the engine to choose a chain by itself.
    #[test]
    fn long_reads((model, mode) in usable(read_models(), modes()), (a, b) in reads(2500..2700)) {
        check::<u8, i64>(&model, mode, &a, &b, &[]);
    }
}

/// Long gaps that gain nothing for an element make the values of a column rise as steeply as they can.
#[test]
fn long_gaps_around_the_limit_of_narrow_lanes() {
    let (a, b) = ([vec![1; 200], vec![0; 300]].concat(), [vec![2; 300], vec![0; 300]].concat());
    let mut kernels = Vec::new();
    for scale in 33..=38 {
        let long = [Some((-9.0, 0.0)); 2];
        let model = Model { long, shape: Shape::ByValue, ..Model::uniform(0.0, None, -1.0, -1.0) }.scaled(scale.into());
        kernels.push(Aligner::new(model.scoring::<i64>()).explain(&a, &b).unwrap().kernels()[1]);
        check::<u8, i64>(&model, Mode::Global, &a, &b, &[]);
    }
    assert!(kernels.contains(&Kernel::Vector16) && kernels.contains(&Kernel::Vector32), "{kernels:?}");
}

#[test]
fn long_gaps_and_lenient_end_gaps_reach_the_stripes() {
    let (a, b) = (b"ACGTT".repeat(50), b"GTAC".repeat(40));
    let dna = Weights::scores(2, -4, -2).with_gap_open(-4);
    for weights in [dna.with_long_gaps(-24, -1), dna.with_end_gaps(0, -1)] {
        assert_eq!(Aligner::new(weights).explain(&a, &b).unwrap().finishers()[1], Kernel::Vector16);
    }
}
