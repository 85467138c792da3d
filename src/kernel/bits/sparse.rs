//! Shrinks a longest-common-subsequence problem to the elements that both inputs have.
//!
//! The others are in no common subsequence. Those of `b` are dropped. Of each run of them in `a` one stays, since
//! the grid breaks its ties differently after a deletion. So the smaller problem has the grid's matches.

use super::Distance;
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Attempt, Code, Problem};

/// Solves the smaller problem by `solve`, which takes the limit too. Gives up if it is not much smaller.
pub(super) fn solve<C: Code>(
    problem: Problem<'_, C>,
    limit: usize,
    min_dropped_share: f64,
    solve: impl FnOnce(Problem<'_, C>, usize) -> Option<Distance>,
) -> Attempt<Distance> {
    let Problem { a, b, .. } = problem;
    let mut sides = vec![0_u8; problem.alphabet];
    a.iter().for_each(|code| sides[code.index()] |= 1);
    b.iter().for_each(|code| sides[code.index()] |= 2);
    let shared = |code: C| sides[code.index()] == 3;
    let a_kept: Vec<usize> = (0..a.len()).filter(|&j| shared(a[j]) || j == 0 || shared(a[j - 1])).collect();
    let b_kept: Vec<usize> = (0..b.len()).filter(|&i| shared(b[i])).collect();
    let dropped = a.len() + b.len() - a_kept.len() - b_kept.len();
    if (dropped as f64) < min_dropped_share * (a.len() + b.len()) as f64 {
        return Attempt::GaveUp;
    }

    let pick = |codes: &[C], kept: &[usize]| kept.iter().map(|&place| codes[place]).collect::<Vec<C>>();
    let smaller = Problem { a: &pick(a, &a_kept), b: &pick(b, &b_kept), ..problem };
    let Some(found) = limit.checked_sub(dropped).and_then(|limit| solve(smaller, limit)) else {
        return Attempt::BeyondCutoff;
    };
    let traceback = found.traceback.map(|smaller| {
        let mut traceback = Traceback::new(Cell { a: a.len(), b: b.len() });
        let (mut j, mut i) = (a_kept.len(), b_kept.len());
        for &(op, length) in smaller.runs() {
            for back in (1..=length).filter(|_| op == Op::Match) {
                traceback.back(Op::Insert, traceback.at.b - b_kept[i - back] - 1);
                traceback.back(Op::Delete, traceback.at.a - a_kept[j - back] - 1);
                traceback.back(Op::Match, 1);
            }
            (j, i) = (j - length * op.lengths().0, i - length * op.lengths().1);
        }
        if traceback.at.a > 0 {
            traceback.back(Op::Insert, traceback.at.b);
        }
        traceback
    });
    Attempt::Found(Distance { edits: found.edits + dropped, traceback })
}
