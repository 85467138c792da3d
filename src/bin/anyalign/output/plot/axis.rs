//! One side of a dot plot: its title, its ticks, and where its records meet.

use indicatif::HumanCount;

use crate::escape::visible;
use crate::input::read::error::abridged;
use crate::input::sequence::Sequence;

/// More ticks than this would crowd their labels.
const MOST_TICKS: usize = 8;

pub(crate) struct Axis {
    /// It has no control characters, but is not yet fit for XML.
    pub(super) title: String,
    pub(super) length: usize,
    /// Where each record but the first starts.
    pub(super) joints: Vec<usize>,
}

impl Axis {
    /// The axis of records that lie end to end. `label` names their file.
    pub(crate) fn of(letter: &str, label: &str, records: &[Sequence]) -> Self {
        let mut joints = Vec::with_capacity(records.len());
        let mut length = 0;
        for record in records {
            joints.extend((length > 0).then_some(length));
            length += record.len();
        }
        let name = match records {
            [only] => abridged(only.name()),
            _ => format!("{} records of {}", records.len(), abridged(label.rsplit('/').next().unwrap_or(label))),
        };
        Self { title: format!("{letter}: {}, length {}", visible(&name), HumanCount(length as u64)), length, joints }
    }

    /// The positions that get a label, with that label. They are 1, 2 or 5 times a power of ten apart.
    pub(super) fn ticks(&self) -> impl Iterator<Item = (usize, String)> {
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
        let step = steps.find(|step| self.length / step < MOST_TICKS).unwrap_or(1);
        (0..=self.length).step_by(step).map(|position| (position, HumanCount(position as u64).to_string()))
    }
}
