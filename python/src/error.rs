//! The library's errors as Python's exceptions.

use crate::encode::Inputs;
use anyalign::{Error, ErrorKind, Input};
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError};
use pyo3::prelude::*;

pub(crate) fn exception(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Overflow => PyOverflowError::new_err(error.to_string()),
        ErrorKind::TooLarge => PyMemoryError::new_err(error.to_string()),
        // The library's own words name a Rust function.
        ErrorKind::NothingRewarded => PyValueError::new_err(
            "the scoring rewards nothing, so in this mode the empty alignment would always win: \
            use Scores, or the global, infix or prefix mode",
        ),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Names a refused element, and the argument that holds it.
pub(crate) fn exception_in(inputs: &Inputs<'_>, error: Error) -> PyErr {
    let (ErrorKind::RejectedElement, Some(input), Some(position)) = (error.kind(), error.input(), error.position())
    else {
        return exception(error);
    };
    let (a, b) = error.pair().unwrap_or((0, 0));
    // One list that is compared with itself has no `b` of its own.
    let first_b = if inputs.b().is_empty() { 0 } else { inputs.a().len() };
    let (sequence, place) = inputs.get(if input == Input::A { a } else { first_b + b });
    match sequence.object().get_item(position) {
        Ok(element) => PyValueError::new_err(format!(
            "{element:?}, at position {position} of {place}, is not in the scoring's alphabet: \
            remove it, or use a scoring that has it"
        )),
        Err(other) => other,
    }
}
