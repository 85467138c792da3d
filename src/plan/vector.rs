//! How the vector stripes take a pair under whole weights.

use super::band;
use crate::kernel::vector::stripes::{SHORT, Settings, Width, fits};
use crate::kernel::{Code, Job, Problem};
use crate::tuning::Kernel;

/// Gives `None` if the stripes cannot take these weights.
pub(super) fn settings<C: Code>(problem: Problem<'_, C>, job: Job, _threshold: i64) -> Option<Settings> {
    let Problem { b, gains, .. } = problem;
    let guess = job.tuning.forced().map_or_else(|| first_loss(problem), |_| Some(1)).map(band::guess);
    if gains.swap.is_some() {
        None
    } else if fits::<i16>(gains, b.len()) && !job.tuning.picks(Kernel::Vector32, false) {
        Some(Settings { width: Width::Bits16, guess })
    } else {
        fits::<i32>(gains, b.len()).then_some(Settings { width: Width::Bits32, guess })
    }
}

/// A first guess at what the best path loses against a flawless one; `None` if no band would pay.
fn first_loss<C: Code>(Problem { a, b, gains, alphabet }: Problem<'_, C>) -> Option<i64> {
    if b.len().min(a.len()) <= SHORT {
        return None;
    }
    // Hope counts on the best pair in every row. Where most rows have no such pair, as in a protein, it is vain.
    let certain_loss = gains.matrix.as_ref().map_or(0, |table| {
        let best_of = |b| (0..alphabet).map(|a| table.row(a)[b]).max().unwrap_or(0);
        let losses: Vec<i64> = (0..alphabet).map(|b| (gains.matched - best_of(b)).into()).collect();
        b.iter().map(|code| losses[code.index()]).sum()
    });
    let step = i64::from(gains.step());
    (certain_loss < step * b.len() as i64 / 8).then_some(certain_loss + 64 * step + 4 * i64::from(gains.openings()))
}
