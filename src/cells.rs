//! Memory that grows with the product of two lengths.

use crate::error::{Error, ErrorKind, Result};

/// How large a table a call builds, and what to do about a larger one.
pub(crate) struct CellLimit {
    pub(crate) cells: u64,
    pub(crate) cure: &'static str,
}

impl CellLimit {
    /// An empty vector with room for the table of two inputs, which has one row and one column more than they have
    /// elements. `cells_per_slot` is above 1 where cells are packed; each row then starts in a new slot.
    pub(crate) fn reserve<V>(&self, rows: usize, columns: usize, cells_per_slot: usize) -> Result<Vec<V>> {
        let refuse = |cause: std::fmt::Arguments<'_>| {
            let message = format!("inputs of {rows} and {columns} elements need a table {cause}: {}", self.cure);
            Error::new(ErrorKind::TooLarge, message)
        };
        if (rows as u128 + 1).saturating_mul(columns as u128 + 1) > self.cells.into() {
            return Err(refuse(format_args!("past the limit of {} cells", self.cells)));
        }
        let mut slots = Vec::new();
        let count = (rows + 1).saturating_mul(columns / cells_per_slot + 1);
        slots.try_reserve_exact(count).map_err(|_| refuse(format_args!("for which there is not enough memory")))?;
        Ok(slots)
    }
}
