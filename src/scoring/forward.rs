//! Scorings that stand for another one: pointers, `Hashed` and `Interruptible`.

use super::{Gap, Goal, Interrupt, Scoring, Shape, Side};
use hashbrown::DefaultHashBuilder;
use std::hash::{BuildHasher, Hash};
use std::sync::atomic::AtomicBool;
use std::{rc::Rc, sync::Arc};

/// A scoring whose elements the engine may hash, as [`Aligner::hashed`](crate::Aligner::hashed) makes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hashed<S>(pub(crate) S);

impl<S> Hashed<S> {
    /// The scoring that gives the weights.
    pub const fn inner(&self) -> &S {
        &self.0
    }
}

/// A scoring with a flag that stops batches, as [`Aligner::interruptible`](crate::Aligner::interruptible) makes it.
#[derive(Clone, Copy, Debug)]
pub struct Interruptible<'f, S> {
    pub(crate) inner: S,
    pub(crate) flag: &'f AtomicBool,
}

impl<S> Interruptible<'_, S> {
    /// The scoring that gives the weights.
    pub const fn inner(&self) -> &S {
        &self.inner
    }
}

/// Hashes the elements of one call.
#[derive(Debug, Default)]
pub struct ElementHasher(DefaultHashBuilder);

impl ElementHasher {
    #[inline]
    pub(crate) fn hash<T: Hash + ?Sized>(&self, element: &T) -> u64 {
        self.0.hash_one(element)
    }
}

macro_rules! forward {
    ($this:ident => $inner:expr) => {
        type Score = S::Score;

        forward! { $this => $inner;
            replace(from: &T, to: &T) -> S::Score;
            insert(element: &T) -> S::Score;
            delete(element: &T) -> S::Score;
            matched(from: &T, to: &T) -> S::Score;
            gap_open(gap: Gap) -> S::Score;
            long_gap(gap: Gap) -> Option<(S::Score, S::Score)>;
            end_gap(gap: Gap, side: Side) -> Option<(S::Score, S::Score)>;
            best_pair() -> Option<S::Score>;
            transpose(first: &T, second: &T) -> Option<S::Score>;
            can_replace(from: &T, to: &T) -> bool;
            accepts(element: &T) -> bool;
            goal() -> Goal;
            shape() -> Shape;
        }
    };
    ($this:ident => $inner:expr; $($method:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline]
        fn $method(&$this, $($argument: $type),*) -> $output {
            $inner.$method($($argument),*)
        }
    )*};
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T, S: Scoring<T> + ?Sized> Scoring<T> for $pointer {
            forward!(self => (**self));

            #[inline]
            fn element_hash(&self, element: &T, hasher: &ElementHasher) -> Option<u64> {
                (**self).element_hash(element, hasher)
            }

            #[inline]
            fn interrupt_flag(&self) -> Interrupt<'_> {
                (**self).interrupt_flag()
            }
        }
    )*};
}

pointers!(&S, &mut S, Box<S>, Rc<S>, Arc<S>);

impl<T: Hash, S: Scoring<T>> Scoring<T> for Hashed<S> {
    forward!(self => self.0);

    #[inline]
    fn element_hash(&self, element: &T, hasher: &ElementHasher) -> Option<u64> {
        Some(hasher.hash(element))
    }

    #[inline]
    fn interrupt_flag(&self) -> Interrupt<'_> {
        self.0.interrupt_flag()
    }
}

impl<T, S: Scoring<T>> Scoring<T> for Interruptible<'_, S> {
    forward!(self => self.inner);

    #[inline]
    fn element_hash(&self, element: &T, hasher: &ElementHasher) -> Option<u64> {
        self.inner.element_hash(element, hasher)
    }

    #[inline]
    fn interrupt_flag(&self) -> Interrupt<'_> {
        Interrupt(Some(self.flag))
    }
}
