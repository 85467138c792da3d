//! Dot plots.

use crate::seeded;
use anyalign::{DotPlot, ErrorKind};
use proptest::{collection::vec, prelude::*};
use std::collections::BTreeSet;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_cell_has_a_dot_if_equal_words_cross_it(
        a in vec(0..3_u8, 0..150), b in vec(0..3_u8, 0..150), length in 1..7_usize, side in 0..140_usize,
    ) {
        let plot = DotPlot::new(&a, &b, length, side).unwrap();
        let (columns, rows) = (side.min(a.len()), side.min(b.len()));
        prop_assert_eq!((plot.columns(), plot.rows()), (columns, rows));
        let mut expected = BTreeSet::new();
        for (j, word) in a.windows(length).enumerate().filter(|_| side > 0) {
            for (i, _) in b.windows(length).enumerate().filter(|(_, other)| *other == word) {
                expected.extend((0..length).map(|k| ((j + k) * columns / a.len(), (i + k) * rows / b.len())));
            }
        }
        let cells = (0..=columns).flat_map(|column| (0..=rows).map(move |row| (column, row)));
        prop_assert_eq!(cells.filter(|&(column, row)| plot.has_dot(column, row)).collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn one_letter_everywhere_fills_the_plot() {
    let text = vec![b'A'; 100_000];
    let length = DotPlot::word_length_for(&text, &text, 50);
    let plot = DotPlot::new(&text, &text, length, 50).unwrap();
    assert!(length == 64 && (0..50).all(|column| (0..50).all(|row| plot.has_dot(column, row))));
    assert_eq!(DotPlot::new(&text, &text, 1, usize::MAX).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn odd_word_lengths() {
    assert_eq!(DotPlot::new(b"abc", b"cab", 0, 9), DotPlot::new(b"abc", b"cab", 1, 9));
    assert!(!DotPlot::new(b"a", b"a", usize::MAX, 9).unwrap().has_dot(0, 0));
    assert_eq!([DotPlot::word_length_for(b"", b"", 9), DotPlot::word_length_for(b"aaa", b"bbb", 9)], [1, 1]);
}
