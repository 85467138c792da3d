//! The methods of `Aligner` that take one pair.

use crate::alignment::{Found, Path, Paths, found, tag};
use crate::call::{Pairing, Setup, with_call};
use crate::encode::Inputs;
use crate::sequence::Sequence;
use anyalign::{Op, Table};
use hashbrown::HashMap;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

type Object<'py> = Bound<'py, PyAny>;

#[pyfunction]
pub(crate) fn score<'py>(
    setup: Setup<'py>,
    a: &Object<'py>,
    b: &Object<'py>,
    cutoff: Option<&Object<'py>>,
) -> PyResult<Object<'py>> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let (aligner, cutoff) = (&call.aligner, call.optional_cutoff(cutoff)?);
        let score = call.pair(|a, b| match cutoff {
            Some(cutoff) => aligner.score_within(a, b, cutoff),
            None => aligner.score(a, b).map(Some),
        });
        score?.into_bound_py_any(a.py())
    })
}

#[pyfunction]
pub(crate) fn align<'py>(
    setup: Setup<'py>,
    a: &Object<'py>,
    b: &Object<'py>,
    cutoff: Option<&Object<'py>>,
) -> PyResult<Option<Found<'py>>> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let (aligner, cutoff) = (&call.aligner, call.optional_cutoff(cutoff)?);
        let alignment = call.pair(|a, b| match cutoff {
            Some(cutoff) => aligner.align_within(a, b, cutoff),
            None => aligner.align(a, b).map(Some),
        });
        Ok(alignment?.map(|alignment| found(alignment, call.inputs, 0)))
    })
}

#[pyfunction]
pub(crate) fn find_all<'py>(
    setup: Setup<'py>,
    a: &Object<'py>,
    b: &Object<'py>,
    cutoff: &Object<'py>,
) -> PyResult<Vec<Found<'py>>> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let (aligner, cutoff) = (&call.aligner, call.cutoff(cutoff)?);
        let hits = call.pair(|a, b| aligner.find_all(a, b, cutoff))?;
        Ok(hits.into_iter().map(|hit| found(hit, call.inputs, 0)).collect())
    })
}

#[pyfunction]
pub(crate) fn local_hits<'py>(
    setup: Setup<'py>,
    a: &Object<'py>,
    b: &Object<'py>,
    limit: usize,
    cutoff: Option<&Object<'py>>,
) -> PyResult<Vec<Found<'py>>> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let (aligner, cutoff) = (&call.aligner, call.optional_cutoff(cutoff)?);
        let hits = call.pair(|a, b| aligner.local_hits(a, b, limit, cutoff))?;
        Ok(hits.into_iter().map(|hit| found(hit, call.inputs, 0)).collect())
    })
}

#[pyfunction]
pub(crate) fn align_all<'py>(
    setup: Setup<'py>,
    a: &Object<'py>,
    b: &Object<'py>,
) -> PyResult<(Paths, Sequence<'py>, Sequence<'py>)> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let aligner = &call.aligner;
        let paths = Paths(Box::new(call.pair(|a, b| aligner.align_all(a, b))?.map(Path::from)));
        Ok((paths, call.inputs.a()[0].clone(), call.inputs.b()[0].clone()))
    })
}

#[pyfunction]
pub(crate) fn count_optimal<'py>(setup: Setup<'py>, a: &Object<'py>, b: &Object<'py>) -> PyResult<u128> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let aligner = &call.aligner;
        call.pair(|a, b| aligner.count_optimal(a, b))
    })
}

#[pyfunction]
pub(crate) fn explain<'py>(setup: Setup<'py>, a: &Object<'py>, b: &Object<'py>) -> PyResult<String> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let aligner = &call.aligner;
        call.pair(|a, b| aligner.explain(a, b).map(|explanation| explanation.to_string()))
    })
}

/// The rows of values, the rows of pointers, the path and the alignment.
type TableParts<'py> = (Vec<Bound<'py, PyTuple>>, Vec<Bound<'py, PyTuple>>, Vec<(usize, usize)>, Found<'py>);

#[pyfunction]
pub(crate) fn table<'py>(setup: Setup<'py>, a: &Object<'py>, b: &Object<'py>) -> PyResult<TableParts<'py>> {
    let py = a.py();
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let aligner = &call.aligner;
        let table = call.pair(|a, b| aligner.table(a, b))?;
        let row =
            |i| PyTuple::new(py, Vec::from_iter((0..=table.b_len()).filter_map(|j| Some(table.cell(i, j)?.value()))));
        let values = (0..=table.a_len()).map(row).collect::<PyResult<_>>()?;
        Ok((values, pointers(py, &table)?, table.path().collect(), found(table.alignment().clone(), call.inputs, 0)))
    })
}

/// Cells with the same pointers share one tuple of tags.
fn pointers<'py, W: Copy>(py: Python<'py>, table: &Table<W>) -> PyResult<Vec<Bound<'py, PyTuple>>> {
    let (mut rows, mut shared) = (Vec::new(), HashMap::<Vec<Op>, Bound<'py, PyTuple>>::new());
    for i in 0..=table.a_len() {
        let mut row = Vec::new();
        for cell in (0..=table.b_len()).filter_map(|j| table.cell(i, j)) {
            let ops: Vec<Op> = cell.pointers().collect();
            let tags = PyTuple::new(py, ops.iter().map(|&op| tag(py, op)))?;
            row.push(shared.entry(ops).or_insert(tags).clone());
        }
        rows.push(PyTuple::new(py, row)?);
    }
    Ok(rows)
}
