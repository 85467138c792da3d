//! Turns the sequences of one call into numbers that are equal just where the elements are.

use crate::sequence::{Place, Sequence, is_missing, type_name};
use hashbrown::HashMap;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::string::PyStringData;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple};
use std::ops::Range;

/// A sequence with more elements is looked for among those that were encoded before. A shorter one is faster to encode.
const SHORT: usize = 64;

/// The sequences of one call: each `a`, and then each `b`.
pub(crate) struct Inputs<'py> {
    pub(crate) py: Python<'py>,
    sequences: Vec<Sequence<'py>>,
    a_count: usize,
    labels: [&'py str; 2],
}

/// What the numbers of a call stand for.
pub(crate) enum Alphabet<'py> {
    CodePoints,
    Bytes,
    Tokens(Vocabulary<'py>),
}

pub(crate) enum Codes<'s> {
    /// Python holds all sequences in a byte for each element, so they are read in place.
    Narrow(Vec<&'s [u8]>),
    Wide(WideCodes),
}

#[derive(Default)]
pub(crate) struct WideCodes {
    codes: Vec<u32>,
    ranges: Vec<Range<usize>>,
}

impl<'py> Inputs<'py> {
    pub(crate) fn pair(a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>) -> PyResult<Self> {
        Ok(Self::of_pair(Sequence::read(a, Place::A)?, Sequence::read(b, Place::B)?))
    }

    pub(crate) fn of_pair(a: Sequence<'py>, b: Sequence<'py>) -> Self {
        Self { py: a.object().py(), sequences: vec![a, b], a_count: 1, labels: [Place::A.label, Place::B.label] }
    }

    /// Each list comes with its [label](Place::label).
    pub(crate) fn lists(a: (&Bound<'py, PyTuple>, &'py str), b: (&Bound<'py, PyTuple>, &'py str)) -> PyResult<Self> {
        let mut sequences = Vec::new();
        Sequence::read_all(a.0, a.1, &mut sequences)?;
        Sequence::read_all(b.0, b.1, &mut sequences)?;
        Ok(Self { py: a.0.py(), sequences, a_count: a.0.len(), labels: [a.1, b.1] })
    }

    /// One list, whose sequences are each an `a`.
    pub(crate) fn list(items: &Bound<'py, PyTuple>, label: &'py str) -> PyResult<Self> {
        Self::lists((items, label), (&PyTuple::empty(items.py()), label))
    }

    pub(crate) fn a(&self) -> &[Sequence<'py>] {
        &self.sequences[..self.a_count]
    }

    pub(crate) fn b(&self) -> &[Sequence<'py>] {
        &self.sequences[self.a_count..]
    }

    /// The sequence with this index among all of them, and where it was passed.
    pub(crate) fn get(&self, index: usize) -> (&Sequence<'py>, Place<'py>) {
        let place = match index.checked_sub(self.a_count) {
            None => Place { label: self.labels[0], index },
            Some(index) => Place { label: self.labels[1], index },
        };
        (&self.sequences[index], place)
    }

    pub(crate) fn encode(&self) -> PyResult<(Alphabet<'py>, Codes<'_>)> {
        let alphabet = self.alphabet()?;
        let mut narrow = Vec::with_capacity(self.sequences.len());
        for sequence in &self.sequences {
            match (sequence.numbers()?, &alphabet) {
                (Some(PyStringData::Ucs1(bytes)), Alphabet::CodePoints | Alphabet::Bytes) => narrow.push(bytes),
                _ => return self.widen(&alphabet).map(|codes| (alphabet, Codes::Wide(codes))),
            }
        }
        Ok((alphabet, Codes::Narrow(narrow)))
    }

    pub(crate) fn encode_wide(&self) -> PyResult<(Alphabet<'py>, WideCodes)> {
        let alphabet = self.alphabet()?;
        self.widen(&alphabet).map(|codes| (alphabet, codes))
    }

