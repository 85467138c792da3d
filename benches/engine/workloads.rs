//! The groups of workloads.

use crate::baselines::{plain_bit_parallel, two_rows, two_rows_affine};
use crate::inputs::{Random, leak};
use anyalign::{Aligner, Gap, Lcs, Levenshtein, Matrix, Mode, Osa, Score, Scoring, Weights};
use std::hint::black_box;

pub(crate) type Workload = (String, Box<dyn FnMut()>);
pub(crate) type Group = (&'static str, fn() -> Vec<Workload>);
type Pair<T> = (&'static [T], &'static [T]);

pub(crate) const GROUPS: &[Group] = &[
    ("cliffs", cliffs),
    ("lopsided", lopsided),
    ("cutoffs", cutoffs),
    ("search", search),
    ("diffs", diffs),
    ("elements", elements),
    ("lines", lines),
    ("weights", weights),
    ("long", long),
    ("general", general),
    ("batches", batches),
];

pub(crate) const DNA: &[u8] = b"ACGT";

pub(crate) fn dna() -> Weights {
    Weights::scores(2, -4, -2).with_gap_open(-4)
}

pub(crate) fn work<R>(name: impl Into<String>, mut run: impl FnMut() -> R + 'static) -> Workload {
    (name.into(), Box::new(move || drop(black_box(run()))))
}

/// A workload for the score and one for the alignment.
fn both<T: Eq, S: Scoring<T> + Clone + 'static>(name: &str, aligner: Aligner<T, S>, (a, b): Pair<T>) -> Vec<Workload> {
    let twin = aligner.clone();
    vec![
        work(format!("{name}, score"), move || aligner.score(a, b).unwrap()),
        work(format!("{name}, align"), move || twin.align(a, b).unwrap()),
    ]
}

fn unit<T: Eq>(name: &str, pair: Pair<T>) -> Vec<Workload> {
    both(name, Aligner::new(Levenshtein), pair)
}

fn plain((a, b): Pair<u8>) -> Vec<Workload> {
    assert_eq!(plain_bit_parallel(&a[..1000], &b[..100]), anyalign::levenshtein(&a[..1000], &b[..100]));
    vec![work("plain bit-parallel", move || plain_bit_parallel(a, b))]
}

fn all<const N: usize>(parts: [Vec<Workload>; N]) -> Vec<Workload> {
    parts.into_iter().flatten().collect()
}

/// 100,000 elements a side.
fn cliffs() -> Vec<Workload> {
    let mut random = Random(1);
    let (a, b) = (random.text(DNA, 100_000), random.text(DNA, 100_000));
    let gapped = random.edited(DNA, &[&a[..25_000], &a[75_000..]].concat(), 100);
    let tokens = leak(0..100_000_u32);
    all([
        plain((a, b)),
        unit("unrelated", (a, b)),
        unit("one huge gap", (a, gapped)),
        unit("one repeated letter", (leak([b'A'; 100_000]), random.edited(b"C", &[b'A'; 100_000], 3))),
        unit("two repeated letters", (leak([b'A'; 100_000]), leak([b'C'; 100_000]))),
        unit("distinct tokens", (tokens, leak(tokens.iter().map(|token| token * 7919 % 100_000)))),
    ])
}

/// 100 elements against 1,000,000.
fn lopsided() -> Vec<Workload> {
    let mut random = Random(2);
    let (long, short) = (random.text(DNA, 1_000_000), random.text(DNA, 100));
    let infix = Aligner::new(Levenshtein).with_mode(Mode::Infix);
    all([
        plain((long, short)),
        unit("long a", (long, short)),
        unit("long b", (short, long)),
        both("infix", infix.clone(), (long, short)),
        both("infix in one repeated letter", infix, (leak(vec![b'A'; 1_000_000]), short)),
        both("long a under dna", Aligner::new(dna()), (long, short)),
        both("long b under dna", Aligner::new(dna()), (short, long)),
    ])
}

/// Unrelated inputs of 30,000 elements.
fn cutoffs() -> Vec<Workload> {
    let mut random = Random(3);
    let (a, b) = (random.text(DNA, 30_000), random.text(DNA, 30_000));
    let unit = |cutoff| work(format!("unit, {cutoff}"), move || Aligner::new(Levenshtein).score_within(a, b, cutoff));
    let dna = |cutoff| work(format!("dna, {cutoff}"), move || Aligner::new(dna()).score_within(a, b, cutoff));
    [30_000, 10_000, 1000, 100].map(unit).into_iter().chain([-200_000, 30_000, 57_000].map(dna)).collect()
}

