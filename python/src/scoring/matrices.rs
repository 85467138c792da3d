//! The library's scorings of letters, as dicts of rows.

use crate::error::exception;
use anyalign::dna::Iupac;
use anyalign::{Matrix, Scoring};
use pyo3::prelude::*;
use std::collections::BTreeMap;

type Rows<W> = BTreeMap<char, BTreeMap<char, W>>;

/// Every letter that the scoring accepts gets a row and a column, and so does its other case.
fn rows<S: Scoring<u8>>(scoring: S) -> Rows<S::Score> {
    let letters = || (0..=u8::MAX).filter(|letter| scoring.accepts(letter));
    let weight = |from, to| if from == to { scoring.matched(&from, &to) } else { scoring.replace(&from, &to) };
    letters().map(|from| (from.into(), letters().map(|to| (to.into(), weight(from, to))).collect())).collect()
}

#[pyfunction]
pub(crate) fn matrix_names() -> Vec<&'static str> {
    Matrix::names().collect()
}

#[pyfunction]
pub(crate) fn named_matrix(name: &str) -> Option<Rows<i32>> {
    Matrix::named(name).ok().map(rows)
}

#[pyfunction]
pub(crate) fn parse_matrix(text: &str) -> PyResult<Rows<f64>> {
    text.parse::<Matrix<u8, f64>>().map(rows).map_err(exception)
}

#[pyfunction]
pub(crate) fn iupac_costs() -> Rows<usize> {
    rows(Iupac)
}
