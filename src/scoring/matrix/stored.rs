//! The stored form of a matrix. Reading it checks all that the lookups rely on.

use super::{Alphabet, Matrix};
use crate::scoring::stored::if_readable;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields, bound(deserialize = "T: Deserialize<'de>, W: Deserialize<'de>"))]
struct Stored<T, W> {
    alphabet: Vec<T>,
    /// Further elements, each with the letter that it is weighed as.
    aliases: Vec<(T, T)>,
    /// A binary format cannot have further fields. It keeps any long gaps and end gaps in three more rows here: an
    /// empty one as a mark, and then one for each, which is empty or has an opening and an element.
    weights: Vec<Vec<W>>,
    gap_open: W,
    gap_element: W,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "if_readable")]
    long_gaps: Option<(W, W)>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "if_readable")]
    end_gaps: Option<(W, W)>,
}

impl<T: Serialize, W: Serialize + Copy> Serialize for Matrix<T, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let letters = self.alphabet.letters();
        let mut stored = Stored {
            alphabet: letters.iter().collect(),
            aliases: self.alphabet.aliases().iter().map(|(alias, rank)| (alias, &letters[*rank])).collect(),
            weights: self.weights.chunks(letters.len().max(1)).map(<[W]>::to_vec).collect(),
            gap_open: self.gap_open,
            gap_element: self.gap_element,
            long_gaps: self.long_gaps,
            end_gaps: self.end_gaps,
        };
        if !serializer.is_human_readable() && self.long_gaps.or(self.end_gaps).is_some() {
            let as_row = |gaps: Option<(W, W)>| gaps.map_or(Vec::new(), |(open, element)| vec![open, element]);
            stored.weights.push(Vec::new());
            stored.weights.extend([stored.long_gaps.take(), stored.end_gaps.take()].map(as_row));
        }
        stored.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de> + Eq, W: Deserialize<'de>> Deserialize<'de> for Matrix<T, W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { alphabet, aliases, mut weights, gap_open, gap_element, mut long_gaps, mut end_gaps } =
            Stored::<T, W>::deserialize(deserializer)?;
        // Inside a tagged enum, serde calls even a binary format readable. So only the rows themselves can tell.
        let has_gap_rows = match weights.get(alphabet.len()..) {
            Some([mark, long, end]) => matches!((mark.len(), long.len(), end.len()), (0, 0 | 2, 0 | 2)),
            _ => false,
        };
        if has_gap_rows {
            let mut pop_gaps = || <[W; 2]>::try_from(weights.pop()?).ok().map(|[open, element]| (open, element));
            (end_gaps, long_gaps) = (pop_gaps().or(end_gaps), pop_gaps().or(long_gaps));
            weights.truncate(alphabet.len());
        }
        if weights.len() != alphabet.len() || weights.iter().any(|row| row.len() != alphabet.len()) {
            return Err(D::Error::custom("the matrix needs a row and a column for each letter of its alphabet"));
        }
        let elements: Vec<&T> = alphabet.iter().chain(aliases.iter().map(|(alias, _)| alias)).collect();
        if (0..elements.len()).any(|index| elements[..index].contains(&elements[index])) {
            return Err(D::Error::custom("an element occurs twice in the alphabet and the aliases of the matrix"));
        }
        let rank = |(alias, letter): (T, T)| Some((alias, alphabet.iter().position(|known| *known == letter)?));
        let aliases = aliases.into_iter().map(rank).collect::<Option<_>>();
        let aliases = aliases.ok_or_else(|| D::Error::custom("an alias of the matrix names a letter that it lacks"))?;
        let (alphabet, weights) = (Arc::new(Alphabet::new(alphabet, aliases)), weights.into_iter().flatten().collect());
        Ok(Self { alphabet, weights, gap_open, gap_element, long_gaps, end_gaps })
    }
}
