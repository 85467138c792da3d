//! The steps of one alignment or of many, counted by kind.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

use super::op::Op;

/// How many steps of each kind an [`Alignment`](crate::Alignment) has. The counts of several alignments add up.
///
/// ```
/// use anyalign::{Aligner, Counts, Levenshtein};
///
/// let alignments = Aligner::new(Levenshtein).align_pairs(&[(&b"kitten"[..], &b"sitting"[..]), (b"flaw", b"law")])?;
/// let counts: Counts = alignments.iter().map(|alignment| alignment.counts()).sum();
/// assert_eq!((counts.replaces(), counts.inserts(), counts.deletes()), (2, 1, 1));
/// assert_eq!(counts.error_rate(), 4.0 / 10.0);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Counts {
    matches: usize,
    replaces: usize,
    inserts: usize,
    deletes: usize,
    transposes: usize,
    gaps: usize,
}

impl Counts {
    pub(super) fn of(runs: &[(Op, usize)]) -> Self {
        let mut counts = Self::default();
        for &(op, length) in runs {
            *match op {
                Op::Match => &mut counts.matches,
                Op::Replace => &mut counts.replaces,
                Op::Insert => &mut counts.inserts,
                Op::Delete => &mut counts.deletes,
                Op::Transpose => &mut counts.transposes,
            } += length;
            counts.gaps += usize::from(matches!(op, Op::Insert | Op::Delete));
        }
        counts
    }

    /// Pairs of equal elements.
    pub fn matches(&self) -> usize {
        self.matches
    }

    /// Pairs of unequal elements, swaps aside.
    pub fn replaces(&self) -> usize {
        self.replaces
    }

    /// Elements that are only in `b`.
    pub fn inserts(&self) -> usize {
        self.inserts
    }

    /// Elements that are only in `a`.
    pub fn deletes(&self) -> usize {
        self.deletes
    }

    /// Swaps of two neighbours.
    pub fn transposes(&self) -> usize {
        self.transposes
    }

    /// Runs of insertions or of deletions.
    pub fn gaps(&self) -> usize {
        self.gaps
    }

    /// The width of the alignment written as two rows; a swap takes two columns.
    pub fn columns(&self) -> usize {
        // Counts that were read from a file may be anything.
        let widths = [self.matches, self.replaces, self.inserts, self.deletes, self.transposes, self.transposes];
        widths.into_iter().fold(0, usize::saturating_add)
    }

    /// Replacements, insertions and deletions over the aligned length of `a`: the word error rate, if the elements are
    /// words. A swap counts as one error.
    ///
    /// Insertions can take it above 1. If no element of `a` is aligned, it is the number of insertions.
    pub fn error_rate(&self) -> f64 {
        let sum = |counts: &[usize]| counts.iter().map(|&count| count as f64).sum::<f64>();
        let errors = sum(&[self.replaces, self.inserts, self.deletes, self.transposes]);
        let a_length = sum(&[self.matches, self.replaces, self.deletes, self.transposes, self.transposes]);
        errors / a_length.max(1.0)
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        // Only counts that were read from a file can be large enough to saturate.
        Self {
            matches: self.matches.saturating_add(other.matches),
            replaces: self.replaces.saturating_add(other.replaces),
            inserts: self.inserts.saturating_add(other.inserts),
            deletes: self.deletes.saturating_add(other.deletes),
            transposes: self.transposes.saturating_add(other.transposes),
            gaps: self.gaps.saturating_add(other.gaps),
        }
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), Add::add)
    }
}

impl<'a> Sum<&'a Self> for Counts {
    fn sum<I: Iterator<Item = &'a Self>>(counts: I) -> Self {
        counts.copied().sum()
    }
}
