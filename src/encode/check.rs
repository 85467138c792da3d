//! The refusals that come before any work.

use crate::error::{Error, ErrorKind, Input, Result};
use crate::mode::Free;
use crate::scoring::{END_GAPS, Gap, Scoring, Shape, has_long_or_end_gaps};
use num_traits::{ToPrimitive, Zero};

#[inline]
pub(crate) fn check_elements<T>(scoring: &impl Scoring<T>, input: Input, elements: &[T]) -> Result<()> {
    match elements.iter().position(|element| !scoring.accepts(element)) {
        Some(position) => Err(Error::rejected(input, position)),
        None => Ok(()),
    }
}

/// Refuses a scoring that makes no sense in this mode. `sample` is any accepted element of the inputs.
#[inline]
pub(crate) fn check_scoring<T, S: Scoring<T>>(scoring: &S, free: Free, sample: Option<&T>) -> Result<()> {
    let rewards = |weight: S::Score| scoring.goal().prefers(weight, S::Score::zero());
    let finite = |weight: S::Score| weight.to_f64().is_some_and(f64::is_finite);
    let check_opening = |open: S::Score| match open {
        _ if !finite(open) => Err(Error::not_finite(format_args!("opening a gap"))),
        _ if rewards(open) => Err(Error::gap_open_rewards()),
        _ => Ok(()),
    };
    check_opening(scoring.gap_open(Gap::Insert))?;
    check_opening(scoring.gap_open(Gap::Delete))?;
    if scoring.best_pair().is_some_and(|weight| !finite(weight)) {
        return Err(Error::not_finite(format_args!("`best_pair`")));
    }
    let mut rewarded = false;
    if has_long_or_end_gaps(scoring) {
        let long_gaps = [Gap::Insert, Gap::Delete].map(|gap| scoring.long_gap(gap));
        let end_gaps = END_GAPS.map(|(gap, side)| scoring.end_gap(gap, side));
        for (open, element) in long_gaps.into_iter().chain(end_gaps).flatten() {
            check_opening(open)?;
            if !finite(element) {
                return Err(Error::not_finite(format_args!("an element of a long gap or an end gap")));
            }
            rewarded |= rewards(element);
        }
    }
    let Some(x) = sample.filter(|_| scoring.shape() == Shape::Uniform) else { return Ok(()) };
    let mut check = |edit: &str, weight: Option<S::Score>| match weight {
        Some(weight) if !finite(weight) => Err(Error::not_finite(format_args!("{edit}"))),
        _ => {
            rewarded |= weight.is_some_and(rewards);
            Ok(())
        }
    };
    check("a match", Some(scoring.matched(x, x)))?;
    check("a replacement", scoring.can_replace(x, x).then(|| scoring.replace(x, x)))?;
    check("an insertion", Some(scoring.insert(x)))?;
    check("a deletion", Some(scoring.delete(x)))?;
    check("a swap", scoring.transpose(x, x))?;
    if free.admits_empty() && !rewarded { Err(Error::nothing_rewarded()) } else { Ok(()) }
}

#[inline]
pub(crate) fn check_cutoff<W: PartialOrd>(cutoff: Option<W>) -> Result<()> {
    let is_nan = cutoff.is_some_and(|cutoff| cutoff.partial_cmp(&cutoff).is_none());
    if is_nan { Err(Error::new(ErrorKind::NotFinite, "the cutoff is NaN: give a number")) } else { Ok(()) }
}
