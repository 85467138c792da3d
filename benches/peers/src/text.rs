//! Text beyond the distance of two ASCII strings: other scripts, swaps, sentences and lists of names.

use crate::rust_peers::{rapidfuzz_nearest, rapidfuzz_row};
use crate::workloads::{Entrants, Sequences, Texts, leak, per_query};
use crate::{Entrant, ours};
use rapidfuzz::distance::{damerau_levenshtein, levenshtein};

const NAME_CUTOFF: usize = 3;

pub fn characters(texts: Texts) -> Entrants {
    vec![
        ours::text_distance(texts, anyalign::text::levenshtein),
        Entrant::each("rapidfuzz", texts, |a, b| levenshtein::distance(a.chars(), b.chars()) as i64),
        Entrant::each("strsim", texts, |a, b| strsim::levenshtein(a, b) as i64),
    ]
}

/// The texts are ASCII, so rapidfuzz gets their bytes.
pub fn damerau(texts: Texts) -> Entrants {
    vec![
        ours::text_distance(texts, anyalign::text::damerau_levenshtein),
        Entrant::each("rapidfuzz", texts, |a, b| damerau_levenshtein::distance(a.bytes(), b.bytes()) as i64),
        Entrant::each("strsim", texts, |a, b| strsim::damerau_levenshtein(a, b) as i64),
    ]
}

/// Gives equal words equal numbers, since rapidfuzz compares only numbers. Its buffers serve every pair.
#[derive(Default)]
struct Vocabulary {
    numbers: foldhash::HashMap<&'static str, u32>,
    sentences: Vec<u32>,
}

impl Vocabulary {
    fn number(&mut self, a: &[&'static str], b: &[&'static str]) -> (&[u32], &[u32]) {
        self.numbers.clear();
        self.sentences.clear();
        for &word in a.iter().chain(b) {
            let unused = self.sentences.len() as u32;
            self.sentences.push(*self.numbers.entry(word).or_insert(unused));
        }
        self.sentences.split_at(a.len())
    }
}

/// The edit distance in words.
pub fn sentences(texts: Texts) -> Entrants {
    let pairs = leak(texts.iter().map(|(a, b)| (leak(a.split(' ')), leak(b.split(' ')))));
    let mut vocabulary = Vocabulary::default();
    let rapidfuzz = Entrant::each("rapidfuzz", pairs, move |a, b| {
        let (a, b) = vocabulary.number(a, b);
        levenshtein::distance(a.iter().copied(), b.iter().copied()) as i64
    });
    vec![ours::word_errors(pairs), rapidfuzz]
}

/// Each query against each name under a cutoff, with one call for each pair.
pub fn names_within(queries: Sequences, names: Sequences) -> Entrants {
    let cutoff = levenshtein::Args::default().score_cutoff(NAME_CUTOFF);
    let capped = move |a: &[u8], b: &[u8]| levenshtein::distance_with_args(a, b, &cutoff).unwrap_or(NAME_CUTOFF + 1);
    vec![
        ours::each_within(queries, names, NAME_CUTOFF),
        per_query("rapidfuzz", queries, move |query| names.iter().map(|name| capped(query, name) as i64).sum()),
    ]
}

pub fn names_matrix(queries: Sequences, names: Sequences) -> Entrants {
    vec![ours::lookup_matrix(queries, names), per_query("rapidfuzz", queries, move |query| rapidfuzz_row(query, names))]
}

/// There is no cutoff. No distance is greater than the longer length, so that serves rapidfuzz as one.
pub fn names_nearest(queries: Sequences, names: Sequences) -> Entrants {
    let longest = queries.iter().chain(names).map(|name| name.len()).max().unwrap();
    vec![
        ours::lookup_nearest(queries, names, None),
        per_query("rapidfuzz", queries, move |query| rapidfuzz_nearest(query, names, longest)),
    ]
}
