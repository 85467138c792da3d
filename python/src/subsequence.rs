//! The common and palindromic parts of sequences. Each function gives `a` with the positions to pick from it.

use crate::encode::{Inputs, with_codes};
use crate::error::exception;
use crate::sequence::Sequence;
use crate::threads::{cells, released};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

type Object<'py> = Bound<'py, PyAny>;

/// Gives the first sequence, and `$body` evaluated for the codes of the first and the last.
macro_rules! solve {
    ($inputs:expr, |$a:pat_param, $b:pat_param| $body:expr) => {{
        let inputs = $inputs;
        let answer = with_codes!(inputs.encode()?.1, |sequences| {
            let pair @ ($a, $b) = (sequences[0], sequences[sequences.len() - 1]);
            released(inputs.py, cells(&[pair.0], &[pair.1]), || $body)
        });
        (inputs.a()[0].clone(), answer)
    }};
}

fn in_a(pairs: Vec<(usize, usize)>) -> Vec<usize> {
    pairs.into_iter().map(|(in_a, _)| in_a).collect()
}

#[pyfunction]
pub(crate) fn lcs<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<(Sequence<'py>, Vec<usize>)> {
    Ok(solve!(Inputs::pair(a, b)?, |a, b| in_a(anyalign::lcs(a, b))))
}

#[pyfunction]
pub(crate) fn longest_common_substring<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<(Sequence<'py>, Vec<usize>)> {
    Ok(solve!(Inputs::pair(a, b)?, |a, b| anyalign::longest_common_substring(a, b).0.collect::<Vec<_>>()))
}

#[pyfunction]
pub(crate) fn longest_palindromic_subsequence<'py>(a: &Object<'py>) -> PyResult<(Sequence<'py>, Vec<usize>)> {
    Ok(solve!(Inputs::list(&PyTuple::new(a.py(), [a])?, "a")?, |a, _| anyalign::longest_palindromic_subsequence(a)))
}

#[pyfunction]
pub(crate) fn all_lcs<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<(Sequence<'py>, AllLcs)> {
    let (a, all) = solve!(Inputs::pair(a, b)?, |a, b| anyalign::all_lcs(a, b));
    Ok((a, AllLcs(all.map_err(exception)?)))
}

#[pyclass(module = "anyalign._native")]
pub(crate) struct AllLcs(anyalign::AllLcs);

#[pymethods]
impl AllLcs {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self) -> Option<Vec<usize>> {
        self.0.next().map(in_a)
    }
}
