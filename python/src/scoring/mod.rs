//! The weights of `Costs` and `Scores`, in a form that the library can read without the GIL.
//!
//! Python has checked them, and has turned callables and matrices into dicts.

mod letters;
mod matrices;
mod model;
mod weights;

pub(crate) use matrices::{iupac_costs, matrix_names, named_matrix, parse_matrix};
pub(crate) use model::Model;
pub(crate) use weights::{Weight, Weights};

use pyo3::prelude::*;

#[pyclass(frozen, module = "anyalign._native")]
pub(crate) struct Scoring(pub(crate) AnyWeights);

pub(crate) enum AnyWeights {
    Whole(Weights<i64>),
    Decimal(Weights<f64>),
}

#[pymethods]
impl Scoring {
    /// `rules` is a `_rules.Rules`.
    #[new]
    fn new(rules: &Bound<'_, PyAny>, is_whole: bool) -> PyResult<Self> {
        Ok(Self(match is_whole {
            true => AnyWeights::Whole(Weights::read(rules)?),
            false => AnyWeights::Decimal(Weights::read(rules)?),
        }))
    }
}

/// Evaluates `$body` with `$weights` bound to the scoring's whole or decimal weights.
macro_rules! with_weights {
    ($scoring:expr, |$weights:ident| $body:expr) => {
        match &$scoring.0 {
            $crate::scoring::AnyWeights::Whole($weights) => $body,
            $crate::scoring::AnyWeights::Decimal($weights) => $body,
        }
    };
}

pub(crate) use with_weights;
