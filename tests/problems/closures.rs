//! Scorings made of closures.

use crate::{brute, seeded};
use anyalign::{Aligner, FnScoring, Gap, Goal, Mode, Scoring, Shape};
use proptest::{collection::vec, prelude::*};

/// Behind one pointer type, the engine is compiled once for all of them.
type AnyScoring<'s> = &'s dyn Scoring<u8, Score = i32>;

fn costs() -> impl Scoring<u8, Score = i32> + Copy + Send + Sync + std::fmt::Debug {
    FnScoring::costs(|&from: &u8, &to| i32::from(2 * from + to), |&to| i32::from(to) + 1, |&from| 4 - i32::from(from))
}

#[test]
fn each_closure_and_builder_answers_its_own_method() {
    let plain = costs();
    assert_eq!([plain.replace(&1, &3), plain.insert(&2), plain.delete(&3), plain.matched(&2, &2)], [5, 3, 1, 0]);
    assert_eq!((plain.goal(), plain.shape(), plain.best_pair()), (Goal::Minimize, Shape::General, None));
    assert_eq!((plain.gap_open(Gap::Insert), plain.transpose(&1, &2)), (0, None));

    let full = FnScoring::scores(|&x: &u8, &y| i32::from(x) - 2 * i32::from(y), |&x| -i32::from(x))
        .with_gap_open(-7)
        .with_shape(Shape::ByValue)
        .with_best_pair(9)
        .with_transpose(|first, second| (first < second).then_some(-1));
    assert_eq!([full.replace(&1, &3), full.matched(&2, &2), full.insert(&3), full.delete(&4)], [-5, -2, -3, -4]);
    assert_eq!((full.goal(), full.shape(), full.best_pair()), (Goal::Maximize, Shape::ByValue, Some(9)));
    assert_eq!([Gap::Insert, Gap::Delete].map(|gap| full.gap_open(gap)), [-7; 2]);
    assert_eq!([full.transpose(&1, &2), full.transpose(&2, &1)], [Some(-1), None]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_best_of_all_paths(a in vec(0..3_u8, 0..5), b in vec(0..3_u8, 0..5)) {
        let scores = FnScoring::scores(|x: &u8, y| if x == y { 3 } else { -i32::from(*x) }, |_| -1).with_gap_open(-1);
        let swaps = scores.with_transpose(|_, _| Some(4));
        for scoring in [&costs() as AnyScoring<'_>, &scores, &swaps] {
            let paths = brute::paths(&scoring, Mode::Global, &a, &b);
            let walked = paths.iter().filter_map(|path| brute::walk(&scoring, Mode::Global, &a, &b, path));
            let totals = walked.filter(|&(_, end)| end == (a.len(), b.len())).map(|(total, _)| total);
            let best = if scoring.goal() == Goal::Minimize { totals.min() } else { totals.max() };
            prop_assert_eq!(Aligner::new(scoring).score(&a, &b).ok(), best);
        }
    }
}
