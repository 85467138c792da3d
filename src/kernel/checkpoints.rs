//! Traceback in linear memory, for every kernel that fills the table in stripes of rows.
//!
//! The forward pass keeps the edge above each stripe, and the traceback refills the stripes one at a time, last
//! first. When the edges outgrow their budget every other one is dropped, and the traceback recomputes the missing
//! ones by the same scheme (Grice, Hughey and Speck 1997). Sums and ties are therefore those of the forward pass.

use crate::alignment::Traceback;

/// Thinning stops here, which bounds the depth of the recursion by a logarithm to the base 4.
const FEWEST_EDGES: usize = 8;

/// A kernel as the traceback sees it. Stripe `s` holds the rows after `s * height`, up to `(s + 1) * height`.
pub(super) trait Stripes {
    /// All that a stripe needs to know of the rows above it.
    type Edge;

    fn height(&self) -> usize;

    fn bytes(edge: &Self::Edge) -> usize;

    /// The edge below `stripe`, at least where a best path to the traceback's cell may cross it.
    fn advance(&mut self, stripe: usize, above: &Self::Edge, traceback: &Traceback) -> Self::Edge;

    /// Leads the traceback out of the top of `stripe`. Tells whether it has reached its start.
    fn walk(&mut self, stripe: usize, above: &Self::Edge, traceback: &mut Traceback) -> bool;
}

pub(super) struct Checkpoints<K: Stripes> {
    /// The edges above the stripes `first`, `first + stride`, and so on.
    edges: Vec<K::Edge>,
    first: usize,
    stride: usize,
    bytes: usize,
    budget: usize,
}

impl<K: Stripes> Checkpoints<K> {
    pub(super) fn new(budget: usize) -> Self {
        Self { edges: Vec::new(), first: 0, stride: 1, bytes: 0, budget }
    }

    /// Takes the edge above each stripe, in order.
    pub(super) fn offer(&mut self, stripe: usize, edge: K::Edge) {
        if !(stripe - self.first).is_multiple_of(self.stride) {
            return;
        }
        self.bytes += K::bytes(&edge);
        self.edges.push(edge);
        if self.bytes > self.budget && self.edges.len() > FEWEST_EDGES {
            self.edges = std::mem::take(&mut self.edges).into_iter().step_by(2).collect();
            self.bytes = self.edges.iter().map(K::bytes).sum();
            self.stride *= 2;
        }
    }

    /// Leads the traceback out of the top of the first stripe. Tells whether it has reached its start.
    pub(super) fn retrace(mut self, kernel: &mut K, traceback: &mut Traceback) -> bool {
        while let Some(mut edge) = self.edges.pop() {
            let first = self.first + self.edges.len() * self.stride;
            // The stripe that the traceback is in. It may have left this edge's stripes out.
            let last = traceback.at.b.saturating_sub(1) / kernel.height();
            let has_reached_start = if last < first {
                false
            } else if last == first {
                kernel.walk(first, &edge, traceback)
            } else {
                // The edges in between were dropped. They are computed again, and thinned in their turn.
                let mut inner = Self { first, ..Self::new(self.budget) };
                for stripe in first..last {
                    let below = kernel.advance(stripe, &edge, traceback);
                    inner.offer(stripe, std::mem::replace(&mut edge, below));
                }
                inner.offer(last, edge);
                inner.retrace(kernel, traceback)
            };
            if has_reached_start {
                return true;
            }
        }
        false
    }
}
