//! Packs the results that can be far larger than their inputs into bytes, which `_packed.py` unpacks.
//!
//! PyO3 panics where Python has no memory left for a number, a tuple or a list. For bytes it gives a `MemoryError`.

use crate::scoring::Weight;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// The [code](Weight::CODE) of the scores, and each pair's two indices and score.
pub(crate) type Pairs<'py> = (char, Bound<'py, PyBytes>);
/// The code of the scores, each hit's index and score, and the number of hits of each query.
pub(crate) type Hits<'py> = (char, Bound<'py, PyBytes>, Vec<usize>);

pub(crate) fn pairs<W: Weight>(py: Python<'_>, pairs: Vec<(usize, usize, W)>) -> PyResult<Pairs<'_>> {
    let numbers = pairs.iter().flat_map(|&(i, j, score)| [i as u64, j as u64, bytemuck::cast(score)]);
    Ok((W::CODE, bytes(py, 3 * pairs.len(), numbers)?))
}

pub(crate) fn hits<W: Weight>(py: Python<'_>, hits: Vec<Vec<(usize, W)>>) -> PyResult<Hits<'_>> {
    let counts: Vec<usize> = hits.iter().map(Vec::len).collect();
    let numbers = hits.iter().flatten().flat_map(|&(index, score)| [index as u64, bytemuck::cast(score)]);
    Ok((W::CODE, bytes(py, 2 * counts.iter().sum::<usize>(), numbers)?, counts))
}

/// The bytes of `count` numbers, in the machine's own order.
pub(crate) fn bytes<N: bytemuck::Pod>(
    py: Python<'_>,
    count: usize,
    numbers: impl Iterator<Item = N>,
) -> PyResult<Bound<'_, PyBytes>> {
    PyBytes::new_with(py, count * size_of::<N>(), |bytes| {
        for (place, number) in bytes.chunks_exact_mut(size_of::<N>()).zip(numbers) {
            place.copy_from_slice(bytemuck::bytes_of(&number));
        }
        Ok(())
    })
}
