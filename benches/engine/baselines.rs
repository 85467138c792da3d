//! What a user would write without a library.

use anyalign::{Gap, Scoring};
use num_traits::Zero;

/// Levenshtein by Myers's words, over the whole table.
pub(crate) fn plain_bit_parallel(a: &[u8], b: &[u8]) -> usize {
    let mut carries = vec![(1_u64, 0_u64); a.len()];
    for rows in b.chunks(64) {
        let mut masks = [0_u64; 256];
        rows.iter().enumerate().for_each(|(bit, &letter)| masks[usize::from(letter)] |= 1 << bit);
        let (mut plus, mut minus, last) = (!0, 0, rows.len() - 1);
        for (&letter, carry) in a.iter().zip(&mut carries) {
            let equal = masks[usize::from(letter)] | carry.1;
            let level = ((equal & plus).wrapping_add(plus) ^ plus) | equal | minus;
            let (more, less) = (minus | !(level | plus), level & plus);
            let shifted = (more << 1 | carry.0, less << 1 | carry.1);
            (plus, minus, *carry) =
                (shifted.1 | !(level | shifted.0), shifted.0 & level, (more >> last & 1, less >> last & 1));
        }
    }
    carries.iter().fold(b.len(), |distance, carry| distance + carry.0 as usize - carry.1 as usize)
}

fn least<W: PartialOrd>(x: W, y: W) -> W {
    if x < y { x } else { y }
}

/// The least global cost with linear gaps.
pub(crate) fn two_rows<T: Eq, S: Scoring<T>>(scoring: &S, a: &[T], b: &[T]) -> S::Score {
    let mut above = vec![S::Score::zero(); b.len() + 1];
    (0..b.len()).for_each(|i| above[i + 1] = above[i] + scoring.insert(&b[i]));
    let mut row = above.clone();
    for x in a {
        let mut left = above[0] + scoring.delete(x);
        row[0] = left;
        for ((cell, up), y) in row[1..].iter_mut().zip(above.windows(2)).zip(b) {
            let pair = if x == y { scoring.matched(x, y) } else { scoring.replace(x, y) };
            left = least(least(up[0] + pair, up[1] + scoring.delete(x)), left + scoring.insert(y));
            *cell = left;
        }
        std::mem::swap(&mut above, &mut row);
    }
    above[b.len()]
}

/// The same with affine gaps.
pub(crate) fn two_rows_affine<T: Eq, S: Scoring<T>>(scoring: &S, a: &[T], b: &[T]) -> S::Score {
    let open = scoring.gap_open(Gap::Insert);
    let mut best = vec![open; b.len() + 1];
    (0..b.len()).for_each(|i| best[i + 1] = best[i] + scoring.insert(&b[i]));
    let mut deletes: Vec<_> = best.iter().map(|&best| best + open).collect();
    let (mut border, mut corner) = (open, S::Score::zero());
    for x in a {
        border = border + scoring.delete(x);
        let (mut diagonal, mut left, mut insert) = (std::mem::replace(&mut corner, border), border, border + open);
        for ((cell, delete), y) in best[1..].iter_mut().zip(&mut deletes[1..]).zip(b) {
            let pair = if x == y { scoring.matched(x, y) } else { scoring.replace(x, y) };
            *delete = least(*delete, *cell + open) + scoring.delete(x);
            insert = least(insert, left + open) + scoring.insert(y);
            left = least(least(diagonal + pair, *delete), insert);
            diagonal = std::mem::replace(cell, left);
        }
    }
    best[b.len()]
}
