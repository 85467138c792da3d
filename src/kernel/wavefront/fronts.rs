//! The memory of a run of fronts.
//!
//! A front is a *layer* for the best paths, and two more for each weighing of gaps. All layers lie one after the other,
//! with padding of unreached cells between them. So a front may read an earlier, narrower one without looking at its
//! bounds.

use std::cell::Cell;

/// A column that no path reaches. It stays negative however many steps are added to it.
pub(super) const UNREACHED: i32 = i32::MIN / 2;
/// Layers are filled in vectors of this many diagonals.
pub(super) const LANES: usize = 8;
/// A thread keeps this much for its next pair, since fresh memory takes longer than a short read does.
const MAX_KEPT_BYTES: usize = 8 << 20;

/// The layer of the best paths. That of a gap follows from [`gap_layers`].
pub(super) const BEST: usize = 0;

/// The layers of the insertions and of the deletions under one weighing.
#[inline(always)]
pub(super) fn gap_layers(weighing: usize) -> [usize; 2] {
    [1 + 2 * weighing, 2 + 2 * weighing]
}

/// Where a front lies among the cells.
#[derive(Clone, Copy, Default)]
pub(super) struct Front {
    /// The index of its first diagonal in its first layer.
    pub(super) start: usize,
    /// The cells from one layer to the next.
    pub(super) stride: usize,
    pub(super) first_diagonal: i32,
    /// The number of its diagonals: 0 if no path has its cost.
    pub(super) width: u32,
}

impl Front {
    /// The index of a diagonal, which may lie in the padding.
    #[inline(always)]
    pub(super) fn index(&self, layer: usize, diagonal: i32) -> usize {
        (self.start + layer * self.stride).wrapping_add_signed((diagonal - self.first_diagonal) as isize)
    }
}

#[derive(Default)]
pub(super) struct Fronts {
    /// Those from `used` on are left over from earlier work.
    pub(super) cells: Vec<i32>,
    pub(super) used: usize,
    /// One for each cost from `first_cost` on.
    pub(super) fronts: Vec<Front>,
    pub(super) first_cost: u32,
    /// Unreached cells, which stand in for a front that is empty.
    pub(super) blank: Vec<i32>,
}

/// The last few fronts, from which all later ones can be filled again.
pub(super) struct Checkpoint {
    cells: Vec<i32>,
    fronts: Vec<Front>,
    first_cost: u32,
}

impl Checkpoint {
    pub(super) fn last_cost(&self) -> u32 {
        self.first_cost + self.fronts.len() as u32 - 1
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.fronts[..])
    }
}

thread_local! {
    static SPARE: Cell<Option<Box<Fronts>>> = const { Cell::new(None) };
}

impl Fronts {
    /// Runs `work` with this thread's memory for fronts.
    #[inline(always)]
    pub(super) fn with<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        let mut fronts = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let result = work(&mut fronts);
        if size_of_val(&fronts.cells[..]) + fronts.fronts.capacity() * size_of::<Front>() <= MAX_KEPT_BYTES {
            // A thread that is ending has nothing to keep it in.
            let _ = SPARE.try_with(|spare| spare.set(Some(fronts)));
        }
        result
    }

    /// Drops all fronts, and leaves the padding before the first.
    #[inline(always)]
    pub(super) fn clear(&mut self, padding: usize) {
        self.fronts.clear();
        (self.first_cost, self.used) = (0, 0);
        self.make_room(padding);
        self.cells[..padding].fill(UNREACHED);
        self.used = padding;
    }

    /// Makes sure that this many cells follow the used ones.
    #[inline(always)]
    pub(super) fn make_room(&mut self, cells: usize) {
        if self.cells.len() < self.used + cells {
            self.grow(cells);
        }
    }

    #[cold]
    fn grow(&mut self, cells: usize) {
        self.cells.resize((self.used + cells).next_multiple_of(1 << 10), UNREACHED);
    }

    /// The cost of the front that is filled next.
    #[inline(always)]
    pub(super) fn next_cost(&self) -> u32 {
        self.first_cost + self.fronts.len() as u32
    }

    /// The column that a front reaches on a diagonal. A cost that is not kept reaches none.
    #[inline(always)]
    pub(super) fn column(&self, cost: u32, layer: usize, diagonal: i32) -> i32 {
        match self.fronts.get(cost.wrapping_sub(self.first_cost) as usize) {
            Some(front) if ((diagonal - front.first_diagonal) as u32) < front.width => {
                self.cells[front.index(layer, diagonal)]
            }
            _ => UNREACHED,
        }
    }

    /// The first diagonal of the last front, and the columns of its best paths. Those that fill the last vector up are
    /// of real paths too, but have not followed their matches.
    #[inline(always)]
    pub(super) fn last(&self) -> (i32, &[[i32; LANES]]) {
        let front = self.fronts.last().copied().unwrap_or_default();
        (front.first_diagonal, &self.cells[front.start..].as_chunks().0[..(front.width as usize).div_ceil(LANES)])
    }

    /// How many cells the last `count` fronts take.
    #[inline(always)]
    pub(super) fn cells_of_last(&self, count: usize) -> usize {
        self.used - self.fronts[self.fronts.len().saturating_sub(count)].start
    }

    pub(super) fn checkpoint(&self, count: usize, padding: usize) -> Checkpoint {
        let dropped = self.fronts.len().saturating_sub(count);
        let start = self.fronts[dropped].start - padding;
        Checkpoint {
            cells: self.cells[start..self.used].to_vec(),
            fronts: self.fronts[dropped..].iter().map(|front| Front { start: front.start - start, ..*front }).collect(),
            first_cost: self.first_cost + dropped as u32,
        }
    }

    /// Drops all fronts but those of the checkpoint.
    pub(super) fn restore(&mut self, checkpoint: &Checkpoint) {
        self.used = checkpoint.cells.len();
        self.cells[..self.used].copy_from_slice(&checkpoint.cells);
        self.fronts.clone_from(&checkpoint.fronts);
        self.first_cost = checkpoint.first_cost;
    }
}
