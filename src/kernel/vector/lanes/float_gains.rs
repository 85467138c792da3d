//! The weights that the lanes of floats take.

use crate::kernel::Gains;

/// The gains by code. They are finite, but for a forbidden pair, and so small that no sum overflows.
#[derive(Clone, Debug)]
pub(crate) struct FloatGains {
    /// A row for each code of `a`.
    pub(crate) pair: Vec<f64>,
    pub(crate) insert: Vec<f64>,
    pub(crate) delete: Vec<f64>,
    pub(crate) open_insert: f64,
    pub(crate) open_delete: f64,
    pub(crate) precision: Precision,
}

/// The type in which totals are summed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl FloatGains {
    /// One more code must be left for the padding.
    pub(crate) const MAX_LETTERS: usize = u8::MAX as usize;

    /// Whole gains as floats, which sum them exactly. Gives `None` unless they are a matrix that these lanes can take.
    pub(crate) fn of_whole(gains: &Gains) -> Option<Self> {
        let matrix = gains.matrix.as_ref().filter(|matrix| matrix.insert.len() <= Self::MAX_LETTERS)?;
        let floats = |gains: &[i32]| gains.iter().copied().map(f64::from).collect();
        gains.swap.is_none().then(|| Self {
            pair: floats(&matrix.pair),
            insert: floats(&matrix.insert),
            delete: floats(&matrix.delete),
            open_insert: gains.open_insert.into(),
            open_delete: gains.open_delete.into(),
            precision: Precision::Double,
        })
    }

    /// The gains with the roles of `a` and `b` exchanged. A path keeps the order of its sums.
    pub(crate) fn mirrored(&self) -> Self {
        let letters = self.insert.len();
        Self {
            pair: (0..letters).flat_map(|b| self.pair[b..].iter().copied().step_by(letters)).collect(),
            insert: self.delete.clone(),
            delete: self.insert.clone(),
            open_insert: self.open_delete,
            open_delete: self.open_insert,
            precision: self.precision,
        }
    }
}
