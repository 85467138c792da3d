#!/usr/bin/env python3
"""Compare anyalign with Biopython and RapidFuzz on seeded random cases.

    pip install 'biopython>=1.86' rapidfuzz
    python3 tests/scripts/compare.py [--cases 100000] [--seed 1]

Cases come in groups that share a scoring and a mode. compare_driver.rs answers each group singly, under cutoffs and as
a batch. Every score must equal the peer's, every alignment must add up to it, and in global mode the number of optimal
alignments must equal Biopython's. The exit status is 1 if anything differs.
"""

import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from Bio.Align import PairwiseAligner, substitution_matrices
from rapidfuzz.distance import OSA, DamerauLevenshtein, LCSseq, Levenshtein

GROUP_SIZE = 40
COUNTED_CELLS = 10_000
"""Optimal alignments are counted up to this product of the lengths."""

PROTEIN_MATRICES = ["BLOSUM45", "BLOSUM50", "BLOSUM62", "BLOSUM80", "BLOSUM90", "PAM30", "PAM70", "PAM250"]
ALPHABETS = ["AB", "ACGT", "ACGT", "abcdefghijklmnopqrstuvwxyz", "aéßπж中😀"]
DISTANCES: dict[str, Callable[[str, str], int]] = {
    "levenshtein": Levenshtein.distance,
    "osa": OSA.distance,
    "damerau": DamerauLevenshtein.distance,
    "lcs": LCSseq.similarity,
}
FREE_ENDS = {"global": "0000", "infix": "1100", "prefix": "0100", "overlap": "1111"}
"""Whether the start of a, the end of a, the start of b and the end of b are free."""


@dataclass
class Scheme:
    """A scoring as the driver reads it, and as maximized weights for Biopython."""

    name: str
    alphabet: str
    pair: Any
    """A Biopython substitution matrix, or the weights of a match and a mismatch."""
    insert: float
    delete: float
    gap_open: float = 0
    sign: int = 1
    """-1 for costs, which anyalign minimizes."""

    def weigh(self, x: str, y: str) -> float:
        return float(self.pair[x != y] if isinstance(self.pair, tuple) else self.pair[x][y])


def draw_scheme(rng: random.Random) -> Scheme:
    # Large scales overflow narrow lanes; quarters are decimals that every sum holds exactly.
    scale = rng.choice([1, 1, 1, 1, 0.25, 30, 3000])

    def weight(least: int, most: int) -> float:
        return rng.randint(least, most) * scale

    alphabet = rng.choice(ALPHABETS)
    gap_open, gap = rng.choice([0, weight(1, 12)]), weight(1, 4)
    kind = rng.choice(["levenshtein", "costs", "scores", "scores", "matrix"])
    if kind == "levenshtein":
        return Scheme(kind, alphabet, (0, -1), -1, -1, sign=-1)
    if kind == "costs":
        replace, insert = weight(0, 8), weight(0, 4)
        return Scheme(
            f"costs:{replace},{insert},{gap},{gap_open}", alphabet, (0, -replace), -insert, -gap, -gap_open, -1
        )
    if kind == "scores":
        pair = (weight(1, 5), -weight(0, 6))
        return Scheme(f"scores:{pair[0]},{pair[1]},{-gap},{-gap_open}", alphabet, pair, -gap, -gap, -gap_open)
    name = rng.choice([*PROTEIN_MATRICES, "NUC.4.4"])
    matrix = substitution_matrices.load(name)
    return Scheme(f"{name}:{-gap_open},{-gap}", matrix.alphabet, matrix, -gap, -gap, -gap_open)


def draw_mode(rng: random.Random, scheme: Scheme) -> str:
    if scheme.sign < 0:
        # Under costs, the empty alignment would win in the other modes.
        return rng.choice(["global", "global", "infix", "prefix", "1000", "0011", "0010", "0001", "1010", "0101"])
    return rng.choice([*FREE_ENDS, "global", "local", "local", "extend", f"{rng.randrange(16):04b}"])


