//! What each method of `Aligner` starts with: from Python's objects to one of the library's aligners.

use crate::encode::Inputs;
use crate::error::exception_in;
use crate::mode::Mode;
use crate::scoring::{Model, Scoring, Weight};
use crate::threads;
use anyalign::{Aligner, Goal, Interruptible};
use pyo3::prelude::*;
use std::sync::atomic::AtomicBool;

/// An `Aligner`'s scoring, mode and threads.
#[derive(FromPyObject)]
pub(crate) struct Setup<'py>(Bound<'py, PyAny>, Bound<'py, Mode>, usize);

/// Which `a` are compared with which `b`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pairing {
    /// Each with the one at the same index.
    InStep,
    EachWithEach,
    /// There is one list, and each `a` is also a `b`.
    WithItself,
}

impl<'py> Setup<'py> {
    /// Where the costs have callables, Python gives a function that asks them about these sequences.
    pub(crate) fn scoring(&self, inputs: &Inputs<'py>, pairing: Pairing) -> PyResult<Bound<'py, Scoring>> {
        if let Ok(scoring) = self.0.cast::<Scoring>() {
            return Ok(scoring.clone());
        }
        let b = if pairing == Pairing::WithItself { inputs.a() } else { inputs.b() };
        Ok(self.0.call1((inputs.a().to_vec(), b.to_vec(), pairing == Pairing::InStep))?.cast_into()?)
    }

    pub(crate) fn aligner<'s, T: Eq, S: anyalign::Scoring<T>>(
        &self,
        scoring: S,
        stop: &'s AtomicBool,
    ) -> Aligner<T, Interruptible<'s, S>> {
        Aligner::new(scoring).with_mode(self.1.get().0).with_threads(threads::count(self.2)).interruptible(stop)
    }
}

/// One call, with its element type and its score type known.
pub(crate) struct Call<'c, 'py, T: Eq, W> {
    pub(crate) aligner: Aligner<T, Interruptible<'c, Model<'c, W>>>,
    pub(crate) a: &'c [&'c [T]],
    pub(crate) b: &'c [&'c [T]],
    pub(crate) inputs: &'c Inputs<'py>,
    pub(crate) goal: Goal,
    pub(crate) stop: &'c AtomicBool,
}

impl<T: Eq + Sync, W: Weight> Call<'_, '_, T, W> {
    pub(crate) fn cutoff(&self, value: &Bound<'_, PyAny>) -> PyResult<W> {
        W::cutoff(value, self.goal)
    }

    pub(crate) fn optional_cutoff(&self, value: Option<&Bound<'_, PyAny>>) -> PyResult<Option<W>> {
        value.map(|value| self.cutoff(value)).transpose()
    }

    /// Runs `work` on the call's one pair.
    pub(crate) fn pair<R: Send>(&self, work: impl FnOnce(&[T], &[T]) -> anyalign::Result<R> + Send) -> PyResult<R> {
        let (a, b) = (self.a[0], self.b[0]);
        let result = threads::released(self.inputs.py, threads::cells(&[a], &[b]), || work(a, b));
        result.map_err(|error| exception_in(self.inputs, error))
    }

    /// Runs `work`, which has so many cells, until it ends or a signal's handler raises an exception.
    pub(crate) fn batch<R: Send>(&self, cells: u64, work: impl FnOnce() -> anyalign::Result<R> + Send) -> PyResult<R> {
        threads::watched(self.inputs.py, cells, self.stop, work)?.map_err(|error| exception_in(self.inputs, error))
    }
}

/// Evaluates `$body` with `$call` bound to a [`Call`]. A closure cannot be generic over its types, hence a macro.
macro_rules! with_call {
    ($setup:expr, $inputs:expr, $pairing:expr, |$call:ident| $body:expr) => {{
        let (setup, inputs): (&$crate::call::Setup<'_>, &$crate::encode::Inputs<'_>) = ($setup, $inputs);
        let (alphabet, codes) = inputs.encode()?;
        let (scoring, stop) = (setup.scoring(inputs, $pairing)?, &std::sync::atomic::AtomicBool::new(false));
        $crate::encode::with_codes!(codes, |sequences| {
            let (a, b) = sequences.split_at(inputs.a().len());
            $crate::scoring::with_weights!(scoring.get(), |weights| {
                let aligner = setup.aligner($crate::scoring::Model::new(inputs.py, weights, &alphabet)?, stop);
                let $call = $crate::call::Call { aligner, a, b, inputs, goal: weights.goal, stop };
                $body
            })
        })
    }};
}

pub(crate) use with_call;
