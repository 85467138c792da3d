//! The kernels for a pair whose weights are small whole numbers.

use super::wavefront::Rival;
use super::{bits, vector, wavefront};
use crate::encode::{Codes, UnitCosts};
use crate::kernel::{self, Code, Gains, Job, Problem};
use crate::tuning::Kernel;

/// The kernels in the order in which they run. If neither gives an answer, the grid does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernels {
    /// The fastest for nearly equal inputs. It gives up on others.
    pub(crate) wavefront: Option<kernel::wavefront::Settings>,
    pub(crate) finisher: Option<Finisher>,
}

/// A kernel that never gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finisher {
    Bits(UnitCosts, kernel::bits::settings::Settings),
    Vector(kernel::vector::settings::Settings),
}

impl Finisher {
    fn as_rival(&self) -> Rival {
        match self {
            Self::Bits(..) => Rival::BitStripes,
            Self::Vector(_) => Rival::VectorStripes,
        }
    }
}

/// This is not generic, so that it is compiled here and not in each user's crate.
pub(super) fn kernels(codes: &Codes<'_>, gains: &Gains, job: Job, threshold: i64) -> Kernels {
    match codes {
        Codes::Bytes(codes) => for_problem(codes.problem(gains), job, threshold),
        Codes::Wide(codes) => for_problem(codes.problem(gains), job, threshold),
    }
}

fn for_problem<C: Code>(problem: Problem<'_, C>, job: Job, threshold: i64) -> Kernels {
    if job.tuning.forced() == Some(Kernel::BandedGrid) || !problem.gains.has_lenient_ends(job.free) {
        return Kernels { wavefront: None, finisher: None };
    }
    let is_vector_forced = matches!(job.tuning.forced(), Some(Kernel::Vector16 | Kernel::Vector32));
    let finisher = match UnitCosts::of(problem.gains, job.free).filter(|_| !is_vector_forced) {
        Some(unit) => Some(Finisher::Bits(unit, bits::settings(problem, job))),
        None => vector::settings(problem, job, threshold).map(Finisher::Vector),
    };
    Kernels {
        wavefront: wavefront::settings(
            problem,
            job,
            threshold,
            finisher.map_or(Rival::Grid, |finisher| finisher.as_rival()),
        ),
        finisher,
    }
}
