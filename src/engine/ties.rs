//! The two tie rules that are applied to every kernel's path afterwards, so that no kernel has to know them.

use crate::alignment::{Alignment, Cell, Op, Traceback};
use crate::encode::{Pair, pair_weight};
use crate::kernel::Solution;
use crate::mode::Free;
use crate::scoring::{Exact, Gap, Score, Scoring, Side};
use num_traits::{NumCast, Zero};
use std::iter::{once, repeat_n};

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
    if free.a_end { prefer_replacement(pair, free, alignment, pair.a.len()) } else { alignment }
}

/// A kernel picks the earliest end, and so finds "ca" for "cat" in "cab". This makes it "cab" where that scores the
/// same. The alignment does not grow past the position `limit` of `a`.
pub(super) fn prefer_replacement<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    free: Free,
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
    if rescore(pair, free, &replaced) == NumCast::from(alignment.score()) { replaced } else { alignment }
}

/// The sum of a path's weights, unless it makes an edit that is not allowed.
fn rescore<T: Eq, S: Scoring<T>>(
    pair: Pair<'_, T, S>,
    free: Free,
    alignment: &Alignment<S::Score>,
) -> Option<Exact<S::Score>> {
    let Pair { scoring, a, b } = pair;
    let mut total = Exact::<S::Score>::zero();
    let mut at = Cell { a: alignment.a_range().start, b: alignment.b_range().start };
    for (op, length) in alignment.runs() {
        let (in_a, in_b) = op.lengths();
        total = match op {
            Op::Insert => after_gap(pair, free, total, Gap::Insert, at, length)?,
            Op::Delete => after_gap(pair, free, total, Gap::Delete, at, length)?,
            Op::Match | Op::Replace => {
                sum::<S::Score>(total, (0..length).map(|k| pair_weight(scoring, &a[at.a + k], &b[at.b + k])))?
            }
            Op::Transpose => {
                sum::<S::Score>(total, a[at.a..].chunks(2).take(length).map(|two| scoring.transpose(&two[0], &two[1])))?
            }
        };
        at = Cell { a: at.a + in_a * length, b: at.b + in_b * length };
    }
    Some(total)
}

/// The sum after a gap that starts in the cell `at`.
fn after_gap<T, S: Scoring<T>>(
    Pair { scoring, a, b }: Pair<'_, T, S>,
    free: Free,
    total: Exact<S::Score>,
    gap: Gap,
    at: Cell,
    length: usize,
) -> Option<Exact<S::Score>> {
    let weigh_as = |(open, element)| sum::<S::Score>(total, once(open).chain(repeat_n(element, length)).map(Some));
    let (elements, position, other) = match gap {
        Gap::Insert => (&b[at.b..][..length], at.a, a),
        Gap::Delete => (&a[at.a..][..length], at.b, b),
    };
    for (side, end) in [(Side::Start, 0), (Side::End, other.len())] {
        if let Some(weights) = scoring.end_gap(gap, side).filter(|_| position == end && free.weighs_end_gap(gap, side))
        {
            return weigh_as(weights);
        }
    }
    let weight = |element| if gap == Gap::Insert { scoring.insert(element) } else { scoring.delete(element) };
    let first = sum::<S::Score>(total, once(scoring.gap_open(gap)).chain(elements.iter().map(weight)).map(Some))?;
    let long = scoring.long_gap(gap).and_then(weigh_as);
    Some(long.filter(|&long| scoring.goal().prefers(long, first)).unwrap_or(first))
}

/// Adds weights from left to right, unless one is missing.
fn sum<W: Score>(total: Exact<W>, mut weights: impl Iterator<Item = Option<W>>) -> Option<Exact<W>> {
    weights.try_fold(total, |total, weight| Some(total + NumCast::from(weight?)?))
}
