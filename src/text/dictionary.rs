//! Putting the spaces back into a string.

use super::split_after;
use crate::error::Error;

/// A set of words that splits a string written without spaces. Letter case counts.
/// See [`Dictionary`](crate::Dictionary).
///
/// ```
/// use anyalign::text::Dictionary;
///
/// let dictionary = Dictionary::new(["the", "sea", "sear", "ether", "these", "are", "reasons"]);
/// assert_eq!(dictionary.segment("thesearethereasons")?, ["these", "are", "the", "reasons"]);
/// assert_eq!(dictionary.segment("theseaweed").unwrap_err().position(), Some(6));
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dictionary(crate::Dictionary<char>);

impl Dictionary {
    /// A dictionary that splits into the fewest words.
    pub fn new(words: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self(crate::Dictionary::new(words.into_iter().map(characters)))
    }

    /// A dictionary that gives the likeliest split. See [`Dictionary::with_counts`](crate::Dictionary::with_counts).
    ///
    /// ```
    /// let dictionary = anyalign::text::Dictionary::with_counts([("now", 50), ("here", 40), ("nowhere", 1)]);
    /// assert_eq!(dictionary.segment("nowhere")?, ["now", "here"]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn with_counts<W: AsRef<str>>(words: impl IntoIterator<Item = (W, u64)>) -> Self {
        Self(crate::Dictionary::with_counts(words.into_iter().map(|(word, count)| (characters(word), count))))
    }

    /// The words that `text` splits into, in order.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSplit`](crate::ErrorKind::NoSplit) if there is no split; [`Error::position`] is then the number
    /// of characters in the longest start of `text` that has one.
    pub fn segment<'a>(&self, text: &'a str) -> Result<Vec<&'a str>, Error> {
        let mut rest = text;
        let words = self.0.segment(&characters(text))?.into_iter().map(|range| {
            let word;
            (word, rest) = split_after(rest, range.len());
            word
        });
        Ok(words.collect())
    }
}

fn characters(text: impl AsRef<str>) -> Vec<char> {
    text.as_ref().chars().collect()
}
