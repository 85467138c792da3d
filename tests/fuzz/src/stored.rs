//! The stored forms, as JSON and as postcard. What is accepted must be usable, and read back as it was written.
#![no_main]

use anyalign::{Aligner, Alignment, Counts, Edit, Matrix, Mode, Scoring, Weights};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

const A: &[u8] = b"GATTACAGATTACAGATTACAGATTACA";
const B: &[u8] = b"GCATTAGTATACAGAC";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read::<Alignment<i32>>(bytes).for_each(use_alignment);
    read::<Alignment<f64>>(bytes).for_each(use_alignment);
    read::<Weights<i32>>(bytes).for_each(use_scoring);
    read::<Weights<f64>>(bytes).for_each(use_scoring);
    read::<Matrix<u8, i32>>(bytes).for_each(use_scoring);
    read::<Matrix<u8, f64>>(bytes).for_each(use_scoring);
    read::<Mode>(bytes)
        .for_each(|mode| drop(Aligner::new(Weights::scores(1, -1, -1)).with_mode(mode).align(A, B).unwrap()));
    read::<Counts>(bytes).for_each(|counts| assert!((counts + counts).error_rate() >= 0.0));
    read::<Edit>(bytes).for_each(drop);
});

/// Values are compared as they print, since a NaN is unequal to itself.
fn read<V: Serialize + DeserializeOwned + Debug>(bytes: &[u8]) -> impl Iterator<Item = V> {
    let from_json = serde_json::from_slice::<V>(bytes).ok().inspect(|value| {
        let again: V = serde_json::from_slice(&serde_json::to_vec(value).unwrap()).unwrap();
        assert_eq!(format!("{again:?}"), format!("{value:?}"));
    });
    from_json.into_iter().chain(postcard::from_bytes(bytes).ok()).inspect(|value| {
        let again: V = postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap();
        assert_eq!(format!("{again:?}"), format!("{value:?}"));
    })
}

fn use_alignment<W>(alignment: Alignment<W>) {
    assert!((0.0..=1.0).contains(&alignment.identity()));
    assert_eq!(alignment.cigar().is_empty(), alignment.cigar_m().is_empty());
    assert_eq!(alignment.opcodes().count(), alignment.runs().count());
    assert_eq!(alignment.columns().take(100).count(), alignment.counts().columns().min(100));
    let fits = alignment.a_range().end <= A.len() && alignment.b_range().end <= B.len();
    assert_eq!((alignment.apply(A, B).is_ok(), alignment.gapped(A, B, b'-').is_ok()), (fits, fits));
    assert!(fits || !alignment.display_bytes(A, B).to_string().is_empty());
}

/// Any weights give an answer or an error, and the same for the score as for the path.
fn use_scoring(scoring: impl Scoring<u8>) {
    let accepted: Vec<u8> = (0..=u8::MAX).filter(|letter| scoring.accepts(letter)).collect();
    let spell = |bases: &[u8]| {
        Vec::from_iter(
            bases.iter().filter_map(|&base| accepted.get(usize::from(base).checked_rem(accepted.len())?)).copied(),
        )
    };
    let (a, b) = (spell(A), spell(B));
    for mode in [Mode::Global, Mode::Infix, Mode::Local] {
        let aligner = Aligner::new(&scoring).with_mode(mode);
        assert_eq!(aligner.score(&a, &b).ok(), aligner.align(&a, &b).ok().map(|alignment| alignment.score()));
    }
}
