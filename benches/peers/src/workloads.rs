//! The workloads and their entrants. Inputs are leaked, so that entrants can borrow them freely.

use crate::c_peers::{Memory, Task, edlib, parasail, ssw, wfa_dna, wfa_unit};
use crate::rust_peers::{
    bio_aligner, nearest, rapidfuzz_banded, rapidfuzz_nearest, rapidfuzz_row, sassy_batch, sassy_single, similar,
    two_row_dp,
};
use crate::scoring::{self, Gaps, Scoring, Substitution};
use crate::{Entrant, Pair, dna, lists, ours, own_costs, proteins, text};
use bio::alignment::distance as bio_distance;
use bio::pattern_matching::myers;
use rapidfuzz::distance::levenshtein as fuzz;
use std::{fs, path::Path, slice};

pub type Entrants = Vec<Entrant<'static>>;
type Workload = (&'static str, fn(Data) -> Entrants);
pub type Pairs = &'static [Pair<'static>];
pub type Texts = &'static [(&'static str, &'static str)];
pub type Sequences = &'static [&'static [u8]];

pub const ALL: &[Workload] = &[
    ("words", |data| short_distance(data, "words")),
    ("lines", |data| short_distance(data, "lines")),
    ("lookup-matrix", lookup_matrix),
    ("lookup-nearest", lookup_nearest),
    ("long-unit-distance-10k-5", |data| long_distance(data.pairs("dna-10k-5"))),
    ("long-unit-distance-10k-15", |data| long_distance(data.pairs("dna-10k-15"))),
    ("long-unit-distance-100k-5", |data| long_distance(data.pairs("dna-100k-5"))),
    ("long-unit-distance-1m-1", |data| long_distance(data.pairs("dna-1m-1"))),
    ("long-unit-distance-mito", |data| long_distance(data.pairs("dna-mito"))),
    ("long-unit-distance-strains", |data| long_distance(data.pairs("dna-strains"))),
    ("long-unit-align-10k-5", |data| unit_align(data.pairs("dna-10k-5"))),
    ("long-unit-align-10k-15", |data| unit_align(data.pairs("dna-10k-15"))),
    ("long-unit-align-100k-5", |data| unit_align(data.pairs("dna-100k-5"))),
    ("long-unit-align-1m-1", |data| unit_align(data.pairs("dna-1m-1"))),
    ("long-unit-align-mito", |data| unit_align(data.pairs("dna-mito"))),
    ("long-unit-align-strains", |data| unit_align(data.pairs("dna-strains"))),
    ("infix-24", |data| infix(data.sequences("infix-24"), data.sequences("infix-text")[0])),
    ("infix-150", |data| infix(data.sequences("infix-150"), data.sequences("infix-text")[0])),
    ("reads-local", |data| reads_local(data.pairs("reads"))),
    ("reads-infix", |data| reads_infix(data.pairs("reads"))),
    ("long-affine-10k-5", |data| long_affine(&data.pairs("dna-10k-5")[..2])),
    ("long-affine-mito", |data| long_affine(data.pairs("dna-mito"))),
    ("protein-search-5000", |data| proteins::search(data.sequences("protein-queries"), data.sequences("protein-db"))),
    ("protein-align", |data| proteins::global(data.pairs("protein-pairs"))),
    ("protein-local-align", |data| proteins::local(data.pairs("protein-pairs"))),
    ("protein-global-matrix", |data| proteins::global_matrix(&data.sequences("protein-db")[..60])),
    ("diff-similar", |data| diff(data.text_pairs("diff-similar"))),
    ("diff-rewritten", |data| diff(data.text_pairs("diff-rewritten"))),
    ("weighted", |data| weighted(data.pairs("dna-1k-10"))),
    ("affine-150-2", |data| dna::short_affine(data.pairs("dna-150-2"))),
    ("affine-1k-1", |data| dna::short_affine(data.pairs("dna-1k-1"))),
    ("affine-100k-5", |data| dna::long_and_distant(data.pairs("dna-100k-5"))),
    ("affine-15k-0.2", |data| dna::long(data.pairs("dna-15k-0.2"), Gaps::Affine)),
    ("affine-1m-0.1", |data| dna::long(data.pairs("dna-1m-0.1"), Gaps::Affine)),
    ("affine-gaps", |data| dna::long(data.pairs("dna-gaps"), Gaps::Affine)),
    ("affine-local-10k", |data| dna::local(&data.pairs("dna-10k-15")[..2])),
    ("two-piece-1k-10", |data| dna::short_two_piece(data.pairs("dna-1k-10"))),
    ("two-piece-15k-0.2", |data| dna::long(data.pairs("dna-15k-0.2"), Gaps::TwoPiece)),
    ("two-piece-gaps", |data| dna::long(data.pairs("dna-gaps"), Gaps::TwoPiece)),
    ("unit-align-150-2", |data| unit_align(data.pairs("dna-150-2"))),
    ("unit-align-1k-1", |data| unit_align(data.pairs("dna-1k-1"))),
    ("unit-align-15k-0.2", |data| unit_align(data.pairs("dna-15k-0.2"))),
    ("unit-align-gaps", |data| unit_align(data.pairs("dna-gaps"))),
    ("unit-infix-5000", |data| infix(data.sequences("infix-5000"), data.sequences("infix-text")[0])),
    ("unit-amplicons", |data| dna::amplicons(data.sequences("amplicons"))),
    ("text-edits-words", |data| unit_align(data.pairs("words"))),
    ("text-edits-lines", |data| unit_align(data.pairs("lines"))),
    ("text-cyrillic-words", |data| text::characters(data.text_pairs("cyrillic-words"))),
    ("text-cyrillic-lines", |data| text::characters(data.text_pairs("cyrillic-lines"))),
    ("text-damerau-words", |data| text::damerau(data.text_pairs("words"))),
    ("text-damerau-lines", |data| text::damerau(&data.text_pairs("lines")[..1000])),
    ("text-sentences", |data| text::sentences(data.text_pairs("lines"))),
    ("text-cutoff-names", |data| text::names_within(&data.sequences("names-queries")[..50], data.sequences("names"))),
    ("text-matrix-names", |data| text::names_matrix(data.sequences("names-queries"), data.sequences("names"))),
    ("text-nearest-names", |data| text::names_nearest(data.sequences("names-queries"), data.sequences("names"))),
    ("join-words-1", |data| lists::join(data.sequences("lookup-words"), 1)),
    ("join-words-2", |data| lists::join(data.sequences("lookup-words"), 2)),
    ("join-names-2", |data| lists::join(data.sequences("names"), 2)),
    ("index-words-2", |data| lists::index(data.sequences("lookup-queries"), data.sequences("lookup-words"), 2)),
    ("own-decimals-words", |data| own_costs::decimals(data.pairs("words"))),
    ("own-decimals-lines", |data| own_costs::decimals(&data.pairs("lines")[..2000])),
    ("own-decimals-1k", |data| own_costs::decimals(&data.pairs("dna-1k-10")[..30])),
    ("own-swaps-lines", |data| own_costs::swaps(&data.pairs("lines")[..2000])),
    ("own-qualities-reads", |data| own_costs::qualities(&data.pairs("dna-150-2")[..2000])),
];

