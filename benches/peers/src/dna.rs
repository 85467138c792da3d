//! Reads, amplicons and assemblies, most of them nearly equal.

use crate::Entrant;
use crate::c_peers::{Memory, edlib_within, ksw2, wfa_dna};
use crate::ours;
use crate::scoring::{self, Gaps};
use crate::workloads::{Entrants, Pairs, Sequences, parasail_pairs, per_query, ranked};
use rapidfuzz::distance::levenshtein::{Args, BatchComparator};

/// About 3% of an amplicon, the usual limit of a cluster.
const AMPLICON_CUTOFF: usize = 8;

fn wfa(pairs: Pairs, gaps: Gaps, memory: Memory) -> Entrant<'static> {
    let name = if memory == Memory::High { "wfa2 high" } else { "wfa2 ultralow" };
    Entrant::each(name, pairs, wfa_dna(gaps, memory))
}

fn ksw(pairs: Pairs, gaps: Gaps) -> Entrant<'static> {
    let references = ranked(scoring::dna(), pairs.iter().map(|pair| pair.0));
    let queries = ranked(scoring::dna(), pairs.iter().map(|pair| pair.1));
    let align = ksw2(scoring::dna(), gaps);
    Entrant::batch("ksw2", move || references.iter().zip(&queries).map(|(a, b)| align(a, b)).sum())
}

/// Global, with CIGAR, on pairs that are too long for the peers that fill the whole table.
pub fn long(pairs: Pairs, gaps: Gaps) -> Entrants {
    vec![ours::global(pairs, gaps), wfa(pairs, gaps, Memory::High), wfa(pairs, gaps, Memory::Ultralow)]
}

/// With so many edits, WFA2 would need gigabytes to keep every wavefront.
pub fn long_and_distant(pairs: Pairs) -> Entrants {
    vec![ours::global(pairs, Gaps::Affine), wfa(pairs, Gaps::Affine, Memory::Ultralow)]
}

pub fn short_affine(pairs: Pairs) -> Entrants {
    let mut entrants = long(pairs, Gaps::Affine);
    entrants.extend([
        ours::global_batch(pairs),
        ksw(pairs, Gaps::Affine),
        parasail_pairs("nw_trace_scan_profile_16", pairs, scoring::dna()),
    ]);
    entrants
}

pub fn short_two_piece(pairs: Pairs) -> Entrants {
    let mut entrants = long(pairs, Gaps::TwoPiece);
    entrants.push(ksw(pairs, Gaps::TwoPiece));
    entrants
}

pub fn local(pairs: Pairs) -> Entrants {
    let parasail = |function| parasail_pairs(function, pairs, scoring::dna());
    vec![ours::local(pairs), parasail("sw_trace_scan_profile_16"), parasail("sw_trace_striped_profile_16")]
}

/// Each against each under a cutoff, with one call for each pair.
pub fn amplicons(reads: Sequences) -> Entrants {
    let capped = |distance: Option<usize>| distance.unwrap_or(AMPLICON_CUTOFF + 1) as i64;
    vec![
        ours::each_within(reads, reads, AMPLICON_CUTOFF),
        per_query("edlib", reads, move |a| reads.iter().map(|b| capped(edlib_within(a, b, AMPLICON_CUTOFF))).sum()),
        per_query("rapidfuzz", reads, move |a| {
            let prepared = BatchComparator::new(a.iter().copied());
            let cutoff = Args::default().score_cutoff(AMPLICON_CUTOFF);
            reads.iter().map(|b| capped(prepared.distance_with_args(b.iter().copied(), &cutoff))).sum()
        }),
    ]
}
