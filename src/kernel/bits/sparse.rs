//! Shrinks a longest-common-subsequence problem to the elements that both inputs have.
//!
//! The others are in no common subsequence. Those of `b` are dropped. Of each run of them in `a` one stays, since
//! the grid breaks its ties differently after a deletion. So the smaller problem has the grid's matches.

use super::Distance;
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Attempt, Code, Problem};

/// Has `solve` take the smaller problem, with its `max_edits`. Gives up if too small a share would be dropped.
pub(super) fn solve<C: Code>(
    problem: Problem<'_, C>,
    max_edits: usize,
    min_dropped_share: f64,
    solve: impl FnOnce(Problem<'_, C>, usize) -> Option<Distance>,
) -> Attempt<Distance> {
    let Problem { a, b, .. } = problem;
    let kept = Survivors::of(problem);
    // Each dropped element is one insertion or deletion.
    let dropped = (a.len() - kept.a.len()) + (b.len() - kept.b.len());
    if (dropped as f64) < min_dropped_share * (a.len() + b.len()) as f64 {
        return Attempt::GaveUp;
    }
    let Some(max_edits) = max_edits.checked_sub(dropped) else { return Attempt::BeyondCutoff };

    let pick = |codes: &[C], places: &[usize]| places.iter().map(|&place| codes[place]).collect::<Vec<C>>();
    let smaller = Problem { a: &pick(a, &kept.a), b: &pick(b, &kept.b), ..problem };
    Attempt::finished(solve(smaller, max_edits)).map(|found| Distance {
        edits: found.edits + dropped,
        traceback: found.traceback.map(|traceback| kept.restore(&traceback, Cell { a: a.len(), b: b.len() })),
    })
}

/// The places of the elements that stay.
struct Survivors {
    a: Vec<usize>,
    b: Vec<usize>,
}

impl Survivors {
    fn of<C: Code>(Problem { a, b, alphabet, .. }: Problem<'_, C>) -> Self {
        let occurring = |codes: &[C]| {
            let mut occurs = vec![false; alphabet];
            codes.iter().for_each(|code| occurs[code.index()] = true);
            occurs
        };
        let (is_in_a, is_in_b) = (occurring(a), occurring(b));
        let is_shared = |j: usize| is_in_b[a[j].index()];
        Self {
            a: (0..a.len()).filter(|&j| is_shared(j) || j == 0 || is_shared(j - 1)).collect(),
            b: (0..b.len()).filter(|&i| is_in_a[b[i].index()]).collect(),
        }
    }

    /// The path from `end` through the matches of a path in the smaller table. It stops at row 0 or column 0.
    fn restore(&self, smaller: &Traceback, end: Cell) -> Traceback {
        let mut traceback = Traceback::new(end);
        // The cell of the smaller table at which the next run ends.
        let (mut j, mut i) = (self.a.len(), self.b.len());
        for &(op, length) in smaller.runs() {
            if op == Op::Match {
                for back in 1..=length {
                    traceback.back(Op::Insert, traceback.at.b - (self.b[i - back] + 1));
                    traceback.back(Op::Delete, traceback.at.a - (self.a[j - back] + 1));
                    traceback.back(Op::Match, 1);
                }
            }
            let (columns, rows) = op.lengths();
            (j, i) = (j - length * columns, i - length * rows);
        }
        if traceback.at.a > 0 {
            traceback.back(Op::Insert, traceback.at.b);
        }
        traceback
    }
}
