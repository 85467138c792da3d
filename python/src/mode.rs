//! The modes by their names.

use anyalign::Ends;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

const MODES: [(&str, anyalign::Mode); 6] = [
    ("global", anyalign::Mode::Global),
    ("local", anyalign::Mode::Local),
    ("infix", anyalign::Mode::Infix),
    ("prefix", anyalign::Mode::Prefix),
    ("overlap", anyalign::Mode::Overlap),
    ("extend", anyalign::Mode::Extend),
];

const ENDS: [(&str, Ends); 4] =
    [("a_start", Ends::A_START), ("a_end", Ends::A_END), ("b_start", Ends::B_START), ("b_end", Ends::B_END)];

#[pyclass(frozen, module = "anyalign._native")]
pub(crate) struct Mode(pub(crate) anyalign::Mode);

#[pymethods]
impl Mode {
    #[staticmethod]
    fn named(name: &str) -> PyResult<Self> {
        find(&MODES, name, "mode").map(Self)
    }

    #[staticmethod]
    fn with_free_ends(names: Vec<String>) -> PyResult<Self> {
        let ends = names.iter().try_fold(Ends::NONE, |ends, name| find(&ENDS, name, "end").map(|end| ends | end))?;
        Ok(Self(anyalign::Mode::FreeEnds(ends)))
    }
}

fn find<V: Copy>(table: &[(&str, V)], name: &str, what: &str) -> PyResult<V> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or_else(|| {
        let names: Vec<&str> = table.iter().map(|entry| entry.0).collect();
        PyValueError::new_err(format!("no {what} is named {name:?}: use one of {}", names.join(", ")))
    })
}
