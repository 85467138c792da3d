//! The methods of `Aligner` that take many pairs.

use crate::alignment::{Found, found};
use crate::call::{Call, Pairing, Setup, with_call};
use crate::encode::Inputs;
use crate::packed;
use crate::scoring::Weight;
use crate::threads::cells;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyTuple};

type Object<'py> = Bound<'py, PyAny>;
type List<'py> = Bound<'py, PyTuple>;
type Pair<'c, T> = (&'c [T], &'c [T]);

/// The pairs of a call, and their cells.
fn in_step<'c, T>(a: &[&'c [T]], b: &[&'c [T]]) -> (Vec<Pair<'c, T>>, u64) {
    let pairs: Vec<_> = a.iter().copied().zip(b.iter().copied()).collect();
    let cells = pairs.iter().map(|&(a, b)| cells(&[a], &[b])).fold(0, u64::saturating_add);
    (pairs, cells)
}

/// Gives the scores as their bytes, with numpy's name for their type. The labels name the two lists in errors.
#[pyfunction]
pub(crate) fn score_pairs<'py>(
    setup: Setup<'py>,
    a: &List<'py>,
    b: &List<'py>,
    labels: (&'py str, &'py str),
) -> PyResult<(Bound<'py, PyByteArray>, &'static str)> {
    fn bytes<'py, W: Weight>(py: Python<'py>, scores: &[W]) -> (Bound<'py, PyByteArray>, &'static str) {
        (PyByteArray::new(py, bytemuck::cast_slice(scores)), W::DTYPE)
    }
    with_call!(&setup, &Inputs::lists((a, labels.0), (b, labels.1))?, Pairing::InStep, |call| {
        let (aligner, (pairs, cells)) = (&call.aligner, in_step(call.a, call.b));
        Ok(bytes(a.py(), &call.batch(cells, || aligner.score_pairs(&pairs))?))
    })
}

#[pyfunction]
pub(crate) fn align_pairs<'py>(setup: Setup<'py>, a: &List<'py>, b: &List<'py>) -> PyResult<Vec<Found<'py>>> {
    with_call!(&setup, &Inputs::lists((a, "pairs[{}][0]"), (b, "pairs[{}][1]"))?, Pairing::InStep, |call| {
        let (aligner, (pairs, cells)) = (&call.aligner, in_step(call.a, call.b));
        let alignments = call.batch(cells, || aligner.align_pairs(&pairs))?;
        Ok(alignments.into_iter().enumerate().map(|(index, alignment)| found(alignment, call.inputs, index)).collect())
    })
}

/// Fills a new array, of the scores' own type unless `dtype` names another.
#[pyfunction]
pub(crate) fn score_matrix<'py>(
    setup: Setup<'py>,
    a: &List<'py>,
    b: &List<'py>,
    dtype: Option<&str>,
) -> PyResult<Object<'py>> {
    with_call!(&setup, &Inputs::lists((a, "a[{}]"), (b, "b[{}]"))?, Pairing::EachWithEach, |call| matrix(&call, dtype))
}

fn matrix<'py, T, W>(call: &Call<'_, 'py, T, W>, dtype: Option<&str>) -> PyResult<Object<'py>>
where
    T: Copy + Eq + Sync + Into<u32>,
    W: Weight,
{
    let (Call { aligner, a, b, .. }, dtype) = (call, dtype.unwrap_or(W::DTYPE));
    macro_rules! fill_by_name {
        ($($name:literal => $number:ty),*) => {
            match dtype {
                $($name => new_array(call.inputs.py, (a.len(), b.len()), dtype, &mut |bytes| {
                    let out: &mut [$number] = bytemuck::cast_slice_mut(bytes);
                    call.batch(cells(a, b), || aligner.score_matrix_into(a, b, out))
                }),)*
                _ => {
                    let names = [$($name),*].join(", ");
                    Err(PyTypeError::new_err(format!("scores cannot be {dtype}: use one of {names}")))
                }
            }
        };
    }
    fill_by_name! {
        "uint8" => u8, "uint16" => u16, "uint32" => u32, "uint64" => u64,
        "int8" => i8, "int16" => i16, "int32" => i32, "int64" => i64,
        "float32" => f32, "float64" => f64
    }
}

/// Has numpy make an array, and `fill` write its bytes, unless it has none.
fn new_array<'py>(
    py: Python<'py>,
    shape: (usize, usize),
    dtype: &str,
    fill: &mut dyn FnMut(&mut [u8]) -> PyResult<()>,
) -> PyResult<Object<'py>> {
    let array = py.import("numpy")?.call_method1("zeros", (shape, dtype))?;
    if shape.0 == 0 || shape.1 == 0 {
        return Ok(array);
    }
    let buffer = PyBuffer::<u8>::get(&array.call_method1("view", ("uint8",))?)?;
    if buffer.readonly() || !buffer.is_c_contiguous() {
        return Err(PyValueError::new_err("numpy.zeros gave an array that cannot be filled"));
    }
    // SAFETY: the buffer is writable, contiguous and zeroed, and it is held until `fill` returns. The array is new, so
    // nothing else refers to its bytes.
    fill(unsafe { std::slice::from_raw_parts_mut(buffer.buf_ptr().cast(), buffer.len_bytes()) })?;
    Ok(array)
}

/// The labels name the two lists in errors.
#[pyfunction]
pub(crate) fn nearest<'py>(
    setup: Setup<'py>,
    candidates: &List<'py>,
    queries: &List<'py>,
    labels: (&'py str, &'py str),
    limit: usize,
    cutoff: Option<&Object<'py>>,
) -> PyResult<packed::Hits<'py>> {
    with_call!(&setup, &Inputs::lists((candidates, labels.0), (queries, labels.1))?, Pairing::EachWithEach, |call| {
        let (Call { aligner, a, b, .. }, cutoff) = (&call, call.optional_cutoff(cutoff)?);
        packed::hits(queries.py(), call.batch(cells(a, b), || aligner.nearest(a, b, limit, cutoff))?)
    })
}

#[pyfunction]
pub(crate) fn pairs_within<'py>(
    setup: Setup<'py>,
    items: &List<'py>,
    cutoff: &Object<'py>,
) -> PyResult<packed::Pairs<'py>> {
    with_call!(&setup, &Inputs::list(items, "items[{}]")?, Pairing::WithItself, |call| {
        let (Call { aligner, a, .. }, cutoff) = (&call, call.cutoff(cutoff)?);
        packed::pairs(items.py(), call.batch(cells(a, a), || aligner.pairs_within(a, cutoff))?)
    })
}
