//! Keeps the borders and the best end of each region up to date, and takes one hit after the other.

use super::area::{Area, Patchwork};
use super::patch::Patches;
use crate::alignment::{Cell, Op, Traceback};
use crate::kernel::{BestEnd, Solution};
use num_traits::Zero;
use std::cmp::Ordering;
use std::collections::{BTreeSet, BinaryHeap};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The most hits that are wanted.
    pub(crate) limit: usize,
    /// The columns and the rows of a patch.
    pub(crate) patch_size: Cell,
    /// The same for a region, counted in patches.
    pub(crate) region_size: Cell,
    /// The memory that the hits and their pairs may take.
    pub(crate) max_bytes: usize,
}

/// More hits are wanted than fit in their memory. So many did.
#[derive(Debug)]
pub(crate) struct TooManyHits(pub(crate) usize);

/// Best first, and each with its path.
pub(crate) type Hits<N> = Result<Vec<Solution<N>>, TooManyHits>;

/// The hits of the table whose last cell is `corner`, for as long as their totals are above 0 and wanted.
/// `known` is the first of them, if another kernel has found it already.
pub(crate) fn solve<K: Patches>(
    kernel: &mut K,
    corner: Cell,
    settings: Settings,
    mut known: Option<Solution<K::Total>>,
    mut is_wanted: impl FnMut(K::Total) -> bool,
) -> Hits<K::Total> {
    let mut regions = Regions::new(kernel, corner, settings);
    let (mut hits, mut bytes) = (Vec::new(), 0);
    while hits.len() < settings.limit {
        let next = || {
            let best = regions.best_end().filter(|best| best.total > Zero::zero() && is_wanted(best.total))?;
            Some(Solution { total: best.total, traceback: Some(regions.retrace(best)) })
        };
        let Some(hit) = known.take().or_else(next) else { break };
        let traceback = hit.traceback.as_ref().expect("a hit has a path");
        let pairs = pairs_of(traceback);
        bytes += size_of_val(&hit) + size_of_val(traceback.runs()) + size_of_val(&pairs[..]);
        if bytes > settings.max_bytes && !hits.is_empty() {
            return Err(TooManyHits(hits.len()));
        }
        hits.push(hit);
        // Where gaps are rewarded, a hit may have no pair. It would be the best one forever.
        if pairs.is_empty() {
            break;
        }
        regions.take(&pairs);
    }
    Ok(hits)
}

/// The cell after each column that has an element of both inputs, in order.
fn pairs_of(traceback: &Traceback) -> Vec<Cell> {
    let (mut pairs, mut at) = (Vec::new(), traceback.at);
    for &(op, count) in traceback.runs().iter().rev() {
        let (in_a, in_b) = op.lengths();
        if !matches!(op, Op::Insert | Op::Delete) {
            pairs.extend((1..=in_a * count).map(|step| Cell { a: at.a + step, b: at.b + step }));
        }
        at = Cell { a: at.a + in_a * count, b: at.b + in_b * count };
    }
    pairs
}

struct Region<K: Patches> {
    area: Area,
    /// For each column of patches. Like `lefts`, it is empty until the neighbour has been filled.
    tops: Vec<K::Top>,
    lefts: Vec<K::Left>,
    best: BestEnd<K::Total>,
}

struct Regions<'k, K: Patches> {
    kernel: &'k mut K,
    patchwork: Patchwork,
    region_size: Cell,
    /// Row by row, so each comes after those that it depends on.
    regions: Vec<Region<K>>,
    regions_in_row: usize,
    /// The regions whose borders or pairs have changed since they were filled.
    stale: BTreeSet<usize>,
    /// The best ends of the regions. One that a refill has replaced stays here, and is dropped when it comes up.
    ranking: BinaryHeap<Ranked<K::Total>>,
}

