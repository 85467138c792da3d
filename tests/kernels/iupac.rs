//! Ambiguity codes, where a pair may be free without being equal.

use crate::cases::{pairs, texts, unit_modes};
use crate::{GRID, config, tunings};
use anyalign::dna::Iupac;
use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Alignment, ErrorKind, Index, Mode, Op};
use proptest::{collection::vec, prelude::*};

/// The four bases come first, so that a small alphabet has few codes or none.
const CODES: &[u8; 32] = b"ACGTNYRaUtSWKMBDHVcgunyrswkmbdhv";
const KERNELS: [Kernel; 4] = [Kernel::Wavefront, Kernel::BitStripes, Kernel::BitSearch, Kernel::BitLanes];

fn cost(from: u8, to: u8) -> usize {
    let bases = |code: u8| {
        let meanings = "A:A C:C G:G T:T U:T R:AG Y:CT S:CG W:AT K:GT M:AC B:CGT D:AGT H:ACT V:ACG N:ACGT";
        &meanings.split(' ').find(|entry| entry.as_bytes()[0] == code.to_ascii_uppercase()).unwrap()[2..]
    };
    usize::from(!bases(from).chars().any(|base| bases(to).contains(base)))
}

fn spelled(letters: &[u32]) -> Vec<u8> {
    letters.iter().map(|&letter| CODES[letter as usize]).collect()
}

fn naive(a: &[u32], b: &[u32], mode: Mode) -> usize {
    let costs = CODES.map(|from| CODES.map(|to| cost(from, to)));
    let starts_free = !matches!(mode, Mode::Global | Mode::Prefix);
    let mut row: Vec<usize> = (0..=a.len()).map(|j| if starts_free { 0 } else { j }).collect();
    for &to in b {
        let above = row.clone();
        row[0] += 1;
        for (j, &from) in a.iter().enumerate() {
            row[j + 1] = (above[j] + costs[from as usize][to as usize]).min(above[j + 1] + 1).min(row[j] + 1);
        }
    }
    if matches!(mode, Mode::Infix | Mode::Prefix) { row.into_iter().min().unwrap() } else { row[a.len()] }
}

fn rescore(a: &[u8], b: &[u8], alignment: &Alignment<usize>) -> usize {
    let of_column = |(op, j, i): (Op, Option<usize>, Option<usize>)| {
        let Some((from, to)) = j.zip(i).map(|(j, i)| (a[j], b[i])) else { return 1 };
        assert_eq!(op == Op::Match, from == to);
        cost(from, to)
    };
    alignment.columns().map(of_column).sum()
}

