//! The stored form of an alignment. Reading it checks all that the methods rely on.

use super::{Alignment, Op};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::{borrow::Cow, ops::Range};

/// Twenty times the human genome. A file that claims more is damaged, and would make the calls that go
/// through all columns run out of memory or time.
const MAX_LENGTH: u64 = 1 << 36;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Alignment")]
struct Stored<'a, W> {
    score: W,
    a_range: Range<usize>,
    b_range: Range<usize>,
    runs: Cow<'a, [(Op, usize)]>,
}

impl<W: Serialize> Serialize for Alignment<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let runs = Cow::Borrowed(&self.runs[..]);
        Stored { score: &self.score, a_range: self.a_range(), b_range: self.b_range(), runs }.serialize(serializer)
    }
}

impl<'de, W: Deserialize<'de>> Deserialize<'de> for Alignment<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { score, a_range, b_range, runs } = Stored::deserialize(deserializer)?;
        if runs.iter().any(|&(_, length)| length == 0) || runs.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(D::Error::custom("a run of the alignment is empty, or of the same kind as the one before"));
        }
        let end = runs.iter().try_fold((a_range.start, b_range.start), |(in_a, in_b), &(op, length)| {
            let advance = |at: usize, step| at.checked_add(length.checked_mul(step)?);
            Some((advance(in_a, op.lengths().0)?, advance(in_b, op.lengths().1)?))
        });
        if end != Some((a_range.end, b_range.end)) {
            return Err(D::Error::custom("the runs of the alignment do not add up to its ranges"));
        }
        let is_too_long = a_range.len().max(b_range.len()) as u64 > MAX_LENGTH;
        if is_too_long || isize::try_from(a_range.end.max(b_range.end)).is_err() {
            return Err(D::Error::custom("a range of the alignment is longer than any sequence"));
        }
        Ok(Self { score, a_range, b_range, runs: runs.into_owned() })
    }
}