impl<'k, K: Patches> Regions<'k, K> {
    fn new(kernel: &'k mut K, corner: Cell, Settings { patch_size, region_size, .. }: Settings) -> Self {
        let patchwork = Patchwork::new(corner, patch_size);
        let last = patchwork.place_of(corner);
        let cut = |last: usize, size: usize| (0..=last).step_by(size).map(move |at| at..(at + size).min(last + 1));
        let mut regions = Vec::new();
        for rows in cut(last.b, region_size.b) {
            for columns in cut(last.a, region_size.a) {
                let (mut tops, mut lefts) = (Vec::new(), Vec::new());
                if rows.start == 0 {
                    tops.extend(columns.clone().map(|a| kernel.first_top(patchwork.patch(Cell { a, b: 0 }).a)));
                }
                if columns.start == 0 {
                    lefts.extend(rows.clone().map(|b| kernel.first_left(patchwork.patch(Cell { a: 0, b }).b)));
                }
                let area = Area { columns, rows: rows.clone() };
                regions.push(Region { area, tops, lefts, best: BestEnd::at_least(Zero::zero()) });
            }
        }
        let (stale, regions_in_row) = ((0..regions.len()).collect(), last.a / region_size.a + 1);
        Self { kernel, patchwork, region_size, regions, regions_in_row, stale, ranking: BinaryHeap::new() }
    }

    /// The index of the region that holds the patch at this place.
    fn index_of(&self, place: Cell) -> usize {
        place.b / self.region_size.b * self.regions_in_row + place.a / self.region_size.a
    }

    fn take(&mut self, pairs: &[Cell]) {
        for place in self.patchwork.take(pairs) {
            self.stale.insert(self.index_of(place));
        }
    }

    /// The best end in the table as it is now.
    fn best_end(&mut self) -> Option<BestEnd<K::Total>> {
        while let Some(index) = self.stale.pop_first() {
            self.refill(index);
        }
        loop {
            let ranked = self.ranking.peek()?;
            if Ranked(self.regions[self.index_of(self.patchwork.place_of(ranked.0.end))].best) == *ranked {
                return Some(ranked.0);
            }
            self.ranking.pop();
        }
    }

    fn refill(&mut self, index: usize) {
        let region = &mut self.regions[index];
        let (mut tops, mut lefts) = (region.tops.clone(), region.lefts.clone());
        let best = self.patchwork.fill(self.kernel, &region.area, &mut tops, &mut lefts);
        if Ranked(std::mem::replace(&mut region.best, best)) != Ranked(best) && best.is_found() {
            self.ranking.push(Ranked(best));
        }
        let (after, below) = (index + 1, index + self.regions_in_row);
        if !after.is_multiple_of(self.regions_in_row) && self.regions[after].lefts != lefts {
            self.regions[after].lefts = lefts;
            self.stale.insert(after);
        }
        if below < self.regions.len() && self.regions[below].tops != tops {
            self.regions[below].tops = tops;
            self.stale.insert(below);
        }
    }

    fn retrace(&mut self, best: BestEnd<K::Total>) -> Traceback {
        let mut traceback = Traceback::new(best.end);
        self.kernel.begin_walk(best.total);
        loop {
            let Region { area, tops, lefts, .. } = &self.regions[self.index_of(self.patchwork.place_of(traceback.at))];
            if self.patchwork.retrace(self.kernel, area, tops, lefts, &mut traceback) {
                return traceback;
            }
        }
    }
}

/// An end in the grid's order of preference. The greatest has the greatest total, and of those it is the earliest.
struct Ranked<N>(BestEnd<N>);

impl<N: PartialOrd> Ord for Ranked<N> {
    fn cmp(&self, other: &Self) -> Ordering {
        // A total that is NaN is never taken as an end.
        self.0.total.partial_cmp(&other.0.total).unwrap_or(Ordering::Equal).then(other.0.end.cmp(&self.0.end))
    }
}

impl<N: PartialOrd> PartialOrd for Ranked<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<N: PartialOrd> PartialEq for Ranked<N> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<N: PartialOrd> Eq for Ranked<N> {}
