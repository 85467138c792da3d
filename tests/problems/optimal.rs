//! `align_all`, `count_optimal` and `table` against every possible path.

use crate::brute::{self, Path};
use crate::{on_a_small_stack, seeded};
use anyalign::{Aligner, Ends, ErrorKind, Gap, Goal, Lcs, Levenshtein, Mode, Op, Scoring, Side, Weights};
use proptest::{array, collection::vec, option, prelude::*, sample::select};
use std::collections::HashSet;

/// Weights of either sign for each of three letters, small enough to tie often. Greater is better until `weigh`.
#[derive(Clone, Debug)]
pub(crate) struct Drawn {
    pair: [[Option<i32>; 3]; 3],
    insert: [i32; 3],
    delete: [i32; 3],
    open: [i32; 2],
    swap: [Option<i32>; 3],
    long: [Option<(i32, i32)>; 2],
    ends: [[Option<(i32, i32)>; 2]; 2],
    goal: Goal,
}

impl Drawn {
    fn weigh(&self, gain: i32) -> i32 {
        if self.goal == Goal::Maximize { gain } else { -gain }
    }
}

impl Scoring<usize> for Drawn {
    type Score = i32;

    fn replace(&self, from: &usize, to: &usize) -> i32 {
        self.weigh(self.pair[*from][*to].unwrap())
    }

    fn insert(&self, element: &usize) -> i32 {
        self.weigh(self.insert[*element])
    }

    fn delete(&self, element: &usize) -> i32 {
        self.weigh(self.delete[*element])
    }

    fn matched(&self, from: &usize, _: &usize) -> i32 {
        self.weigh(1 + self.pair[*from][*from].unwrap_or(0))
    }

    fn gap_open(&self, gap: Gap) -> i32 {
        self.weigh(self.open[usize::from(gap == Gap::Insert)])
    }

    fn long_gap(&self, gap: Gap) -> Option<(i32, i32)> {
        self.long[gap as usize].map(|(open, element)| (self.weigh(open), self.weigh(element)))
    }

    fn end_gap(&self, gap: Gap, side: Side) -> Option<(i32, i32)> {
        self.ends[gap as usize][side as usize].map(|(open, element)| (self.weigh(open), self.weigh(element)))
    }

    fn transpose(&self, first: &usize, _: &usize) -> Option<i32> {
        self.swap[*first].map(|gain| self.weigh(gain))
    }

    fn can_replace(&self, from: &usize, to: &usize) -> bool {
        self.pair[*from][*to].is_some()
    }

    fn goal(&self) -> Goal {
        self.goal
    }
}

pub(crate) fn scorings() -> impl Strategy<Value = Drawn> {
    let pair = array::uniform(array::uniform(option::weighted(0.85, -2..2)));
    let gaps = || array::uniform(select(&[-2, -1, -1, -1, 0, 0, 1][..]));
    let (open, swap) = (array::uniform(select(&[0, 0, -1, -2][..])), array::uniform(option::of(-1..3)));
    let other_gap = || option::weighted(0.3, (-2..=0, -2..=0));
    let (long, ends) = (array::uniform(other_gap()), array::uniform(array::uniform(other_gap())));
    (pair, gaps(), gaps(), open, swap, long, ends, select(&[Goal::Minimize, Goal::Maximize][..])).prop_map(
        |(pair, insert, delete, open, swap, long, ends, goal)| Drawn {
            pair,
            insert,
            delete,
            open,
            swap,
            long,
            ends,
            goal,
        },
    )
}

pub(crate) fn modes() -> impl Strategy<Value = Mode> {
    let named = select(&[Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend][..]);
    let ends = proptest::sample::subsequence(&[Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END][..], 0..=4);
    prop_oneof![2 => named, 1 => ends.prop_map(|ends| Mode::FreeEnds(ends.into_iter().fold(Ends::NONE, Ends::union)))]
}

