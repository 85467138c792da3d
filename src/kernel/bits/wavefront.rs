//! The distance of nearly equal inputs, in time that grows with its square (Ukkonen 1985; Myers 1986).
//!
//! ```text
//! far[d][k] = max(far[d-1][k] + 1, far[d-1][k-1] + 1, far[d-1][k+1]), then on along matches
//! ```
//!
//! `far[d][k]` is the last column on diagonal `k = j - i` that `d` edits reach. Distances never fall along a
//! diagonal, so every earlier cell is within `d` too, and the wavefronts tell the traceback all that the grid would.

use super::{Distance, Metric};
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{Attempt, Code, Job, shared_ends};

/// Columns are kept in 32 bits.
pub(crate) const MAX_LENGTH: usize = 1 << 30;
/// Keeps the wavefronts within 16 MiB.
const MAX_EDITS: usize = 2040;
const UNREACHED: i32 = i32::MIN / 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) metric: Metric,
    pub(crate) patient: bool,
}

/// The global distance of inputs whose free pairs are the equal ones, if it is at most `limit`.
pub(crate) fn solve<C: Code>(a: &[C], b: &[C], limit: usize, job: Job, settings: Settings) -> Attempt<Distance> {
    let (Settings { metric, patient }, trace) = (settings, job.traces());
    // Where the stripes, which take time in proportion to the length, become faster.
    let budget = if patient {
        MAX_EDITS
    } else {
        (8 + (a.len().max(b.len()) * (2 + 2 * usize::from(trace))).isqrt()).min(MAX_EDITS)
    };
    let (columns, rows) = (a.len() as isize, b.len() as isize);
    if a.len().abs_diff(b.len()) > budget.min(limit) {
        return if a.len().abs_diff(b.len()) > limit { Attempt::BeyondCutoff } else { Attempt::GaveUp };
    }
    let mut fronts = Fronts(Vec::with_capacity(256));
    fronts.0.extend([UNREACHED, UNREACHED, shared_ends::prefix(a, b) as i32, UNREACHED, UNREACHED]);
    let mut edits = 0;
    while !fronts.reach(edits, Cell { a: a.len(), b: b.len() }) {
        edits += 1;
        if edits > limit {
            return Attempt::BeyondCutoff;
        }
        let (earlier, front) = fronts.grow(edits);
        let (d, mut furthest) = (edits as isize, 0);
        // Without replacements, a diagonal is reached only by an even number of edits or only by an odd one.
        let stride = if matches!(metric, Metric::Indel { .. }) { 2 } else { 1 };
        let lowest = -d + ((d - rows).max(0) + stride - 1) / stride * stride;
        for k in (lowest..=d.min(columns)).step_by(stride as usize) {
            let &[left, same, right] = earlier[(k + d) as usize..].first_chunk().expect("a front is padded");
            let swaps =
                metric == Metric::Osa && same >= 0 && swaps_at(a, b, same as usize, (same as isize - k) as usize);
            let j = (left.max(same + i32::from(swaps)) + 1).max(right) as isize;
            let j = j.min(columns).min(rows + k) as usize;
            let j = j + shared_ends::prefix(&a[j..], &b[j.wrapping_add_signed(-k)..]);
            front[(k + d) as usize] = j as i32;
            furthest = furthest.max(j);
        }
        let too_slow = !patient
            && limit > budget
            && edits.saturating_sub(10) as u64 * a.len() as u64 > 3 * budget as u64 / 2 * furthest as u64;
        if edits > budget || too_slow {
            return Attempt::GaveUp;
        }
    }
    Attempt::Found(Distance { edits, traceback: trace.then(|| fronts.walk(metric, a, b, edits)) })
}

/// Whether the two elements from `a[j]` on are the two from `b[i]` on, reversed.
#[inline(always)]
fn swaps_at<C: Code>(a: &[C], b: &[C], j: usize, i: usize) -> bool {
    matches!((a.get(j..j + 2), b.get(i..i + 2)), (Some(&[p, q]), Some(&[r, s])) if p == s && q == r)
}

/// Front `d` holds the diagonals from `-d` to `d`, with two unreached ones on either side.
struct Fronts(Vec<i32>);

impl Fronts {
    fn start(edits: usize) -> usize {
        edits * (edits + 4)
    }

    /// The front before with its padding, and a new one without.
    fn grow(&mut self, edits: usize) -> (&[i32], &mut [i32]) {
        self.0.resize(Self::start(edits + 1), UNREACHED);
        let (earlier, front) = self.0.split_at_mut(Self::start(edits));
        (&earlier[Self::start(edits - 1)..], &mut front[2..])
    }

    fn reach(&self, edits: usize, Cell { a, b }: Cell) -> bool {
        a.abs_diff(b) <= edits && self.0[Self::start(edits) + 2 + edits + a - b] >= a as i32
    }

    fn walk<C: Code>(&self, metric: Metric, a: &[C], b: &[C], mut edits: usize) -> Traceback {
        let mut traceback = Traceback::new(Cell { a: a.len(), b: b.len() });
        traceback.reserve(2 * edits + 3);
        loop {
            traceback.back(Op::Match, shared_ends::suffix(&a[..traceback.at.a], &b[..traceback.at.b]));
            let Cell { a: j, b: i } = traceback.at;
            if i.min(j) == 0 {
                shared_ends::walk_prefix(a, b, &mut traceback);
                return traceback;
            }
            let replace = match metric {
                Metric::Indel { replaces } => replaces.then_some(2),
                _ => Some(1),
            };
            let swap = (metric == Metric::Osa && i.min(j) >= 2 && swaps_at(a, b, j - 2, i - 2)).then_some(1);
            let is_best = |op: Op, cost: usize| {
                cost <= edits && self.reach(edits - cost, Cell { a: j - op.lengths().0, b: i - op.lengths().1 })
            };
            let (op, cost) = [(Op::Replace, replace), (Op::Transpose, swap), (Op::Insert, Some(1))]
                .into_iter()
                .find_map(|(op, cost)| cost.filter(|&cost| is_best(op, cost)).map(|cost| (op, cost)))
                .unwrap_or((Op::Delete, 1));
            traceback.back(op, 1);
            edits -= cost;
        }
    }
}
