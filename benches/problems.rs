//! The classic problems at the sizes that `docs/problems.md` states.
//!
//! `cargo bench --bench problems`. Segmentation reads the word list named by `WORDS`, by default Debian's wamerican.

use std::hint::black_box;
use std::time::Duration;

use anyalign::{Aligner, Levenshtein, text};
use criterion::{Criterion, SamplingMode};

/// An endless, repeatable stream of numbers below `bound`, from Knuth's 64-bit linear congruential generator.
fn numbers(mut state: u64, bound: usize) -> impl Iterator<Item = usize> {
    std::iter::repeat_with(move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    })
}

fn letters(seed: u64, length: usize) -> String {
    numbers(seed, 26).take(length).map(|letter| char::from(b'a' + letter as u8)).collect()
}

/// `text` with every hundredth letter replaced.
fn changed(text: &str) -> String {
    text.chars().enumerate().map(|(i, letter)| if i % 100 == 50 { '?' } else { letter }).collect()
}

fn problems(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("problems");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(1));
    let mut time = |name: &str, job: &dyn Fn() -> usize| {
        group.bench_function(name, |bencher| bencher.iter(|| black_box(job())));
    };
    let (a, b, repeated) = (letters(1, 1_000_000), letters(2, 1_000_000), "a".repeat(1_000_000));

    time("substring/unrelated", &|| text::longest_common_substring(&a, &b).len());
    time("substring/one letter", &|| text::longest_common_substring(&repeated, &repeated).len());
    time("palindrome", &|| text::longest_palindromic_subsequence(&a[..60_000]).len());

    let (a, b) = (&a[..10_000], &b[..10_000]);
    let similar = changed(a);
    time("damerau/unrelated", &|| text::damerau_levenshtein(a, b));
    time("damerau/similar", &|| text::damerau_levenshtein(a, &similar));
    time("all_lcs/first 100", &|| text::all_lcs(a, b).unwrap().take(100).count());

    let (aligner, a, similar) = (Aligner::new(Levenshtein), &a.as_bytes()[..2_000], &similar.as_bytes()[..2_000]);
    time("count_optimal", &|| aligner.count_optimal(a, similar).unwrap() as usize);
    time("align_all/first", &|| aligner.align_all(a, similar).unwrap().take(1).count());

    let path = std::env::var("WORDS").unwrap_or_else(|_| "/usr/share/dict/american-english".into());
    match std::fs::read_to_string(&path) {
        Err(error) => eprintln!("segmentation is left out: {path}: {error}; set WORDS to a word list"),
        Ok(list) => {
            let words: Vec<&str> = list.lines().collect();
            let mut joined = String::new();
            for index in numbers(3, words.len()) {
                joined += words[index];
                if joined.len() >= 1_000_000 {
                    break;
                }
            }
            time("segment", &|| text::Dictionary::new(&words).segment(&joined).unwrap().len());
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    problems(&mut criterion);
    criterion.final_summary();
}
