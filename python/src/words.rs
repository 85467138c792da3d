//! The word errors of sentences. Splitting them here is several times as fast as making a `str` of each word.

use crate::encode::{Inputs, with_codes};
use crate::threads::{cells, watched};
use hashbrown::HashMap;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::hash::Hash;
use std::sync::atomic::{AtomicBool, Ordering};

/// The sum of the edits between the words of each two `str`, and the number of words in the references.
#[pyfunction]
pub(crate) fn word_errors<'py>(
    references: &Bound<'py, PyTuple>,
    hypotheses: &Bound<'py, PyTuple>,
) -> PyResult<(usize, usize)> {
    let inputs = Inputs::lists((references, "references[{}]"), (hypotheses, "hypotheses[{}]"))?;
    let stop = &AtomicBool::new(false);
    with_codes!(inputs.encode()?.1, |sentences| {
        let (a, b) = sentences.split_at(references.len());
        let cells = a.iter().zip(b).map(|(a, b)| cells(&[a], &[b])).fold(0, u64::saturating_add);
        watched(inputs.py, cells, stop, || count(a, b, stop))
    })
}

fn count<T: Copy + Eq + Hash + Into<u32>>(a: &[&[T]], b: &[&[T]], stop: &AtomicBool) -> (usize, usize) {
    let (mut errors, mut length) = (0, 0);
    let (mut known, mut said, mut heard) = (HashMap::new(), Vec::new(), Vec::new());
    for (a, b) in a.iter().zip(b).take_while(|_| !stop.load(Ordering::Relaxed)) {
        for (sentence, codes) in [(a, &mut said), (b, &mut heard)] {
            codes.clear();
            for word in sentence.split(|&code| is_space(code.into())).filter(|word| !word.is_empty()) {
                let next = known.len() as u32;
                codes.push(*known.entry(word).or_insert(next));
            }
        }
        errors += anyalign::levenshtein(&said, &heard);
        length += said.len();
    }
    (errors, length)
}

/// As `str.split` has it: Unicode's white space, and ASCII's four separators.
fn is_space(code: u32) -> bool {
    char::from_u32(code).is_some_and(|letter| letter.is_whitespace() || matches!(letter, '\x1c'..='\x1f'))
}
