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

/// The elements as 32-bit words, if that is what they are.
#[inline(always)]
pub(crate) fn words<T>(elements: &[T]) -> Option<&[u32]> {
    cast(elements)
        .or_else(|| cast::<T, char>(elements).map(bytemuck::cast_slice))
        .or_else(|| cast::<T, i32>(elements).map(bytemuck::cast_slice))
}

/// The element as a byte, if it is a number or a character that small.
#[inline(always)]
pub(crate) fn small<T>(element: &T) -> Option<u8> {
    let element = std::slice::from_ref(element);
    bytes(element).map(|bytes| bytes[0]).or_else(|| words(element).and_then(|words| words[0].try_into().ok()))
}
