//! Runs of equal elements. Under unit costs a match is always on a best path, so they need no table.

use crate::alignment::{Cell, Op, Trail};
use crate::kernel::Code;

#[inline(always)]
fn bytes<C: Code>(codes: &[C]) -> &[u8] {
    bytemuck::cast_slice(codes)
}

/// The number of codes that both start with, eight bytes at a time.
#[inline(always)]
pub(crate) fn prefix<C: Code>(a: &[C], b: &[C]) -> usize {
    let (a, b, mut same) = (bytes(a), bytes(b), 0);
    while let (Some(&x), Some(&y)) = (a[same..].first_chunk(), b[same..].first_chunk()) {
        let difference = u64::from_le_bytes(x) ^ u64::from_le_bytes(y);
        if difference != 0 {
            return (same + difference.trailing_zeros() as usize / 8) / size_of::<C>();
        }
        same += 8;
    }
    (same + prefix_of_any(&a[same..], &b[same..])) / size_of::<C>()
}

/// The number of codes that both end with, eight bytes at a time.
#[inline(always)]
pub(crate) fn suffix<C: Code>(a: &[C], b: &[C]) -> usize {
    let (mut a, mut b, mut same) = (bytes(a), bytes(b), 0);
    while let (Some((a_rest, &x)), Some((b_rest, &y))) = (a.split_last_chunk(), b.split_last_chunk()) {
        let difference = u64::from_le_bytes(x) ^ u64::from_le_bytes(y);
        if difference != 0 {
            return (same + difference.leading_zeros() as usize / 8) / size_of::<C>();
        }
        (a, b, same) = (a_rest, b_rest, same + 8);
    }
    (same + suffix_of_any(a, b)) / size_of::<C>()
}

#[inline(always)]
pub(crate) fn prefix_of_any<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(x, y)| x == y).count()
}

#[inline(always)]
pub(crate) fn suffix_of_any<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count()
}

/// Leads a trail to the first cell from one where what is left of one input is a prefix of the other.
///
/// There the distance is the difference in length, so the grid matches where it can and else closes that difference.
pub(crate) fn walk_prefix<T: Eq>(a: &[T], b: &[T], trail: &mut Trail) {
    loop {
        let Cell { a: j, b: i } = trail.at;
        if i == j {
            return trail.back(Op::Match, i);
        }
        let gap = if j > i { Op::Delete } else { Op::Insert };
        if i.min(j) == 0 {
            return trail.back(gap, i.max(j));
        }
        trail.back(if a[j - 1] == b[i - 1] { Op::Match } else { gap }, 1);
    }
}
