//! Pairs that mislead a chain of seeds: with repeats, and with blocks that were moved, copied, reversed or lost.

use crate::cases::{unit_models, unit_modes};
use crate::model::{Model, letters};
use crate::{GRID, config, tunings};
use anyalign::tuning::Kernel;
use anyalign::{Aligner, Mode};
use proptest::{collection::vec, prelude::*, sample::Index};
use std::ops::Range;

/// What happens to a block, where it starts, how long it is, and where it goes.
type Event = (u8, Index, Index, Index);

fn rearranged(mut text: Vec<u32>, events: &[Event]) -> Vec<u32> {
    for (kind, start, length, place) in events {
        let start = start.index(text.len());
        let block = start..text.len().min(start + length.index(text.len() / 8 + 1));
        let moved: Vec<u32> = match kind {
            0 => text.drain(block).collect(),
            1 => text[block].to_vec(),
            2 => {
                text[block].reverse();
                continue;
            }
            _ => {
                text.drain(block);
                continue;
            }
        };
        let place = place.index(text.len() + 1);
        text.splice(place..place, moved);
    }
    text
}

/// Two descendants of one text, of which the second has small edits too, at one of several rates.
fn relatives(lengths: Range<usize>) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    descendants(lengths, 3, vec![20, 40, 100, 400])
}

/// The same with no block rearranged, and with so few edits that the band of their chain is narrow.
fn close_relatives(lengths: Range<usize>) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    descendants(lengths, 0, vec![60, 100])
}

fn descendants(
    lengths: Range<usize>,
    max_events: usize,
    dice: Vec<u32>,
) -> impl Strategy<Value = (Vec<u32>, Vec<u32>)> {
    let events = || vec((0..4_u8, any::<Index>(), any::<Index>(), any::<Index>()), 0..=max_events);
    // Each letter comes with a roll of the dice, which picks its edit if it is below 4.
    let ancestor =
        prop::sample::select(dice).prop_flat_map(move |sides| vec((0..4_u32, 0..sides), lengths.clone()).no_shrink());
    (ancestor, events(), events()).prop_map(|(ancestor, of_a, of_b)| {
        let mut b = Vec::new();
        for &(letter, roll) in &ancestor {
            match roll {
                0 => b.push(letter ^ 1),
                1 => b.extend([letter, letter ^ 2]),
                2 => b.insert(b.len().saturating_sub(1), letter),
                3 => {}
                _ => b.push(letter),
            }
        }
        (rearranged(ancestor.iter().map(|&(letter, _)| letter).collect(), &of_a), rearranged(b, &of_b))
    })
}

fn check(model: &Model, mode: Mode, a: &[u32], b: &[u32], kernels: &[Kernel]) {
    let (a, b) = (letters::<u8>(a), letters::<u8>(b));
    let aligner = |tuning| Aligner::new(model.scoring::<i32>()).with_mode(mode).with_tuning(tuning);
    let path = aligner(GRID).align(&a, &b).unwrap();
    for tuning in tunings(kernels, a.len()) {
        assert_eq!(aligner(tuning).align(&a, &b).unwrap(), path, "{tuning:?}");
        assert_eq!(aligner(tuning).score_within(&a, &b, path.score()), Ok(Some(path.score())), "{tuning:?}");
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn rearranged_pairs_by_force(model in unit_models(), mode in unit_modes(), (a, b) in relatives(300..1200)) {
        check(&model, mode, &a, &b, &[Kernel::BitStripes, Kernel::BitSearch]);
    }

    #[test]
    fn narrow_bands_by_force(model in unit_models(), (a, b) in close_relatives(100..600)) {
        check(&model, Mode::Global, &a, &b, &[Kernel::BitStripes]);
    }
}

proptest! {
    #![proptest_config(config(4))]

    /// These are long enough for the engine to look for a chain of its own accord.
    #[test]
    fn rearranged_pairs_by_choice(mode in unit_modes(), (a, b) in relatives(5000..5500)) {
        check(&Model::uniform(0.0, Some(-1.0), -1.0, -1.0), mode, &a, &b, &[]);
    }

    #[test]
    fn narrow_bands_by_choice((a, b) in close_relatives(6000..6500)) {
        check(&Model::uniform(0.0, Some(-1.0), -1.0, -1.0), Mode::Global, &a, &b, &[]);
    }

    #[test]
    fn long_needles_by_choice((a, b) in relatives(16_000..16_500), start in any::<Index>()) {
        let needle = &b[start.index(b.len() - 1600)..][..1600];
        check(&Model::uniform(0.0, Some(-1.0), -1.0, -1.0), Mode::Infix, &a, needle, &[]);
    }
}