    /// Beside tokens, a `str` is a list of its characters and `bytes` one of integers, as Python iterates over them.
    fn alphabet(&self) -> PyResult<Alphabet<'py>> {
        let (mut text, mut bytes, mut has_tokens) = (None, None, false);
        for (index, sequence) in self.sequences.iter().enumerate() {
            match sequence {
                Sequence::Text(_) => text = text.or(Some(index)),
                Sequence::Bytes(_) => bytes = bytes.or(Some(index)),
                Sequence::Tokens(_) => has_tokens = true,
            }
        }
        match (text, bytes) {
            (Some(text), Some(bytes)) => Err(text_beside_bytes(self.get(text).1, self.get(bytes).1)),
            _ if has_tokens => Ok(Alphabet::Tokens(Vocabulary(PyDict::new(self.py)))),
            (None, Some(_)) => Ok(Alphabet::Bytes),
            (_, None) => Ok(Alphabet::CodePoints),
        }
    }

    fn widen(&self, alphabet: &Alphabet<'py>) -> PyResult<WideCodes> {
        let (mut wide, mut encoded) = (WideCodes::default(), HashMap::<_, Range<usize>>::new());
        for index in 0..self.sequences.len() {
            let (sequence, place) = self.get(index);
            let (address, length) = (sequence.object().as_ptr(), sequence.object().len()?);
            if let Some(range) = encoded.get(&address) {
                wide.ranges.push(range.clone());
                continue;
            }
            let start = wide.codes.len();
            wide.codes.try_reserve(length).map_err(|_| PyMemoryError::new_err("the sequences do not fit in memory"))?;
            match (alphabet, sequence.numbers()?) {
                (Alphabet::Tokens(vocabulary), _) => vocabulary.learn(sequence, place, &mut wide.codes)?,
                (_, numbers) => extend(&mut wide.codes, numbers),
            }
            wide.ranges.push(start..wide.codes.len());
            if length > SHORT {
                encoded.insert(address, start..wide.codes.len());
            }
        }
        Ok(wide)
    }
}

impl WideCodes {
    pub(crate) fn slices(&self) -> Vec<&[u32]> {
        self.ranges.iter().map(|range| &self.codes[range.clone()]).collect()
    }
}

/// Appends code points or bytes.
#[inline]
pub(crate) fn extend(codes: &mut impl Extend<u32>, numbers: Option<PyStringData<'_>>) {
    match numbers {
        Some(PyStringData::Ucs1(numbers)) => codes.extend(numbers.iter().copied().map(u32::from)),
        Some(PyStringData::Ucs2(numbers)) => codes.extend(numbers.iter().copied().map(u32::from)),
        Some(PyStringData::Ucs4(numbers)) => codes.extend(numbers.iter().copied()),
        None => {}
    }
}

#[cold]
fn text_beside_bytes(text: Place<'_>, bytes: Place<'_>) -> PyErr {
    PyTypeError::new_err(format!("{text} is text, but {bytes} is bytes: encode the one or decode the other"))
}

/// Gives each token its code, from 0 on. It is a `dict`, so tokens are told apart just as Python does it.
pub(crate) struct Vocabulary<'py>(pub(crate) Bound<'py, PyDict>);

impl<'py> Vocabulary<'py> {
    /// Appends the code of each element, and gives a new one to each new token.
    fn learn(&self, sequence: &Sequence<'py>, place: Place<'_>, codes: &mut Vec<u32>) -> PyResult<()> {
        self.0.py().check_signals()?;
        for (position, token) in sequence.object().try_iter()?.enumerate() {
            let token = token?;
            let code = self.find(&token, place, position)?;
            codes.push(code.unwrap_or(self.0.len() as u32));
            if code.is_none() {
                self.0.set_item(token, self.0.len())?;
            }
        }
        Ok(())
    }

    /// The code of each element. New tokens are equal to no known one, so they can share the next code.
    pub(crate) fn look_up(&self, sequence: &Sequence<'py>, place: Place<'_>) -> PyResult<Vec<u32>> {
        let code = |(position, token): (usize, PyResult<_>)| {
            Ok(self.find(&token?, place, position)?.unwrap_or(self.0.len() as u32))
        };
        sequence.object().try_iter()?.enumerate().map(code).collect()
    }

    #[inline]
    fn find(&self, token: &Bound<'py, PyAny>, place: Place<'_>, position: usize) -> PyResult<Option<u32>> {
        let is_plain = || token.is_exact_instance_of::<PyString>() || token.is_exact_instance_of::<PyInt>();
        match self.0.get_item(token) {
            Ok(Some(code)) => code.extract().map(Some),
            Ok(None) if !is_plain() && is_missing(token) => Err(PyValueError::new_err(format!(
                "{place}[{position}] is {token:?}, a missing value: drop it, or put a token of your own in its place"
            ))),
            Ok(None) => Ok(None),
            Err(_) if token.hash().is_err() => Err(PyTypeError::new_err(format!(
                "{place}[{position}] is of type {}, which cannot be hashed: elements must be hashable, as tuples are",
                type_name(token)
            ))),
            Err(error) => Err(error),
        }
    }
}

/// Evaluates `$body` with `$sequences` bound to the codes of each sequence, as bytes or as `u32`. A closure cannot be
/// generic over the element, hence a macro.
macro_rules! with_codes {
    ($codes:expr, |$sequences:ident| $body:expr) => {
        match $codes {
            $crate::encode::Codes::Narrow($sequences) => $body,
            $crate::encode::Codes::Wide(wide) => {
                let $sequences = wide.slices();
                $body
            }
        }
    };
}

pub(crate) use with_codes;
