//! The textbook tables, and a path's own sum.

use crate::model::{Model, class};
use anyalign::{Alignment, Ends, Gap, Mode, Op, Score};
use std::collections::HashSet;

fn is_free(mode: Mode, end: Ends) -> bool {
    let ends = match mode {
        Mode::Infix => Ends::A_START | Ends::A_END,
        Mode::Prefix => Ends::A_END,
        Mode::Overlap => Ends::ALL,
        Mode::FreeEnds(ends) => ends,
        _ => Ends::NONE,
    };
    ends.contains(end)
}

fn may_start(mode: Mode, x: usize, y: usize) -> bool {
    let (in_a, in_b) = (y == 0 && is_free(mode, Ends::A_START), x == 0 && is_free(mode, Ends::B_START));
    mode == Mode::Local || x + y == 0 || in_a || in_b
}

fn may_end(mode: Mode, a_left: usize, b_left: usize) -> bool {
    let (in_a, in_b) = (b_left == 0 && is_free(mode, Ends::A_END), a_left == 0 && is_free(mode, Ends::B_END));
    matches!(mode, Mode::Local | Mode::Extend) || a_left + b_left == 0 || in_a || in_b
}

/// Whether the empty alignment is one for any inputs.
pub(crate) fn admits_empty(mode: Mode) -> bool {
    [(0, 0), (1, 0), (0, 1)].into_iter().any(|(x, y)| may_start(mode, x, y) && may_end(mode, 1 - x, 1 - y))
}

/// The ways to weigh a gap that lies after `position` of the other input's `length` elements: each an opening, and
/// the gain of an element unless that depends on the element.
fn weighings(model: &Model, mode: Mode, gap: Gap, position: usize, length: usize) -> [Option<(f64, Option<f64>)>; 2] {
    let (start, end, open) = match gap {
        Gap::Insert => (Ends::B_START, Ends::B_END, model.open_insert),
        Gap::Delete => (Ends::A_START, Ends::A_END, model.open_delete),
    };
    let [at_start, at_end] = model.ends[gap as usize];
    let at_start = at_start.filter(|_| position == 0 && !is_free(mode, start) && mode != Mode::Local);
    let at_end =
        at_end.filter(|_| position == length && !is_free(mode, end) && !matches!(mode, Mode::Local | Mode::Extend));
    let fixed = |(open, element)| (open, Some(element));
    match at_start.or(at_end) {
        Some(end_gap) => [Some(fixed(end_gap)), None],
        None => [Some((open, None)), model.long[gap as usize].map(fixed)],
    }
}

/// The best gain of a path that has used `x` of `a` and `y` of `b`, as `table[x][y]`.
pub(crate) fn table(model: &Model, mode: Mode, a: &[u32], b: &[u32]) -> Vec<Vec<f64>> {
    table_from(model, mode, a, b, |x, y| may_start(mode, x, y))
}

