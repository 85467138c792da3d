//! Fills a rectangle of patches from its borders, and walks back through it.

use super::patch::{Patch, Patches};
use crate::alignment::{Cell, Traceback};
use crate::kernel::BestEnd;
use num_traits::Zero;
use std::collections::BTreeMap;
use std::ops::Range;

/// A rectangle, counted in patches.
#[derive(Clone)]
pub(super) struct Area {
    pub(super) columns: Range<usize>,
    pub(super) rows: Range<usize>,
}

impl Area {
    pub(super) fn contains(&self, place: Cell) -> bool {
        self.columns.contains(&place.a) && self.rows.contains(&place.b)
    }
}

/// The table, cut into patches. A patch's *place* is its column and its row among the patches.
pub(super) struct Patchwork {
    /// The last cell of the table.
    corner: Cell,
    patch_size: Cell,
    taken: BTreeMap<Cell, Vec<Cell>>,
}

impl Patchwork {
    pub(super) fn new(corner: Cell, patch_size: Cell) -> Self {
        Self { corner, patch_size, taken: BTreeMap::new() }
    }

    /// The place of the patch that holds a cell.
    pub(super) fn place_of(&self, cell: Cell) -> Cell {
        Cell { a: cell.a.saturating_sub(1) / self.patch_size.a, b: cell.b.saturating_sub(1) / self.patch_size.b }
    }

    pub(super) fn patch(&self, place: Cell) -> Patch<'_> {
        let elements = |index: usize, size: usize, length: usize| index * size..length.min((index + 1) * size);
        Patch {
            a: elements(place.a, self.patch_size.a, self.corner.a),
            b: elements(place.b, self.patch_size.b, self.corner.b),
            taken: self.taken.get(&place).map_or(&[], Vec::as_slice),
        }
    }

    /// Takes the pairs that lead into these cells, which are in order. Gives the places of the changed patches.
    pub(super) fn take(&mut self, pairs: &[Cell]) -> Vec<Cell> {
        let mut changed = Vec::new();
        // A swap over a cell ends one step further on its diagonal, which may be in another patch.
        let next = |cell: &Cell| Cell { a: self.corner.a.min(cell.a + 1), b: self.corner.b.min(cell.b + 1) };
        let places: Vec<[Cell; 2]> =
            pairs.iter().map(|cell| [self.place_of(*cell), self.place_of(next(cell))]).collect();
        let mut rest = pairs;
        for alike in places.chunk_by(|first, second| first == second) {
            let cells;
            (cells, rest) = rest.split_at(alike.len());
            let [own, next] = alike[0];
            for place in std::iter::once(own).chain((next != own).then_some(next)) {
                let taken = self.taken.entry(place).or_default();
                taken.extend_from_slice(cells);
                // This merges two sorted runs.
                taken.sort();
                changed.push(place);
            }
        }
        changed
    }

    /// Turns the area's borders into those below it and after it. Gives its best end.
    pub(super) fn fill<K: Patches>(
        &self,
        kernel: &mut K,
        area: &Area,
        tops: &mut [K::Top],
        lefts: &mut [K::Left],
    ) -> BestEnd<K::Total> {
        let mut best = BestEnd::at_least(Zero::zero());
        for (b, left) in area.rows.clone().zip(lefts) {
            for (a, top) in area.columns.clone().zip(&mut *tops) {
                kernel.fill(&self.patch(Cell { a, b }), top, left, &mut best);
            }
        }
        best
    }

    /// Leads the traceback out of the area, if it is inside. Tells whether it has reached its start.
    ///
    /// The area is halved until one patch is left. The first half is filled to get the border of the second, so the
    /// memory is that of a few borders, and the work at most about twice the area.
    pub(super) fn retrace<K: Patches>(
        &self,
        kernel: &mut K,
        area: &Area,
        tops: &[K::Top],
        lefts: &[K::Left],
        traceback: &mut Traceback,
    ) -> bool {
        let place = self.place_of(traceback.at);
        if !area.contains(place) {
            return false;
        }
        let (columns, rows) = (area.columns.start..place.a + 1, area.rows.start..place.b + 1);
        let (tops, lefts) = (&tops[..columns.len()], &lefts[..rows.len()]);
        if let ([top], [left]) = (tops, lefts) {
            return kernel.walk(&self.patch(place), top, left, traceback);
        }
        if columns.len() >= rows.len() {
            let (first_tops, second_tops) = tops.split_at(tops.len() / 2);
            let middle = columns.start + first_tops.len();
            let first = Area { columns: columns.start..middle, rows: rows.clone() };
            let mut between = lefts.to_vec();
            self.fill(kernel, &first, &mut first_tops.to_vec(), &mut between);
            self.retrace(kernel, &Area { columns: middle..columns.end, rows }, second_tops, &between, traceback)
                || self.retrace(kernel, &first, first_tops, lefts, traceback)
        } else {
            let (first_lefts, second_lefts) = lefts.split_at(lefts.len() / 2);
            let middle = rows.start + first_lefts.len();
            let first = Area { columns: columns.clone(), rows: rows.start..middle };
            let mut between = tops.to_vec();
            self.fill(kernel, &first, &mut between, &mut first_lefts.to_vec());
            self.retrace(kernel, &Area { columns, rows: middle..rows.end }, &between, second_lefts, traceback)
                || self.retrace(kernel, &first, tops, first_lefts, traceback)
        }
    }
}
