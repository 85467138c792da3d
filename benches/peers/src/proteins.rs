//! Proteins under BLOSUM62.

use crate::c_peers::{parasail, ssw};
use crate::rust_peers::bio_aligner;
use crate::workloads::{Entrants, Pairs, Sequences, parasail_pairs, per_query, ranked};
use crate::{Entrant, ours, scoring};
use anyalign::Mode;

fn parasail_search(function: &str, queries: Sequences, targets: Sequences) -> Entrant<'static> {
    let search = parasail(function, scoring::protein());
    per_query(&format!("parasail {function}"), queries, move |query| search(query, targets))
}

pub fn search(queries: Sequences, targets: Sequences) -> Entrants {
    let protein = scoring::protein();
    let ssw = ssw(protein, true);
    let [ssw_queries, ssw_targets] = [queries, targets].map(|set| ranked(protein, set.iter().copied()));
    let parasail = |function| parasail_search(function, queries, targets);
    vec![
        ours::protein_scores(queries, targets, Mode::Local),
        parasail("sw_striped_profile_sat"),
        parasail("sw_striped_profile_16"),
        parasail("sw_scan_profile_sat"),
        parasail("sw_scan_profile_16"),
        Entrant::batch("ssw", move || ssw_queries.iter().map(|query| ssw(query, &ssw_targets)).sum()),
    ]
}

pub fn global(pairs: Pairs) -> Entrants {
    let protein = scoring::protein();
    let mut bio = bio_aligner(protein);
    vec![
        ours::protein_align(pairs, Mode::Global),
        parasail_pairs("nw_trace_striped_profile_16", pairs, protein),
        parasail_pairs("nw_trace_scan_profile_16", pairs, protein),
        Entrant::each("bio", pairs, move |a, b| bio.global(a, b).score.into()),
    ]
}

pub fn local(pairs: Pairs) -> Entrants {
    let parasail = |function| parasail_pairs(function, pairs, scoring::protein());
    vec![
        ours::protein_align(pairs, Mode::Local),
        parasail("sw_trace_scan_profile_16"),
        parasail("sw_trace_striped_profile_16"),
    ]
}

/// The global score of each against each. parasail's striped function is absent because it can miss an optimum.
pub fn global_matrix(proteins: Sequences) -> Entrants {
    vec![
        ours::protein_scores(proteins, proteins, Mode::Global),
        parasail_search("nw_scan_profile_16", proteins, proteins),
    ]
}