/// One copy of a needle, with 2% edits, in 100,000 bases.
fn search() -> Vec<Workload> {
    let mut random = Random(11);
    let haystack = random.text(DNA, 100_000);
    let [gene, long] = [1500, 10_000].map(|length| random.edited(DNA, &haystack[40_000..][..length], 50));
    vec![
        work("1,500 under dna, align", move || Aligner::new(dna()).with_mode(Mode::Infix).align(haystack, gene)),
        work("1,500 under dna, find_all", move || Aligner::new(dna()).find_all(haystack, gene, 500)),
        work("10,000, align", move || Aligner::new(Levenshtein).with_mode(Mode::Infix).align(haystack, long)),
        work("10,000, find_all", move || Aligner::new(Levenshtein).find_all(haystack, long, 2000)),
    ]
}

fn diffs() -> Vec<Workload> {
    let lines =
        |kind: &str, count: usize| leak((0..count).map(|number| format!("    let {kind}_{number} = compute();")));
    all([20_000, 200_000].map(|count| {
        let (mut random, old, new) = (Random(4), lines("old", count), lines("new", count));
        let rewritten = leak((0..count).map(|line| [new, old][usize::from(line % 100 == 0)][line].clone()));
        let diff = |name: &str, new: &'static [String]| {
            work(format!("{count} lines, {name}"), move || Aligner::new(Lcs).align(old, new).unwrap())
        };
        vec![diff("0.5% changed", random.edited(new, old, 200)), diff("1% in common", rewritten)]
    }))
}

/// Equal but for case.
#[derive(Clone)]
struct Folding;

impl Scoring<u8> for Folding {
    type Score = u32;

    fn replace(&self, from: &u8, to: &u8) -> u32 {
        u32::from(!from.eq_ignore_ascii_case(to))
    }

    fn insert(&self, _: &u8) -> u32 {
        1
    }

    fn delete(&self, _: &u8) -> u32 {
        1
    }
}

/// One pair of 20,000 elements with 10% edits, in many guises.
fn elements() -> Vec<Workload> {
    fn pair<T: Clone>(letter: impl Fn(u32) -> T) -> Pair<T> {
        Random(5).pair(leak((0..26).map(letter)), 20_000, 10)
    }
    let bytes = pair(|k| b'a' + k as u8);
    all([
        unit("bytes", bytes),
        unit("Cyrillic", pair(|k| char::from_u32(0x430 + k).unwrap())),
        unit("u32", pair(|k| k * 1_000_003)),
        unit("String", pair(|k| format!("token {k}"))),
        both("hashed", Aligner::new(Levenshtein).hashed(), pair(|k| (k, k))),
        unit("only Eq", pair(|k| (k, k))),
        both("OSA", Aligner::new(Osa), bytes),
        both("prefix", Aligner::new(Levenshtein).with_mode(Mode::Prefix), bytes),
        both("own 0/1 costs", Aligner::new(Folding), (bytes.0, bytes.1.to_ascii_uppercase().leak())),
    ])
}

/// 1,000 pairs of lines.
fn lines() -> Vec<Workload> {
    let (mut random, ascii, cyrillic) = (Random(6), leak(b'a'..=b'z'), leak('а'..='щ'));
    let mut workloads = Vec::new();
    for length in [40, 130, 400] {
        let similar = leak((0..1000).map(|_| random.pair(ascii, length, 10)));
        let foreign = leak((0..1000).map(|_| random.pair(cyrillic, length, 10)));
        let unrelated = leak((0..1000).map(|_| (random.text(ascii, length), random.text(ascii, length))));
        fn sum<T: Eq>(pairs: &[Pair<T>], distance: impl Fn(&[T], &[T]) -> usize) -> usize {
            pairs.iter().map(|(a, b)| distance(a, b)).sum()
        }
        let align = |a: &[u8], b: &[u8]| Aligner::new(Levenshtein).align(a, b).unwrap().score();
        workloads.extend([
            work(format!("{length}, plain bit-parallel"), move || sum(unrelated, plain_bit_parallel)),
            work(format!("{length}, similar"), move || sum(similar, anyalign::levenshtein)),
            work(format!("{length}, similar, Cyrillic"), move || sum(foreign, anyalign::levenshtein)),
            work(format!("{length}, unrelated"), move || sum(unrelated, anyalign::levenshtein)),
            work(format!("{length}, similar, align"), move || sum(similar, align)),
        ]);
    }
    workloads
}

