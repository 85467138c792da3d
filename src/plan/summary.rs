//! A plan as a person reads it: which kernels run, and why.

use super::grid::GridReason;
use super::pair::Plan;
use super::short::{ShortKernel, ShortPlan};
use super::whole::Finisher;
use crate::kernel::Want;
use crate::kernel::bits::{Metric, packed};
use crate::kernel::vector::settings::Width;
use crate::tuning::Kernel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Summary {
    pub(crate) reason: &'static str,
    pub(crate) first: Kernel,
    /// The kernel that takes over if the first one gives up; otherwise the same one.
    pub(crate) finisher: Kernel,
}

impl Summary {
    pub(crate) fn of_short<T>(plan: &ShortPlan<'_, T>, want: Want) -> Self {
        let ShortPlan::Unit(plan) = plan else {
            return Self {
                reason: "encoding the pair would not pay",
                first: Kernel::SmallGrid,
                finisher: Kernel::SmallGrid,
            };
        };
        let (bits, finisher) = match plan.kernel {
            Some(ShortKernel::Word(_)) => (Kernel::Word, Kernel::Word),
            Some(ShortKernel::Packed) if packed::always_finishes(plan.a.len(), plan.b.len(), want) => {
                (Kernel::Packed, Kernel::Packed)
            }
            Some(ShortKernel::Packed) => (Kernel::Packed, Kernel::BitStripes),
            None => (Kernel::BitStripes, Kernel::BitStripes),
        };
        let first = if plan.wavefront_edits.is_some() { Kernel::SmallWavefront } else { bits };
        Self { reason: describe_metric(plan.unit.metric), first, finisher }
    }

    pub(crate) fn of_pair(plan: &Plan<'_>) -> Self {
        let plan = match plan {
            Plan::Whole(plan) => plan,
            Plan::Grid(plan) => {
                let has_band = plan.best_pair.is_some() && plan.settings.seeks_a_threshold();
                let kernel = if has_band { Kernel::BandedGrid } else { Kernel::Grid };
                return Self { reason: plan.reason.describe(), first: kernel, finisher: kernel };
            }
        };
        let reason = match plan.kernels.finisher {
            Some(Finisher::Bits(unit, _)) => describe_metric(unit.metric),
            _ if plan.whole.gains.matrix.is_some() => "the weights are tabulated as small whole numbers",
            _ => "the weights are small whole numbers",
        };
        let finisher = match plan.kernels.finisher {
            Some(Finisher::Bits(_, settings)) if settings.searches => Kernel::BitSearch,
            Some(Finisher::Bits(..)) => Kernel::BitStripes,
            Some(Finisher::Vector(settings)) if settings.width == Width::Bits32 => Kernel::Vector32,
            Some(Finisher::Vector(_)) => Kernel::Vector16,
            None => Kernel::BandedGrid,
        };
        Self { reason, first: if plan.kernels.wavefront.is_some() { Kernel::Wavefront } else { finisher }, finisher }
    }

    pub(crate) fn kernel_names(&self) -> String {
        if self.first == self.finisher {
            name(self.first).to_owned()
        } else {
            format!("{}, or {} if the inputs differ much", name(self.first), name(self.finisher))
        }
    }
}

impl GridReason {
    fn describe(self) -> &'static str {
        match self {
            Self::TooSmall => "the pair is too small to be worth encoding",
            Self::NotTabulated => "the weights cannot be tabulated, or that would not pay",
            Self::NotWhole => "the weights are not small whole numbers",
            Self::NoKernel | Self::WavefrontGaveUp => {
                "the weights have swaps, dear end gaps or a size that vector lanes cannot take"
            }
        }
    }
}

fn describe_metric(metric: Metric) -> &'static str {
    match metric {
        Metric::Levenshtein => "the weights are unit costs",
        Metric::Osa => "the weights are unit costs with swaps",
        Metric::Indel { .. } => "the weights ask for a longest common subsequence",
    }
}

fn name(kernel: Kernel) -> &'static str {
    match kernel {
        Kernel::Grid => "the whole grid",
        Kernel::BandedGrid => "the grid in a band",
        Kernel::SmallGrid => "the grid as a plain loop",
        Kernel::Word => "one bit-parallel word",
        Kernel::Packed => "a few bit-parallel words",
        Kernel::SmallWavefront => "a few short wavefronts",
        Kernel::Wavefront => "wavefronts",
        Kernel::BitStripes => "bit-parallel stripes",
        Kernel::BitSearch => "a bit-parallel search",
        Kernel::BitLanes => "a pattern in each bit-parallel lane",
        Kernel::Vector16 => "vector stripes in 16-bit lanes",
        Kernel::Vector32 => "vector stripes in 32-bit lanes",
        Kernel::VectorLanes => "a pair in each vector lane",
        Kernel::Filter => "a filter",
    }
}
