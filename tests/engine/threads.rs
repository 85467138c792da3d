//! Shared aligners, small stacks, and batches that are stopped.

use crate::fixtures::{MODES, best_scores, dna, dna_weights, related};
use anyalign::{Aligner, Alignment, ErrorKind, Lcs, Levenshtein, Matrix, Mode, Osa, Scoring, Weights};
use std::{sync::Barrier, sync::atomic::AtomicBool, thread};

#[test]
fn many_threads_share_one_aligner() {
    const THREADS: usize = 12;
    let pairs: Vec<_> = (0..60).map(|seed| related(seed * 37 % 400, seed as u64)).collect();
    for weights in [dna_weights(), Weights::costs(1, 1, 1)] {
        let (aligner, start) = (Aligner::new(weights), Barrier::new(THREADS));
        let expected: Vec<_> = pairs.iter().map(|(a, b)| aligner.align(a, b).unwrap()).collect();
        let work = |first: usize| {
            start.wait();
            for ((a, b), expected) in pairs.iter().zip(&expected).cycle().skip(first).take(pairs.len()) {
                assert_eq!(aligner.align(a, b).as_ref(), Ok(expected));
            }
            assert_eq!(aligner.align_pairs(&pairs[first..]).unwrap(), expected[first..]);
        };
        thread::scope(|scope| (0..THREADS).for_each(|k| drop(scope.spawn(move || work(5 * k)))));
    }
}

/// Every call that can reach a tuned kernel gives one score, on shapes of input that lead to each kernel.
fn agrees_with_itself<T: Eq + Sync + From<u8>>(scoring: impl Scoring<T> + Sync, modes: &[Mode]) {
    let haystack = dna(3000, 1);
    let searches = [20, 150].map(|length| (haystack.clone(), haystack[900..][..length].to_vec()));
    let pairs = [3, 12, 50, 200, 700].map(|length| related(length, 2));
    for (a, b) in pairs.into_iter().chain(searches).chain([(dna(600, 3), dna(700, 4))]) {
        let [a, b] = [a, b].map(|side| side.into_iter().map(T::from).collect::<Vec<_>>());
        for &mode in modes {
            let aligner = Aligner::new(&scoring).with_mode(mode).with_threads(1);
            let best = aligner.score(&a, &b).unwrap();
            for (call, outcome) in best_scores(&aligner, &a, &b) {
                assert_eq!(outcome, Ok(best), "{call}");
            }
            if mode == Mode::Infix {
                assert_eq!(aligner.find_all(&a, &b, best).unwrap().first().map(Alignment::score), Some(best));
            }
        }
    }
}

#[test]
fn every_kernel_runs_on_a_small_stack() {
    let work = || {
        agrees_with_itself::<u8>(Levenshtein, &MODES[..3]);
        agrees_with_itself::<char>(Levenshtein, &MODES[..2]);
        agrees_with_itself::<u8>(Osa, &MODES[..2]);
        agrees_with_itself::<u8>(Lcs, &MODES[..1]);
        agrees_with_itself::<u8>(dna_weights(), &MODES);
        agrees_with_itself::<u8>(Weights::scores(2000, -4000, -2000), &[Mode::Infix, Mode::Local]);
        agrees_with_itself::<u8>(Matrix::blosum62(), &[Mode::Global, Mode::Local]);
        agrees_with_itself::<u8>(dna_weights().with_transpose(-1), &MODES[..1]);

        // Too large for one table of pointers, and with more distinct elements than a byte can tell apart.
        let (a, b) = (dna(6000, 5), dna(6000, 6));
        let affine = Aligner::new(dna_weights());
        assert_eq!(affine.align(&a, &b).unwrap().apply(&a, &b).unwrap(), b);
        let (a, b): (Vec<u32>, Vec<u32>) = ((0..20_000).collect(), (0..20_000).map(|k| k * 7 % 30_011).collect());
        assert_eq!(Aligner::new(Levenshtein).align(&a, &b).unwrap().apply(&a, &b).unwrap(), b);
        assert_eq!(Aligner::new(Lcs).align(&a, &b).unwrap().apply(&a, &b).unwrap(), b);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_flag_stops_every_batch_and_no_single_pair() {
    let stop = AtomicBool::new(true);
    for (count, length) in [(2, 5), (400, 12), (70, 100)] {
        let reads: Vec<_> = (0..count).map(|seed| dna(length, seed)).collect();
        let pairs: Vec<_> = reads.iter().zip(reads.iter().rev()).collect();
        for weights in [dna_weights(), Weights::costs(1, 1, 1)] {
            let aligner = Aligner::new(weights).interruptible(&stop);
            let outcomes = [
                aligner.score_pairs(&pairs).map(drop),
                aligner.align_pairs(&pairs).map(drop),
                aligner.score_matrix(&reads, &reads).map(drop),
                aligner.nearest(&reads, &reads, 1, Some(1)).map(drop),
                aligner.pairs_within(&reads, 1).map(drop),
            ];
            for error in outcomes.map(Result::unwrap_err) {
                assert_eq!((error.kind(), error.pair()), (ErrorKind::Interrupted, None));
            }
            assert_eq!(aligner.score(&reads[0], &reads[1]), Aligner::new(weights).score(&reads[0], &reads[1]));
        }
    }
}
