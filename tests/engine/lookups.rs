//! `pairs_within`, `Index`, similarities and `score_matrix_into` at their edges.

use crate::fixtures::{THREAD_COUNTS, dna};
use anyalign::{Aligner, Error, ErrorKind, Index, Input, Lcs, Levenshtein, Matrix, Mode, Number, Weights, text};

fn reads(count: u64, length: usize) -> Vec<Vec<u8>> {
    (0..count).map(|seed| dna(length + seed as usize % 3, seed)).collect()
}

#[track_caller]
fn refusal<R: std::fmt::Debug>(outcome: Result<R, Error>) -> (ErrorKind, Option<(usize, usize)>) {
    let error = outcome.unwrap_err();
    (error.kind(), error.pair())
}

#[test]
fn a_pair_at_just_the_threshold_is_kept() {
    assert_eq!(text::similar_pairs(Lcs, &["bc", "bca"], 0.8).unwrap(), [(0, 1, 0.8)]);
    assert_eq!(text::similar_pairs(Lcs, &["bc", "bca"], 0.8_f64.next_up()).unwrap(), []);
    for edits in 0..=100 {
        let (items, threshold) = (["a".repeat(100), "a".repeat(100 - edits)], (100 - edits) as f64 / 100.0);
        assert_eq!(text::similar_pairs(Levenshtein, &items, threshold).unwrap(), [(0, 1, threshold)]);
    }
    assert_eq!(text::similar_pairs(Levenshtein, &["", "é", ""], 1.0).unwrap(), [(0, 2, 1.0)]);
}

#[test]
fn a_similarity_needs_a_threshold_from_0_to_1_and_the_global_mode() {
    let (aligner, none) = (Aligner::new(Levenshtein), reads(0, 0));
    let invalid = [80.0, -0.1, f64::INFINITY].map(|threshold| (threshold, ErrorKind::InvalidArgument));
    for (threshold, kind) in invalid.into_iter().chain([(f64::NAN, ErrorKind::NotFinite)]) {
        assert_eq!(refusal(aligner.similar_pairs(&none, threshold)), (kind, None));
        assert_eq!(refusal(aligner.most_similar(&none, &none, 0, threshold)), (kind, None));
        assert_eq!(refusal(Index::new(aligner.clone(), &none).most_similar(b"a", 1, threshold)), (kind, None));
    }
    assert_eq!(refusal(aligner.with_mode(Mode::Infix).similar_pairs(&none, 0.5)), (ErrorKind::InvalidArgument, None));
}

#[test]
fn the_first_pair_of_a_list_that_fails_is_above_the_diagonal() {
    for (bad, pair, input) in [(0, (0, 1), Input::A), (1, (0, 1), Input::B), (650, (0, 650), Input::B)] {
        let mut items = reads(700, 12);
        (items[bad][3], items[690][0]) = (b'4', b'4');
        for aligner in THREAD_COUNTS.map(|threads| Aligner::new(Matrix::blosum62()).with_threads(threads)) {
            let error = aligner.pairs_within(&items, 60).unwrap_err();
            assert_eq!((error.pair(), error.input(), error.position()), (Some(pair), Some(input), Some(3)));
            let error = Index::new(aligner, &items).nearest(b"ACGT", 1, None).unwrap_err();
            assert_eq!((error.pair(), error.input(), error.position()), (Some((bad, 0)), Some(Input::A), Some(3)));
        }
    }
}

#[test]
fn only_the_pairs_that_are_asked_for_can_overflow() {
    let aligner = Aligner::new(Weights::scores(i32::MAX, -1, -1));
    assert_eq!(aligner.pairs_within(&[b"aa", b"bb", b"cc"], -2).unwrap(), [(0, 1, -2), (0, 2, -2), (1, 2, -2)]);
    assert_eq!(refusal(aligner.pairs_within(&[b"aa", b"bb", b"bb"], 0)), (ErrorKind::Overflow, Some((1, 2))));
    let decimal = Aligner::new(Weights::costs(1.0, 1.0, 1.0));
    assert_eq!(refusal(decimal.pairs_within(&reads(900, 9), f64::NAN)).0, ErrorKind::NotFinite);
    let index = Index::new(decimal, reads(900, 9));
    assert_eq!(refusal(index.nearest(b"ACGT", 1, Some(f64::NAN))).0, ErrorKind::NotFinite);
}

