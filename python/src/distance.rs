//! The distances and similarities of one pair. Users call these directly, since a layer of Python would double the time
//! for two words.

use crate::encode::{Inputs, extend};
use crate::error::exception;
use crate::scoring::Weight;
use crate::sequence::{Place, Sequence};
use crate::threads::{cells, released};
use anyalign::{Aligner, Goal, Levenshtein, Osa};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::string::PyStringData;
use smallvec::SmallVec;

type Object<'py> = Bound<'py, PyAny>;

/// Strings with up to so many code points are widened on the stack.
const SHORT: usize = 64;

/// Calls one of the two functions with the codes of `a` and `b`.
#[inline(always)]
fn compare<R: Send>(
    a: &Object<'_>,
    b: &Object<'_>,
    narrow: impl FnOnce(&[u8], &[u8]) -> R + Send,
    wide: impl FnOnce(&[u32], &[u32]) -> R + Send,
) -> PyResult<R> {
    let py = a.py();
    let (a, b) = (Sequence::read(a, Place::A)?, Sequence::read(b, Place::B)?);
    let [mut a_codes, mut b_codes] = [(); 2].map(|()| SmallVec::<[u32; SHORT]>::new());
    match (a.numbers()?, b.numbers()?) {
        _ if std::mem::discriminant(&a) != std::mem::discriminant(&b) => encode(a, b, &mut a_codes, &mut b_codes)?,
        (Some(PyStringData::Ucs1(a)), Some(PyStringData::Ucs1(b))) => {
            return Ok(released(py, cells(&[a], &[b]), || narrow(a, b)));
        }
        (a @ Some(_), b) => {
            extend(&mut a_codes, a);
            extend(&mut b_codes, b);
        }
        (None, _) => encode(a, b, &mut a_codes, &mut b_codes)?,
    }
    Ok(released(py, cells(&[&a_codes], &[&b_codes]), || wide(&a_codes, &b_codes)))
}

fn encode<'py, C: Extend<u32>>(a: Sequence<'py>, b: Sequence<'py>, a_codes: &mut C, b_codes: &mut C) -> PyResult<()> {
    let (_, codes) = Inputs::of_pair(a, b).encode_wide()?;
    for (own, codes) in [a_codes, b_codes].into_iter().zip(codes.slices()) {
        own.extend(codes.iter().copied());
    }
    Ok(())
}

/// A closure cannot be generic over the element, so this writes it twice.
macro_rules! compare {
    ($a:ident, $b:ident, $function:expr) => {
        compare($a, $b, $function, $function)
    };
}

/// Other libraries read -1 as no cutoff, so a negative one is refused and not met with `None`.
fn max_edits(cutoff: &Object<'_>) -> PyResult<usize> {
    match i64::cutoff(cutoff, Goal::Minimize)? {
        ..0 => Err(PyValueError::new_err(format!("the cutoff is {cutoff}: give 0 or more, or None for no cutoff"))),
        edits => Ok(edits.try_into().unwrap_or(usize::MAX)),
    }
}

/// The least number of replacements, insertions and deletions that turn `a` into `b`, or None if it is above `cutoff`.
///
/// >>> levenshtein("kitten", "sitting"), levenshtein("kitten", "sitting", cutoff=2)
/// (3, None)
#[pyfunction]
#[pyo3(signature = (a, b, cutoff = None))]
pub(crate) fn levenshtein(a: &Object<'_>, b: &Object<'_>, cutoff: Option<&Object<'_>>) -> PyResult<Option<usize>> {
    match cutoff.map(max_edits).transpose()? {
        None => compare!(a, b, anyalign::levenshtein).map(Some),
        Some(cutoff) => compare!(a, b, |a, b| Aligner::new(Levenshtein).score_within(a, b, cutoff))?.map_err(exception),
    }
}

/// As `levenshtein`, but a swap of two neighbours is one edit. No element is edited twice.
///
/// >>> osa("recieve", "receive")
/// 1
#[pyfunction]
#[pyo3(signature = (a, b, cutoff = None))]
pub(crate) fn osa(a: &Object<'_>, b: &Object<'_>, cutoff: Option<&Object<'_>>) -> PyResult<Option<usize>> {
    match cutoff.map(max_edits).transpose()? {
        None => compare!(a, b, anyalign::osa).map(Some),
        Some(cutoff) => compare!(a, b, |a, b| Aligner::new(Osa).score_within(a, b, cutoff))?.map_err(exception),
    }
}

/// As `osa`, but elements may be edited again after a swap.
///
/// >>> damerau_levenshtein("ca", "abc"), osa("ca", "abc")
/// (2, 3)
#[pyfunction]
#[pyo3(signature = (a, b, cutoff = None))]
pub(crate) fn damerau_levenshtein(
    a: &Object<'_>,
    b: &Object<'_>,
    cutoff: Option<&Object<'_>>,
) -> PyResult<Option<usize>> {
    let cutoff = cutoff.map_or(Ok(usize::MAX), max_edits)?;
    Ok(Some(compare!(a, b, anyalign::damerau_levenshtein)?).filter(|&distance| distance <= cutoff))
}

macro_rules! measures {
    ($($(#[$doc:meta])* $name:ident -> $output:ty;)*) => {$(
        $(#[$doc])*
        #[pyfunction]
        pub(crate) fn $name(a: &Object<'_>, b: &Object<'_>) -> PyResult<$output> {
            compare!(a, b, anyalign::$name)
        }
    )*};
}

measures! {
    /// The length of a longest common subsequence.
    ///
    /// >>> lcs_len("kitten", "sitting")
    /// 4
    lcs_len -> usize;

    /// 1 less the `levenshtein` distance over the longer length.
    ///
    /// >>> levenshtein_similarity("café", "cafe")
    /// 0.75
    levenshtein_similarity -> f64;

    /// 1 less the `osa` distance over the longer length.
    ///
    /// >>> osa_similarity("café", "caéf")
    /// 0.75
    osa_similarity -> f64;

    /// 1 less the `damerau_levenshtein` distance over the longer length.
    ///
    /// >>> damerau_levenshtein_similarity("cat", "abct")
    /// 0.5
    damerau_levenshtein_similarity -> f64;

    /// `lcs_len` over the longer length.
    ///
    /// >>> lcs_similarity("stream", "sea")
    /// 0.5
    lcs_similarity -> f64;

    /// Twice `lcs_len` over the sum of the lengths. This is RapidFuzz's `fuzz.ratio` divided by 100.
    ///
    /// >>> indel_similarity("steam", "sea")
    /// 0.75
    indel_similarity -> f64;
}
