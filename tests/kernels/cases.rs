//! Scorings, modes and inputs to draw from.

use crate::model::{CLASSES, Model};
use crate::oracle;
use anyalign::{Ends, Goal, Mode, Shape};
use proptest::{array::uniform5, collection::vec, option, prelude::*, sample::select};

fn gains(range: std::ops::RangeInclusive<i32>) -> impl Strategy<Value = f64> + Clone {
    range.prop_map(f64::from)
}

/// Boxed, since the nested strategies would fill a test's stack.
fn dressed(models: impl Strategy<Value = Model> + 'static) -> BoxedStrategy<Model> {
    let shapes = select(vec![None, None, Some(Shape::ByValue), Some(Shape::General)]);
    (models, select(vec![Goal::Minimize, Goal::Maximize]), shapes, any::<bool>())
        .prop_map(|(model, goal, shape, hints)| Model { goal, hints, shape: shape.unwrap_or(model.shape), ..model })
        .boxed()
}

/// Unit costs, plain and in disguise.
pub(crate) fn unit_models() -> impl Strategy<Value = Model> {
    let levenshtein = Model::uniform(0.0, Some(-1.0), -1.0, -1.0);
    let osa = Model { swap: [Some(-1.0); CLASSES], ..levenshtein.clone() };
    let plain = select(vec![
        levenshtein.clone(),
        levenshtein.clone().scaled(3.0),
        osa.clone(),
        osa,
        Model::uniform(1.0, None, 0.0, 0.0),
        Model::uniform(0.0, None, -1.0, -2.0),
        Model::uniform(0.0, Some(-2.0), -1.0, -1.0),
        Model::uniform(2.0, Some(-1.0), -1.0, -3.0),
    ]);
    // Some unequal letters pair for free, and some equal ones do not.
    let related = (uniform5(uniform5(prop::bool::weighted(0.3))), uniform5(prop::bool::weighted(0.9)), 1..=3);
    let related = related.prop_map(move |(pairs, selves, cost)| {
        let gain = |is_free| if is_free { 0.0 } else { -f64::from(cost) };
        let replace = pairs.map(|row| row.map(|is_free| Some(gain(is_free))));
        Model { matched: selves.map(gain), replace, shape: Shape::ByValue, ..levenshtein.clone() }
    });
    dressed(prop_oneof![3 => plain, 1 => related])
}

/// Whole weights without swaps or rewarded gaps; zeros are common.
pub(crate) fn whole_models() -> impl Strategy<Value = Model> {
    let (replace, gap) = (option::weighted(0.9, gains(-6..=1)), gains(-3..=0));
    let uniform = (gains(0..=5), replace.clone(), gap.clone(), gap.clone())
        .prop_map(|(matched, replace, insert, delete)| Model::uniform(matched, replace, insert, delete));
    let gaps = prop_oneof![gap.clone().prop_map(|gain| [gain; CLASSES]), uniform5(gap)];
    let tabulated = (uniform5(gains(-1..=6)), uniform5(uniform5(replace)), gaps.clone(), gaps);
    let tabulated = tabulated.prop_map(|(matched, replace, insert, delete)| Model {
        matched,
        replace,
        insert,
        delete,
        shape: Shape::ByValue,
        ..Model::uniform(0.0, None, 0.0, 0.0)
    });
    let opens = prop_oneof![Just((0.0, 0.0)), (gains(-11..=0), gains(-11..=0))];
    // The larger scales take totals past 8 and 16 bits.
    let scales = select(vec![1.0, 1.0, 1.0, 1.0, 4.0, 20.0, 150.0, 9000.0]);
    dressed((prop_oneof![uniform, tabulated], opens, scales).prop_map(|(model, (open_insert, open_delete), scale)| {
        Model { open_insert, open_delete, ..model }.scaled(scale)
    }))
}

/// Whole weights with long gaps, end gaps or both. Most end gaps are lenient, as the vector kernels need them.
pub(crate) fn gap_models() -> impl Strategy<Value = Model> {
    let long = || option::weighted(0.8, (gains(-16..=0), gains(-2..=0)));
    let end = || option::weighted(0.7, (gains(-4..=0), gains(-2..=0)));
    let longs = prop_oneof![1 => Just([None; 2]), 2 => [long(), long()]];
    let ends = prop_oneof![Just([[None; 2]; 2]), [[end(), end()], [end(), end()]]];
    (whole_models(), longs, ends, prop::bool::weighted(0.8))
        .prop_map(|(model, long, mut ends, is_lenient)| {
            for (kind, (open, own)) in
                [(model.open_insert, model.insert), (model.open_delete, model.delete)].into_iter().enumerate()
            {
                let (long_open, long_element) = long[kind].unwrap_or((f64::MIN, f64::MIN));
                for end in ends[kind].iter_mut().flatten().filter(|_| is_lenient) {
                    *end = (end.0.max(open).max(long_open), own.into_iter().fold(end.1.max(long_element), f64::max));
                }
            }
            Model { long, ends, ..model }
        })
        .boxed()
}

