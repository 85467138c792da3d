//! Reads Python's objects as sequences.

use hashbrown::HashMap;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::string::PyStringData;
use pyo3::types::{PyByteArray, PyBytes, PyFrozenSet, PyList, PyMapping, PyMemoryView, PySet, PyString, PyTuple};
use std::fmt;

/// A sequence in an immutable object, so that it can be read without the GIL and kept by an alignment.
#[derive(Clone, IntoPyObject)]
pub(crate) enum Sequence<'py> {
    Text(Bound<'py, PyString>),
    Bytes(Bound<'py, PyBytes>),
    /// Any hashable things.
    Tokens(Bound<'py, PyTuple>),
}

/// Where the user passed a sequence.
#[derive(Clone, Copy)]
pub(crate) struct Place<'l> {
    /// The argument, with `{}` for the index if it is a list.
    pub(crate) label: &'l str,
    pub(crate) index: usize,
}

impl<'l> Place<'l> {
    pub(crate) const A: Self = Self::of("a");
    pub(crate) const B: Self = Self::of("b");

    pub(crate) const fn of(label: &'l str) -> Self {
        Self { label, index: 0 }
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label.replace("{}", &self.index.to_string()))
    }
}

impl<'py> Sequence<'py> {
    #[inline]
    pub(crate) fn read(object: &Bound<'py, PyAny>, place: Place<'_>) -> PyResult<Self> {
        Self::as_it_is(object).map_or_else(|| Self::copy(object, place), Ok)
    }

    /// Appends each of `objects`. One that occurs many times, as a genome does beside its reads, is copied once.
    pub(crate) fn read_all(objects: &Bound<'py, PyTuple>, label: &str, sequences: &mut Vec<Self>) -> PyResult<()> {
        let mut copies = HashMap::<_, Self>::new();
        sequences.reserve(objects.len());
        for (index, object) in objects.as_slice().iter().enumerate() {
            let known = Self::as_it_is(object).or_else(|| copies.get(&object.as_ptr()).cloned());
            sequences.push(match known {
                Some(sequence) => sequence,
                None => copies.entry(object.as_ptr()).or_insert(Self::copy(object, Place { label, index })?).clone(),
            });
        }
        Ok(())
    }

    #[inline]
    fn as_it_is(object: &Bound<'py, PyAny>) -> Option<Self> {
        if let Ok(text) = object.cast::<PyString>() {
            Some(Self::Text(text.clone()))
        } else if let Ok(bytes) = object.cast::<PyBytes>() {
            Some(Self::Bytes(bytes.clone()))
        } else {
            object.cast_exact::<PyTuple>().ok().map(|tokens| Self::Tokens(tokens.clone()))
        }
    }

    fn copy(object: &Bound<'py, PyAny>, place: Place<'_>) -> PyResult<Self> {
        let py = object.py();
        if let Ok(list) = object.cast::<PyList>() {
            return Ok(Self::Tokens(list.to_tuple()));
        }
        if let Ok(bytes) = object.cast::<PyByteArray>() {
            return Ok(Self::Bytes(PyBytes::new(py, &bytes.to_vec())));
        }
        if is_instance_of_loaded(object, "Bio.SeqRecord", "SeqRecord")? {
            return Self::read(&object.getattr(intern!(py, "seq"))?, place);
        }
        if is_instance_of_loaded(object, "Bio.Seq", "Seq")? || is_instance_of_loaded(object, "Bio.Seq", "MutableSeq")? {
            return Ok(Self::Text(object.str()?));
        }
        let has_no_order = object.is_instance_of::<PySet>()
            || object.is_instance_of::<PyFrozenSet>()
            || object.cast::<PyMapping>().is_ok();
        let dimensions = object.getattr_opt(intern!(py, "ndim"))?.map_or(Ok(1), |count| count.extract::<usize>())?;
        if has_no_order || dimensions != 1 {
            return Err(not_a_sequence(object, place));
        }
        if let Ok(view) = PyMemoryView::from(object)
            && view.getattr(intern!(py, "format"))?.eq("B")?
        {
            return Ok(Self::Bytes(view.call_method0(intern!(py, "tobytes"))?.cast_into()?));
        }
        // An array's own list holds plain numbers, which hash several times as fast as numpy's.
        let elements = match object.getattr_opt(intern!(py, "tolist"))? {
            Some(to_list) => to_list.call0()?.try_iter()?,
            None => object.try_iter().map_err(|_| not_a_sequence(object, place))?,
        };
        Ok(Self::Tokens(py.get_type::<PyTuple>().call1((elements,))?.cast_into()?))
    }

    pub(crate) fn object(&self) -> &Bound<'py, PyAny> {
        match self {
            Self::Text(text) => text,
            Self::Bytes(bytes) => bytes,
            Self::Tokens(tokens) => tokens,
        }
    }

    /// The code points or the bytes. Tokens have no numbers of their own.
    #[inline]
    pub(crate) fn numbers(&self) -> PyResult<Option<PyStringData<'_>>> {
        Ok(match self {
            // SAFETY: `data` reads CPython's bit fields as PyO3 expects C compilers to lay them out. The tests hold
            // that against all three widths of `str`, on each platform that a wheel is built for.
            Self::Text(text) => Some(unsafe { text.data() }?),
            Self::Bytes(bytes) => Some(PyStringData::Ucs1(bytes.as_bytes())),
            Self::Tokens(_) => None,
        })
    }
}

/// A module that was never imported has no instances, so it is not imported here.
fn is_instance_of_loaded(object: &Bound<'_, PyAny>, module: &str, class: &str) -> PyResult<bool> {
    let py = object.py();
    let modules = py.import(intern!(py, "sys"))?.getattr(intern!(py, "modules"))?;
    match modules.call_method1(intern!(py, "get"), (module,))?.getattr_opt(class)? {
        Some(class) => object.is_instance(&class),
        None => Ok(false),
    }
}

#[cold]
fn not_a_sequence(object: &Bound<'_, PyAny>, place: Place<'_>) -> PyErr {
    let cure = "give a str, bytes, a flat array or a list";
    PyTypeError::new_err(match is_missing(object) {
        true => format!("{place} is {object:?}, a missing value: drop it, or put an empty sequence in its place"),
        false => format!("{place} is of type {}, which is not a sequence: {cure}", type_name(object)),
    })
}

/// Whether the object is `None`, or one of the values that are unequal to themselves: NaN, and pandas' NA and NaT.
pub(crate) fn is_missing(object: &Bound<'_, PyAny>) -> bool {
    object.is_none() || object.hash().is_ok() && !object.eq(object).unwrap_or(false)
}

pub(crate) fn type_name(object: &Bound<'_, PyAny>) -> String {
    object.get_type().name().map_or_else(|_| "object".into(), |name| name.to_string())
}

/// Each of the objects as a `str`, `bytes` or a tuple.
#[pyfunction]
pub(crate) fn snapshots<'py>(objects: &Bound<'py, PyTuple>, label: &str) -> PyResult<Vec<Sequence<'py>>> {
    let mut sequences = Vec::new();
    Sequence::read_all(objects, label, &mut sequences)?;
    Ok(sequences)
}
