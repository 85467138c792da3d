//! All strings of a list that are within a few edits, found without comparing every pair.

use crate::workloads::{Entrants, Sequences, leak, per_query};
use crate::{Entrant, ours};
use symscan::{CachedRef, NeighborPairs};

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("the lists are ASCII")
}

fn checksum(found: NeighborPairs) -> i64 {
    found.dists.iter().map(|&distance| 1 + i64::from(distance)).sum()
}

/// The pairs within one list.
pub fn join(items: Sequences, cutoff: u8) -> Entrants {
    let texts = leak(items.iter().map(|item| text(item)));
    vec![
        ours::join(items, cutoff.into()),
        Entrant::batch("symscan", move || checksum(symscan::get_neighbors_within(texts, cutoff).unwrap())),
    ]
}

/// One query at a time, against a list that has been prepared before the clock starts.
pub fn index(queries: Sequences, words: Sequences, cutoff: u8) -> Entrants {
    let cached = CachedRef::new(leak(words.iter().map(|word| text(word))), cutoff).unwrap();
    vec![
        ours::index(queries, words, cutoff.into()),
        per_query("symscan cached", queries, move |query| {
            checksum(cached.get_neighbors_across(&[text(query)], cutoff).unwrap())
        }),
    ]
}