#[derive(Clone, Copy)]
pub struct Data<'a>(pub &'a Path);

impl Data<'_> {
    fn lines(self, file: String) -> std::str::Lines<'static> {
        let path = self.0.join(file);
        fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())).leak().lines()
    }

    fn sequences(self, name: &str) -> Sequences {
        leak(self.lines(format!("{name}.txt")).map(str::as_bytes))
    }

    fn text_pairs(self, name: &str) -> Texts {
        leak(self.lines(format!("{name}.tsv")).map(|line| line.split_once('\t').expect("two columns")))
    }

    fn pairs(self, name: &str) -> Pairs {
        leak(self.text_pairs(name).iter().map(|(a, b)| (a.as_bytes(), b.as_bytes())))
    }
}

pub fn leak<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    items.collect::<Vec<_>>().leak()
}

pub fn per_query(name: &str, queries: Sequences, mut score: impl FnMut(&[u8]) -> i64 + 'static) -> Entrant<'static> {
    Entrant::batch(name, move || queries.iter().map(|query| score(query)).sum())
}

pub fn parasail_pairs(function: &str, pairs: Pairs, scoring: Scoring<impl Substitution>) -> Entrant<'static> {
    let align = parasail(function, scoring);
    Entrant::each(format!("parasail {function}"), pairs, move |a, b| align(a, &[b]))
}