/// Uniform whole weights with linear, affine or two-piece gaps, nearly all of which the wavefront takes.
pub(crate) fn wavefront_models() -> impl Strategy<Value = Model> {
    let pairs = (gains(0..=3), option::weighted(0.9, gains(-9..=-1)));
    let gap = || (prop_oneof![Just(0.0), gains(-8..=0)], gains(-4..=-1), option::of((gains(-26..=0), gains(-3..=-1))));
    dressed((pairs, gap(), gap(), select(vec![1.0, 1.0, 3.0])).prop_map(
        |((matched, replace), insert, delete, scale)| {
            let model = Model::uniform(matched, replace, insert.1, delete.1);
            Model { open_insert: insert.0, open_delete: delete.0, long: [insert.2, delete.2], ..model }.scaled(scale)
        },
    ))
}

/// Any of the above, or one with swaps and rewarded gaps.
pub(crate) fn models() -> impl Strategy<Value = Model> {
    let odd = (
        prop_oneof![2 => whole_models(), 1 => gap_models()],
        uniform5(option::of(gains(-4..=6))),
        uniform5(gains(-3..=1)),
        any::<bool>(),
    );
    let odd = odd.prop_map(|(model, swap, gaps, inserts)| {
        let (insert, delete) = if inserts { (gaps, model.delete) } else { (model.insert, gaps) };
        Model { swap, insert, delete, shape: Shape::General, ..model }
    });
    prop_oneof![2 => unit_models(), 3 => whole_models(), 2 => gap_models(), 2 => odd.boxed()]
}

pub(crate) fn modes() -> impl Strategy<Value = Mode> {
    let free_ends = any::<[bool; 4]>().prop_map(|picks| {
        let ends = [Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END].into_iter().zip(picks);
        Mode::FreeEnds(ends.filter(|end| end.1).fold(Ends::NONE, |ends, end| ends | end.0))
    });
    let named = vec![Mode::Global, Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend];
    prop_oneof![3 => select(named), 1 => free_ends]
}

/// The modes that the bit kernels take.
pub(crate) fn unit_modes() -> impl Strategy<Value = Mode> {
    select(vec![Mode::Global, Mode::Global, Mode::Global, Mode::Infix, Mode::Prefix, Mode::FreeEnds(Ends::A_START)])
}

/// A model with a mode that it is not refused in.
pub(crate) fn usable(
    models: impl Strategy<Value = Model>,
    modes: impl Strategy<Value = Mode>,
) -> impl Strategy<Value = (Model, Mode)> {
    (models, modes).prop_map(|(model, mode)| {
        let is_refused = model.matched[0] <= 0.0 && model.shape == Shape::Uniform && oracle::admits_empty(mode);
        (if is_refused { Model { shape: Shape::ByValue, ..model } } else { model }, mode)
    })
}

/// Lengths up to `longest`, often around a multiple of a word or a vector.
fn lengths(longest: usize) -> impl Strategy<Value = usize> {
    let near = (select(vec![8, 16, 32, 64, 128, 256, 512]), 1..4_usize, 0..3_usize);
    prop_oneof![
        0..=longest,
        0..=longest / 4,
        near.prop_map(move |(size, times, off)| (size * times + off - 1) % (longest + 1))
    ]
}

/// Random or periodic.
pub(crate) fn texts(alphabet: u32, longest: usize) -> impl Strategy<Value = Vec<u32>> {
    let periodic = (vec(0..alphabet, 1..6), lengths(longest));
    prop_oneof![
        4 => lengths(longest).prop_flat_map(move |len| vec(0..alphabet, len)),
        1 => periodic.prop_map(|(period, len)| period.into_iter().cycle().take(len).collect()),
    ]
}

/// A text, and one that is unrelated or is made from it by edits small and large.
pub(crate) fn pairs_over(alphabet: u32, longest: usize) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    let sizes = prop_oneof![12 => Just(1), 2 => 1..8_usize, 1 => 1..longest / 2 + 2];
    let edit = (0..5, any::<prop::sample::Index>(), sizes, 0..alphabet);
    let edits = prop_oneof![vec(edit.clone(), 0..6), vec(edit, 0..longest / 6 + 2)];
    let related = (texts(alphabet, longest), edits, any::<bool>()).prop_map(move |(a, edits, is_turned)| {
        let mut b = a.clone();
        for (kind, place, size, letter) in edits {
            let place = place.index(b.len() + 1);
            let (span, new) =
                (place..b.len().min(place + size), (0..size as u32).map(|k| (letter + k * k / 3) % alphabet));
            match kind {
                0 if b.len() < longest => drop(b.splice(place..place, new)),
                1 => drop(b.splice(span, new)),
                2 if place + 1 < b.len() => b.swap(place, place + 1),
                3 => drop(b.drain(span)),
                _ => b.iter_mut().skip(place).take(1).for_each(|old| *old = letter),
            }
        }
        if is_turned { (b, a) } else { (a, b) }
    });
    prop_oneof![3 => related, 1 => (texts(alphabet, longest), texts(alphabet, longest))]
}

pub(crate) fn pairs(alphabets: &[u32], longest: usize) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> + use<> {
    select(alphabets.to_vec()).prop_flat_map(move |alphabet| pairs_over(alphabet, longest))
}