/// The same for the paths that start in the given cells.
pub(crate) fn table_from(
    model: &Model,
    mode: Mode,
    a: &[u32],
    b: &[u32],
    starts: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<f64>> {
    table_without(model, mode, a, b, starts, |_, _| false)
}

/// The same for the paths that never put `a[x]` and `b[y]` into one column if `is_taken(x, y)`.
fn table_without(
    model: &Model,
    mode: Mode,
    a: &[u32],
    b: &[u32],
    starts: impl Fn(usize, usize) -> bool,
    is_taken: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<f64>> {
    const NEVER: f64 = f64::NEG_INFINITY;
    let mut any = vec![vec![NEVER; b.len() + 1]; a.len() + 1];
    // For each `y`: the best path that does not end in a deletion, and the best deletion under each weighing.
    let mut deleting = vec![(NEVER, [NEVER; 2]); b.len() + 1];
    let step = |(before, gaps): (f64, [f64; 2]), ways: [Option<(f64, Option<f64>)>; 2], own: f64| {
        [0, 1].map(|k| ways[k].map_or(NEVER, |(open, element)| gaps[k].max(before + open) + element.unwrap_or(own)))
    };
    let deletions: Vec<_> = (0..=b.len()).map(|y| weighings(model, mode, Gap::Delete, y, b.len())).collect();
    for x in 0..=a.len() {
        let (mut inserting, insertions) = ((NEVER, [NEVER; 2]), weighings(model, mode, Gap::Insert, x, a.len()));
        for y in 0..=b.len() {
            let mut best = if starts(x, y) { 0.0 } else { NEVER };
            let inserted = if y > 0 { step(inserting, insertions, model.insert[class(b[y - 1])]) } else { [NEVER; 2] };
            let deleted =
                if x > 0 { step(deleting[y], deletions[y], model.delete[class(a[x - 1])]) } else { [NEVER; 2] };
            if x > 0
                && y > 0
                && !is_taken(x - 1, y - 1)
                && let Some(gain) = model.pair(a[x - 1], b[y - 1])
            {
                best = best.max(any[x - 1][y - 1] + gain);
            }
            let crosses = x > 1 && y > 1 && a[x - 1] == b[y - 2] && a[x - 2] == b[y - 1] && a[x - 1] != a[x - 2];
            if crosses
                && !is_taken(x - 1, y - 1)
                && !is_taken(x - 2, y - 2)
                && let Some(gain) = model.swap[class(a[x - 2])]
            {
                best = best.max(any[x - 2][y - 2] + gain);
            }
            inserting = (best.max(deleted[0]).max(deleted[1]), inserted);
            deleting[y] = (best.max(inserted[0]).max(inserted[1]), deleted);
            any[x][y] = inserting.0.max(deleting[y].0);
        }
    }
    any
}

/// The best gain, and the earliest end that has it.
pub(crate) fn best(model: &Model, mode: Mode, a: &[u32], b: &[u32]) -> (f64, (usize, usize)) {
    best_in(table(model, mode, a, b), mode, a, b)
}

/// The same among the local paths that have none of these pairs of positions.
pub(crate) fn best_local_without(
    model: &Model,
    a: &[u32],
    b: &[u32],
    taken: &HashSet<(usize, usize)>,
) -> (f64, (usize, usize)) {
    let mut is_taken = vec![vec![false; b.len()]; a.len()];
    taken.iter().for_each(|&(x, y)| is_taken[x][y] = true);
    best_in(table_without(model, Mode::Local, a, b, |_, _| true, |x, y| is_taken[x][y]), Mode::Local, a, b)
}

fn best_in(table: Vec<Vec<f64>>, mode: Mode, a: &[u32], b: &[u32]) -> (f64, (usize, usize)) {
    let mut best = (f64::NEG_INFINITY, (0, 0));
    for (x, column) in table.into_iter().enumerate() {
        for (y, gain) in column.into_iter().enumerate() {
            if gain > best.0 && may_end(mode, a.len() - x, b.len() - y) {
                best = (gain, (x, y));
            }
        }
    }
    best
}

/// The gain of a path, which must be a legal one in this mode.
pub(crate) fn rescore(model: &Model, mode: Mode, a: &[u32], b: &[u32], alignment: &Alignment<impl Score>) -> f64 {
    let (mut x, mut y) = (alignment.a_range().start, alignment.b_range().start);
    assert!(may_start(mode, x, y));
    let (mut gain, mut previous) = (0.0, None);
    for (op, length) in alignment.runs() {
        assert!(length > 0 && previous.replace(op) != Some(op), "runs must be maximal");
        if let Op::Insert | Op::Delete = op {
            let (ways, elements, own) = match op {
                Op::Insert => (weighings(model, mode, Gap::Insert, x, a.len()), &b[y..y + length], model.insert),
                _ => (weighings(model, mode, Gap::Delete, y, b.len()), &a[x..x + length], model.delete),
            };
            let weigh = |(open, element): (f64, Option<f64>)| {
                elements.iter().fold(gain + open, |sum, &letter| sum + element.unwrap_or(own[class(letter)]))
            };
            gain = ways.into_iter().flatten().map(weigh).fold(f64::MIN, f64::max);
            (x, y) = if op == Op::Insert { (x, y + length) } else { (x + length, y) };
            continue;
        }
        for _ in 0..length {
            let (step, used) = match op {
                Op::Match | Op::Replace => {
                    assert_eq!(a[x] == b[y], op == Op::Match);
                    (model.pair(a[x], b[y]).unwrap(), (1, 1))
                }
                _ => {
                    assert!(a[x] == b[y + 1] && a[x + 1] == b[y] && a[x] != a[x + 1]);
                    (model.swap[class(a[x])].unwrap(), (2, 2))
                }
            };
            (gain, x, y) = (gain + step, x + used.0, y + used.1);
        }
    }
    assert_eq!((x, y), (alignment.a_range().end, alignment.b_range().end));
    assert!(may_end(mode, a.len() - x, b.len() - y));
    gain
}
