//! Elements of any type get the alignment that numbers in the same pattern get.

use crate::fixtures::{dna_weights, random};
use anyalign::{Aligner, Alignment, Levenshtein, Result, Scoring, Weights};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// Pairs over alphabets that fit a byte, and that do not.
fn patterns() -> impl Iterator<Item = [Vec<u32>; 2]> {
    [(5, 3), (40, 20), (300, 4), (700, 5000)].into_iter().map(|(length, alphabet)| {
        let a: Vec<u32> = random(1).take(length).map(|number| (number % alphabet) as u32).collect();
        let edit = |(&token, number): (&u32, usize)| (number % 9 > 0).then_some(token + u32::from(number % 9 == 1));
        let b = a.iter().zip(random(2)).filter_map(edit).collect();
        [a, b]
    })
}

fn aligns_like_numbers<T>(token: impl Fn(u32) -> T, align: impl Fn(Weights, &[T], &[T]) -> Result<Alignment<i32>>) {
    for [a, b] in patterns() {
        let [x, y] = [&a, &b].map(|side| side.iter().copied().map(&token).collect::<Vec<_>>());
        for weights in [Weights::costs(1, 1, 1), Weights::costs(2, 1, 1), dna_weights()] {
            assert_eq!(align(weights, &x, &y).unwrap(), Aligner::new(weights).align(&a, &b).unwrap());
        }
    }
}

fn align<T: Eq>(weights: Weights, a: &[T], b: &[T]) -> Result<Alignment<i32>> {
    let aligner = Aligner::new(weights);
    aligner.align(a, b).inspect(|alignment| assert_eq!(aligner.score(a, b), Ok(alignment.score())))
}

fn align_hashed<T: Eq + Hash>(weights: Weights, a: &[T], b: &[T]) -> Result<Alignment<i32>> {
    Aligner::new(weights).hashed().align(a, b)
}

#[test]
fn text_tokens() {
    let words: Vec<String> = (0..=5000).map(|number| format!("wörd {number}")).collect();
    aligns_like_numbers(|number| words[number as usize].clone(), align);
    aligns_like_numbers(|number| words[number as usize].as_str(), align);
    aligns_like_numbers(|number| &words[number as usize], align);
    aligns_like_numbers(|number| std::borrow::Cow::from(&words[number as usize]), align);
    aligns_like_numbers(|number| words[number as usize].as_bytes(), align);
    aligns_like_numbers(|number| char::from_u32(number + 100).unwrap(), align);
    // These are alike in their low byte.
    aligns_like_numbers(|number| char::from_u32(0x1_0041 + number % 2048 * 256 + number / 2048).unwrap(), align);
}

#[test]
fn wide_and_negative_numbers() {
    aligns_like_numbers(|number| u64::from(number) << 40, align);
    aligns_like_numbers(|number| -number.cast_signed(), align);
}

/// Its hashes collide, as they are allowed to.
#[derive(PartialEq, Eq)]
struct Colliding(u32);

impl Hash for Colliding {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.0 % 3).hash(hasher);
    }
}

#[test]
fn own_types_with_and_without_hashing() {
    /// Not `Hash`, `Clone`, `Send` or `Sync`.
    #[derive(PartialEq, Eq)]
    struct OnlyEq(Rc<u32>);

    aligns_like_numbers(|number| OnlyEq(Rc::new(number)), align);
    aligns_like_numbers(|number| (number % 7, number / 7), align_hashed);
    aligns_like_numbers(Colliding, align_hashed);
}

#[test]
fn elements_of_no_size() {
    assert_eq!(Aligner::new(Levenshtein).align(&[(); 300], &[(); 200]).unwrap().cigar(), "100D200=");
}

/// Words weigh their lengths.
struct ByLength;

impl Scoring<&str> for ByLength {
    type Score = usize;

    fn replace(&self, from: &&str, to: &&str) -> usize {
        from.len().max(to.len())
    }

    fn insert(&self, word: &&str) -> usize {
        word.len()
    }

    fn delete(&self, word: &&str) -> usize {
        word.len()
    }
}

/// This compiles only if the aligner is covariant in its element.
fn rounds<S: for<'w> Scoring<&'w str, Score = usize>>(aligner: &Aligner<&'static str, S>) -> Vec<usize> {
    let score = |round: usize| {
        let text = "to be ".repeat(50) + &"x".repeat(round);
        let words: Vec<&str> = text.split_whitespace().collect();
        aligner.score(&words, &words[..100]).unwrap()
    };
    (0..3).map(score).collect()
}

#[test]
fn one_aligner_serves_tokens_that_die_every_round() {
    assert_eq!(rounds(&Aligner::new(Levenshtein)), [0, 1, 1]);
    assert_eq!(rounds(&Aligner::new(ByLength).hashed()), [0, 1, 2]);
}

#[test]
fn a_scoring_chosen_at_run_time_can_be_owned() {
    let scoring: Box<dyn Scoring<u8, Score = i32>> = Box::new(dna_weights());
    let (a, b) = (b"GATTTTACA", b"GATTACA");
    assert_eq!(Aligner::new(scoring).align(a, b), Aligner::new(dna_weights()).align(a, b));
}
