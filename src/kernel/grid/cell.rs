//! The recurrence that defines every answer (Gotoh 1982, with adjacent swaps and a second way to weigh a gap).
//!
//! ```text
//! insert[w][i][j] = max(insert[w][i-1][j], uninserted[i-1][j] + open[w]) + gain of inserting b[i-1] under w
//! delete[w][i][j] = max(delete[w][i][j-1], undeleted[i][j-1] + open[w]) + gain of deleting a[j-1] under w
//! best[i][j]      = max(0 where a path may start, best[i-1][j-1] + gain of the pair,
//!                       best[i-2][j-2] + gain of the swap, insert[w][i][j], delete[w][i][j])
//! ```
//!
//! `best[i][j]` is the greatest total of a path that has used `i` elements of `b` and `j` of `a`, summed from left
//! to right. `w` is one of the two ways to weigh a gap. `uninserted` is `best` without the insertions, and `undeleted`
//! is `best` without the deletions, so a gap is weighed as a whole in one way.
//!
//! With one way to weigh, cutting a gap in two never gains, so a gap may as well open from `best`.

use super::total::Total;
use super::weights::Affine;

/// Which terms of the recurrence the weights need. The others are left out when it is compiled.
pub(super) trait Terms {
    const OPENINGS: bool;
    const SWAPS: bool;
    const LONG_GAPS: bool;
}

macro_rules! term_sets {
    ($($name:ident: openings = $openings:literal, swaps = $swaps:literal, long_gaps = $long_gaps:literal;)*) => {$(
        pub(super) struct $name;

        impl Terms for $name {
            const OPENINGS: bool = $openings;
            const SWAPS: bool = $swaps;
            const LONG_GAPS: bool = $long_gaps;
        }
    )*};
}

term_sets! {
    LinearTerms: openings = false, swaps = false, long_gaps = false;
    SwapTerms: openings = false, swaps = true, long_gaps = false;
    AffineTerms: openings = true, swaps = false, long_gaps = false;
    OneWeighingTerms: openings = true, swaps = true, long_gaps = false;
    AllTerms: openings = true, swaps = true, long_gaps = true;
}

/// What a cell hands to the cell below it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Above<N> {
    pub(super) best: N,
    /// `best` of the cell above that one, for a swap.
    earlier: N,
    insertion: OpenGap<N>,
}

/// What a cell hands to the cell on its right.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Left<N> {
    /// `best` of the cell above it.
    diagonal: N,
    /// `best` two rows up, in its own column and in the one before, for a swap.
    earlier: [N; 2],
    deletion: OpenGap<N>,
}

/// The totals from which a gap goes on into the next cell.
#[derive(Clone, Copy, Debug, PartialEq)]
struct OpenGap<N> {
    /// The total from which a new gap opens.
    opener: N,
    /// The best gap that has begun, under each way to weigh it.
    begun: [N; 2],
}

impl<N: Total> OpenGap<N> {
    const UNREACHED: Self = Self { opener: N::NEVER, begun: [N::NEVER; 2] };
}

impl<N: Total> Above<N> {
    pub(super) const UNREACHED: Self = Self { best: N::NEVER, earlier: N::NEVER, insertion: OpenGap::UNREACHED };

    /// Takes the fields that these terms read, which spares the stores of the others.
    #[inline(always)]
    pub(super) fn set<T: Terms>(&mut self, new: Self) {
        self.best = new.best;
        if T::SWAPS {
            self.earlier = new.earlier;
        }
        if T::LONG_GAPS {
            self.insertion = new.insertion;
        } else if T::OPENINGS {
            self.insertion.begun[0] = new.insertion.begun[0];
        }
    }
}

impl<N: Total> Left<N> {
    pub(super) const UNREACHED: Self =
        Self { diagonal: N::NEVER, earlier: [N::NEVER; 2], deletion: OpenGap::UNREACHED };
}

/// The gains of the steps into one cell.
#[derive(Clone, Copy)]
pub(super) struct StepGains<N> {
    /// 0 if a path may start in the cell, and otherwise `NEVER`.
    pub(super) start: N,
    pub(super) pair: N,
    pub(super) swap: N,
    pub(super) insertion: [Affine<N>; 2],
    pub(super) deletion: [Affine<N>; 2],
}

/// Every total that was compared for a cell. Its pointers are read from these.
#[derive(Clone, Copy)]
pub(super) struct Candidates<N> {
    pub(super) start: N,
    pub(super) pair: N,
    pub(super) swap: N,
    pub(super) insertion: GapCandidates<N>,
    pub(super) deletion: GapCandidates<N>,
    pub(super) uninserted: N,
    pub(super) undeleted: N,
    pub(super) best: N,
}

/// The arrays have an entry for each way to weigh the gap.
#[derive(Clone, Copy)]
pub(super) struct GapCandidates<N> {
    /// A new gap, and one that has begun, both before this cell's element is added.
    pub(super) opened: [N; 2],
    pub(super) extended: [N; 2],
    pub(super) totals: [N; 2],
    pub(super) best: N,
}

/// Fills one cell. `above` and `left` become what the cell hands on.
#[inline(always)]
pub(super) fn fill<T: Terms, N: Total>(above: &mut Above<N>, left: &mut Left<N>, gains: StepGains<N>) -> Candidates<N> {
    let pair = left.diagonal + gains.pair;
    let swap = if T::SWAPS { left.earlier[1] + gains.swap } else { N::NEVER };
    let insertion_opener = if T::LONG_GAPS { above.insertion.opener } else { above.best };
    let insertion = step_gap::<T, N>(OpenGap { opener: insertion_opener, ..above.insertion }, gains.insertion);
    let deletion = step_gap::<T, N>(left.deletion, gains.deletion);

    let ungapped = if T::SWAPS { pair.greater(gains.start).greater(swap) } else { pair.greater(gains.start) };
    let uninserted = ungapped.greater(deletion.best);
    let undeleted = ungapped.greater(insertion.best);
    let best = undeleted.greater(deletion.best);

    let deletion_opener = if T::OPENINGS { undeleted } else { best };
    *left = Left {
        diagonal: above.best,
        earlier: if T::SWAPS { [above.earlier, left.earlier[0]] } else { left.earlier },
        deletion: OpenGap { opener: deletion_opener, begun: deletion.totals },
    };
    *above = Above { best, earlier: above.best, insertion: OpenGap { opener: uninserted, begun: insertion.totals } };
    Candidates { start: gains.start, pair, swap, insertion, deletion, uninserted, undeleted, best }
}

#[inline(always)]
fn step_gap<T: Terms, N: Total>(gap: OpenGap<N>, [first, long]: [Affine<N>; 2]) -> GapCandidates<N> {
    if !T::OPENINGS {
        let best = gap.opener + first.element;
        return GapCandidates { opened: [gap.opener; 2], extended: gap.begun, totals: gap.begun, best };
    }
    let opened = [gap.opener + first.open, gap.opener + long.open];
    let first_total = gap.begun[0].greater(opened[0]) + first.element;
    let long_total = if T::LONG_GAPS { gap.begun[1].greater(opened[1]) + long.element } else { gap.begun[1] };
    let best = if T::LONG_GAPS { first_total.greater(long_total) } else { first_total };
    GapCandidates { opened, extended: gap.begun, totals: [first_total, long_total], best }
}
