//! The look-ups that only the three classic scorings have: by similarity, and through a filtered index.

use crate::call::Setup;
use crate::encode::{Alphabet, Inputs, Vocabulary, extend};
use crate::error::exception;
use crate::packed;
use crate::scoring::Weight;
use crate::sequence::{Place, Sequence};
use crate::threads::{self, NEVER, cells};
use anyalign::{Aligner, Goal, Index, Interruptible, Lcs, Levenshtein, Osa, Scoring, Similarity};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use std::sync::atomic::AtomicBool;

type List<'py> = Bound<'py, PyTuple>;
type Hits<V> = Vec<(usize, V)>;

/// Evaluates `$body` with `$scoring` bound to the scoring with this name.
macro_rules! with_named {
    ($name:expr, |$scoring:ident| $body:expr) => {
        with_named!($name, |$scoring| $body, "levenshtein" => Levenshtein, "osa" => Osa, "lcs" => Lcs)
    };
    ($name:expr, |$scoring:ident| $body:expr, $($known:literal => $value:expr),*) => {
        match $name {
            $(Some($known) => {
                let $scoring = $value;
                $body
            })*
            _ => Err(PyValueError::new_err(
                "only the scorings 'levenshtein', 'osa' and 'lcs' have a similarity: use a cutoff on the score",
            )),
        }
    };
}

/// The labels name the two lists in errors.
#[pyfunction]
pub(crate) fn most_similar<'py>(
    setup: Setup<'py>,
    name: Option<&str>,
    candidates: &List<'py>,
    queries: &List<'py>,
    labels: (&'py str, &'py str),
    limit: usize,
    min_similarity: f64,
) -> PyResult<packed::Hits<'py>> {
    let (_, codes) = Inputs::lists((candidates, labels.0), (queries, labels.1))?.encode_wide()?;
    let (sequences, stop) = (codes.slices(), &AtomicBool::new(false));
    let (a, b) = sequences.split_at(candidates.len());
    with_named!(name, |scoring| {
        let aligner = setup.aligner(scoring, stop);
        let work = || aligner.most_similar(a, b, limit, min_similarity);
        let hits = threads::watched(queries.py(), cells(a, b), stop, work)?.map_err(exception)?;
        packed::hits(queries.py(), hits)
    })
}

#[pyfunction]
pub(crate) fn similar_pairs<'py>(
    setup: Setup<'py>,
    name: Option<&str>,
    items: &List<'py>,
    min_similarity: f64,
) -> PyResult<packed::Pairs<'py>> {
    let (_, codes) = Inputs::list(items, "items[{}]")?.encode_wide()?;
    let (sequences, stop) = (codes.slices(), &AtomicBool::new(false));
    with_named!(name, |scoring| {
        let aligner = setup.aligner(scoring, stop);
        let work = || aligner.similar_pairs(&sequences, min_similarity);
        let pairs = threads::watched(items.py(), cells(&sequences, &sequences), stop, work)?.map_err(exception)?;
        packed::pairs(items.py(), pairs)
    })
}

/// The library's `Index` under any of the three scorings.
trait AnyIndex: Send + Sync {
    fn goal(&self) -> Goal;
    fn nearest(&self, query: &[u32], limit: usize, cutoff: Option<usize>) -> anyalign::Result<Hits<usize>>;
    fn most_similar(&self, query: &[u32], limit: usize, min_similarity: f64) -> anyalign::Result<Hits<f64>>;
}

// It is never interrupted. With the type of the batches above, it shares their compiled code.
impl<S: Scoring<u32, Score = usize> + Similarity + Send + Sync> AnyIndex for Index<u32, Interruptible<'static, S>> {
    fn goal(&self) -> Goal {
        self.aligner().scoring().goal()
    }

    fn nearest(&self, query: &[u32], limit: usize, cutoff: Option<usize>) -> anyalign::Result<Hits<usize>> {
        self.nearest(query, limit, cutoff)
    }

    fn most_similar(&self, query: &[u32], limit: usize, min_similarity: f64) -> anyalign::Result<Hits<f64>> {
        self.most_similar(query, limit, min_similarity)
    }
}

/// Its methods give `None` for a query of another kind than the choices, which Python then compares with each.
#[pyclass(frozen, module = "anyalign._native")]
pub(crate) struct UnitIndex {
    index: Box<dyn AnyIndex>,
    kind: Kind,
}

/// An [`Alphabet`] that outlives its call.
enum Kind {
    CodePoints,
    Bytes,
    Tokens(Py<PyDict>),
}

#[pymethods]
impl UnitIndex {
    #[new]
    fn new(name: &str, choices: &List<'_>) -> PyResult<Self> {
        let (alphabet, codes) = Inputs::list(choices, "choices[{}]")?.encode_wide()?;
        let index = with_named!(Some(name), |scoring| {
            let aligner = Aligner::new(scoring).with_threads(1).interruptible(&NEVER);
            Ok(choices.py().detach(|| Box::new(Index::new(aligner, codes.slices())) as Box<dyn AnyIndex>))
        })?;
        let kind = match alphabet {
            Alphabet::CodePoints => Kind::CodePoints,
            Alphabet::Bytes => Kind::Bytes,
            Alphabet::Tokens(vocabulary) => Kind::Tokens(vocabulary.0.unbind()),
        };
        Ok(Self { index, kind })
    }

    fn nearest(
        &self,
        query: &Bound<'_, PyAny>,
        limit: usize,
        cutoff: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Option<Hits<usize>>> {
        let Some(codes) = self.encode(query)? else { return Ok(None) };
        let cutoff = cutoff.map(|cutoff| i64::cutoff(cutoff, self.index.goal())).transpose()?;
        if self.index.goal() == Goal::Minimize && cutoff.is_some_and(i64::is_negative) {
            return Ok(Some(Vec::new()));
        }
        let cutoff = cutoff.map(|cutoff| cutoff.max(0).try_into().unwrap_or(usize::MAX));
        query.py().detach(|| self.index.nearest(&codes, limit, cutoff)).map(Some).map_err(exception)
    }

    fn most_similar(&self, query: &Bound<'_, PyAny>, limit: usize, min_similarity: f64) -> PyResult<Option<Hits<f64>>> {
        let Some(codes) = self.encode(query)? else { return Ok(None) };
        query.py().detach(|| self.index.most_similar(&codes, limit, min_similarity)).map(Some).map_err(exception)
    }
}

impl UnitIndex {
    fn encode(&self, query: &Bound<'_, PyAny>) -> PyResult<Option<Vec<u32>>> {
        const PLACE: Place<'_> = Place::of("query");
        let (sequence, mut codes) = (Sequence::read(query, PLACE)?, Vec::new());
        match (&self.kind, &sequence) {
            (Kind::Tokens(tokens), _) => {
                codes = Vocabulary(tokens.bind(query.py()).clone()).look_up(&sequence, PLACE)?
            }
            (Kind::CodePoints, Sequence::Text(_)) | (Kind::Bytes, Sequence::Bytes(_)) => {
                extend(&mut codes, sequence.numbers()?);
            }
            _ => return Ok(None),
        }
        Ok(Some(codes))
    }
}
