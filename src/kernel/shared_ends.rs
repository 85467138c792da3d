//! Runs of equal elements. Under unit costs a match is always on a best path, so they need no table.

use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::Code;
use crate::plain;
use fearless_simd::{prelude::*, u8x32};

/// The two ways for [`equal_bytes`] to go.
const FROM_START: bool = false;
const FROM_END: bool = true;

/// The lengths of the prefix and of the suffix that the inputs share. Where the two would overlap, the suffix is whole,
/// since a traceback takes all its matches.
#[inline(always)]
pub(crate) fn of<T: Eq>(a: &[T], b: &[T]) -> (usize, usize) {
    if let (Some(a), Some(b)) = (plain::bytes(a), plain::bytes(b)) {
        // This way neither comparison waits for the other.
        let suffix = suffix(a, b);
        (prefix(a, b).min(a.len().min(b.len()) - suffix), suffix)
    } else {
        let suffix = suffix_of_any(a, b);
        (prefix_of_any(&a[..a.len() - suffix], &b[..b.len() - suffix]), suffix)
    }
}

/// The inputs without those ends.
#[inline(always)]
pub(crate) fn trim<'s, T: Eq>(a: &'s [T], b: &'s [T]) -> (&'s [T], &'s [T]) {
    let (prefix, suffix) = of(a, b);
    (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix])
}

/// The number of codes that both start with.
#[inline(always)]
pub(crate) fn prefix<C: Code>(a: &[C], b: &[C]) -> usize {
    let len = a.len().min(b.len());
    equal_bytes::<FROM_START>(bytemuck::cast_slice(&a[..len]), bytemuck::cast_slice(&b[..len])) / size_of::<C>()
}

/// The number of codes that both end with.
#[inline(always)]
pub(crate) fn suffix<C: Code>(a: &[C], b: &[C]) -> usize {
    let len = a.len().min(b.len());
    let (a, b) = (&a[a.len() - len..], &b[b.len() - len..]);
    equal_bytes::<FROM_END>(bytemuck::cast_slice(a), bytemuck::cast_slice(b)) / size_of::<C>()
}

/// The same as [`prefix`], and faster for a long one.
#[inline(always)]
pub(crate) fn long_prefix<S: Simd, C: Code>(simd: S, a: &[C], b: &[C]) -> usize {
    let length = a.len().min(b.len());
    let (a, b): (&[u8], &[u8]) = (bytemuck::cast_slice(&a[..length]), bytemuck::cast_slice(&b[..length]));
    let mut same = 0;
    for (x, y) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        match unequal_bits(simd, x, y) {
            0 => same += VECTOR,
            bits => return (same + bits.trailing_zeros() as usize) / size_of::<C>(),
        }
    }
    (same + equal_bytes::<FROM_START>(&a[same..], &b[same..])) / size_of::<C>()
}

/// The same as [`suffix`], and faster for a long one.
#[inline(always)]
pub(crate) fn long_suffix<S: Simd, C: Code>(simd: S, a: &[C], b: &[C]) -> usize {
    let length = a.len().min(b.len());
    let (a, b): (&[u8], &[u8]) =
        (bytemuck::cast_slice(&a[a.len() - length..]), bytemuck::cast_slice(&b[b.len() - length..]));
    let mut same = 0;
    for (x, y) in a.as_rchunks().1.iter().rev().zip(b.as_rchunks().1.iter().rev()) {
        match unequal_bits(simd, x, y) {
            0 => same += VECTOR,
            bits => return (same + bits.leading_zeros() as usize) / size_of::<C>(),
        }
    }
    (same + equal_bytes::<FROM_END>(&a[..a.len() - same], &b[..b.len() - same])) / size_of::<C>()
}

/// The bytes that are compared at once.
pub(super) const VECTOR: usize = 32;

#[inline(always)]
pub(super) fn unequal_bits<S: Simd>(simd: S, x: &[u8; VECTOR], y: &[u8; VECTOR]) -> u32 {
    !(u8x32::from_slice(simd, x).simd_eq(u8x32::from_slice(simd, y)).to_bitmask() as u32)
}

/// Compares inputs of one length a word at a time. The last word overlaps the one before, since a loop over the
/// last few bytes would be mispredicted for most words of a text.
#[inline(always)]
fn equal_bytes<const BACKWARDS: bool>(a: &[u8], b: &[u8]) -> usize {
    #[inline(always)]
    fn equal_at<const BACKWARDS: bool, const SIZE: usize>(a: &[u8], b: &[u8], skip: usize) -> usize {
        let start = if BACKWARDS { a.len() - skip - SIZE } else { skip };
        let (mut x, mut y) = ([0; 8], [0; 8]);
        x[..SIZE].copy_from_slice(&a[start..start + SIZE]);
        y[..SIZE].copy_from_slice(&b[start..start + SIZE]);
        let difference = u64::from_le_bytes(x) ^ u64::from_le_bytes(y);
        let bits =
            if BACKWARDS { (difference << (64 - 8 * SIZE)).leading_zeros() } else { difference.trailing_zeros() };
        SIZE.min(bits as usize / 8)
    }
    let (len, mut same) = (a.len(), 0);
    match len {
        8.. => {
            while same + 8 < len {
                match equal_at::<BACKWARDS, 8>(a, b, same) {
                    8 => same += 8,
                    fewer => return same + fewer,
                }
            }
            len - 8 + equal_at::<BACKWARDS, 8>(a, b, len - 8)
        }
        4.. => {
            let (first, last) = (equal_at::<BACKWARDS, 4>(a, b, 0), equal_at::<BACKWARDS, 4>(a, b, len - 4));
            if first < 4 { first } else { len - 4 + last }
        }
        _ if BACKWARDS => suffix_of_any(a, b),
        _ => prefix_of_any(a, b),
    }
}

#[inline(always)]
fn prefix_of_any<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(x, y)| plain::are_equal(*x, *y)).count()
}

#[inline(always)]
fn suffix_of_any<T: Eq>(a: &[T], b: &[T]) -> usize {
    a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| plain::are_equal(*x, *y)).count()
}

/// Leads a traceback to the first cell from one where what is left of one input is a prefix of the other.
///
/// There the distance is the difference in length, so the grid matches where it can and else closes that difference.
#[inline]
pub(crate) fn walk_prefix<T: Eq>(a: &[T], b: &[T], traceback: &mut Traceback) {
    loop {
        let Cell { a: j, b: i } = traceback.at;
        if i == j {
            return traceback.back(Op::Match, i);
        }
        let gap = if j > i { Op::Delete } else { Op::Insert };
        if i.min(j) == 0 {
            return traceback.back(gap, i.max(j));
        }
        traceback.back(if a[j - 1] == b[i - 1] { Op::Match } else { gap }, 1);
    }
}
