//! The methods of `Aligner` that take one pair.

use crate::alignment::{Found, Path, Paths, found, tag};
use crate::call::{Pairing, Setup, with_call};
use crate::encode::Inputs;
use crate::packed;
use crate::scoring::Weight;
use crate::sequence::Sequence;
use anyalign::{Op, Table};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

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

/// The arguments of `_packed.table`.
type Cells<'py> = (char, usize, Bound<'py, PyBytes>, Bound<'py, PyBytes>, Vec<Bound<'py, PyTuple>>);
/// The cells, the path and the alignment.
type TableParts<'py> = (Cells<'py>, Vec<(usize, usize)>, Found<'py>);

#[pyfunction]
pub(crate) fn table<'py>(setup: Setup<'py>, a: &Object<'py>, b: &Object<'py>) -> PyResult<TableParts<'py>> {
    with_call!(&setup, &Inputs::pair(a, b)?, Pairing::InStep, |call| {
        let aligner = &call.aligner;
        let table = call.pair(|a, b| aligner.table(a, b))?;
        Ok((packed_cells(a.py(), &table)?, table.path().collect(), found(table.alignment().clone(), call.inputs, 0)))
    })
}

fn packed_cells<'py, W: Weight>(py: Python<'py>, table: &Table<W>) -> PyResult<Cells<'py>> {
    let (height, width) = (table.a_len() + 1, table.b_len() + 1);
    let cells = || (0..height).flat_map(|i| (0..width).filter_map(move |j| table.cell(i, j)));
    let values = packed::bytes(py, height * width, cells().map(|cell| cell.value()))?;
    // There are five kinds of step, so a byte can number all sets of pointers.
    let mut sets: Vec<Vec<Op>> = Vec::new();
    let kinds = cells().map(|cell| {
        let known = sets.iter().position(|set| cell.pointers().eq(set.iter().copied()));
        known.unwrap_or_else(|| {
            sets.push(cell.pointers().collect());
            sets.len() - 1
        }) as u8
    });
    let kinds = packed::bytes(py, height * width, kinds)?;
    let tags = sets.iter().map(|set| PyTuple::new(py, set.iter().map(|&op| tag(py, op)))).collect::<PyResult<_>>()?;
    Ok((W::CODE, width, values, kinds, tags))
}
