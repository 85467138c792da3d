//! The two tie rules that are applied to every kernel's path afterwards, so that no kernel has to know them.

use super::Aligner;
use crate::alignment::{Alignment, Cell, Op, Trail};
use crate::encode::pair_weight;
use crate::kernel::Found;
use crate::mode::Free;
use crate::scoring::{Exact, Gap, Scoring};
use num_traits::{NumCast, Zero};

impl<T: Eq, S: Scoring<T>> Aligner<T, S> {
    pub(super) fn settle(&self, a: &[T], b: &[T], free: Free, found: Found<S::Score>) -> Alignment<S::Score> {
        if free.admits_empty() && found.total.is_zero() {
            let cell = match free {
                Free { any_end: true, .. } => Cell::default(),
                Free { b_start: true, a_end: true, .. } => Cell { a: 0, b: b.len() },
                _ => Cell { a: a.len(), b: 0 },
            };
            return Trail::new(cell).finish(S::Score::zero());
        }
        let alignment = found.trail.expect("the job asked for a path").finish(found.total);
        if free.a_end { self.prefer_replacement(a, b, alignment) } else { alignment }
    }

    /// A kernel picks the earliest end, and so finds "ca" for "cat" in "cab". This makes it "cab" where that scores
    /// the same.
    pub(super) fn prefer_replacement(&self, a: &[T], b: &[T], alignment: Alignment<S::Score>) -> Alignment<S::Score> {
        let Some((Op::Insert, inserted)) = alignment.runs().next_back() else { return alignment };
        let (after, inserted) = (&a[alignment.a_range().end..], &b[..alignment.b_range().end].rchunks(inserted).next());
        let count = after.iter().zip(inserted.unwrap_or_default()).take_while(|(from, to)| from != to).count();
        if count == 0 {
            return alignment;
        }
        let mut replaced = alignment.clone();
        replaced.replace_final_insertion(count);
        if self.rescore(a, b, &replaced) == NumCast::from(alignment.score()) { replaced } else { alignment }
    }

    /// The sum of a path's weights, unless it makes an edit that is not allowed.
    fn rescore(&self, a: &[T], b: &[T], alignment: &Alignment<S::Score>) -> Option<Exact<S::Score>> {
        let (scoring, mut total) = (&self.scoring, Exact::<S::Score>::zero());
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
}
