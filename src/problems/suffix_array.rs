//! Suffix sorting in linear time by induced sorting (SA-IS; Nong, Zhang and Chan 2009).
//!
//! A suffix is *rising* if it is smaller than the next one, and a *valley* if it is rising and the one before is not.
//! Given the valleys in order, two scans place all other suffixes. The same scans, given the valleys in any order,
//! sort the stretches between valleys; their ranks form a text of at most half the length, which is sorted in turn.
//! So the recursion is never deeper than a `usize` has bits.

const EMPTY: usize = usize::MAX;

/// The starts of the suffixes of `text`, in order. Its codes lie below `alphabet`, and it ends in its only 0.
pub(super) fn sort_suffixes(text: &[usize], alphabet: usize) -> Vec<usize> {
    if text.len() == 1 {
        return vec![0];
    }
    let sorter = Sorter::new(text, alphabet);
    let valleys: Vec<usize> = (0..text.len()).filter(|&start| sorter.is_valley(start)).collect();
    let (ranks, distinct) = sorter.rank_stretches(&valleys);

    let mut order = vec![0; valleys.len()];
    if distinct == valleys.len() {
        ranks.iter().zip(&valleys).for_each(|(&rank, &valley)| order[rank] = valley);
    } else {
        order = sort_suffixes(&ranks, distinct);
        order.iter_mut().for_each(|index| *index = valleys[*index]);
    }
    sorter.induce(&order)
}

/// For each start in `text`, how many codes its suffix shares with the one before it in `suffixes`.
///
/// From one start to the next that falls by at most one (Kärkkäinen, Manzini and Puglisi 2009).
pub(super) fn shared_prefixes(text: &[usize], suffixes: &[usize]) -> Vec<usize> {
    // Each slot holds the suffix before until the length replaces it.
    let mut slots = vec![0; text.len()];
    suffixes.windows(2).for_each(|pair| slots[pair[1]] = pair[0]);
    let mut shared = 0;
    for (start, slot) in slots.iter_mut().enumerate().take(text.len() - 1) {
        while text[start + shared] == text[*slot + shared] {
            shared += 1;
        }
        *slot = shared;
        shared = shared.saturating_sub(1);
    }
    slots
}

struct Sorter<'a> {
    text: &'a [usize],
    rising: Vec<bool>,
    /// The suffixes that begin with code `c` take the slots `buckets[c]..buckets[c + 1]`.
    buckets: Vec<usize>,
}

impl<'a> Sorter<'a> {
    fn new(text: &'a [usize], alphabet: usize) -> Self {
        let mut rising = vec![true; text.len()];
        for i in (0..text.len() - 1).rev() {
            rising[i] = text[i] < text[i + 1] || (text[i] == text[i + 1] && rising[i + 1]);
        }
        let mut buckets = vec![0; alphabet + 1];
        text.iter().for_each(|&code| buckets[code + 1] += 1);
        (0..alphabet).for_each(|code| buckets[code + 1] += buckets[code]);
        Self { text, rising, buckets }
    }

    fn is_valley(&self, start: usize) -> bool {
        start > 0 && self.rising[start] && !self.rising[start - 1]
    }

    /// Puts the valleys at the ends of their buckets, then the falling suffixes forwards and the rising backwards.
    fn induce(&self, valleys: &[usize]) -> Vec<usize> {
        let mut suffixes = vec![EMPTY; self.text.len()];
        let put_last = |suffixes: &mut [usize], ends: &mut [usize], start: usize| {
            ends[self.text[start]] -= 1;
            suffixes[ends[self.text[start]]] = start;
        };
        let preceding = |start: usize| (start != EMPTY && start != 0).then(|| start - 1);

        let mut cursors = self.buckets[1..].to_vec();
        valleys.iter().rev().for_each(|&start| put_last(&mut suffixes, &mut cursors, start));

        cursors.copy_from_slice(&self.buckets[..self.buckets.len() - 1]);
        for slot in 0..suffixes.len() {
            if let Some(start) = preceding(suffixes[slot]).filter(|&start| !self.rising[start]) {
                suffixes[cursors[self.text[start]]] = start;
                cursors[self.text[start]] += 1;
            }
        }
        cursors.copy_from_slice(&self.buckets[1..]);
        for slot in (0..suffixes.len()).rev() {
            if let Some(start) = preceding(suffixes[slot]).filter(|&start| self.rising[start]) {
                put_last(&mut suffixes, &mut cursors, start);
            }
        }
        suffixes
    }

    /// The rank of the stretch from each valley to the next, and the number of distinct stretches.
    fn rank_stretches(&self, valleys: &[usize]) -> (Vec<usize>, usize) {
        // Valleys are at least two apart, so half a start is a key.
        let mut rank_at = vec![0; self.text.len().div_ceil(2)];
        let (mut distinct, mut previous) = (0, &self.text[..0]);
        for start in self.induce(valleys).into_iter().filter(|&start| self.is_valley(start)) {
            let end = (start + 1..self.text.len()).find(|&next| self.is_valley(next)).unwrap_or(start);
            let stretch = &self.text[start..=end];
            distinct += usize::from(stretch != previous);
            previous = stretch;
            rank_at[start / 2] = distinct - 1;
        }
        (valleys.iter().map(|start| rank_at[start / 2]).collect(), distinct)
    }
}
