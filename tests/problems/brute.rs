//! Answers by trying everything, straight from the definitions.

use anyalign::{Alignment, Ends, Gap, Goal, Mode, Op, Scoring, Side};
use std::collections::{BTreeSet, HashSet};

/// Where a path starts in `a` and in `b`, and its steps.
pub(crate) type Path = ((usize, usize), Vec<Op>);

pub(crate) fn path_of<W>(alignment: &Alignment<W>) -> Path {
    let steps = alignment.runs().flat_map(|(op, count)| vec![op; count]).collect();
    ((alignment.a_range().start, alignment.b_range().start), steps)
}

/// The weight of a step from `(i, j)` and where it leads, if it is allowed.
fn step<T: Eq, S: Scoring<T>>(
    scoring: &S,
    a: &[T],
    b: &[T],
    (i, j): (usize, usize),
    op: Op,
) -> Option<(S::Score, (usize, usize))> {
    match (op, &a[i..], &b[j..]) {
        (Op::Match, [x, ..], [y, ..]) if x == y => Some((scoring.matched(x, y), (i + 1, j + 1))),
        (Op::Replace, [x, ..], [y, ..]) if x != y && scoring.can_replace(x, y) => {
            Some((scoring.replace(x, y), (i + 1, j + 1)))
        }
        (Op::Insert, _, [y, ..]) => Some((scoring.insert(y), (i, j + 1))),
        (Op::Delete, [x, ..], _) => Some((scoring.delete(x), (i + 1, j))),
        (Op::Transpose, [w, x, ..], [y, z, ..]) if w != x && w == z && x == y => {
            Some((scoring.transpose(w, x)?, (i + 2, j + 2)))
        }
        _ => None,
    }
}

/// A path's total and its end, if all its steps are allowed.
pub(crate) fn walk<T: Eq, S: Scoring<T>>(
    scoring: &S,
    mode: Mode,
    a: &[T],
    b: &[T],
    (start, ops): &Path,
) -> Option<(S::Score, (usize, usize))> {
    let (mut total, mut at) = (S::Score::default(), *start);
    for run in ops.chunk_by(Op::eq) {
        let mut weight = S::Score::default();
        for &op in run {
            let (own, next) = step(scoring, a, b, at, op)?;
            (weight, at) = (weight + own, next);
        }
        let (gap, position, length, own_ends) = match run[0] {
            Op::Insert => (Gap::Insert, at.0, a.len(), [Ends::B_START, Ends::B_END]),
            Op::Delete => (Gap::Delete, at.1, b.len(), [Ends::A_START, Ends::A_END]),
            _ => {
                total = total + weight;
                continue;
            }
        };
        let weigh = |(open, element): (S::Score, S::Score)| run.iter().fold(open, |sum, _| sum + element);
        let is_first = position == 0 && !frees(mode, own_ends[0]) && mode != Mode::Local;
        let is_last = position == length && !frees(mode, own_ends[1]) && !matches!(mode, Mode::Local | Mode::Extend);
        let end_gap = scoring.end_gap(gap, Side::Start).filter(|_| is_first);
        let end_gap = end_gap.or(scoring.end_gap(gap, Side::End).filter(|_| is_last));
        let ordinary = scoring.gap_open(gap) + weight;
        let long =
            scoring.long_gap(gap).map(weigh).filter(|&long| (long > ordinary) == (scoring.goal() == Goal::Maximize));
        total = total + end_gap.map(weigh).or(long).unwrap_or(ordinary);
    }
    Some((total, at))
}