fn aligner(tuning: Tuning) -> Aligner<u8, Iupac> {
    Aligner::new(Iupac).with_tuning(tuning).with_threads(1)
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn single_pairs(mode in unit_modes(), (x, y) in pairs(&[4, 5, 7, 32], 400)) {
        let (a, b, distance) = (spelled(&x), spelled(&y), naive(&x, &y, mode));
        let path = aligner(GRID).with_mode(mode).align(&a, &b).unwrap();
        prop_assert_eq!((path.score(), rescore(&a, &b, &path)), (distance, distance));
        for tuning in tunings(&KERNELS[..3], a.len()) {
            let aligner = aligner(tuning).with_mode(mode);
            prop_assert_eq!(&aligner.align(&a, &b).unwrap(), &path, "{:?}", tuning);
            prop_assert_eq!(aligner.score_within(&a, &b, distance), Ok(Some(distance)), "{:?}", tuning);
        }
    }

    #[test]
    fn primers(genome in texts(5, 600), primer in vec(0..16_u32, 1..14), slack in 0..2_usize) {
        let (a, b, best) = (spelled(&genome), spelled(&primer), naive(&genome, &primer, Mode::Infix));
        let hits = aligner(GRID).find_all(&a, &b, best + slack).unwrap();
        prop_assert!(hits.iter().all(|hit| rescore(&a, &b, hit) == hit.score() && hit.score() <= best + slack));
        prop_assert!(best == b.len() || hits.iter().map(Alignment::score).min() == Some(best));
        for tuning in tunings(&KERNELS[1..3], a.len()) {
            prop_assert_eq!(&aligner(tuning).find_all(&a, &b, best + slack).unwrap(), &hits, "{:?}", tuning);
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn batches(x in vec(texts(9, 70), 1..12), y in vec(texts(32, 70), 1..12), cutoff in 0..20_usize) {
        let [a, b] = [&x, &y].map(|side| side.iter().map(|letters| spelled(letters)).collect::<Vec<_>>());
        let matrix: Vec<usize> = x.iter().flat_map(|x| y.iter().map(|y| naive(x, y, Mode::Global))).collect();
        let pairs: Vec<_> = a.iter().zip(&b).collect();
        let paths: Vec<_> = pairs.iter().map(|(a, b)| aligner(GRID).align(a, b).unwrap()).collect();
        for tuning in tunings(&[Kernel::BitLanes, Kernel::VectorLanes], a.len()) {
            prop_assert_eq!(&aligner(tuning).score_matrix(&a, &b).unwrap(), &matrix);
            prop_assert_eq!(&aligner(tuning).align_pairs(&pairs).unwrap(), &paths);
            let nearest = aligner(tuning).nearest(&a, &b, a.len(), Some(cutoff)).unwrap();
            for (query, found) in nearest.into_iter().enumerate() {
                let mut within: Vec<_> = (0..a.len()).map(|index| (index, matrix[index * b.len() + query])).collect();
                within.retain(|&(_, distance)| distance <= cutoff);
                within.sort_by_key(|&(_, distance)| distance);
                prop_assert_eq!(found, within);
            }
        }
    }

    /// A filter that looks for equal pieces would lose the pairs that are free without being equal.
    #[test]
    fn lookups(x in vec(vec(3..6_u32, 5..9), 1..150), cutoff in 0..3_usize) {
        let items: Vec<_> = x.iter().map(|letters| spelled(letters)).collect();
        let distances = aligner(GRID).score_matrix(&items, &items).unwrap();
        let all = (0..x.len()).flat_map(|i| (i + 1..x.len()).map(move |j| (i, j)));
        let mut within: Vec<_> = all.map(|(i, j)| (i, j, distances[i * x.len() + j])).collect();
        within.retain(|pair| pair.2 <= cutoff);
        for tuning in tunings(Kernel::ALL, x.len()).into_iter().take(Kernel::ALL.len() + 1) {
            prop_assert_eq!(&aligner(tuning).pairs_within(&items, cutoff).unwrap(), &within);
            let found = Index::new(aligner(tuning), &items).nearest(&items[0], x.len(), Some(cutoff)).unwrap();
            prop_assert_eq!(found.len(), 1 + within.iter().filter(|pair| pair.0 == 0).count());
        }
    }
}

#[test]
fn every_byte_is_a_code_or_an_error() {
    for byte in 0..=u8::MAX {
        for &code in CODES {
            let expected = if CODES.contains(&byte) { Ok(cost(byte, code)) } else { Err(ErrorKind::RejectedElement) };
            assert_eq!(Aligner::new(Iupac).score(&[byte], &[code]).map_err(|error| error.kind()), expected);
        }
    }
}

#[test]
fn codes_reach_the_bit_parallel_kernels() {
    let (genome, primer) = (b"GATTACAN".repeat(100), b"GGWACWGGWTGAACWGTWTAYCCYCC");
    let finisher = |mode| Aligner::new(Iupac).with_mode(mode).explain(&genome, primer).unwrap().kernels()[1];
    assert_eq!([Mode::Global, Mode::Infix].map(finisher), [Kernel::BitStripes, Kernel::BitSearch]);
}
