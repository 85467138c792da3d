//! The textbook tables, and a path's own sum.

use crate::model::{Model, class};
use anyalign::{Alignment, Ends, Mode, Op, Score};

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

/// The best gain of a path that has used `x` of `a` and `y` of `b`, as `table[x][y]`.
pub(crate) fn table(model: &Model, mode: Mode, a: &[u32], b: &[u32]) -> Vec<Vec<f64>> {
    let blank = vec![vec![f64::NEG_INFINITY; b.len() + 1]; a.len() + 1];
    let (mut any, mut inserting, mut deleting) = (blank.clone(), blank.clone(), blank);
    for x in 0..=a.len() {
        for y in 0..=b.len() {
            let mut best = if may_start(mode, x, y) { 0.0 } else { f64::NEG_INFINITY };
            if y > 0 {
                let gain = model.insert[class(b[y - 1])];
                inserting[x][y] = (inserting[x][y - 1] + gain).max(any[x][y - 1] + model.open_insert + gain);
            }
            if x > 0 {
                let gain = model.delete[class(a[x - 1])];
                deleting[x][y] = (deleting[x - 1][y] + gain).max(any[x - 1][y] + model.open_delete + gain);
            }
            if x > 0
                && y > 0
                && let Some(gain) = model.pair(a[x - 1], b[y - 1])
            {
                best = best.max(any[x - 1][y - 1] + gain);
            }
            let crosses = x > 1 && y > 1 && a[x - 1] == b[y - 2] && a[x - 2] == b[y - 1] && a[x - 1] != a[x - 2];
            if crosses && let Some(gain) = model.swap[class(a[x - 2])] {
                best = best.max(any[x - 2][y - 2] + gain);
            }
            any[x][y] = best.max(inserting[x][y]).max(deleting[x][y]);
        }
    }
    any
}

/// The best gain, and the earliest end that has it.
pub(crate) fn best(model: &Model, mode: Mode, a: &[u32], b: &[u32]) -> (f64, (usize, usize)) {
    let mut best = (f64::NEG_INFINITY, (0, 0));
    for (x, column) in table(model, mode, a, b).into_iter().enumerate() {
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
        match op {
            Op::Insert => gain += model.open_insert,
            Op::Delete => gain += model.open_delete,
            _ => {}
        }
        for _ in 0..length {
            let (step, used) = match op {
                Op::Match | Op::Replace => {
                    assert_eq!(a[x] == b[y], op == Op::Match);
                    (model.pair(a[x], b[y]).unwrap(), (1, 1))
                }
                Op::Insert => (model.insert[class(b[y])], (0, 1)),
                Op::Delete => (model.delete[class(a[x])], (1, 0)),
                Op::Transpose => {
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
