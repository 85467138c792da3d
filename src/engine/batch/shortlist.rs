//! The best candidates of one query.

use crate::scoring::{Goal, Score};

/// Candidates by index, each with its score or similarity.
pub(crate) type Hits<V> = Vec<(usize, V)>;

/// The best hits of one query, among some that have been overtaken.
#[derive(Clone)]
pub(super) struct Shortlist<V> {
    goal: Goal,
    /// At least 1.
    limit: usize,
    /// No worse value can make the list.
    cutoff: V,
    /// A value that equals the cutoff makes the list only if its candidate comes before this one.
    last_candidate: usize,
    hits: Hits<V>,
}

impl<V: Score> Shortlist<V> {
    /// Without a cutoff, the worst value of the type serves as one. So a score that is too bad for its type is no
    /// error at once, whichever pairs come first.
    pub(super) fn new(goal: Goal, limit: usize, cutoff: Option<V>) -> Self {
        let worst = if goal == Goal::Minimize { V::max_value() } else { V::min_value() };
        Self { goal, limit, cutoff: cutoff.unwrap_or(worst), last_candidate: usize::MAX, hits: Vec::new() }
    }

    /// An empty list that takes only what this one would.
    pub(super) fn without_hits(&self) -> Self {
        Self { hits: Vec::new(), ..*self }
    }

    /// Empties the list, so that its hits may be offered again.
    pub(super) fn restart(&mut self) {
        self.hits.clear();
        self.last_candidate = usize::MAX;
    }

    pub(super) fn cutoff(&self) -> V {
        self.cutoff
    }

    pub(super) fn len(&self) -> usize {
        self.hits.len()
    }

    #[inline]
    pub(super) fn offer(&mut self, candidate: usize, value: V) {
        if self.goal.prefers(value, self.cutoff) || (value == self.cutoff && candidate < self.last_candidate) {
            self.hits.push((candidate, value));
            // Waiting for half as many hits again spreads the cost of sorting over them.
            if self.hits.len() >= self.limit.saturating_add(self.limit / 2) {
                self.prune();
            }
        }
    }

    pub(super) fn merge(&mut self, other: Self) {
        other.hits.into_iter().for_each(|(candidate, value)| self.offer(candidate, value));
    }

    /// Sorts the hits, drops those that have been overtaken, and tightens the cutoff.
    pub(super) fn prune(&mut self) {
        self.hits.sort_by(|x, y| self.goal.best_first(x.1, y.1).then(x.0.cmp(&y.0)));
        self.hits.truncate(self.limit);
        if let Some(&last) = self.hits.get(self.limit - 1) {
            (self.last_candidate, self.cutoff) = last;
        }
    }

    /// The hits, best first and ties by index.
    pub(super) fn finish(mut self) -> Hits<V> {
        self.prune();
        self.hits
    }
}