pub fn ranked<'a>(scoring: Scoring<impl Substitution>, sequences: impl Iterator<Item = &'a [u8]>) -> Vec<Vec<u8>> {
    let ranks = scoring.ranks();
    sequences.map(|sequence| sequence.iter().map(|&letter| ranks[letter as usize]).collect()).collect()
}

fn short_distance(data: Data, name: &str) -> Entrants {
    let (texts, pairs) = (data.text_pairs(name), data.pairs(name));
    vec![
        ours::distance(pairs),
        Entrant::each("rapidfuzz", pairs, |a, b| fuzz::distance(a, b) as i64),
        Entrant::each("rapidfuzz chars", texts, |a, b| fuzz::distance(a.chars(), b.chars()) as i64),
        Entrant::each("rapidfuzz banded", pairs, rapidfuzz_banded),
        Entrant::each("strsim", texts, |a, b| strsim::levenshtein(a, b) as i64),
        Entrant::each("bio", pairs, |a, b| bio_distance::levenshtein(a, b).into()),
        Entrant::each("edlib", pairs, edlib(Task::Score)),
        Entrant::each("wfa2 high", pairs, wfa_unit(Task::Score, Memory::High)),
    ]
}

fn lookup_matrix(data: Data) -> Entrants {
    let (queries, words) = (data.sequences("lookup-queries"), data.sequences("lookup-words"));
    vec![
        ours::lookup_matrix(queries, words),
        per_query("rapidfuzz", queries, move |query| rapidfuzz_row(query, words)),
        per_query("strsim", queries, move |query| {
            words.iter().map(|word| strsim::generic_levenshtein(&Bytes(query), &Bytes(word)) as i64).sum()
        }),
    ]
}

/// Lets `strsim::generic_levenshtein`, which iterates over `&T`, take a byte slice.
struct Bytes<'a>(&'a [u8]);

