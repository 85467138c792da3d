//! Recognises the plain types, for which equal means identical, behind a bare `T: Eq`.
//!
//! Each test is a constant once `T` is known.

use std::{borrow::Cow, hash::BuildHasher, rc::Rc, sync::Arc};

/// A type that may be seen through a slice that lives for `'s`.
///
/// # Safety
///
/// The type has no lifetime other than `'s`, and is covariant in it.
pub(crate) unsafe trait Plain<'s>: 's {}

/// The slice, if its elements are `U`.
#[inline(always)]
pub(crate) fn cast<'s, T, U: Plain<'s>>(elements: &'s [T]) -> Option<&'s [U]> {
    // SAFETY: equal ids mean that `T` is `U` but for lifetimes. Those of `T` outlive `'s`, and `U` is covariant, so
    // this only shortens the lifetimes in a shared slice.
    (typeid::of::<T>() == typeid::of::<U>()).then(|| unsafe { &*(std::ptr::from_ref(elements) as *const [U]) })
}

macro_rules! known_types {
    ($($plain:ty),*; $($other:ty),*) => {
        known_types!($($plain,)* $($other),*);

        #[inline(always)]
        pub(crate) fn is_plain<'s, T: 's>() -> bool {
            $(typeid::of::<T>() == typeid::of::<$plain>())||*
        }
    };
    ($($type:ty),*) => {
        $(
            // SAFETY: each type in the list below has no lifetime, or is covariant in its only one, `'s`.
            unsafe impl<'s> Plain<'s> for $type {}
        )*

        /// The element's hash, if its type is known.
        #[inline(always)]
        pub(crate) fn hash<'s, T>(element: &'s T, hasher: &impl BuildHasher) -> Option<u64> {
            $(if let Some([element]) = cast::<T, $type>(std::slice::from_ref(element)) {
                return Some(hasher.hash_one(element));
            })*
            None
        }
    };
}

// The plain types; then other common forms of tokens, which are only hashed.
known_types!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, &'s str, String, &'s [u8], Vec<u8>;
    &'s String, &'s &'s str, &'s Vec<u8>, Box<str>, Cow<'s, str>, Rc<str>, Arc<str>
);

/// The elements as bytes, if that is what they are.
#[inline(always)]
pub(crate) fn bytes<T>(elements: &[T]) -> Option<&[u8]> {
    cast(elements).or_else(|| cast::<T, i8>(elements).map(bytemuck::cast_slice))
}

/// The elements as 32-bit numbers, if that is what they are.
#[inline(always)]
pub(crate) fn u32s<T>(elements: &[T]) -> Option<&[u32]> {
    cast(elements)
        .or_else(|| cast::<T, char>(elements).map(bytemuck::cast_slice))
        .or_else(|| cast::<T, i32>(elements).map(bytemuck::cast_slice))
}

/// The element as a byte, if it is a number or a character that small.
#[inline(always)]
pub(crate) fn small<T>(element: &T) -> Option<u8> {
    let element = std::slice::from_ref(element);
    bytes(element).map(|bytes| bytes[0]).or_else(|| u32s(element).and_then(|numbers| numbers[0].try_into().ok()))
}

/// The element's bytes, if it is a string of some kind.
#[inline(always)]
fn text<'s, T>(element: &'s T) -> Option<&'s [u8]> {
    let element = std::slice::from_ref(element);
    macro_rules! as_bytes {
        ($($type:ty),*) => {$(
            if let Some([text]) = cast::<T, $type>(element) {
                return Some(AsRef::<[u8]>::as_ref(&**text));
            }
        )*};
    }
    as_bytes!(&'s str, String, &'s [u8], Vec<u8>, &'s String, Box<str>, Cow<'s, str>);
    None
}

/// Whether [`fingerprint`] tells elements of this type apart.
#[inline(always)]
pub(crate) fn has_fingerprints<'s, T: 's>() -> bool {
    macro_rules! is_any_of {
        ($($type:ty),*) => { $(typeid::of::<T>() == typeid::of::<$type>())||* };
    }
    is_any_of!(&'s str, String, &'s [u8], Vec<u8>, &'s String, Box<str>, Cow<'s, str>)
}

/// A byte that equal strings share, and most unequal ones do not. It takes the same few steps for any length.
#[inline(always)]
pub(crate) fn fingerprint<T>(element: &T) -> u8 {
    /// The golden ratio's share of 2^32, which spreads nearby keys evenly.
    const SPREAD: u32 = 0x9e37_79b9;
    let Some(bytes @ [first, ..]) = text(element) else { return 0 };
    let key = [*first, bytes[bytes.len() / 2], bytes[bytes.len() - 1], bytes.len() as u8];
    (u32::from_le_bytes(key).wrapping_mul(SPREAD) >> 24) as u8
}

/// The same as `==`. Short strings are compared in place, which is several times faster than a call to `memcmp`.
#[inline(always)]
pub(crate) fn are_equal<T: Eq>(one: &T, other: &T) -> bool {
    let (Some(x), Some(y)) = (text(one), text(other)) else { return one == other };
    let length = x.len();
    let same_at = |place: usize| x[place..place + 4] == y[place..place + 4];
    match length {
        _ if length != y.len() => false,
        1..4 => (x[0] == y[0]) & (x[length / 2] == y[length / 2]) & (x[length - 1] == y[length - 1]),
        4..=12 => same_at(0) & same_at((length - 4) / 2) & same_at(length - 4),
        _ => x == y,
    }
}
