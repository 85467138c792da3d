//! The plain functions against brute force.

use crate::{brute, on_a_small_stack, seeded};
use anyalign::*;
use proptest::{collection::vec, prelude::*};

/// A text over one to four letters; sometimes periodic, which is where suffix sorting recurses.
fn letters(longest: usize) -> impl Strategy<Value = Vec<u8>> {
    let random = (1..=4u8).prop_flat_map(move |size| vec(0..size, 0..=longest));
    let periodic =
        (vec(0..3u8, 1..6), 0..=longest).prop_map(|(unit, length)| unit.into_iter().cycle().take(length).collect());
    prop_oneof![3 => random, 1 => periodic]
}

/// A text, and the same after a few swaps with something put between the swapped elements or taken from there.
fn shuffled() -> impl Strategy<Value = (Vec<u8>, Vec<u8>)> {
    (vec(0..9u8, 20..90), vec((0..usize::MAX, 0..3usize, vec(0..9u8, 0..3)), 0..6)).prop_map(|(a, edits)| {
        let mut b = a.clone();
        for (place, taken, put) in edits {
            let first = place % (b.len() - taken - 1);
            b.swap(first, first + taken + 1);
            b.splice(first + 1..first + 1 + taken, put);
        }
        (a, b)
    })
}

fn pick(text: &[u8], positions: impl Iterator<Item = usize> + Clone) -> Vec<u8> {
    assert!(positions.clone().is_sorted_by(|p, q| p < q));
    positions.map(|position| text[position]).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn damerau_is_the_fewest_edits(a in vec(0..3u8, 0..6), b in vec(0..3u8, 0..5)) {
        prop_assert_eq!(damerau_levenshtein(&a, &b), brute::edits_with_swaps(&a, &b));
    }

    #[test]
    fn damerau_in_its_band_equals_the_full_table((a, b) in prop_oneof![shuffled(), (letters(80), letters(80))]) {
        let both_ways = [damerau_levenshtein(&a, &b), damerau_levenshtein(&b, &a)];
        prop_assert_eq!(both_ways, [brute::lowrance_wagner(&a, &b); 2]);
    }

    #[test]
    fn substring_is_the_first_of_the_longest(a in letters(200), b in letters(200)) {
        let mut best = (0..0, 0..0);
        for i in 0..a.len() {
            for j in 0..b.len() {
                let length = a[i..].iter().zip(&b[j..]).take_while(|(x, y)| x == y).count();
                if length > best.0.len() {
                    best = (i..i + length, j..j + length);
                }
            }
        }
        prop_assert_eq!(longest_common_substring(&a, &b), best);
    }

    #[test]
    fn palindrome_is_a_longest_one(a in letters(11)) {
        let reads_back = |text: &Vec<u8>| text.iter().eq(text.iter().rev());
        let found = pick(&a, longest_palindromic_subsequence(&a).into_iter());
        prop_assert!(reads_back(&found));
        let palindromes = brute::subsequences(&a).into_iter().filter(reads_back);
        prop_assert_eq!(Some(found.len()), palindromes.map(|text| text.len()).max());
    }

    #[test]
    fn all_lcs_lists_each_once(a in letters(10), b in letters(10), padding in prop_oneof![Just(0usize), 55..70usize]) {
        let common = &brute::subsequences(&a) & &brute::subsequences(&b);
        let longest = common.iter().map(Vec::len).max().unwrap();
        // A letter that `a` lacks changes nothing, but moves the rest across a word of the table.
        let b = [&b[..b.len() / 2], &vec![9; padding], &b[b.len() / 2..]].concat();
        let mut found = Vec::new();
        for pairs in all_lcs(&a, &b).unwrap() {
            found.push(pick(&a, pairs.iter().map(|pair| pair.0)));
            prop_assert_eq!(found.last(), Some(&pick(&b, pairs.iter().map(|pair| pair.1))));
        }
        found.sort();
        prop_assert_eq!(found, common.into_iter().filter(|text| text.len() == longest).collect::<Vec<_>>());
    }

    #[test]
    fn all_lcs_of_long_inputs_are_longest(a in letters(200), b in letters(200)) {
        let lengths: Vec<_> = all_lcs(&a, &b).unwrap().take(3).map(|pairs| pairs.len()).collect();
        prop_assert_eq!(&lengths, &vec![lcs_len(&a, &b); lengths.len().max(1)]);
    }
}

#[test]
fn similarities_equal_rapidfuzz() {
    let all =
        [levenshtein_similarity, osa_similarity, damerau_levenshtein_similarity, lcs_similarity, indel_similarity];
    let of = |a: &[u8], b: &[u8]| all.map(|similarity| (similarity(a, b) * 1e4).round() / 1e4);
    assert_eq!(of(b"ABCBDABxy", b"BDCABAyx"), [0.3333, 0.3333, 0.4444, 0.5556, 0.5882]);
    assert_eq!(of(b"", b""), [1.0; 5]);
    assert_eq!(of(b"", b"ab"), [0.0; 5]);
}

#[test]
fn a_similarity_equals_the_decimal_that_it_stands_for() {
    let all =
        [levenshtein_similarity, osa_similarity, damerau_levenshtein_similarity, lcs_similarity, indel_similarity];
    for alike in 0..100 {
        let (a, b) = ([b'a'; 100], [vec![b'a'; alike], vec![b'b'; 100 - alike]].concat());
        let decimal: f64 = format!("0.{alike:02}").parse().unwrap();
        assert_eq!(all.map(|similarity| similarity(&a[..], &b[..])), [decimal; 5]);
    }
}

#[test]
fn all_lcs_is_lazy_and_has_a_limit() {
    on_a_small_stack(|| {
        // Either element of each pair will do: 2^4000 subsequences.
        let a: Vec<u32> = (0..8000).collect();
        let b: Vec<u32> = a.iter().map(|element| element ^ 1).collect();
        assert!(all_lcs(&a, &b).unwrap().take(3).map(|pairs| pairs.len()).eq([4000; 3]));
    });
    let long = vec![0u8; 65_536];
    assert_eq!(all_lcs(&long, &long).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn substring_of_a_fibonacci_word_needs_little_stack() {
    on_a_small_stack(|| {
        let (mut shorter, mut word) = (vec![0u8], vec![0, 1]);
        while word.len() < 100_000 {
            (word, shorter) = ([&word[..], &shorter].concat(), word);
        }
        assert_eq!(longest_common_substring(&word, &shorter), (0..shorter.len(), 0..shorter.len()));
    });
}