/// Every path from every start that the mode allows, wherever it ends.
pub(crate) fn paths<T: Eq, S: Scoring<T>>(scoring: &S, mode: Mode, a: &[T], b: &[T]) -> Vec<Path> {
    let cells = (0..=a.len()).flat_map(|i| (0..=b.len()).map(move |j| (i, j)));
    let mut open: Vec<_> = cells.filter(|&cell| may_start(mode, cell)).map(|cell| ((cell, Vec::new()), cell)).collect();
    let mut all = Vec::new();
    while let Some(((start, ops), at)) = open.pop() {
        for op in [Op::Match, Op::Replace, Op::Insert, Op::Delete, Op::Transpose] {
            open.extend(step(scoring, a, b, at, op).map(|(_, next)| ((start, [&ops[..], &[op]].concat()), next)));
        }
        all.push((start, ops));
    }
    all
}

fn frees(mode: Mode, end: Ends) -> bool {
    match mode {
        Mode::Infix => end == Ends::A_START || end == Ends::A_END,
        Mode::Prefix => end == Ends::A_END,
        Mode::Overlap => true,
        Mode::FreeEnds(ends) => ends.contains(end),
        _ => false,
    }
}

pub(crate) fn may_start(mode: Mode, (i, j): (usize, usize)) -> bool {
    mode == Mode::Local
        || ((i == 0 || (j == 0 && frees(mode, Ends::A_START))) && (j == 0 || frees(mode, Ends::B_START)))
}

pub(crate) fn may_end(mode: Mode, left_of_a: usize, left_of_b: usize) -> bool {
    match (left_of_a, left_of_b) {
        _ if mode == Mode::Local || mode == Mode::Extend => true,
        (0, 0) => true,
        (_, 0) => frees(mode, Ends::A_END),
        (0, _) => frees(mode, Ends::B_END),
        _ => false,
    }
}

pub(crate) fn subsequences(text: &[u8]) -> BTreeSet<Vec<u8>> {
    let chosen = |mask: u32| (0..text.len()).filter(|i| mask >> i & 1 == 1).map(|i| text[i]).collect();
    (0..1 << text.len()).map(chosen).collect()
}

/// The fewest edits, by making all of them in turn on every string reached so far.
pub(crate) fn edits_with_swaps(a: &[u8], b: &[u8]) -> usize {
    let mut reached = HashSet::from([a.to_vec()]);
    let mut edits = 0;
    while !reached.contains(b) {
        for text in reached.clone() {
            for cut in 0..=text.len() {
                let (left, right) = text.split_at(cut);
                let rest = right.get(1..).unwrap_or_default();
                reached.insert([left, rest].concat());
                reached.extend(b.chunks(1).flat_map(|new| [[left, new, right].concat(), [left, new, rest].concat()]));
                if let [x, y, rest @ ..] = right {
                    reached.insert([left, &[*y, *x], rest].concat());
                }
            }
        }
        edits += 1;
    }
    edits
}

/// Lowrance and Wagner's full table, for inputs that are too long for `edits_with_swaps`.
pub(crate) fn lowrance_wagner(a: &[u8], b: &[u8]) -> usize {
    let mut d: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 0..a.len() {
        for j in 0..b.len() {
            let swap = a[..i].iter().rposition(|&x| x == b[j]).zip(b[..j].iter().rposition(|&y| y == a[i]));
            let swap = swap.map_or(usize::MAX, |(k, l)| d[k][l] + (i - k - 1) + 1 + (j - l - 1));
            d[i + 1][j + 1] = swap.min(d[i][j] + usize::from(a[i] != b[j])).min(d[i][j + 1] + 1).min(d[i + 1][j] + 1);
        }
    }
    d[a.len()][b.len()]
}

/// Every way to cut `text` into `words`.
pub(crate) fn splits<'a>(words: &[&'a [u8]], text: &[u8]) -> Vec<Vec<&'a [u8]>> {
    if text.is_empty() {
        return vec![Vec::new()];
    }
    let starts = words.iter().filter(|word| !word.is_empty() && text.starts_with(word));
    starts
        .flat_map(|&word| splits(words, &text[word.len()..]).into_iter().map(move |rest| [vec![word], rest].concat()))
        .collect()
}
