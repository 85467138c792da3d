//! Numbers the elements that have weights of their own.

use crate::encode::Alphabet;
use crate::sequence::Sequence;
use hashbrown::HashMap;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};
use std::borrow::Cow;
use std::ffi::CString;

/// The rank of each element that is not a letter.
pub(super) const OTHER: usize = 0;

/// The elements that occur in a scoring's dicts. Their *ranks* count from 1.
pub(super) struct Letters {
    by_object: Py<PyDict>,
    by_code_point: Ranks,
    by_byte: Ranks,
    /// A letter that is a `str`, but not of one character.
    word: Option<String>,
}

/// The rank of each code of a call.
#[derive(Clone)]
pub(crate) struct Ranks {
    small: [u32; 256],
    large: HashMap<u32, u32>,
}

impl Letters {
    /// The rank of a letter, which is added to `by_object` if it is new.
    pub(super) fn learn(by_object: &Bound<'_, PyDict>, letter: &Bound<'_, PyAny>) -> PyResult<usize> {
        if let Some(rank) = by_object.get_item(letter)? {
            return rank.extract();
        }
        by_object.set_item(letter, by_object.len() + 1)?;
        Ok(by_object.len())
    }

    /// A byte is known by its number, or else by the `bytes` or the ASCII `str` that holds just that byte.
    pub(super) fn new(by_object: Bound<'_, PyDict>) -> PyResult<Self> {
        let (mut by_code_point, mut by_byte, mut word) = (Ranks::new(), Ranks::new(), None);
        for (letter, rank) in &by_object {
            let rank: u32 = rank.extract()?;
            if let Ok(text) = letter.cast::<PyString>() {
                let mut code_points = Vec::new();
                crate::encode::extend(&mut code_points, Sequence::Text(text.clone()).numbers()?);
                let [code_point] = code_points[..] else {
                    word = Some(format!("{letter:?}"));
                    continue;
                };
                by_code_point.set(code_point, rank);
                if char::from_u32(code_point).is_some_and(|letter| letter.is_ascii())
                    && by_byte.get(code_point) == OTHER
                {
                    by_byte.set(code_point, rank);
                }
            } else if let Ok([byte]) = letter.cast::<PyBytes>().map(|bytes| bytes.as_bytes()) {
                by_byte.set((*byte).into(), rank);
            } else if let Ok(byte) = letter.extract::<u8>() {
                by_byte.set(byte.into(), rank);
            }
        }
        Ok(Self { by_object: by_object.unbind(), by_code_point, by_byte, word })
    }

    pub(super) fn ranks(&self, py: Python<'_>, alphabet: &Alphabet<'_>) -> PyResult<Cow<'_, Ranks>> {
        match alphabet {
            Alphabet::Bytes => Ok(Cow::Borrowed(&self.by_byte)),
            Alphabet::CodePoints => self.warn_of_word(py).map(|()| Cow::Borrowed(&self.by_code_point)),
            Alphabet::Tokens(vocabulary) => {
                let mut ranks = Ranks::new();
                for (token, code) in &vocabulary.0 {
                    if let Some(rank) = self.by_object.bind(py).get_item(token)? {
                        ranks.set(code.extract()?, rank.extract()?);
                    }
                }
                Ok(Cow::Owned(ranks))
            }
        }
    }

    /// People who correct OCR write `("rn", "m")`, and would not see that it never applies.
    fn warn_of_word(&self, py: Python<'_>) -> PyResult<()> {
        /// The line that called the method of `Aligner`.
        const CALLER: i32 = 2;
        let Some(word) = &self.word else { return Ok(()) };
        let message = format!("a str is compared by characters, so the weights of {word} apply only to lists");
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(message)?, CALLER)
    }
}

impl Ranks {
    fn new() -> Self {
        Self { small: [OTHER as u32; 256], large: HashMap::new() }
    }

    fn set(&mut self, code: u32, rank: u32) {
        match self.small.get_mut(code as usize) {
            Some(place) => *place = rank,
            None => _ = self.large.insert(code, rank),
        }
    }

    #[inline]
    pub(super) fn get(&self, code: u32) -> usize {
        self.small.get(code as usize).or_else(|| self.large.get(&code)).map_or(OTHER, |&rank| rank as usize)
    }
}
