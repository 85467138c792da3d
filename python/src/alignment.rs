//! The library's alignments. Python's `Alignment` is one of these with its two sequences.

use crate::encode::{Inputs, extend};
use crate::sequence::Sequence;
use anyalign::{Alignment, Op};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

#[pyclass(frozen, module = "anyalign._native")]
pub(crate) struct Path(AnyAlignment);

enum AnyAlignment {
    Whole(Alignment<i64>),
    Decimal(Alignment<f64>),
}

macro_rules! with_alignment {
    ($path:expr, |$alignment:ident| $body:expr) => {
        match &$path.0 {
            AnyAlignment::Whole($alignment) => $body,
            AnyAlignment::Decimal($alignment) => $body,
        }
    };
}

impl From<Alignment<i64>> for Path {
    fn from(alignment: Alignment<i64>) -> Self {
        Self(AnyAlignment::Whole(alignment))
    }
}

impl From<Alignment<f64>> for Path {
    fn from(alignment: Alignment<f64>) -> Self {
        Self(AnyAlignment::Decimal(alignment))
    }
}

/// The arguments of Python's `Alignment`.
pub(crate) type Found<'py> = (Path, Sequence<'py>, Sequence<'py>);

/// An alignment of the pair with this index.
pub(crate) fn found<'py>(alignment: impl Into<Path>, inputs: &Inputs<'py>, index: usize) -> Found<'py> {
    (alignment.into(), inputs.a()[index].clone(), inputs.b()[index].clone())
}

#[pymethods]
impl Path {
    fn score(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        with_alignment!(self, |alignment| alignment.score().into_py_any(py))
    }

    /// The start and the end in `a`, and then in `b`.
    fn bounds(&self) -> (usize, usize, usize, usize) {
        let (a, b) = with_alignment!(self, |alignment| (alignment.a_range(), alignment.b_range()));
        (a.start, a.end, b.start, b.end)
    }

    fn cigar(&self) -> String {
        with_alignment!(self, |alignment| alignment.cigar())
    }

    fn cigar_m(&self) -> String {
        with_alignment!(self, |alignment| alignment.cigar_m())
    }

    fn identity(&self) -> f64 {
        with_alignment!(self, |alignment| alignment.identity())
    }

    fn counts(&self) -> [usize; 6] {
        let counts = with_alignment!(self, |alignment| alignment.counts());
        [counts.matches(), counts.replaces(), counts.inserts(), counts.deletes(), counts.transposes(), counts.gaps()]
    }

    fn opcodes<'py>(&self, py: Python<'py>) -> Vec<(Bound<'py, PyString>, usize, usize, usize, usize)> {
        let opcodes: Vec<_> = with_alignment!(self, |alignment| alignment.opcodes().collect());
        // difflib knows no swap.
        let tag = |op| tag(py, if op == Op::Transpose { Op::Replace } else { op });
        opcodes.into_iter().map(|(op, a, b)| (tag(op), a.start, a.end, b.start, b.end)).collect()
    }

    /// The three rows, for two `str` or for two lists that hold a `str` for each element.
    fn rows(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<String> {
        if let (Ok(a), Ok(b)) = (a.cast::<PyString>(), b.cast::<PyString>()) {
            let (a, b) = (characters(a)?, characters(b)?);
            return Ok(with_alignment!(self, |alignment| alignment.display(&a, &b).to_string()));
        }
        let (a, b) = (texts(a)?, texts(b)?);
        Ok(with_alignment!(self, |alignment| alignment.display(&a, &b).to_string()))
    }

    /// Whether the score is whole, and the library's stored form in postcard.
    fn store(&self) -> PyResult<(bool, Vec<u8>)> {
        let bytes = with_alignment!(self, |alignment| postcard::to_allocvec(alignment)).map_err(damaged)?;
        Ok((matches!(self.0, AnyAlignment::Whole(_)), bytes))
    }

    #[staticmethod]
    fn load(is_whole: bool, bytes: &[u8]) -> PyResult<Self> {
        let alignment = match is_whole {
            true => postcard::from_bytes(bytes).map(AnyAlignment::Whole),
            false => postcard::from_bytes(bytes).map(AnyAlignment::Decimal),
        };
        alignment.map(Self).map_err(damaged)
    }
}

pub(crate) fn tag(py: Python<'_>, op: Op) -> Bound<'_, PyString> {
    let tag = match op {
        Op::Match => pyo3::intern!(py, "equal"),
        Op::Replace => pyo3::intern!(py, "replace"),
        Op::Insert => pyo3::intern!(py, "insert"),
        Op::Delete => pyo3::intern!(py, "delete"),
        Op::Transpose => pyo3::intern!(py, "transpose"),
    };
    tag.clone()
}

/// A lone surrogate cannot be printed, so it is shown as U+FFFD.
fn characters(text: &Bound<'_, PyString>) -> PyResult<Vec<char>> {
    let mut code_points = Vec::new();
    extend(&mut code_points, Sequence::Text(text.clone()).numbers()?);
    Ok(code_points.into_iter().map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn texts(elements: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
    elements.try_iter()?.map(|element| Ok(characters(&element?.str()?)?.into_iter().collect())).collect()
}

fn damaged(error: postcard::Error) -> PyErr {
    PyValueError::new_err(format!("the stored alignment is damaged: {error}"))
}

/// The optimal alignments of one pair, one at a time.
#[pyclass(module = "anyalign._native")]
pub(crate) struct Paths(pub(crate) Box<dyn Iterator<Item = Path> + Send + Sync>);

#[pymethods]
impl Paths {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self) -> Option<Path> {
        self.0.next()
    }
}
