//! Memory that grows with the product of two lengths.

use crate::error::{Error, ErrorKind, Result};

/// How large a table a call builds, and what to do about a larger one.
pub(crate) struct CellLimit {
    pub(crate) cells: u64,
    pub(crate) cure: &'static str,
}

impl CellLimit {
    /// An empty vector with room for the table of inputs of these lengths, which has one more cell on each side than
    /// they have elements. `cells_per_item` is above 1 where cells are packed; each column then starts in a new item.
    pub(crate) fn reserve<V>(&self, a: usize, b: usize, cells_per_item: usize) -> Result<Vec<V>> {
        let refuse = |cause: std::fmt::Arguments<'_>| {
            let message = format!("inputs of {a} and {b} elements need a table {cause}: {}", self.cure);
            Error::new(ErrorKind::TooLarge, message)
        };
        if (a as u128 + 1).saturating_mul(b as u128 + 1) > self.cells.into() {
            return Err(refuse(format_args!("past the limit of {} cells", self.cells)));
        }
        let mut items = Vec::new();
        let count = (a + 1).saturating_mul(b / cells_per_item + 1);
        items.try_reserve_exact(count).map_err(|_| refuse(format_args!("for which there is not enough memory")))?;
        Ok(items)
    }
}