def draw_pair(rng: random.Random, alphabet: str, longest: int) -> tuple[str, str]:
    def letters(count: int) -> str:
        return "".join(rng.choices(alphabet, k=count))

    length = rng.randint(1, longest)
    a = letters(length) if rng.random() < 0.85 else (letters(rng.randint(1, 6)) * length)[:length]
    if rng.random() < 0.2:
        return a, letters(rng.randint(1, longest))
    b = a if rng.random() < 0.6 else a[rng.randrange(length) :][: rng.randint(1, length)]
    for _ in range(round(len(b) * rng.choice([0.01, 0.05, 0.15, 0.4]))):
        at, span = rng.randrange(len(b) + 1), rng.choice([1, 1, 1, 1, 2, 3, 1 + length // 20])
        left, right = b[:at], b[at:]
        b = left + rng.choice(
            [letters(1) + right[1:], letters(span) + right, right[span:], right[:2][::-1] + right[2:]]
        )
    b = b or letters(1)
    return (a, b) if rng.random() < 0.7 else (b, a)


def biopython(scheme: Scheme, mode: str) -> Any:
    aligner: Any = PairwiseAligner(mode="local" if mode == "local" else "global")
    if isinstance(scheme.pair, tuple):
        aligner.match_score, aligner.mismatch_score = scheme.pair
    else:
        aligner.substitution_matrix = scheme.pair
    # Biopython's opening includes the first element.
    aligner.open_insertion_score, aligner.extend_insertion_score = scheme.gap_open + scheme.insert, scheme.insert
    aligner.open_deletion_score, aligner.extend_deletion_score = scheme.gap_open + scheme.delete, scheme.delete
    ends = ["left_deletion_score", "right_deletion_score", "left_insertion_score", "right_insertion_score"]
    for end, free in zip(ends, FREE_ENDS.get(mode, mode)):
        if free == "1":
            setattr(aligner, end, 0)
    return aligner


def rescore(scheme: Scheme, a: str, b: str, cigar: str) -> float | None:
    """The weight of a CIGAR over the aligned parts, or None if it does not fit them."""
    total, i, j = 0.0, 0, 0
    for digits, op in re.findall(r"(\d+)(\D)", cigar):
        count = int(digits)
        if op in "ID":
            total += scheme.gap_open + count * (scheme.insert if op == "I" else scheme.delete)
        else:
            columns = list(zip(a[i : i + count], b[j : j + count]))
            if any((x == y) != (op == "=") for x, y in columns):
                return None
            total += sum(scheme.weigh(x, y) for x, y in columns)
        i, j = i + count * (op != "I"), j + count * (op != "D")
    return scheme.sign * total if (i, j) == (len(a), len(b)) else None


class Comparison:
    def __init__(self, driver: "subprocess.Popen[str]") -> None:
        self.driver = driver
        self.checks: Counter[str] = Counter()
        self.differences = 0

    def ask(self, scheme: str, mode: str, pairs: list[tuple[str, str]]) -> Iterator[list[str]]:
        assert self.driver.stdin and self.driver.stdout
        fields = [scheme, mode, str(COUNTED_CELLS), *(side for pair in pairs for side in pair)]
        print(*fields, sep="\t", file=self.driver.stdin, flush=True)
        for _ in pairs:
            line = self.driver.stdout.readline()
            if not line:
                sys.exit(f"the driver stopped under {scheme} in mode {mode}")
            yield line.rstrip("\n").split("\t")

    def expect(self, check: str, ours: object, theirs: object, case: tuple[str, ...]) -> None:
        self.checks[check] += 1
        if ours != theirs:
            self.differences += 1
            print(f"{check}: {ours} instead of {theirs}", *case, sep="\t")

    def with_rapidfuzz(self, rng: random.Random, longest: int, size: int) -> None:
        name, alphabet = rng.choice([*DISTANCES, "costs"]), rng.choice(ALPHABETS)
        replace, insert, delete = (rng.randint(1, 5) for _ in range(3))
        scheme = f"costs:{replace},{insert},{delete},0" if name == "costs" else name
        pairs = [draw_pair(rng, alphabet, longest) for _ in range(size)]
        pairs = [rng.choices([(a, b), ("", b), (a, "")], [98, 1, 1])[0] for a, b in pairs]
        for (a, b), answer in zip(pairs, self.ask(scheme, "global", pairs)):
            if name == "costs":
                theirs = Levenshtein.distance(a, b, weights=(insert, delete, replace))
            else:
                theirs = DISTANCES[name](a, b)
            self.expect("score against RapidFuzz", float(answer[0]), theirs, (scheme, a, b))

    def with_biopython(self, rng: random.Random, longest: int, size: int) -> None:
        scheme = draw_scheme(rng)
        mode = draw_mode(rng, scheme)
        # Biopython has no extension; it is the best of prefix mode over all starts of b, so keep those few.
        peer = biopython(scheme, "prefix" if mode == "extend" else mode)
        pairs = [
            draw_pair(rng, scheme.alphabet, min(longest, 100) if mode == "extend" else longest) for _ in range(size)
        ]
        for (a, b), (score, ranges, cigar, count) in zip(pairs, self.ask(scheme.name, mode, pairs)):
            case = (scheme.name, mode, a, b)
            if mode == "extend":
                theirs = max(0, *(peer.score(a, b[: end + 1]) for end in range(len(b))))
            elif mode.isdigit():
                # With only some ends free, the `score` of Biopython 1.88 can be better than its own best alignment.
                theirs = scheme.sign * peer.align(a, b).score
            else:
                theirs = scheme.sign * peer.score(a, b)
            self.expect("score against Biopython", float(score), theirs, case)
            a_start, a_end, b_start, b_end = map(int, ranges.split())
            self.expect("alignment added up", rescore(scheme, a[a_start:a_end], b[b_start:b_end], cigar), theirs, case)
            if count and int(count) > sys.maxsize:
                # There Biopython 1.88 either raises an error or gives a count that is too small.
                self.checks["counts past Biopython's range, not compared"] += 1
            elif count:
                self.expect("count against Biopython", int(count), len(peer.align(a, b)), case)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    rng = random.Random(options.seed)
    command = ["cargo", "bench", "--quiet", "--bench", "compare_driver"]
    root, pipe = Path(__file__).parents[2], subprocess.PIPE
    with subprocess.Popen(command, cwd=root, stdin=pipe, stdout=pipe, encoding="utf-8") as driver:
        comparison = Comparison(driver)
        for done in range(0, options.cases, GROUP_SIZE):
            longest = rng.choices([8, 30, 70, 150, 600, 4000], [20, 25, 25, 18, 11, 1])[0]
            compare = comparison.with_rapidfuzz if rng.random() < 0.3 else comparison.with_biopython
            compare(rng, longest, min(GROUP_SIZE, options.cases - done))
    for check, count in sorted(comparison.checks.items()):
        print(f"{count:7} {check}")
    print(f"{comparison.differences:7} differences")
    return int(comparison.differences > 0)


if __name__ == "__main__":
    sys.exit(main())
