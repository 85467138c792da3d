//! `Dictionary` against every possible split.

use crate::{brute, on_a_small_stack, seeded};
use anyalign::{Dictionary, ErrorKind};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_split_is_the_best_or_the_error_says_how_far_one_gets(
        counts in btree_map(vec(0..2u8, 0..5), 0..40u64, 0..12),
        text in vec(0..2u8, 0..14),
    ) {
        let words: Vec<&[u8]> = counts.keys().map(Vec::as_slice).collect();
        let count = |word: &[u8]| (counts[word] as f64).max(0.5);
        let total: f64 = words.iter().filter(|word| !word.is_empty()).map(|word| count(word)).sum();
        let likelihood = |split: &[&[u8]]| split.iter().map(|word| count(word) / total).product::<f64>();
        let fewness = |split: &[&[u8]]| 1.0 / (1.0 + split.len() as f64);

        let counted = Dictionary::with_counts(counts.iter().map(|(word, &count)| (word, count)));
        let splits = brute::splits(&words, &text);
        let fewest = (Dictionary::new(&words), &fewness as &dyn Fn(&[&[u8]]) -> f64);
        for (dictionary, merit) in [fewest, (counted, &likelihood)] {
            match dictionary.segment(&text) {
                Ok(ranges) => {
                    let found: Vec<&[u8]> = ranges.into_iter().map(|range| &text[range]).collect();
                    prop_assert!(splits.contains(&found));
                    prop_assert!(splits.iter().all(|split| merit(split) <= merit(&found) * (1.0 + 1e-9)));
                }
                Err(error) => {
                    let reach = (0..text.len()).rfind(|&end| !brute::splits(&words, &text[..end]).is_empty());
                    prop_assert!(splits.is_empty());
                    prop_assert_eq!((error.kind(), error.position()), (ErrorKind::NoSplit, reach));
                }
            }
        }
    }
}

#[test]
fn counts_of_a_repeated_word_add_up() {
    let words = |counts: &[(&[u8], u64)]| Dictionary::with_counts(counts.to_vec()).segment(b"ab").unwrap().len();
    assert_eq!(words(&[(b"a", 10), (b"b", 10), (b"ab", 3)]), 2);
    assert_eq!(words(&[(b"a", 10), (b"b", 10), (b"ab", 3), (b"ab", 3)]), 1);
}

#[test]
fn long_dead_ends_take_neither_long_nor_deep() {
    on_a_small_stack(|| {
        let mut text = vec![b'a'; 200_000];
        let nearly_there = [&text[..100_000], b"c"].concat();
        let dictionary = Dictionary::new([&b"a"[..], b"aa", b"aaa", b"aaaa", &nearly_there]);
        assert_eq!(dictionary.segment(&text).unwrap().len(), 50_000);
        text.push(b'b');
        assert_eq!(dictionary.segment(&text).unwrap_err().position(), Some(200_000));
    });
}
