//! A good path, found cheaply: through seeds that occur just once, and optimal in the pieces between them.
//!
//! Nothing here has to be right about the best path. Any chain is a path, and a worse one only makes a wider band.

use super::find::{Occurs, Seeds};
use crate::alignment::Cell;
use crate::mode::Free;

/// What a useful chain looks like.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChainShape {
    /// An anchor counts only if the one before it or the one after it is within this many diagonals.
    pub(crate) max_drift: usize,
    /// A chain must go through this share of the seeds.
    pub(crate) min_anchor_share: f64,
    /// The squares of the shorter sides of its pieces may add up to this share, below 1, of that of the whole table.
    pub(crate) max_piece_share: f64,
}

/// The cell at which a seed's only occurrence starts.
#[derive(Clone, Copy, Default)]
struct Anchor {
    seed: usize,
    cell: Cell,
}

pub(in crate::kernel) struct Chain {
    /// The loss of the whole path.
    pub(super) loss: usize,
    /// The anchors that it goes through, last first.
    pub(super) links: Vec<Link>,
}

pub(super) struct Link {
    pub(super) seed: usize,
    /// The loss of the path from the start of that seed on.
    pub(super) loss_to_end: usize,
}

impl Chain {
    /// A chain that loses at most `max_loss` through the table that ends at `corner`, if a useful one turns up.
    ///
    /// `loss_between` gives the loss of a path from one cell to another, unless that is more than it is told.
    pub(in crate::kernel) fn find(
        seeds: &Seeds,
        corner: Cell,
        free: Free,
        max_loss: usize,
        shape: ChainShape,
        mut loss_between: impl FnMut(Cell, Cell, usize) -> Option<usize>,
    ) -> Option<Self> {
        let anchors = longest_rising(&supported_anchors(seeds, shape.max_drift));
        if (anchors.len() as f64) < shape.min_anchor_share * seeds.occurs.len() as f64 {
            return None;
        }
        let (first, last) = (anchors.first()?.cell, anchors.last()?.cell);
        // At a free end, the path starts or ends on the diagonal of the nearest anchor.
        let start = Cell { a: if free.a_start { first.a.saturating_sub(first.b) } else { 0 }, b: 0 };
        let end = Cell { a: if free.a_end { corner.a.min(last.a + (corner.b - last.b)) } else { corner.a }, ..corner };

        let shorter = corner.a.min(corner.b) as f64;
        let cells = || anchors.iter().map(|anchor| anchor.cell);
        let pieces = [start].into_iter().chain(cells()).zip(cells().chain([end]));
        let area: u64 = pieces.map(|(from, to)| ((to.a - from.a).min(to.b - from.b) as u64).pow(2)).sum();
        if area as f64 > shape.max_piece_share * shorter * shorter {
            return None;
        }

        let mut links = Vec::with_capacity(anchors.len());
        let (mut reached, mut loss) = (end, 0);
        for anchor in anchors.iter().rev() {
            loss += loss_between(anchor.cell, reached, max_loss - loss)?;
            links.push(Link { seed: anchor.seed, loss_to_end: loss });
            reached = anchor.cell;
        }
        loss += loss_between(start, reached, max_loss - loss)?;
        Some(Self { loss, links })
    }
}

/// The anchors, from top to bottom, that have a neighbour on a diagonal nearby. Those that are there by chance seldom
/// do.
fn supported_anchors(seeds: &Seeds, max_drift: usize) -> Vec<Anchor> {
    // No branch could guess which seeds are anchors. So each is written down, and the next overwrites it if it is none.
    let mut all = vec![Anchor::default(); seeds.occurs.len()];
    let mut count = 0;
    for (seed, &occurs) in seeds.occurs.iter().enumerate() {
        let column = if let Occurs::Once(column) = occurs { column as usize } else { 0 };
        all[count] = Anchor { seed, cell: Cell { a: column, b: seeds.row(seed) } };
        count += usize::from(matches!(occurs, Occurs::Once(_)));
    }
    all.truncate(count);

    let are_near = |x: Cell, y: Cell| (x.a + y.b).abs_diff(y.a + x.b) <= max_drift;
    let (mut count, mut is_near_previous) = (0, false);
    for index in 0..all.len() {
        let is_near_next = all.get(index + 1).is_some_and(|next| are_near(all[index].cell, next.cell));
        all[count] = all[index];
        count += usize::from(is_near_previous || is_near_next);
        is_near_previous = is_near_next;
    }
    all.truncate(count);
    all
}

/// The most anchors that one path can go through: a longest subsequence whose columns rise (Fredman 1975).
fn longest_rising(anchors: &[Anchor]) -> Vec<Anchor> {
    // `tails[k]` is the least column so far in which a subsequence of `k + 1` anchors ends.
    let mut tails: Vec<usize> = Vec::with_capacity(anchors.len());
    // For each anchor, the length of the longest subsequence that comes before it.
    let mut ranks = Vec::with_capacity(anchors.len());
    for anchor in anchors {
        let column = anchor.cell.a;
        // Nearly all anchors lengthen the longest subsequence, which takes no search.
        if tails.last().is_none_or(|&tail| tail < column) {
            ranks.push(tails.len());
            tails.push(column);
        } else {
            let rank = tails.partition_point(|&tail| tail < column);
            ranks.push(rank);
            tails[rank] = column;
        }
    }
    // Going back, the nearest anchor of the next lower rank is always to the left.
    let mut rising = Vec::with_capacity(tails.len());
    for (&anchor, &rank) in anchors.iter().zip(&ranks).rev() {
        if rank + rising.len() + 1 == tails.len() {
            rising.push(anchor);
        }
    }
    rising.reverse();
    rising
}
