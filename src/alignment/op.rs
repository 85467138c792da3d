//! The kinds of step.

/// One step in turning `a` into `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Op {
    /// An element of `a` and an equal one of `b`.
    Match,
    /// An element of `a` and an unequal one of `b`.
    Replace,
    /// An element that is only in `b`.
    Insert,
    /// An element that is only in `a`.
    Delete,
    /// Two neighbours in `a` that are reversed in `b`.
    Transpose,
}

impl Op {
    /// How many elements of `a` and of `b` one such step covers.
    #[inline]
    pub const fn lengths(self) -> (usize, usize) {
        match self {
            Self::Match | Self::Replace => (1, 1),
            Self::Insert => (0, 1),
            Self::Delete => (1, 0),
            Self::Transpose => (2, 2),
        }
    }

    #[inline(always)]
    pub(crate) fn pair(equal: bool) -> Self {
        if equal { Self::Match } else { Self::Replace }
    }
}
