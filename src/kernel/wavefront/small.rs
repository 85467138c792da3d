//! The path of a few edits between bytes under Levenshtein's costs, where setting up the general wavefront
//! would take most of the time (Ukkonen 1985; Landau and Vishkin 1989).
//!
//! ```text
//! front[e][k] = max(front[e-1][k] + 1, front[e-1][k-1] + 1, front[e-1][k+1]), then on along matches
//! ```
//!
//! A cell of diagonal `k` is within `e` edits exactly if its column is at most `front[e][k]`. A front leaves out the
//! diagonals from which the last one cannot be reached with the edits that are left.

use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::bits::Trimmed;
use crate::kernel::shared_ends::{VECTOR, long_suffix, unequal_bits};
use fearless_simd::{Level, Simd, dispatch};
use std::cell::RefCell;

/// The most edits that there is room for.
pub(crate) const MAX_EDITS: usize = 29;
/// Columns are kept in 16 bits.
pub(crate) const MAX_LENGTH: usize = i16::MAX as usize - 1;
/// Where diagonal 0 lies in a front. Beside the outermost diagonals there is room for two unreached ones.
const MIDDLE: isize = 32;
const UNREACHED: i16 = i16::MIN / 2;

type Front = [i16; 2 * MIDDLE as usize];

thread_local! {
    /// Clearing fresh fronts would take as long as filling them.
    static FRONTS: RefCell<[Front; MAX_EDITS + 1]> = const { RefCell::new([[0; _]; _]) };
}

/// The most edits that inputs of this length can be searched for: each diagonal has to be a vector long.
#[inline(always)]
pub(crate) fn max_edits_for(shorter: usize) -> usize {
    shorter.saturating_sub(VECTOR).min(MAX_EDITS)
}

/// The whole inputs, with the ends that they share.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'t> {
    pub(crate) a: &'t [u8],
    pub(crate) b: &'t [u8],
    pub(crate) shared: Trimmed,
}

impl Inputs<'_> {
    /// The distance with its whole path, if it is at most `max_edits`. That is at least the difference in length.
    pub(crate) fn trace(self, level: Level, max_edits: usize) -> Option<(usize, Traceback)> {
        FRONTS.with_borrow_mut(|fronts| {
            dispatch!(level, simd => {
                let edits = self.fill(simd, fronts, max_edits)?;
                Some((edits, self.walk(simd, &fronts[..edits])))
            })
        })
    }

    #[inline(always)]
    fn fill<S: Simd>(self, simd: S, fronts: &mut [Front; MAX_EDITS + 1], max_edits: usize) -> Option<usize> {
        let last_diagonal = self.a.len() as isize - self.b.len() as isize;
        // On the last diagonal, the shared suffix leads on from this column for free.
        let last_column = (self.a.len() - self.shared.suffix) as i16;
        fronts[0][place(0)] = self.shared.prefix as i16;
        pad(&mut fronts[0], 0, 0);
        if last_diagonal == 0 && self.shared.prefix as i16 >= last_column {
            return Some(0);
        }

        for edits in 1..max_edits + 1 {
            let [before, front] = fronts[edits - 1..].first_chunk_mut().expect("there is a front for each edit");
            let left_over = (max_edits - edits) as isize;
            let lowest = (-(edits as isize)).max(last_diagonal - left_over);
            let highest = (edits as isize).min(last_diagonal + left_over);
            for diagonal in lowest..highest + 1 {
                let replaced_or_deleted = before[place(diagonal)].max(before[place(diagonal - 1)]) + 1;
                let column = replaced_or_deleted.max(before[place(diagonal + 1)]) as usize;
                front[place(diagonal)] = self.follow_matches(simd, diagonal, column) as i16;
            }
            pad(front, lowest, highest);

            if last_diagonal.unsigned_abs() <= edits && front[place(last_diagonal)] >= last_column {
                return Some(edits);
            }
        }
        None
    }

    /// The column in which the matches from this one on end. A step past the diagonal's end stays at that end.
    #[inline(always)]
    fn follow_matches<S: Simd>(self, simd: S, diagonal: isize, column: usize) -> usize {
        let end = self.a.len().min(self.b.len().wrapping_add_signed(diagonal));
        let mut column = column.min(end);
        loop {
            // Near the end, the vector starts early and its first bits are dropped. That takes no branch.
            let start = column.min(end - VECTOR);
            let vector = |bytes: &[u8], start: usize| *bytes[start..].first_chunk().expect("a diagonal holds a vector");
            let (in_a, in_b) = (vector(self.a, start), vector(self.b, start.wrapping_add_signed(-diagonal)));
            let stops = u64::from(unequal_bits(simd, &in_a, &in_b)) | 1 << VECTOR;
            let matches = (stops >> (column - start)).trailing_zeros() as usize;
            column += matches;
            if matches < VECTOR {
                return column;
            }
        }
    }

    /// The grid's path. `fronts` are those before the one that arrived.
    #[inline(always)]
    fn walk<S: Simd>(self, simd: S, fronts: &[Front]) -> Traceback {
        let corner = Cell { a: self.a.len(), b: self.b.len() };
        let mut traceback = Traceback::with_room(corner, 2 * fronts.len() + 1);
        traceback.back(Op::Match, self.shared.suffix);
        for (edits, before) in fronts.iter().enumerate().rev() {
            let Cell { a: j, b: i } = traceback.at;
            if i.min(j) == 0 {
                traceback.back(if i == 0 { Op::Delete } else { Op::Insert }, i.max(j));
                return traceback;
            }
            let diagonal = j as isize - i as isize;
            let op = if before[place(diagonal)] >= j as i16 - 1 {
                Op::Replace
            } else if before[place(diagonal + 1)] >= j as i16 {
                Op::Insert
            } else {
                Op::Delete
            };
            traceback.back(op, 1);
            let Cell { a: j, b: i } = traceback.at;
            traceback.back(Op::Match, if edits == 0 { j } else { long_suffix(simd, &self.a[..j], &self.b[..i]) });
        }
        traceback
    }
}

/// Where a diagonal lies in a front. The remainder changes nothing, but spares a check of the bounds.
#[inline(always)]
fn place(diagonal: isize) -> usize {
    (diagonal + MIDDLE) as usize % (2 * MIDDLE as usize)
}

/// Marks the diagonals beside a front that the next one may read.
#[inline(always)]
fn pad(front: &mut Front, lowest: isize, highest: isize) {
    for diagonal in [lowest - 2, lowest - 1, highest + 1, highest + 2] {
        front[place(diagonal)] = UNREACHED;
    }
}
