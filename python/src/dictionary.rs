//! Splits a string into known words.

use crate::encode::{Inputs, extend};
use crate::error::exception;
use crate::sequence::Sequence;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

#[pyclass(frozen, module = "anyalign._native")]
pub(crate) struct Dictionary(anyalign::Dictionary<u32>);

#[pymethods]
impl Dictionary {
    /// Each word is a `str`.
    #[new]
    fn new(words: &Bound<'_, PyTuple>, counts: Option<Vec<u64>>) -> PyResult<Self> {
        let (_, codes) = Inputs::list(words, "words[{}]")?.encode_wide()?;
        Ok(Self(words.py().detach(|| match counts {
            Some(counts) => anyalign::Dictionary::with_counts(codes.slices().into_iter().zip(counts)),
            None => anyalign::Dictionary::new(codes.slices()),
        })))
    }

    /// The start and the end of each word.
    fn segment(&self, text: &Bound<'_, PyString>) -> PyResult<Vec<(usize, usize)>> {
        let mut codes = Vec::new();
        extend(&mut codes, Sequence::Text(text.clone()).numbers()?);
        let words = text.py().detach(|| self.0.segment(&codes)).map_err(exception)?;
        Ok(words.into_iter().map(|word| (word.start, word.end)).collect())
    }
}
