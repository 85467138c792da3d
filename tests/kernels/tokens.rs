//! Strings as elements, which the short kernels tell apart by fingerprints.

use crate::cases::{pairs, unit_models};
use crate::config;
use crate::model::Letter;
use crate::pairs::check;
use anyalign::tuning::Kernel;
use anyalign::{Mode, Shape};
use proptest::prelude::*;

/// Strings of up to 14 bytes. Many differ in just one place, and many of those share their fingerprint.
impl Letter for String {
    fn new(letter: u32) -> Self {
        let (length, place) = (letter as usize % 15, letter as usize / 15);
        (0..length).map(|k| if k + 1 == place { 'x' } else { 'a' }).collect()
    }

    fn letter(&self) -> u32 {
        (self.len() + 15 * self.find('x').map_or(0, |place| place + 1)) as u32
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn words_under_unit_costs(model in unit_models(), (a, b) in pairs(&[6, 225], 70)) {
        prop_assume!(model.shape == Shape::Uniform);
        let [a, b] = [a, b].map(|text| text.into_iter().map(|letter| <String as Letter>::new(letter).letter()).collect::<Vec<_>>());
        check::<String, i32>(&model, Mode::Global, &a, &b, &[Kernel::Word]);
    }
}
