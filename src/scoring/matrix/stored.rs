//! The stored form of a matrix. Reading it checks all that the lookups rely on.

use super::{Alphabet, Matrix};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct Stored<T, W> {
    alphabet: Vec<T>,
    /// Further elements, each with the letter that it is weighed as.
    aliases: Vec<(T, T)>,
    weights: Vec<Vec<W>>,
    gap_open: W,
    gap_element: W,
}

impl<T: Serialize, W: Serialize + Copy> Serialize for Matrix<T, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let letters = self.alphabet.letters();
        let stored = Stored {
            alphabet: letters.iter().collect(),
            aliases: self.alphabet.aliases().iter().map(|(alias, rank)| (alias, &letters[*rank])).collect(),
            weights: self.weights.chunks(letters.len().max(1)).map(<[W]>::to_vec).collect(),
            gap_open: self.gap_open,
            gap_element: self.gap_element,
        };
        stored.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de> + Eq, W: Deserialize<'de>> Deserialize<'de> for Matrix<T, W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { alphabet, aliases, weights, gap_open, gap_element } = Stored::<T, W>::deserialize(deserializer)?;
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
        Ok(Self { alphabet, weights, gap_open, gap_element })
    }
}