impl<'a> IntoIterator for &Bytes<'a> {
    type Item = &'a u8;
    type IntoIter = slice::Iter<'a, u8>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

fn lookup_nearest(data: Data) -> Entrants {
    let (queries, words) = (data.sequences("lookup-queries"), data.sequences("lookup-words"));
    vec![
        ours::lookup_nearest(queries, words, Some(2)),
        per_query("rapidfuzz", queries, move |query| rapidfuzz_nearest(query, words, 2)),
        per_query("strsim", queries, move |a| {
            nearest(a, words, 2, |b, k| Some(strsim::generic_levenshtein(&Bytes(a), &Bytes(b))).filter(|&d| d <= k))
        }),
        per_query("bio", queries, move |a| {
            nearest(a, words, 2, |b, k| bio_distance::simd::bounded_levenshtein(a, b, k as u32).map(|d| d as usize))
        }),
    ]
}

fn long_distance(pairs: Pairs) -> Entrants {
    let mut entrants = vec![
        ours::distance(pairs),
        Entrant::each("edlib", pairs, edlib(Task::Score)),
        Entrant::each("wfa2 high", pairs, wfa_unit(Task::Score, Memory::High)),
        Entrant::each("wfa2 ultralow", pairs, wfa_unit(Task::Score, Memory::Ultralow)),
        Entrant::each("rapidfuzz banded", pairs, rapidfuzz_banded),
        Entrant::each("bio", pairs, |a, b| bio_distance::levenshtein(a, b).into()),
    ];
    if pairs[0].0.len() < 20_000 {
        entrants.push(Entrant::each("rapidfuzz", pairs, |a, b| fuzz::distance(a, b) as i64));
    }
    entrants
}

fn unit_align(pairs: Pairs) -> Entrants {
    vec![
        ours::unit_align(pairs),
        Entrant::each("edlib", pairs, edlib(Task::Path)),
        Entrant::each("wfa2 high", pairs, wfa_unit(Task::Path, Memory::High)),
        Entrant::each("wfa2 ultralow", pairs, wfa_unit(Task::Path, Memory::Ultralow)),
    ]
}

fn infix(patterns: Sequences, text: &'static [u8]) -> Entrants {
    let mut entrants = vec![
        ours::infix(patterns, text),
        per_query("edlib", patterns, move |pattern| edlib(Task::InfixScore)(pattern, text)),
        Entrant::batch("sassy", move || sassy_single(patterns, text)),
    ];
    if patterns[0].len() <= 64 {
        entrants.extend([
            Entrant::batch("sassy batch", move || sassy_batch(patterns, text)),
            per_query("bio", patterns, move |pattern| myers::Myers::<u64>::new(pattern).distance(text).into()),
        ]);
    } else {
        entrants.push(per_query("bio", patterns, move |p| myers::long::Myers::<u64>::new(p).distance(text) as i64));
    }
    entrants
}

fn reads_local(pairs: Pairs) -> Entrants {
    let dna = scoring::dna();
    let (mut bio, ssw) = (bio_aligner(dna), ssw(dna, false));
    let (reads, windows) = (ranked(dna, pairs.iter().map(|p| p.0)), ranked(dna, pairs.iter().map(|p| p.1)));
    let mut entrants = ours::reads_local(pairs);
    entrants.extend([
        parasail_pairs("sw_striped_profile_16", pairs, dna),
        parasail_pairs("sw_striped_profile_sat", pairs, dna),
        parasail_pairs("sw_scan_profile_16", pairs, dna),
        parasail_pairs("sw_scan_profile_sat", pairs, dna),
        Entrant::batch("ssw", move || reads.iter().zip(&windows).map(|(a, b)| ssw(a, slice::from_ref(b))).sum()),
        Entrant::each("bio", pairs, move |a, b| bio.local(a, b).score.into()),
    ]);
    entrants
}

/// WFA2 is absent because it miscounts free ends when matches score.
fn reads_infix(pairs: Pairs) -> Entrants {
    let dna = scoring::dna();
    let mut bio = bio_aligner(dna);
    let mut entrants = ours::reads_infix(pairs);
    entrants.extend([
        parasail_pairs("sg_dx_trace_striped_profile_16", pairs, dna),
        parasail_pairs("sg_dx_trace_scan_profile_16", pairs, dna),
        Entrant::each("bio", pairs, move |a, b| bio.semiglobal(a, b).score.into()),
    ]);
    entrants
}

fn long_affine(pairs: Pairs) -> Entrants {
    let dna = scoring::dna();
    let mut bio = bio_aligner(dna);
    let bits = if pairs[0].0.len() < 15_000 { 16 } else { 32 };
    vec![
        ours::global(pairs, Gaps::Affine),
        Entrant::each("wfa2 high", pairs, wfa_dna(Gaps::Affine, Memory::High)),
        Entrant::each("wfa2 ultralow", pairs, wfa_dna(Gaps::Affine, Memory::Ultralow)),
        parasail_pairs(&format!("nw_trace_scan_profile_{bits}"), pairs, dna),
        Entrant::each("bio", pairs, move |a, b| bio.global(a, b).score.into()),
    ]
}

/// similar's `Myers` is absent because it is a heuristic.
fn diff(texts: Texts) -> Entrants {
    let pairs = leak(texts.iter().map(|(a, b)| (leak(a.split(' ')), leak(b.split(' ')))));
    vec![
        ours::diff(pairs),
        Entrant::each("similar raw-myers", pairs, similar(similar::Algorithm::RawMyers)),
        Entrant::each("similar hunt", pairs, similar(similar::Algorithm::Hunt)),
        Entrant::each("similar lcs", pairs, similar(similar::Algorithm::Lcs)),
    ]
}

/// parasail is given the costs as a matrix.
fn weighted(pairs: Pairs) -> Entrants {
    let costs = scoring::weighted();
    let mut bio = bio_aligner(costs);
    vec![
        ours::weighted(pairs),
        Entrant::each("two-row loop", pairs, two_row_dp(costs)),
        Entrant::each("bio", pairs, move |a, b| bio.global(a, b).score.into()),
        parasail_pairs("nw_striped_profile_16", pairs, costs),
        parasail_pairs("nw_scan_profile_16", pairs, costs),
    ]
}
