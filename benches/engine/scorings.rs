//! Closures beside the same `impl`, and ambiguity codes beside plain letters.

use crate::inputs::{Random, leak};
use crate::workloads::{DNA, Workload, work};
use anyalign::dna::Iupac;
use anyalign::{Aligner, FnScoring, Levenshtein, Scoring, Shape};
use std::hint::black_box;

/// A letter with a weight. It is no plain type, so the engine has to be told whether it may tabulate.
#[derive(Clone, PartialEq, Eq)]
struct Note(u8);

fn replace(from: &Note, to: &Note) -> u32 {
    from.0.abs_diff(to.0).into()
}

struct Pitch<const TABULATES: bool>;

impl<const TABULATES: bool> Scoring<Note> for Pitch<TABULATES> {
    type Score = u32;

    fn replace(&self, from: &Note, to: &Note) -> u32 {
        replace(from, to)
    }

    fn insert(&self, _: &Note) -> u32 {
        5
    }

    fn delete(&self, _: &Note) -> u32 {
        5
    }

    fn shape(&self) -> Shape {
        if TABULATES { Shape::ByValue } else { Shape::General }
    }
}

/// A million cells, in one pair or in many.
pub(crate) fn closures() -> Vec<Workload> {
    fn sum(name: String, scoring: impl Scoring<Note, Score = u32> + 'static, length: usize) -> Workload {
        let (mut random, notes) = (Random(13), leak((0..12).map(Note)));
        let pairs = leak((0..1_000_000 / length / length).map(|_| random.pair(notes, length, 5)));
        let aligner = Aligner::new(scoring);
        work(name, move || pairs.iter().map(|(a, b)| black_box(&aligner).score(a, b).unwrap()).sum::<u32>())
    }
    let closures = FnScoring::costs(replace, |_| 5, |_| 5);
    let of_length = |length| {
        [
            sum(format!("{length}, impl"), Pitch::<false>, length),
            sum(format!("{length}, closures"), closures, length),
            sum(format!("{length}, by value, impl"), Pitch::<true>, length),
            sum(format!("{length}, by value, closures"), closures.with_shape(Shape::ByValue), length),
        ]
    };
    [10, 50, 1000].into_iter().flat_map(of_length).collect()
}

/// One code in eight is ambiguous. `Levenshtein` gets the same sequences without the codes.
pub(crate) fn iupac() -> Vec<Workload> {
    fn race(
        name: &str,
        scoring: impl Scoring<u8, Score = usize> + Copy + Sync + 'static,
        code: fn(u8) -> u8,
    ) -> [Workload; 3] {
        let mut random = Random(14);
        let coded =
            |bases: &[u8]| leak(bases.iter().enumerate().map(|(k, &base)| if k % 8 == 0 { code(base) } else { base }));
        let (genome, (a, b)) = (random.text(DNA, 1_000_000), random.pair(DNA, 20_000, 10));
        let (primer, b) = (coded(&genome[500_000..][..24]), coded(b));
        let reads = leak((0..2000).map(|_| random.text(DNA, 24)));
        let barcodes = leak((0..200).map(|_| coded(random.text(DNA, 24))));
        let aligner = move || Aligner::new(scoring).with_threads(1);
        [
            work(format!("a primer in 1,000,000, {name}"), move || aligner().find_all(genome, primer, 3).unwrap()),
            work(format!("20,000 with 10% edits, {name}"), move || aligner().align(a, b).unwrap()),
            work(format!("2,000 by 200 of 24, {name}"), move || aligner().score_matrix(reads, barcodes).unwrap()),
        ]
    }
    let purine_or_pyrimidine = |base| if b"AG".contains(&base) { b'R' } else { b'Y' };
    race("Levenshtein", Levenshtein, |base| base)
        .into_iter()
        .chain(race("Iupac", Iupac, purine_or_pyrimidine))
        .collect()
}