#[test]
fn empty_lists_and_empty_sequences() {
    let aligner = Aligner::new(Levenshtein);
    assert_eq!(aligner.pairs_within(&reads(0, 5), 9).unwrap(), []);
    assert_eq!(aligner.pairs_within(&reads(1, 5), 9).unwrap(), []);
    assert_eq!(aligner.pairs_within(&vec![b""; 600], 0).unwrap().len(), 600 * 599 / 2);
    assert_eq!(Index::new(aligner.clone(), reads(0, 5)).nearest(b"a", 1, None).unwrap(), []);
    let index = Index::new(aligner, vec![b""; 600]);
    assert_eq!(index.nearest(b"", 2, Some(0)).unwrap(), [(0, 0), (1, 0)]);
    assert_eq!(index.nearest(b"ab", 1, None).unwrap(), [(0, 2)]);
    assert_eq!(index.nearest(b"ab", 0, None).unwrap(), []);
    assert_eq!((index.len(), index.get(599), index.get(600)), (600, Some(&b""[..]), None));
}

/// The test runs itself again in a process with little memory.
#[cfg(target_os = "linux")]
#[test]
fn too_many_pairs_are_refused_before_memory_runs_out() {
    if std::env::var_os("HAS_LITTLE_MEMORY").is_none() {
        let script = "ulimit -v 300000; HAS_LITTLE_MEMORY=1 exec \"$0\" too_many_pairs_are_refused";
        let itself = std::env::current_exe().unwrap();
        let output = std::process::Command::new("sh").args(["-c", script]).arg(itself).output().unwrap();
        return assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "{output:?}");
    }
    let aligner = Aligner::new(Levenshtein).with_threads(1);
    for copies in [vec![&b"ab"[..]; 30_000], vec![&[b'a'; 70][..]; 30_000]] {
        assert_eq!(refusal(aligner.pairs_within(&copies, 0).map(drop)), (ErrorKind::TooLarge, None));
        assert_eq!(refusal(aligner.nearest(&copies, &copies, usize::MAX, None).map(drop)), (ErrorKind::TooLarge, None));
    }
}

#[test]
fn threads_share_an_index() {
    let (aligner, candidates, queries) = (Aligner::new(Levenshtein), reads(6000, 12), reads(20, 11));
    let (scores, index) = (aligner.score_matrix(&queries, &candidates).unwrap(), Index::new(aligner, &candidates));
    let index = &index;
    std::thread::scope(|scope| {
        for (query, scores) in queries.iter().zip(scores.chunks(candidates.len())) {
            let mut expected: Vec<_> = scores.iter().copied().enumerate().filter(|hit| hit.1 <= 2).collect();
            expected.sort_by_key(|hit| hit.1);
            scope.spawn(move || assert_eq!(index.nearest(query, usize::MAX, Some(2)).unwrap(), expected));
        }
    });
}

#[test]
fn a_matrix_in_bytes_names_the_first_score_that_does_not_fit() {
    let (mut a, mut b) = (reads(40, 20), reads(700, 20));
    for aligner in THREAD_COUNTS.map(|threads| Aligner::new(Levenshtein).with_threads(threads)) {
        let mut bytes = vec![u8::MAX; a.len() * b.len()];
        aligner.score_matrix_into(&a, &b, &mut bytes).unwrap();
        assert!(bytes.iter().map(|&byte| usize::from(byte)).eq(aligner.score_matrix(&a, &b).unwrap()));
        assert_eq!(refusal(aligner.score_matrix_into(&a, &b, &mut bytes[1..])), (ErrorKind::InvalidArgument, None));
    }
    // The first row just fits. Of the others, only pairs with these `b` do not.
    (a[3], a[30], a[31]) = (vec![b'A'; 255], vec![b'A'; 256], vec![b'A'; 256]);
    b.iter_mut().for_each(|b| b[0] = b'A');
    (b[600], b[650]) = (b"CC".to_vec(), b"GG".to_vec());
    for aligner in THREAD_COUNTS.map(|threads| Aligner::new(Levenshtein).with_threads(threads)) {
        let outcome = aligner.score_matrix_into(&a, &b, &mut vec![0_u8; a.len() * b.len()]);
        assert_eq!(refusal(outcome), (ErrorKind::Overflow, Some((30, 600))));
    }
}

#[test]
fn a_score_fits_a_type_in_which_it_keeps_its_value() {
    fn decimal<N: Number>(cost: f64) -> Option<N> {
        let mut out = [N::default()];
        Aligner::new(Weights::costs(1.0, cost, 1.0)).score_matrix_into(&[b""], &[b"a"], &mut out).ok().map(|()| out[0])
    }
    assert_eq!([255.0, 256.0, 2.5, -1.0].map(decimal::<u8>), [Some(255), None, None, None]);
    assert_eq!([0.1, 1e300].map(decimal::<f32>), [Some(0.1), None]);
    let whole = |cost: i32| {
        let mut out = [0_f32];
        Aligner::new(Weights::costs(1, cost, 1)).score_matrix_into(&[b""], &[b"a"], &mut out).ok().map(|()| out[0])
    };
    assert_eq!([-7, 1 << 24, (1 << 24) + 1, i32::MAX].map(whole), [Some(-7.0), Some(16_777_216.0), None, None]);
}
