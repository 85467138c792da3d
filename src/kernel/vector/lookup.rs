//! Tables of weights that are small enough to be read by byte shuffles.

use super::Lane;
use crate::kernel::Gains;
use fearless_simd::prelude::*;

/// The size of a table that two shuffles can read. Its last entry is the padding's.
pub(super) const LETTERS: usize = 32;

pub(super) type Lookup = [i8; LETTERS];

/// Whether a row of the gains' table fits a lookup.
pub(super) fn fits(gains: &Gains, alphabet: usize) -> bool {
    alphabet < LETTERS && i8::try_from(gains.best_pair()).is_ok() && i8::try_from(gains.worst_pair()).is_ok()
}

#[inline(always)]
pub(super) fn lookup(gains: impl Iterator<Item = i32>) -> Lookup {
    let mut lookup = [i8::MIN; LETTERS];
    lookup.iter_mut().zip(gains).for_each(|(entry, gain)| *entry = gain as i8);
    lookup
}

/// The entries of `table` at `indices`.
#[inline(always)]
pub(super) fn look_up<S: Simd, L: Lane>(table: &Lookup, indices: L::Native<S>) -> L::Native<S> {
    type Half<S> = <<S as Simd>::i8s as SimdBase<S>>::Block;
    let simd = indices.token();
    // An entry is read into a lane's highest byte, so that shifting it down extends its sign.
    let spare_bits = L::BITS as u32 - 8;
    let bytes: S::u8s = recast::<S, _, _>((indices & L::narrow(15)) << spare_bits);
    let low = S::i8s::block_splat(Half::<S>::from_slice(simd, &table[..16])).swizzle_dyn_within_blocks(bytes);
    let high = S::i8s::block_splat(Half::<S>::from_slice(simd, &table[16..])).swizzle_dyn_within_blocks(bytes);
    let (low, high): (L::Native<S>, L::Native<S>) = (recast::<S, _, _>(low), recast::<S, _, _>(high));
    indices.simd_gt(L::narrow(15)).select(high, low) >> spare_bits
}

/// A bit cast between native vectors, which the type system does not know to be of one size.
#[inline(always)]
fn recast<S: Simd, From: SimdBase<S>, To: SimdBase<S>>(vector: From) -> To {
    To::from_bytes(To::ByteVector::from_slice(vector.token(), vector.to_bytes().as_slice()))
}
