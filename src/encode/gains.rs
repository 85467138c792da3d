//! Reads a scoring as small whole numbers, where that loses nothing.
//!
//! Weights pass through `f64`, which holds every weight that is small enough exactly. Anything doubtful gives
//! `None` and is left to the grid, which also reports the errors.

use super::pair_weight;
use crate::kernel::grid::Total;
use crate::kernel::{Gains, Table};
use crate::scoring::{Exact, Gap, Score, Scoring};
use num_traits::ToPrimitive;

/// Fractions finer than one in this many are not made whole.
const MAX_SCALE: f64 = 1024.0;

#[derive(Debug)]
pub(crate) struct Numbers {
    pub(crate) gains: Gains,
    /// The power of two by which the weights were multiplied.
    pub(crate) scale: f64,
}

/// The numbers of a uniform scoring, for paths of up to `steps` steps.
#[inline(always)]
pub(crate) fn uniform<T, S: Scoring<T>>(scoring: &S, x: &T, steps: usize) -> Option<Numbers> {
    let gain = |weight| gain(scoring, weight);
    let (open_insert, open_delete) = (gain(scoring.gap_open(Gap::Insert))?, gain(scoring.gap_open(Gap::Delete))?);
    let (insert, delete) = (gain(scoring.insert(x))?, gain(scoring.delete(x))?);
    let never = insert + delete + open_insert + open_delete - 1.0;
    let replace = if scoring.can_replace(x, x) { gain(scoring.replace(x, x))?.max(never) } else { never };
    let swap = scoring.transpose(x, x).map_or(Some(None), |weight| gain(weight).map(Some))?;
    let matched = gain(scoring.matched(x, x))?.max(never);

    let all = [matched, replace, insert, delete, open_insert, open_delete, swap.unwrap_or(0.0)];
    let scale = scale::<S::Score>(&all, steps).filter(|_| insert <= 0.0 && delete <= 0.0)?;
    let whole = |gain: f64| (gain * scale) as i32;
    let gains = Gains {
        matched: whole(matched),
        replace: whole(replace),
        insert: whole(insert),
        delete: whole(delete),
        open_insert: whole(open_insert),
        open_delete: whole(open_delete),
        swap: swap.map(whole),
        table: None,
    };
    Some(Numbers { gains, scale })
}

/// The numbers of a scoring under which equal elements weigh the same.
///
/// `letters` has an element for each code. The first `a_letters` occur in `a`, and `b_letters` in `b`.
pub(super) fn tabulate<T: Eq, S: Scoring<T>>(
    scoring: &S,
    a: &[&[T]],
    letters: &[&T],
    a_letters: usize,
    b_letters: &[usize],
    steps: usize,
) -> Option<Numbers> {
    let gain = |weight| gain(scoring, weight);
    let neighbours = a.iter().flat_map(|elements| elements.windows(2)).filter(|pair| pair[0] != pair[1]);
    let mut swaps = neighbours.map(|pair| scoring.transpose(&pair[0], &pair[1]));
    let swap = swaps.next().flatten();
    if swaps.any(|other| other != swap) {
        return None;
    }

    let mut read = Vec::with_capacity(3 + (a_letters + 1) * (b_letters.len() + 1));
    for weight in [scoring.gap_open(Gap::Insert), scoring.gap_open(Gap::Delete), swap.unwrap_or_default()] {
        read.push(gain(weight)?);
    }
    for &b in b_letters {
        read.push(gain(scoring.insert(letters[b]))?);
    }
    for &from in &letters[..a_letters] {
        let delete = gain(scoring.delete(from))?;
        let never = delete + read[0] + read[1] - 1.0;
        read.push(delete);
        for (k, &b) in b_letters.iter().enumerate() {
            let weight = pair_weight(scoring, from, letters[b]).map_or(Some(f64::MIN), gain)?;
            read.push(weight.max(never + read[3 + k]));
        }
    }
    let scale = scale::<S::Score>(&read, steps)?;
    Some(Numbers { gains: gather(&read, scale, letters.len(), b_letters, swap.is_some())?, scale })
}

/// `read` holds both openings and the swap; the insertions; then for each letter of `a`, its deletion and its pairs.
fn gather(read: &[f64], scale: f64, letters: usize, b_letters: &[usize], swaps: bool) -> Option<Gains> {
    let whole: Vec<i32> = read.iter().map(|gain| (gain * scale) as i32).collect();
    let (&[open_insert, open_delete, swap], rest) = whole.split_first_chunk()?;
    let (inserts, rows) = rest.split_at(b_letters.len());
    let rows = rows.chunks(1 + b_letters.len());
    let (insert, delete) = (*inserts.iter().max()?, rows.clone().map(|row| row[0]).max()?);
    if insert > 0 || delete > 0 {
        return None;
    }
    let uniform_gaps = inserts.iter().all(|&gain| gain == insert) && rows.clone().all(|row| row[0] == delete);
    let pairs = || rows.clone().flat_map(|row| &row[1..]).copied();
    let (matched, replace) = (pairs().max()?, pairs().min()?);

    // What no input holds is never read, but must not stand out among the extremes.
    let (pair, two_valued) = (vec![replace; letters * letters], true);
    let mut table =
        Table { pair, insert: vec![insert; letters], delete: vec![delete; letters], uniform_gaps, two_valued };
    b_letters.iter().zip(inserts).for_each(|(&b, &gain)| table.insert[b] = gain);
    let mut by_equality = uniform_gaps;
    for (a, row) in rows.enumerate() {
        table.delete[a] = row[0];
        for (&b, &gain) in b_letters.iter().zip(&row[1..]) {
            table.pair[a * letters + b] = gain;
            table.two_valued &= gain == matched || gain == replace;
            by_equality &= gain == if a == b { matched } else { replace };
        }
    }
    let (swap, table) = (swaps.then_some(swap), (!by_equality).then(|| Box::new(table)));
    Some(Gains { matched, replace, insert, delete, open_insert, open_delete, swap, table })
}

#[inline(always)]
fn gain<T, S: Scoring<T>>(scoring: &S, weight: S::Score) -> Option<f64> {
    weight.to_f64().filter(|weight| weight.is_finite()).map(|weight| scoring.goal().gain(weight))
}

/// The least power of two that makes all gains whole, if they stay small and a float sums them without rounding.
#[inline(always)]
fn scale<W: Score>(gains: &[f64], steps: usize) -> Option<f64> {
    let greatest = gains.iter().fold(0.0, |greatest, gain| gain.abs().greater(greatest));
    let mut scale = 1.0;
    if let Some(digits) = Exact::<W>::DIGITS {
        while scale <= MAX_SCALE && gains.iter().any(|gain| f64::from((gain * scale) as i32) != gain * scale) {
            scale *= 2.0;
        }
        // A step may open a gap too.
        if scale > MAX_SCALE || 2.0 * greatest * scale * steps as f64 > (1_u64 << digits) as f64 {
            return None;
        }
    }
    (greatest * scale <= Gains::LIMIT.into()).then_some(scale)
}