/// The best total of the paths whose end passes `keep`, and those that attain it.
fn best_of<'p>(
    scoring: &Drawn,
    mode: Mode,
    (a, b): (&[usize], &[usize]),
    paths: &'p [Path],
    keep: impl Fn((usize, usize)) -> bool,
) -> (i32, Vec<&'p Path>) {
    let walked = paths.iter().map(|path| (path, brute::walk(scoring, mode, a, b, path).unwrap()));
    let kept: Vec<_> = walked.filter(|(_, (_, end))| keep(*end)).map(|(path, (total, _))| (path, total)).collect();
    let best = kept.iter().map(|&(_, total)| total).max_by_key(|&total| scoring.weigh(total)).unwrap();
    (best, kept.into_iter().filter(|&(_, total)| total == best).map(|(path, _)| path).collect())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_optimal_alignment_comes_once(
        scoring in scorings(), mode in modes(), a in vec(0..3usize, 0..6), b in vec(0..3usize, 0..6),
    ) {
        let paths = brute::paths(&scoring, mode, &a, &b);
        let may_end = |(i, j)| brute::may_end(mode, a.len() - i, b.len() - j);
        let (score, best) = best_of(&scoring, mode, (&a, &b), &paths, may_end);
        let wherever_empty = |path: Path| if path.1.is_empty() { Path::default() } else { path };
        let expected: HashSet<Path> = best.into_iter().cloned().map(wherever_empty).collect();

        let aligner = Aligner::new(&scoring).with_mode(mode);
        let all: Vec<_> = aligner.align_all(&a, &b).unwrap().collect();
        prop_assert_eq!([all.len(), aligner.count_optimal(&a, &b).unwrap() as usize], [expected.len(); 2]);
        prop_assert_eq!(all.iter().map(brute::path_of).map(wherever_empty).collect::<HashSet<_>>(), expected);
        prop_assert!(all.iter().all(|alignment| alignment.score() == score));
        prop_assert!(all.contains(&aligner.align(&a, &b).unwrap()));
    }

    #[test]
    fn each_cell_has_the_best_value_and_all_pointers(
        scoring in scorings(), mode in modes(), a in vec(0..3usize, 0..5), b in vec(0..3usize, 0..4),
    ) {
        let paths = brute::paths(&scoring, mode, &a, &b);
        let aligner = Aligner::new(&scoring).with_mode(mode);
        let table = aligner.table(&a, &b).unwrap();
        for (i, j) in (0..=a.len()).flat_map(|i| (0..=b.len()).map(move |j| (i, j))) {
            let (value, best) = best_of(&scoring, mode, (&a, &b), &paths, |end| end == (i, j));
            let cell = table.cell(i, j).unwrap();
            let last_steps: HashSet<Op> = best.iter().filter_map(|path| path.1.last().copied()).collect();
            prop_assert_eq!((cell.value(), cell.pointers().collect::<HashSet<_>>()), (value, last_steps));
            prop_assert_eq!(cell.is_start(), best.iter().any(|path| path.1.is_empty()));
        }
        prop_assert_eq!((table.cell(table.a_len() + 1, 0), table.cell(0, table.b_len() + 1)), (None, None));

        prop_assert_eq!(table.alignment(), &aligner.align(&a, &b).unwrap());
        let (start, ops) = brute::path_of(table.alignment());
        let visited = (0..=ops.len()).map(|k| brute::walk(&scoring, mode, &a, &b, &(start, ops[..k].to_vec())).unwrap().1);
        prop_assert!(table.path().eq(visited));
    }
}

#[test]
fn a_count_overflows_only_if_the_answer_does() {
    // With nothing in common, the steps can come in any order: 2n choose n.
    let unrelated = |n| Aligner::new(Lcs).count_optimal(&vec![0; n], &vec![1; n]);
    assert_eq!(unrelated(65), Ok(95_067_625_827_960_698_145_584_333_020_095_113_100));
    assert_eq!(unrelated(66).unwrap_err().kind(), ErrorKind::Overflow);

    // The same crowded corner, in a table whose one best path goes round it.
    let (a, b) = ([[0; 100], [1; 100]].concat(), [[1; 100], [2; 100]].concat());
    assert_eq!(Aligner::new(Lcs).count_optimal(&a, &b), Ok(1));
}

#[test]
fn decimal_weights_tie_like_whole_ones() {
    let count = Aligner::new(Weights::costs(0.5, 0.5, 0.5)).count_optimal(b"algorithms", b"computers");
    assert_eq!(count, Ok(15));
}

#[test]
fn listing_is_lazy_and_needs_little_stack() {
    on_a_small_stack(|| {
        let all = Aligner::new(Lcs).align_all(&[0u8; 20_000], &[1u8; 20]).unwrap();
        assert_eq!(all.take(5).collect::<HashSet<_>>().len(), 5);
    });
}

#[test]
fn large_tables_and_scores_are_refused() {
    let (aligner, long) = (Aligner::new(Levenshtein), vec![0u8; 1 << 20]);
    assert_eq!(aligner.table(&long[..4096], &long[..4095]).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(aligner.align_all(&long, &long).unwrap_err().kind(), ErrorKind::TooLarge);

    let costly = Aligner::new(Weights::costs(1, i32::MAX, 1));
    assert_eq!(costly.count_optimal(b"ab", b"ab"), Ok(1));
    assert_eq!(costly.table(b"ab", b"ab").unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(costly.count_optimal(b"", b"ab").unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(costly.align_all(b"", b"ab").unwrap_err().kind(), ErrorKind::Overflow);
}
