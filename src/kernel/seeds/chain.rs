//! A good path, found cheaply: through seeds that occur just once, and optimal in the sections between them.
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
    /// The squares of the shorter sides of its sections may add up to this share, below 1, of that of the whole table.
    pub(crate) max_section_share: f64,
}

/// The cell at which a seed's only occurrence starts.
#[derive(Clone, Copy, Default)]
struct Anchor {
    seed: usize,
    cell: Cell,
}

pub(in crate::kernel) struct Chain {
    pub(in crate::kernel) start: Cell,
    pub(in crate::kernel) end: Cell,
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
        let anchors = without_strays(anchors, seeds.stride);
        let anchors = without_detours(&anchors, seeds.stride, free);
        if (anchors.len() as f64) < shape.min_anchor_share * seeds.occurs.len() as f64 {
            return None;
        }
        let start = start_before(anchors.first()?.cell, free);
        let end = end_after(anchors.last()?.cell, corner, free);

        let shorter = corner.a.min(corner.b) as f64;
        let cells = || anchors.iter().map(|anchor| anchor.cell);
        let sections = [start].into_iter().chain(cells()).zip(cells().chain([end]));
        let area: u64 = sections.map(|(from, to)| ((to.a - from.a).min(to.b - from.b) as u64).pow(2)).sum();
        if area as f64 > shape.max_section_share * shorter * shorter {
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
        Some(Self { start, end, loss, links })
    }

    /// Adds what the path loses before its start and after its end, unless that makes more than `max_loss` in all.
    pub(in crate::kernel) fn with_outer_losses(mut self, before: usize, after: usize, max_loss: usize) -> Option<Self> {
        self.loss = self.loss.checked_add(before)?.checked_add(after).filter(|&loss| loss <= max_loss)?;
        self.links.iter_mut().for_each(|link| link.loss_to_end += after);
        Some(self)
    }
}

/// Where a path through this first anchor starts. At a free start, that is on the anchor's diagonal.
fn start_before(anchor: Cell, free: Free) -> Cell {
    if free.any_start {
        return anchor;
    }
    let a = if free.a_start { anchor.a.saturating_sub(anchor.b) } else { 0 };
    let b = if free.b_start { anchor.b.saturating_sub(anchor.a) } else { 0 };
    Cell { a, b }
}

/// Where a path through this last anchor ends.
fn end_after(anchor: Cell, corner: Cell, free: Free) -> Cell {
    if free.any_end {
        return anchor;
    }
    let pairs = (corner.a - anchor.a).min(corner.b - anchor.b);
    Cell {
        a: if free.a_end { anchor.a + pairs } else { corner.a },
        b: if free.b_end { anchor.b + pairs } else { corner.b },
    }
}

/// Drops each anchor that lies so far off the way between its neighbours that its seed cannot pay for the gaps. It is
/// there by chance, and the band would be wider by those gaps along the whole table.
fn without_strays(mut anchors: Vec<Anchor>, stride: usize) -> Vec<Anchor> {
    let mut count = anchors.len().min(1);
    for index in 1..anchors.len() {
        let (before, anchor) = (anchors[count - 1].cell, anchors[index]);
        let is_stray = anchors.get(index + 1).is_some_and(|after| {
            let gaps = diagonals_between(before, anchor.cell) + diagonals_between(anchor.cell, after.cell);
            gaps > diagonals_between(before, after.cell) + stride
        });
        anchors[count] = anchor;
        count += usize::from(!is_stray);
    }
    anchors.truncate(count);
    anchors
}

/// Drops the anchors at a free end that are not worth the way: those behind a gap that is longer than they reach.
fn without_detours(anchors: &[Anchor], stride: usize, free: Free) -> &[Anchor] {
    let rows_of = |anchors: &[Anchor]| anchors[anchors.len() - 1].cell.b - anchors[0].cell.b + stride;
    let (has_free_start, has_free_end) = (free.a_start || free.b_start, free.a_end || free.b_end);
    let mut first = 0;
    for next in 1..anchors.len() {
        let gap = diagonals_between(anchors[next - 1].cell, anchors[next].cell);
        let (before, after) = (&anchors[first..next], &anchors[next..]);
        let drops_before = has_free_start && gap > rows_of(before);
        let drops_after = has_free_end && gap > rows_of(after);
        if drops_after && (!drops_before || after.len() < before.len()) {
            return before;
        } else if drops_before {
            first = next;
        }
    }
    &anchors[first..]
}

fn diagonals_between(x: Cell, y: Cell) -> usize {
    (x.a + y.b).abs_diff(y.a + x.b)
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

    let are_near = |x: Cell, y: Cell| diagonals_between(x, y) <= max_drift;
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