/// One pair of 3,000 bases with 10% edits.
fn weights() -> Vec<Workload> {
    let pair = Random(7).pair(DNA, 3000, 10);
    let modes = [Mode::Global, Mode::Infix, Mode::Local]
        .map(|mode| both(&format!("{mode:?}"), Aligner::new(dna()).with_mode(mode), pair));
    let nucleotides = Matrix::named("NUC.4.4").unwrap();
    all([
        all(modes),
        both("32-bit lanes", Aligner::new(Weights::scores(200, -401, -200).with_gap_open(-400)), pair),
        both("halves", Aligner::new(nucleotides.with_gaps(-9.5, -0.5)), pair),
        both("tenths", Aligner::new(Weights::scores(0.2, -0.4, -0.2).with_gap_open(-0.4)), pair),
        both("weighted swaps", Aligner::new(dna().with_transpose(-3)), pair),
    ])
}

fn long() -> Vec<Workload> {
    let mut random = Random(8);
    all([
        unit("1,000,000 at 1%", random.pair(DNA, 1_000_000, 100)),
        unit("1,000,000 at 0.01%", random.pair(DNA, 1_000_000, 10_000)),
        both("300,000 at 1% under dna", Aligner::new(dna()), random.pair(DNA, 300_000, 100)),
        both("300,000 at 1%, local", Aligner::new(dna()).with_mode(Mode::Local), random.pair(DNA, 300_000, 100)),
    ])
}

/// A base that is equal by its letter and weighed by its quality, so that no table can hold its weights.
#[derive(Clone, Eq)]
struct Call(u8, u8);

impl PartialEq for Call {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

#[derive(Clone, Copy)]
struct ByQuality<W> {
    gap: W,
    open: W,
}

impl<W: Score + From<u8>> Scoring<Call> for ByQuality<W> {
    type Score = W;

    fn replace(&self, from: &Call, to: &Call) -> W {
        from.1.min(to.1).into()
    }

    fn insert(&self, _: &Call) -> W {
        self.gap
    }

    fn delete(&self, _: &Call) -> W {
        self.gap
    }

    fn gap_open(&self, _: Gap) -> W {
        self.open
    }
}

/// A million cells, in one pair or in many.
fn general() -> Vec<Workload> {
    fn race<W: Score + From<u8>>(name: &str, gap: W, open: W, length: usize) -> Vec<Workload> {
        let (mut random, calls) = (Random(9), leak((0..160).map(|k| Call(k % 4, k / 4))));
        let pairs = leak((0..1_000_000 / length / length).map(|_| random.pair(calls, length, 10)));
        let scoring = ByQuality { gap, open };
        let by_hand = if open.is_zero() { two_rows } else { two_rows_affine };
        let ours = move || pairs.iter().map(|(a, b)| Aligner::new(black_box(scoring)).score(a, b).unwrap()).sum::<W>();
        let theirs = move || pairs.iter().map(|(a, b)| by_hand(&black_box(scoring), a, b)).sum::<W>();
        assert_eq!(ours(), theirs());
        vec![work(format!("{name}, {length}, two rows"), theirs), work(format!("{name}, {length}, anyalign"), ours)]
    }
    all([10, 50, 1000].map(|length| {
        all([
            race("i32", 20_i32, 0, length),
            race("usize", 20_usize, 0, length),
            race("f64", 20.1_f64, 0.0, length),
            race("i32 affine", 20_i32, 30, length),
            race("f64 affine", 20.1_f64, 30.1, length),
        ])
    }))
}

/// 20,000 reads, locally.
fn batches() -> Vec<Workload> {
    let mut random = Random(10);
    let even = leak((0..20_000).map(|_| random.pair(DNA, 150, 30)));
    let mixed = leak((0..20_000).map(|k| random.pair(DNA, 20 + k * 7919 % 240, 30)));
    let aligner = |threads| Aligner::new(dna()).with_mode(Mode::Local).with_threads(threads);
    vec![
        work("one by one", move || even.iter().map(|(a, b)| aligner(1).score(a, b).unwrap()).sum::<i32>()),
        work("score, 1 thread", move || aligner(1).score_pairs(even)),
        work("score, 2 threads", move || aligner(2).score_pairs(even)),
        work("score, mixed lengths, 1 thread", move || aligner(1).score_pairs(mixed)),
        work("align, 1 thread", move || aligner(1).align_pairs(even)),
        work("align, 2 threads", move || aligner(2).align_pairs(even)),
    ]
}
