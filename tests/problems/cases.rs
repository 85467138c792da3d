//! Pairs with known answers.
//!
//! `worked.tsv` holds textbook pairs. Its distances and lengths are from RapidFuzz, its counts from Biopython, its
//! substring lengths from Python's difflib and its lists of subsequences from an exhaustive search. `pitfalls.tsv`
//! holds inputs of the kinds on which aligners go wrong, with scores from Biopython, RapidFuzz or edlib.

use crate::brute;
use anyalign::{Aligner, Goal, Lcs, Levenshtein, Matrix, Mode, Osa, Scoring, Weights, text};
use num_traits::{NumCast, ToPrimitive};

fn rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap())
}

fn characters(text: &str) -> Vec<char> {
    text.chars().collect()
}

#[test]
fn worked_examples() {
    for [a, b, levenshtein, optimal, osa, damerau, lcs_len, all_lcs, substring] in rows(include_str!("data/worked.tsv"))
    {
        let aligner = Aligner::new(Levenshtein);
        let found = [
            text::levenshtein(a, b),
            aligner.count_optimal(a.as_bytes(), b.as_bytes()).unwrap() as usize,
            aligner.align_all(a.as_bytes(), b.as_bytes()).unwrap().count(),
            text::osa(a, b),
            text::damerau_levenshtein(a, b),
            text::lcs_len(a, b),
            text::longest_common_substring(a, b).len(),
        ];
        let known = [levenshtein, optimal, optimal, osa, damerau, lcs_len, substring];
        assert_eq!(found, known.map(|number| number.parse::<usize>().unwrap()), "{a} {b}");

        let mut subsequences: Vec<String> = text::all_lcs(a, b).unwrap().collect();
        subsequences.sort();
        assert_eq!(subsequences.join(","), all_lcs);
        assert!(subsequences.contains(&text::lcs(a, b)), "{a} {b}");
    }
}

#[test]
fn pitfalls() {
    for row @ [_, a, b, scheme, mode, score] in rows(include_str!("data/pitfalls.tsv")) {
        let mode = match mode {
            "global" => Mode::Global,
            "local" => Mode::Local,
            "infix" => Mode::Infix,
            "prefix" => Mode::Prefix,
            "overlap" => Mode::Overlap,
            other => panic!("no mode {other}"),
        };
        let case = Pitfall { label: row.join(" / "), mode, score: score.parse().unwrap() };
        let (name, numbers) = scheme.split_once(':').unwrap_or((scheme, ""));
        let numbers: Vec<i32> = numbers.split_terminator(',').map(|number| number.parse().unwrap()).collect();
        let (x, y) = (&characters(a), &characters(b));
        match (name, &numbers[..]) {
            ("levenshtein", []) => case.check(Levenshtein, x, y),
            ("osa", []) => case.check(Osa, x, y),
            ("lcs", []) => case.check(Lcs, x, y),
            ("costs", &[replace, insert, delete]) => case.check(Weights::costs(replace, insert, delete), x, y),
            ("scores", &[matched, replace, open, gap]) => {
                case.check(Weights::scores(matched, replace, gap).with_gap_open(open), x, y)
            }
            ("blosum62", &[open, gap]) => {
                case.check(Matrix::blosum62().with_gaps(open, gap), a.as_bytes(), b.as_bytes())
            }
            _ => panic!("no scheme {scheme}"),
        }
    }
}

struct Pitfall {
    label: String,
    mode: Mode,
    score: i64,
}

impl Pitfall {
    fn check<T: Eq, S: Scoring<T>>(&self, scoring: S, a: &[T], b: &[T]) {
        let (aligner, label) = (Aligner::new(&scoring).with_mode(self.mode), &self.label);
        let (score, alignment) = (aligner.score(a, b).unwrap(), aligner.align(a, b).unwrap());
        assert_eq!((score.to_i64(), alignment.score()), (Some(self.score), score), "{label}");

        let (path, end) = (brute::path_of(&alignment), (alignment.a_range().end, alignment.b_range().end));
        assert_eq!(brute::walk(&scoring, self.mode, a, b, &path), Some((score, end)), "{label}");
        assert!(brute::may_start(self.mode, path.0), "{label}");
        assert!(brute::may_end(self.mode, a.len() - end.0, b.len() - end.1), "{label}");

        let looser = if scoring.goal() == Goal::Minimize { 1 } else { -1 };
        for slack in [-1, 0, 1] {
            let Some(cutoff) = NumCast::from(self.score + slack * looser) else { continue };
            assert_eq!(aligner.score_within(a, b, cutoff).unwrap(), (slack >= 0).then_some(score), "{label}");
            assert_eq!(aligner.align_within(a, b, cutoff).unwrap(), (slack >= 0).then(|| alignment.clone()), "{label}");
        }
    }
}

#[test]
fn palindromes() {
    for (input, length) in [("character", 5), ("ABRACADABRA", 7), ("BBABCBCAB", 7), ("ABCAB", 3), ("", 0)] {
        let palindrome = text::longest_palindromic_subsequence(input);
        assert_eq!(palindrome.len(), length, "{input}");
        assert!(palindrome.chars().eq(palindrome.chars().rev()), "{palindrome}");
    }
}

#[test]
fn segmentation_gets_past_dead_ends_and_knows_one_letter_words() {
    let dictionary = text::Dictionary::new(["the", "sea", "sear", "ether", "these", "are", "reasons"]);
    assert_eq!(dictionary.segment("thesearethereasons").unwrap(), ["these", "are", "the", "reasons"]);
    assert_eq!(text::Dictionary::new(["a", "i", "am", "cat"]).segment("iamacat").unwrap(), ["i", "am", "a", "cat"]);
}
