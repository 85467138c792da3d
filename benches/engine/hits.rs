//! Ten local hits beside one local alignment, for two sequences of 10,000 bases.

use crate::inputs::{Random, leak};
use crate::workloads::{DNA, Workload, dna, work};
use anyalign::{Aligner, Mode, Scoring, Weights};

const LENGTH: usize = 10_000;

pub(crate) fn hits() -> Vec<Workload> {
    let mut random = Random(12);
    let unrelated = (random.text(DNA, LENGTH), random.text(DNA, LENGTH));
    let [short, long, satellite] = [300, 1000, 171].map(|length| random.text(DNA, length));
    let mut with_copies = |repeat: &[u8], copies: usize| {
        let spacer = LENGTH / copies - repeat.len().min(LENGTH / copies);
        leak((0..copies).flat_map(|_| [random.text(DNA, spacer), random.edited(DNA, repeat, 20)].concat()))
    };
    let pairs = [
        ("unrelated", unrelated),
        ("4 repeats of 300", (with_copies(short, 4), with_copies(short, 4))),
        ("4 repeats of 1,000", (with_copies(long, 4), with_copies(long, 4))),
        ("all one tandem repeat", (with_copies(satellite, 58), with_copies(satellite, 58))),
        ("1% edits", random.pair(DNA, LENGTH, 100)),
        ("15% edits", random.pair(DNA, LENGTH, 7)),
    ];
    let mut workloads: Vec<_> = pairs.into_iter().flat_map(|(name, pair)| one_and_ten(name, dna(), pair)).collect();
    workloads.extend(one_and_ten(
        "repeats of 300 in tenths",
        Weights::scores(0.2, -0.4, -0.2).with_gap_open(-0.4),
        pairs[1].1,
    ));
    workloads
}

fn one_and_ten(
    name: &str,
    scoring: impl Scoring<u8> + Copy + 'static,
    (a, b): (&'static [u8], &'static [u8]),
) -> [Workload; 2] {
    [
        work(format!("{name}, align"), move || Aligner::new(scoring).with_mode(Mode::Local).align(a, b).unwrap()),
        work(format!("{name}, ten hits"), move || Aligner::new(scoring).local_hits(a, b, 10, None).unwrap()),
    ]
}
