//! The last row of an infix search, among the paths that cover at least one element of `a`.
//!
//! Such a path enters its last column from the left. So beside each column of the grid stands a second one, which
//! takes the same steps from the left but in which no path starts.

use super::cell::{self, Above, AllTerms, Left, StepGains};
use super::total::Total;
use super::weights::{Grid, LINE_LENGTH};

/// A total for each column. Column 0 has no such path.
pub(super) fn last_row<N: Total>(grid: &Grid<'_, N>) -> Vec<N> {
    let mut columns = vec![[Above::UNREACHED; 2]; grid.width() + 1];
    let (mut pairs, mut swaps) = ([[N::NEVER; LINE_LENGTH]], [[N::NEVER; LINE_LENGTH]]);
    for i in 0..=grid.height() {
        let mut left = Left::UNREACHED;
        for (j, [any, covering]) in columns.iter_mut().enumerate() {
            let place = j.saturating_sub(1) % LINE_LENGTH;
            if i > 0 && j > 0 && place == 0 {
                let in_a = j - 1..grid.width().min(j - 1 + LINE_LENGTH);
                grid.pairs.pair_gains(i - 1, in_a.clone(), &mut pairs);
                if grid.best_swap.is_some() {
                    grid.pairs.swap_gains(i - 1, in_a, &mut swaps);
                }
            }
            // Row 0 and column 0 add these gains only to unreached cells.
            let gains = StepGains {
                start: N::NEVER,
                pair: pairs[0][place],
                swap: swaps[0][place],
                insertion: grid.insertions.weighings(grid.insertions.end_gap(j, grid.width()), i),
                deletion: grid.deletions.weighings(None, j),
            };
            cell::fill::<AllTerms, N>(covering, &mut left.clone(), gains);
            cell::fill::<AllTerms, N>(
                any,
                &mut left,
                StepGains { start: if i == 0 { N::zero() } else { N::NEVER }, ..gains },
            );
        }
    }
    columns.iter().map(|[_, covering]| covering.best).collect()
}
