//! The two tie rules that are applied to every kernel's path afterwards, so that no kernel has to know them.

use crate::alignment::{Alignment, Cell, Op, Traceback};
use crate::encode::{Pair, pair_weight};
use crate::kernel::Solution;
use crate::mode::Free;
use crate::scoring::{Exact, Gap, Scoring};
use num_traits::{NumCast, Zero};

/// Turns a solution with a path into the alignment that the caller gets.
#[inline]
pub(crate) fn settle<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    free: Free,
    solution: Solution<S::Score>,
) -> Alignment<S::Score> {
    if free.admits_empty() && solution.total.is_zero() {
        // The empty alignment wins a tie, and lies at the earliest end that the mode allows it.
        let cell = match free {
            Free { any_end: true, .. } => Cell::default(),
            Free { b_start: true, a_end: true, .. } => Cell { a: 0, b: pair.b.len() },
            _ => Cell { a: pair.a.len(), b: 0 },
        };
        return Traceback::new(cell).finish(S::Score::zero());
    }
    let alignment = solution.traceback.expect("the job asked for a path").finish(solution.total);
    if free.a_end { prefer_replacement(pair, alignment, pair.a.len()) } else { alignment }
}

/// A kernel picks the earliest end, and so finds "ca" for "cat" in "cab". This makes it "cab" where that scores the
/// same. The alignment does not grow past the position `limit` of `a`.
pub(super) fn prefer_replacement<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    alignment: Alignment<S::Score>,
    limit: usize,
) -> Alignment<S::Score> {
    let Some((Op::Insert, length)) = alignment.runs().next_back() else { return alignment };
    let following = &pair.a[alignment.a_range().end..limit];
    let inserted = &pair.b[alignment.b_range().end - length..alignment.b_range().end];
    let count = following.iter().zip(inserted).take_while(|(from, to)| from != to).count();
    if count == 0 {
        return alignment;
    }
    let mut replaced = alignment.clone();
    replaced.replace_final_insertion(count);
    if rescore(pair, &replaced) == NumCast::from(alignment.score()) { replaced } else { alignment }
}

/// The sum of a path's weights, unless it makes an edit that is not allowed.
fn rescore<T: Eq, S: Scoring<T>>(
    Pair { scoring, a, b }: Pair<'_, T, S>,
    alignment: &Alignment<S::Score>,
) -> Option<Exact<S::Score>> {
    let mut total = Exact::<S::Score>::zero();
    let (mut j, mut i) = (alignment.a_range().start, alignment.b_range().start);
    for (op, length) in alignment.runs() {
        if let Op::Insert | Op::Delete = op {
            let gap = if op == Op::Insert { Gap::Insert } else { Gap::Delete };
            total = total + NumCast::from(scoring.gap_open(gap))?;
        }
        for _ in 0..length {
            let weight = match op {
                Op::Match | Op::Replace => pair_weight(scoring, &a[j], &b[i])?,
                Op::Insert => scoring.insert(&b[i]),
                Op::Delete => scoring.delete(&a[j]),
                Op::Transpose => scoring.transpose(&a[j], &a[j + 1])?,
            };
            total = total + NumCast::from(weight)?;
            (j, i) = (j + op.lengths().0, i + op.lengths().1);
        }
    }
    Some(total)
}
