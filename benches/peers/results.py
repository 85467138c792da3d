"""The rows of a race, with each workload in a user's words."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

OURS = "anyalign"

LONG_DNA = {
    "10k-5": "10 kbp with 5% edits",
    "10k-15": "10 kbp with 15% edits",
    "100k-5": "100 kbp with 5% edits",
    "1m-1": "1 Mbp with 1% edits",
    "mito": "two mitochondrial genomes",
    "strains": "100 kbp of two bacterial strains",
    "150-2": "150 bp with 2% edits",
    "1k-1": "1 kbp with 1% edits",
    "1k-10": "1 kbp with 10% edits",
    "15k-0.2": "15 kbp with 0.2% edits",
    "1m-0.1": "1 Mbp with 0.1% edits",
    "gaps": "20 kbp with three long gaps",
}
DNA_JOBS = {
    "long-unit-distance": "edit distance",
    "long-unit-align": "edits",
    "unit-align": "edits",
    "long-affine": "affine alignment",
    "affine": "affine alignment",
    "two-piece": "two-piece alignment",
}
JOBS = {f"{kind}-{pair}": f"{job} of {words}" for kind, job in DNA_JOBS.items() for pair, words in LONG_DNA.items()} | {
    "words": "edit distance of two words",
    "lines": "edit distance of two lines",
    "lookup-matrix": "all distances to a word list",
    "lookup-nearest": "the nearest word of a list",
    "infix-24": "a pattern of 24 bases in 1 Mbp",
    "infix-150": "a pattern of 150 bases in 1 Mbp",
    "unit-infix-5000": "a read of 5 kbp in 1 Mbp",
    "unit-amplicons": "all distances of amplicons, under a cutoff",
    "reads-local": "local scores of short reads",
    "reads-infix": "short reads aligned within a window",
    "affine-local-10k": "local alignment of 10 kbp with 15% edits",
    "protein-search-5000": "a search of 5,000 proteins",
    "protein-align": "global alignment of proteins",
    "protein-local-align": "local alignment of proteins",
    "protein-global-matrix": "global scores of proteins, each against each",
    "diff-similar": "a diff of two similar texts, by words",
    "diff-rewritten": "a diff of a rewritten text, by words",
    "weighted": "your own enum under your own whole costs",
    "text-edits-words": "edits between two words",
    "text-edits-lines": "edits between two lines",
    "text-cyrillic-words": "edit distance of Cyrillic words",
    "text-cyrillic-lines": "edit distance of Cyrillic lines",
    "text-damerau-words": "Damerau distance of two words",
    "text-damerau-lines": "Damerau distance of two lines",
    "text-sentences": "word errors of sentences",
    "text-cutoff-names": "edit distance of names, under a cutoff",
    "text-matrix-names": "all distances to a list of names",
    "text-nearest-names": "the nearest name of a list",
    "join-words-1": "all pairs of 104,000 words within 1 edit",
    "join-words-2": "all pairs of 104,000 words within 2 edits",
    "join-names-2": "all pairs of 20,000 names within 2 edits",
    "index-words-2": "the words within 2 edits, from an index",
    "own-decimals-words": "words under your own decimal costs",
    "own-decimals-lines": "lines under your own decimal costs",
    "own-decimals-1k": "1,000 letters under your own decimal costs",
    "own-swaps-lines": "lines under your own costs with swaps",
    "own-qualities-reads": "reads weighed by quality",
}
#: By what follows anyalign's name in an entrant's.
WAYS = {"": "", " batch": ", in a batch", " no hint": ", with no hint"}
#: By the first word of an entrant's name. The rest tells which of the peer's functions it is.
PEERS = {"wfa2": "WFA2", "textbook": "a hand-written loop", "two-row": "a hand-written loop", "symscan": "SymScan"}


class Result(NamedTuple):
    #: The workload, and the way in which anyalign ran it.
    name: str
    job: str
    seconds: float
    peer: str
    peer_seconds: float

    @property
    def speed_up(self) -> float:
        return self.peer_seconds / self.seconds


def read(lines: Iterable[str]) -> list[Result]:
    """Each of anyalign's times beside that of the fastest peer. Fails if any entrants' scores differ."""
    times: dict[str, dict[str, float]] = defaultdict(dict)
    checksums: dict[str, dict[str, int]] = defaultdict(dict)
    for workload, entrant, seconds, checksum in (line.split("\t") for line in lines):
        times[workload][entrant], checksums[workload][entrant] = float(seconds), int(checksum)
    disputed = [f"{workload}: {sums}" for workload, sums in checksums.items() if len(set(sums.values())) > 1]
    if disputed:
        raise SystemExit("\n".join(["The sums of the scores differ.", *disputed]))

    results = []
    for workload, entrants in times.items():
        best, peer = min((time, name.split()[0]) for name, time in entrants.items() if not name.startswith(OURS))
        for name, time in entrants.items():
            if name.startswith(OURS):
                way = name.removeprefix(OURS)
                results.append(Result(workload + way, JOBS[workload] + WAYS[way], time, PEERS.get(peer, peer), best))
    return results


def ratio(speed_up: float) -> str:
    return f"{speed_up:.1f}" if speed_up < 10 else f"{speed_up:.0f}"
