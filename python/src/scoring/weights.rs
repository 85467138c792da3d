//! A scoring's numbers, by the ranks of its letters.

use super::letters::Letters;
use anyalign::{Goal, Score, Shape};
use hashbrown::HashMap;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// A square table may always have so many entries, which take 2 MiB.
const SMALL_SQUARE: usize = 1 << 17;
/// A larger one may have so many entries for each one that is given.
const MAX_ENTRIES_PER_GIVEN: usize = 4;

/// `i64` for whole weights, and `f64` for any others.
pub(crate) trait Weight:
    Score + bytemuck::Pod + for<'py> IntoPyObject<'py> + for<'a, 'py> FromPyObject<'a, 'py, Error = PyErr>
{
    /// numpy's name for this type.
    const DTYPE: &str;
    /// The letter for this type in Python's `struct` module.
    const CODE: char;

    /// The cutoff of this type that admits the same scores as `value`.
    fn cutoff(value: &Bound<'_, PyAny>, goal: Goal) -> PyResult<Self>;
}

impl Weight for i64 {
    const DTYPE: &str = "int64";
    const CODE: char = 'q';

    fn cutoff(value: &Bound<'_, PyAny>, goal: Goal) -> PyResult<Self> {
        // The cast saturates, so an infinite cutoff admits all scores or none.
        let round = |cutoff: f64| if goal == Goal::Minimize { cutoff.floor() } else { cutoff.ceil() } as i64;
        value.extract().or_else(|_| f64::cutoff(value, goal).map(round))
    }
}

impl Weight for f64 {
    const DTYPE: &str = "float64";
    const CODE: char = 'd';

    fn cutoff(value: &Bound<'_, PyAny>, _: Goal) -> PyResult<Self> {
        let cutoff = value.extract::<f64>().map_err(|error| match error.is_instance_of::<PyTypeError>(value.py()) {
            true => PyTypeError::new_err(format!("the cutoff is {value:?}: give a number")),
            false => error,
        })?;
        if cutoff.is_nan() { Err(PyValueError::new_err("the cutoff is NaN: give a number")) } else { Ok(cutoff) }
    }
}

pub(crate) struct Weights<W> {
    pub(super) letters: Letters,
    /// Whether an element that is not a letter is an error.
    pub(super) is_closed: bool,
    pub(crate) goal: Goal,
    pub(super) shape: Shape,
    pub(super) can_replace: bool,
    /// `None` if equal elements are weighed as any other pair, as by a matrix.
    pub(super) matched: Option<W>,
    pub(super) replace: ByPair<W>,
    pub(super) transpose: ByPair<Option<W>>,
    pub(super) insert: Vec<W>,
    pub(super) delete: Vec<W>,
    pub(super) gap_open: W,
    pub(super) long_gaps: Option<(W, W)>,
    pub(super) end_gaps: Option<(W, W)>,
    /// It lets the library skip cells even where there are too many distinct elements to tabulate.
    pub(super) best_pair: Option<W>,
}

impl<W: Weight> Weights<W> {
    /// Each kind of edit has one weight, and a dict with the exceptions to it.
    pub(super) fn read(rules: &Bound<'_, PyAny>) -> PyResult<Self> {
        let letters = PyDict::new(rules.py());
        let replaces = ranked_pairs(&letters, &rules.getattr("replaces")?)?;
        let transposes = ranked_pairs(&letters, &rules.getattr("transposes")?)?;
        let inserts = ranked(&letters, &rules.getattr("inserts")?)?;
        let deletes = ranked(&letters, &rules.getattr("deletes")?)?;
        let ranks = letters.len() + 1;
        let replace: Option<W> = rules.getattr("replace")?.extract()?;
        Ok(Self {
            is_closed: rules.getattr("is_closed")?.extract()?,
            goal: if rules.getattr("maximizes")?.extract()? { Goal::Maximize } else { Goal::Minimize },
            shape: if letters.is_empty() { Shape::Uniform } else { Shape::ByValue },
            can_replace: replace.is_some(),
            matched: rules.getattr("match")?.extract()?,
            replace: ByPair::new(ranks, replace.unwrap_or_default(), replaces),
            transpose: ByPair::new(ranks, rules.getattr("transpose")?.extract()?, transposes),
            insert: by_rank(ranks, rules.getattr("insert")?.extract()?, inserts),
            delete: by_rank(ranks, rules.getattr("delete")?.extract()?, deletes),
            gap_open: rules.getattr("gap_open")?.extract()?,
            long_gaps: rules.getattr("long_gaps")?.extract()?,
            end_gaps: rules.getattr("end_gaps")?.extract()?,
            best_pair: rules.getattr("best_pair")?.extract()?,
            letters: Letters::new(letters)?,
        })
    }
}

/// The entries of a dict, each with the rank of its key.
fn ranked<'py, V>(letters: &Bound<'py, PyDict>, weights: &Bound<'py, PyAny>) -> PyResult<Vec<(usize, V)>>
where
    V: for<'a> FromPyObject<'a, 'py, Error: Into<PyErr>>,
{
    let entry = |(letter, weight): (_, Bound<'py, PyAny>)| {
        Ok((Letters::learn(letters, &letter)?, weight.extract().map_err(Into::into)?))
    };
    weights.cast::<PyDict>()?.iter().map(entry).collect()
}

/// The same for a dict of rows.
fn ranked_pairs<'py, V>(letters: &Bound<'py, PyDict>, rows: &Bound<'py, PyAny>) -> PyResult<Vec<((usize, usize), V)>>
where
    V: for<'a> FromPyObject<'a, 'py, Error: Into<PyErr>>,
{
    let mut pairs = Vec::new();
    for (from, row) in rows.cast::<PyDict>()? {
        let from = Letters::learn(letters, &from)?;
        pairs.extend(ranked(letters, &row)?.into_iter().map(|(to, weight)| ((from, to), weight)));
    }
    Ok(pairs)
}

fn by_rank<W: Copy>(ranks: usize, default: W, given: Vec<(usize, W)>) -> Vec<W> {
    let mut weights = vec![default; ranks];
    given.into_iter().for_each(|(rank, weight)| weights[rank] = weight);
    weights
}

/// A value for each two ranks.
pub(super) enum ByPair<V> {
    Same(V),
    Square { ranks: usize, values: Vec<V> },
    Sparse { default: V, given: HashMap<(usize, usize), V> },
}

impl<V: Copy> ByPair<V> {
    fn new(ranks: usize, default: V, given: Vec<((usize, usize), V)>) -> Self {
        if given.is_empty() {
            Self::Same(default)
        } else if ranks.saturating_mul(ranks) <= SMALL_SQUARE.max(MAX_ENTRIES_PER_GIVEN * given.len()) {
            let places = given.into_iter().map(|((from, to), value)| (from * ranks + to, value)).collect();
            Self::Square { ranks, values: by_rank(ranks * ranks, default, places) }
        } else {
            Self::Sparse { default, given: given.into_iter().collect() }
        }
    }

    /// The ranks are found only if they matter.
    #[inline]
    pub(super) fn get(&self, pair: impl FnOnce() -> (usize, usize)) -> V {
        match self {
            Self::Same(value) => *value,
            Self::Square { ranks, values } => {
                let (from, to) = pair();
                values[from * ranks + to]
            }
            Self::Sparse { default, given } => *given.get(&pair()).unwrap_or(default),
        }
    }
}
