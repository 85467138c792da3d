//! Kernels for unit costs, where neighbouring cells differ by at most 1 and so a cell needs two bits.
//!
//! They count edits, so here less is better. A path that they trace stops at row 0 or column 0.

pub(crate) mod distance;
mod edge;
pub(crate) mod lanes;
mod masks;
mod moves;
mod needle;
mod occurrence;
pub(crate) mod packed;
pub(crate) mod pattern;
mod recurrence;
mod search;
mod section;
pub(crate) mod settings;
mod sparse;
mod stripes;
mod sweep;
mod walk;
mod window;
pub(crate) mod word;

pub(crate) use moves::Trimmed;

use super::{Code, Gains};
use crate::alignment::Traceback;

/// The distances that fit in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metric {
    Levenshtein,
    /// Levenshtein with swaps.
    Osa,
    /// Insertions and deletions only, which leaves a longest common subsequence. With `replaces`, a path writes one
    /// of each as a replacement where it can.
    Indel {
        replaces: bool,
    },
}

/// The least distance, with its path if the job asked for it.
pub(crate) struct Distance {
    pub(crate) edits: usize,
    pub(crate) traceback: Option<Traceback>,
}

/// Whether two codes match. With a matrix that need not mean that they are equal: think of IUPAC codes.
#[inline]
fn costs_nothing<C: Code>(gains: &Gains, a: C, b: C) -> bool {
    gains.pair(a, b) == gains.matched
}

/// Evaluates `$body` with `$name` as the metric's [`recurrence::Recurrence`].
macro_rules! with_recurrence {
    ($metric:expr, $name:ident => $body:expr) => {
        match $metric {
            $crate::kernel::bits::Metric::Levenshtein => {
                type $name = $crate::kernel::bits::recurrence::Edits<false>;
                $body
            }
            $crate::kernel::bits::Metric::Osa => {
                type $name = $crate::kernel::bits::recurrence::Edits<true>;
                $body
            }
            $crate::kernel::bits::Metric::Indel { .. } => {
                type $name = $crate::kernel::bits::recurrence::Indels;
                $body
            }
        }
    };
}
use with_recurrence;
