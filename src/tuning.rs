//! Switches that let this project's tests and benchmarks reach every kernel and instruction set.
//!
//! They change the way to an answer, never the answer. They are public only under the feature `unstable-tuning`,
//! and are outside the compatibility promise.
#![cfg_attr(not(feature = "unstable-tuning"), allow(unreachable_pub))]

use crate::instruction_set;
use fearless_simd::Level;

/// A way to fill the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// The reference grid, with every cell filled.
    Grid,
    /// The grid in a band.
    BandedGrid,
    /// The grid's score as a plain loop.
    SmallGrid,
    /// Unit costs, with a column in one machine word.
    Word,
    /// Unit costs, for short inputs of bytes or characters.
    Packed,
    /// Unit costs, for the path of a few edits between bytes.
    SmallWavefront,
    /// Uniform whole weights, by furthest-reaching points.
    Wavefront,
    /// Unit costs, in a band of bit vectors.
    BitStripes,
    /// Unit costs, with a slice of the haystack in each lane.
    BitSearch,
    /// Unit costs in a batch, with a short pattern in each lane.
    BitLanes,
    /// Whole weights, in a band of 16-bit lanes.
    Vector16,
    /// Whole weights, in a band of 32-bit lanes.
    Vector32,
    /// Any weights in a batch, with a pair in each lane.
    VectorLanes,
    /// Unit costs in a look-up, for only the candidates that a filter leaves.
    Filter,
}

impl Kernel {
    /// Every kernel; a new one belongs here too, so that it is fuzzed.
    #[cfg(feature = "unstable-tuning")]
    pub const ALL: &[Self] = &[
        Self::Grid,
        Self::BandedGrid,
        Self::SmallGrid,
        Self::Word,
        Self::Packed,
        Self::SmallWavefront,
        Self::Wavefront,
        Self::BitStripes,
        Self::BitSearch,
        Self::BitLanes,
        Self::Vector16,
        Self::Vector32,
        Self::VectorLanes,
        Self::Filter,
    ];
}

/// Overrides of the engine's own choices.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The instruction set; `None` is the best one.
    pub level: Option<Level>,
    /// A kernel to use wherever it can run, with its smallest stripes, whether or not it pays.
    pub kernel: Option<Kernel>,
    /// The bytes that one level of a traceback may keep, beyond a few rows.
    pub trace_bytes: usize,
}

impl Tuning {
    /// No override.
    pub const DEFAULT: Self = Self { level: None, kernel: None, trace_bytes: 8 << 20 };

    /// Every instruction set of this machine, the best first.
    #[cfg(feature = "unstable-tuning")]
    pub fn levels() -> Vec<Level> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            best.as_avx512().map(Level::Avx512),
            best.as_avx2().map(Level::Avx2),
            best.as_sse4_2().map(Level::Sse4_2),
            best.as_sse2().map(Level::Sse2),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [Some(best)];
        levels.into_iter().flatten().collect()
    }

    #[inline]
    pub(crate) fn level(&self) -> Level {
        self.level.filter(|_| cfg!(feature = "unstable-tuning")).unwrap_or_else(instruction_set::level)
    }

    /// Always `None` in a user's build, so that no check of it is left there.
    #[inline]
    pub(crate) fn forced(&self) -> Option<Kernel> {
        self.kernel.filter(|_| cfg!(feature = "unstable-tuning"))
    }

    /// Whether no other kernel is forced.
    #[inline]
    pub(crate) fn allows(&self, kernel: Kernel) -> bool {
        self.forced().is_none_or(|forced| forced == kernel)
    }

    /// Whether to use a kernel that can run, given whether it is expected to pay.
    #[inline]
    pub(crate) fn picks(&self, kernel: Kernel, pays: bool) -> bool {
        self.forced().map_or(pays, |forced| forced == kernel)
    }
}
