//! Putting the spaces back. With `cost[end]` the cheapest split of `text[..end]` into words,
//!
//! ```text
//! cost[end] = min over the words w that end there of cost[end - len(w)] + cost(w)
//! ```
//!
//! A word costs 1, or −ln of its share of all counts.

use std::fmt;
use std::hash::Hash;
use std::ops::Range;

use super::trie::{ROOT, Trie};
use crate::error::Error;
use crate::sequence::Sequence;

/// A set of words that splits a text written without spaces.
///
/// [`text::Dictionary`](crate::text::Dictionary) does the same for `&str`.
///
/// ```
/// use anyalign::Dictionary;
///
/// let words = ["the", "sea", "sear", "ether", "these", "are", "reasons"];
/// let dictionary = Dictionary::new(words.map(str::as_bytes));
/// assert_eq!(dictionary.segment(b"thesearethereasons")?, [0..5, 5..8, 8..11, 11..18]);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone)]
pub struct Dictionary<T> {
    /// Each word's weight is its cost.
    words: Trie<T>,
}

impl<T: Eq + Hash + Clone> Dictionary<T> {
    /// A dictionary that splits into the fewest words. Empty and repeated words change nothing.
    pub fn new(words: impl IntoIterator<Item: Sequence<T>>) -> Self {
        let mut words = Trie::new(words.into_iter().map(|word| (word, 1.0)));
        words.weights_mut().for_each(|cost| *cost = 1.0);
        Self { words }
    }

    /// A dictionary that gives the likeliest split, if words occur independently and as often as their counts say.
    ///
    /// The counts of a repeated word add up. A word with a count of 0 is still a word, half as likely as one seen once.
    ///
    /// ```
    /// use anyalign::Dictionary;
    ///
    /// let counts = [("now", 50), ("here", 40), ("nowhere", 1)];
    /// let dictionary = Dictionary::with_counts(counts.map(|(word, count)| (word.as_bytes(), count)));
    /// assert_eq!(dictionary.segment(b"nowhere")?, [0..3, 3..7]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn with_counts<W: Sequence<T>>(words: impl IntoIterator<Item = (W, u64)>) -> Self {
        let mut words = Trie::new(words.into_iter().map(|(word, count)| (word, count as f64)));
        words.weights_mut().for_each(|count| *count = count.max(0.5));
        let total: f64 = words.weights_mut().map(|count| *count).sum();
        words.weights_mut().for_each(|count| *count = (total / *count).ln());
        Self { words }
    }

    /// The ranges of the words that `text` splits into, in order. Of equally good splits, the one with the longest last
    /// word wins, and so on backwards.
    ///
    /// The time is linear in the length plus the number of places where a word occurs.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSplit`](crate::ErrorKind::NoSplit) if there is none; [`Error::position`] is then the length of
    /// the longest start of `text` that does split.
    pub fn segment(&self, text: &[T]) -> Result<Vec<Range<usize>>, Error> {
        let mut splits = Vec::with_capacity(text.len() + 1);
        splits.push(Split { cost: 0.0, last_word_start: 0 });
        let mut node = ROOT;
        for (end, element) in (1..).zip(text) {
            node = self.words.step(node, element);
            let mut best = Split { cost: f64::INFINITY, last_word_start: 0 };
            for (length, cost) in self.words.words_ending_at(node) {
                let split = Split { cost: splits[end - length].cost + cost, last_word_start: end - length };
                if split.cost < best.cost {
                    best = split;
                }
            }
            splits.push(best);
        }

        let mut end = splits.iter().rposition(|split| split.cost.is_finite()).unwrap_or(0);
        if end < text.len() {
            return Err(Error::no_split(end, text.len()));
        }
        let mut words = Vec::new();
        while end > 0 {
            words.push(splits[end].last_word_start..end);
            end = splits[end].last_word_start;
        }
        words.reverse();
        Ok(words)
    }
}

impl<T> fmt::Debug for Dictionary<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dictionary").field("words", &self.words.word_count()).finish_non_exhaustive()
    }
}

/// The best split of a start of the text; its cost is infinite if there is none.
struct Split {
    cost: f64,
    last_word_start: usize,
}
