//! The twins for `&str` answer as the generic functions do on characters.

use crate::seeded;
use anyalign::text;
use proptest::{collection::vec, prelude::*, sample::select};

fn strings() -> impl Strategy<Value = String> {
    // The second alphabet's characters share bytes, so comparing bytes would give other answers.
    let over = |alphabet: &'static [char]| vec(select(alphabet), 0..90).prop_map(String::from_iter);
    prop_oneof![over(&['a', 'b', 'c']), over(&['a', 'é', 'è', '😀'])]
}

fn characters(text: &str) -> Vec<char> {
    text.chars().collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn numbers_count_characters(a in strings(), b in strings()) {
        let (x, y) = (&characters(&a), &characters(&b));
        macro_rules! agree {
            ($($function:ident),*) => {$(prop_assert_eq!(text::$function(&a, &b), anyalign::$function(x, y));)*};
        }
        agree!(levenshtein, osa, damerau_levenshtein, lcs_len);
        agree!(levenshtein_similarity, osa_similarity, damerau_levenshtein_similarity);
        agree!(lcs_similarity, indel_similarity);
    }

    #[test]
    fn answers_come_back_as_text(a in strings(), b in strings()) {
        let (x, y) = (&characters(&a), &characters(&b));
        let spell = |pairs: Vec<(usize, usize)>| pairs.iter().map(|pair| y[pair.1]).collect::<String>();
        prop_assert_eq!(text::lcs(&a, &b), spell(anyalign::lcs(x, y)));
        prop_assert!(text::all_lcs(&a, &b).unwrap().take(4).eq(anyalign::all_lcs(x, y).unwrap().take(4).map(spell)));
        let (_, in_b) = anyalign::longest_common_substring(x, y);
        prop_assert_eq!(text::longest_common_substring(&a, &b), String::from_iter(&y[in_b]));
        let palindrome: String = anyalign::longest_palindromic_subsequence(x).iter().map(|&i| x[i]).collect();
        prop_assert_eq!(text::longest_palindromic_subsequence(&a), palindrome);
    }

    #[test]
    fn batches_agree_with_single_calls(a in vec(strings(), 0..4), b in vec(strings(), 0..3), cutoff in 20..70usize) {
        let distances: Vec<_> = a.iter().flat_map(|a| b.iter().map(|b| text::levenshtein(a, b))).collect();
        prop_assert_eq!(text::score_matrix(&a, &b).unwrap(), distances);
        let best_two = |query: &String| {
            let mut all: Vec<_> = a.iter().map(|candidate| text::levenshtein(candidate, query)).enumerate().collect();
            all.sort_by_key(|hit| hit.1);
            all.into_iter().filter(|hit| hit.1 <= cutoff).take(2).collect::<Vec<_>>()
        };
        prop_assert_eq!(text::nearest(&a, &b, 2, Some(cutoff)).unwrap(), b.iter().map(best_two).collect::<Vec<_>>());
    }
}

#[test]
fn a_dictionary_counts_characters() {
    let dictionary = text::Dictionary::new(["déjà", "vu", "東京"]);
    assert_eq!(dictionary.segment("déjàvu東京").unwrap(), ["déjà", "vu", "東京"]);
    assert_eq!(dictionary.segment("déjà東").unwrap_err().position(), Some(4));
}

#[test]
fn short_strings_allocate_nothing() {
    let allocations = |job: &dyn Fn() -> usize| allocation_counter::measure(|| assert!(job() > 0)).count_total;
    let sentence = "the quick brown fox jumps over";
    let backwards: String = sentence.chars().rev().collect();
    let accented = sentence.replace('e', "é");
    for (a, b) in [
        ("kitten", "sitting"),
        ("größer", "grüßen"),
        (sentence, &backwards),
        (&accented, &backwards),
        (sentence, "012345678901234567890123456 89"),
        (&"ab".repeat(32), &("cd".repeat(31) + "bc")),
        (&"äb".repeat(32), &("cd".repeat(31) + "bc")),
    ] {
        for distance in [text::levenshtein, text::osa, text::damerau_levenshtein, text::lcs_len] {
            assert_eq!(allocations(&|| distance(a, b)), 0, "{a} {b}");
        }
        assert_eq!(allocations(&|| text::longest_common_substring(a, b).len()), 0, "{a} {b}");
    }
    assert!(allocations(&|| text::lcs("kitten", "sitting").len()) > 0, "the counter is not counting");
}
