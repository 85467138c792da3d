//! The stored form of uniform weights.

use super::Weights;
use crate::scoring::Goal;
use crate::scoring::stored::if_readable;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Weights", deny_unknown_fields, bound(deserialize = "W: Deserialize<'de>"))]
struct Stored<W> {
    goal: StoredGoal<W>,
    matched: W,
    replace: W,
    insert: W,
    delete: W,
    gap_open: W,
    transpose: Option<W>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "if_readable")]
    long_gaps: Option<(W, W)>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "if_readable")]
    end_gaps: Option<(W, W)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Goal")]
enum StoredGoal<W> {
    Minimize,
    Maximize,
    /// Where a binary format keeps the gaps, since it cannot have further fields.
    WithGaps(Goal, Option<(W, W)>, Option<(W, W)>),
}

impl<W: Serialize> Serialize for Weights<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { goal, matched, replace, insert, delete, gap_open, transpose, long_gaps, end_gaps } = self;
        let [mut long_gaps, mut end_gaps] =
            [long_gaps, end_gaps].map(|gaps| gaps.as_ref().map(|(open, element)| (open, element)));
        let goal = match goal {
            _ if !serializer.is_human_readable() && long_gaps.or(end_gaps).is_some() => {
                StoredGoal::WithGaps(*goal, long_gaps.take(), end_gaps.take())
            }
            Goal::Minimize => StoredGoal::Minimize,
            Goal::Maximize => StoredGoal::Maximize,
        };
        let transpose = transpose.as_ref();
        Stored { goal, matched, replace, insert, delete, gap_open, transpose, long_gaps, end_gaps }
            .serialize(serializer)
    }
}

impl<'de, W: Deserialize<'de>> Deserialize<'de> for Weights<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { goal, matched, replace, insert, delete, gap_open, transpose, long_gaps, end_gaps } =
            Stored::deserialize(deserializer)?;
        let (goal, long_gaps, end_gaps) = match goal {
            StoredGoal::Minimize => (Goal::Minimize, long_gaps, end_gaps),
            StoredGoal::Maximize => (Goal::Maximize, long_gaps, end_gaps),
            StoredGoal::WithGaps(goal, long, end) => (goal, long.or(long_gaps), end.or(end_gaps)),
        };
        Ok(Self { goal, matched, replace, insert, delete, gap_open, transpose, long_gaps, end_gaps })
    }
}
