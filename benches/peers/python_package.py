"""Race the Python package against Python's libraries, on one thread: python_package.py DATA_DIR.

Prints a Markdown table with the best of five rounds, and fails if any entrant's answers differ from anyalign's.
"""

import itertools
import random
import string
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import edlib  # type: ignore[import-not-found]
import jiwer
import numpy
import polyleven  # type: ignore[import-not-found]
import weighted_levenshtein  # type: ignore[import-untyped]
from Bio.Align import PairwiseAligner, substitution_matrices
from make_data import mutated_pairs
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

import anyalign

ROUNDS = 5
ONE_THREAD = anyalign.Aligner(threads=1)

Entrants = dict[str, Callable[[], Any]]


def jobs(data: Path) -> Iterator[tuple[str, Entrants]]:
    def lines(name: str) -> list[str]:
        return (data / name).read_text("utf-8").splitlines()

    def pairs(name: str) -> list[tuple[str, str]]:
        return [(a, b) for a, _, b in (line.partition("\t") for line in lines(name))]

    words = pairs("words.tsv")
    yield f"`levenshtein` of two words, {len(words):,} calls", call_by_call(words)
    yield (
        "`score_matrix` of 200 by 100,000 words, as `uint8`",
        matrix(lines("lookup-queries.txt"), lines("lookup-words.txt")[:100_000]),
    )
    yield "`error_rate` of 3,000 sentences", error_rate(pairs("lines.tsv")[:3000])
    proteins = [protein for protein in lines("protein-db.txt") if 330 <= len(protein) <= 370]
    yield "200 local alignments of proteins of 350", local(list(itertools.pairwise(proteins[:201])))
    yield (
        "50 alignments of 5 kbp reads with 10% edits",
        reads(mutated_pairs(random.Random(1), lines("infix-text.txt")[0], 50, 5000, 0.1)),
    )
    yield f"{len(words):,} pairs of words under a dict of decimal costs", decimal_costs(words)


def call_by_call(words: list[tuple[str, str]]) -> Entrants:
    def loop(distance: Callable[[str, str], int]) -> Callable[[], list[int]]:
        return lambda: [distance(a, b) for a, b in words]

    return {
        "anyalign": loop(anyalign.levenshtein),
        "RapidFuzz": loop(Levenshtein.distance),
        "polyleven": loop(polyleven.levenshtein),
    }


def matrix(a: list[str], b: list[str]) -> Entrants:
    return {
        "anyalign": lambda: ONE_THREAD.score_matrix(a, b, dtype=numpy.uint8),
        "RapidFuzz's `cdist`": lambda: process.cdist(a, b, scorer=Levenshtein.distance, dtype=numpy.uint8, workers=1),
    }


def error_rate(sentences: list[tuple[str, str]]) -> Entrants:
    said, heard = [a for a, _ in sentences], [b for _, b in sentences]
    return {"anyalign": lambda: anyalign.error_rate(said, heard), "jiwer": lambda: jiwer.wer(said, heard)}


def local(proteins: list[tuple[str, str]]) -> Entrants:
    ours = anyalign.Aligner(anyalign.Scores(matrix="BLOSUM62", gap=-1, gap_open=-11), "local")
    matrix = substitution_matrices.load("BLOSUM62")
    peer = PairwiseAligner(mode="local", substitution_matrix=matrix, open_gap_score=-12, extend_gap_score=-1)
    return {
        "anyalign": lambda: [ours.align(a, b).score for a, b in proteins],
        "Biopython": lambda: [peer.align(a, b)[0].score for a, b in proteins],
    }


def reads(pairs: list[tuple[str, str]]) -> Entrants:
    """Both make the CIGAR."""
    return {
        "anyalign": lambda: [found.cigar and found.score for found in itertools.starmap(anyalign.align, pairs)],
        "edlib": lambda: [edlib.align(b, a, task="path")["editDistance"] for a, b in pairs],
    }


def decimal_costs(words: list[tuple[str, str]]) -> Entrants:
    rng, letters = random.Random(1), string.ascii_lowercase
    costs = {pair: rng.choice([0.3, 0.6, 0.9]) for pair in rng.sample(list(itertools.permutations(letters, 2)), 150)}
    ours, table = anyalign.Aligner(anyalign.Costs(replace=costs), threads=1), numpy.ones((128, 128))
    for (first, second), cost in costs.items():
        table[ord(first), ord(second)] = cost
    return {
        "anyalign": lambda: ours.score_pairs(words),
        "weighted-levenshtein": lambda: [weighted_levenshtein.lev(a, b, substitute_costs=table) for a, b in words],
    }


def main() -> None:
    print("| Job | anyalign | Fastest peer | Its time | Speed-up |\n|---|--:|---|--:|--:|")
    for job, entrants in jobs(Path(sys.argv[1])):
        answers = {name: run() for name, run in entrants.items()}
        for name, answer in answers.items():
            if not numpy.allclose(answer, answers["anyalign"]):
                sys.exit(f"{job}: the answers of {name} differ")
        best = dict.fromkeys(entrants, float("inf"))
        for _, (name, run) in itertools.product(range(ROUNDS), entrants.items()):
            start = time.perf_counter()
            run()
            best[name] = min(best[name], 1000 * (time.perf_counter() - start))
        ours, peer = best.pop("anyalign"), min(best, key=best.__getitem__)
        print(f"| {job} | {ours:.1f} ms | {peer} | {best[peer]:.1f} ms | {best[peer] / ours:.1f} |")


if __name__ == "__main__":
    main()
