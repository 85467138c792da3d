#!/usr/bin/env python3
"""Compare anyalign with Biopython and RapidFuzz on seeded random cases.

    pip install 'biopython>=1.86' rapidfuzz
    python3 tests/scripts/compare.py [--cases 100000] [--seed 1] [--test-build]

Cases come in groups that share a scoring and a mode. compare_driver.rs answers each group singly, under cutoffs and as
a batch. Every score must equal the peer's, every alignment must add up to it, and in global mode the number of optimal
alignments must equal Biopython's. End gaps are Biopython's end gap scores, and long gaps are its gap functions.
The exit status is 1 if anything differs.
"""

import argparse
import dataclasses
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

from Bio.Align import PairwiseAligner, substitution_matrices
from rapidfuzz.distance import OSA, DamerauLevenshtein, LCSseq, Levenshtein

GROUP_SIZE = 40
COUNTED_CELLS = 10_000
"""Optimal alignments are counted up to this product of the lengths."""
LONGEST_EXTENDED = 100
"""Biopython has no extension. It is the best of prefix mode over all starts of b, so those must be few."""
LONGEST_UNDER_FUNCTIONS = 70
"""Under gap functions, Biopython takes cubic time."""

PROTEIN_MATRICES = ["BLOSUM45", "BLOSUM50", "BLOSUM62", "BLOSUM80", "BLOSUM90", "PAM30", "PAM70", "PAM250"]
ALPHABETS = ["AB", "ACGT", "ACGT", "abcdefghijklmnopqrstuvwxyz", "aéßπж中😀"]
DISTANCES: dict[str, Callable[[str, str], int]] = {
    "levenshtein": Levenshtein.distance,
    "osa": OSA.distance,
    "damerau": DamerauLevenshtein.distance,
    "lcs": LCSseq.similarity,
}
FREE_ENDS = {"global": "0000", "infix": "1100", "prefix": "0100", "overlap": "1111", "local": "1111", "extend": "0101"}
"""Whether the start of a, the end of a, the start of b and the end of b are free."""
END_GAPS = ["left_deletion", "right_deletion", "left_insertion", "right_insertion"]
"""Biopython's names for the gaps at those four ends."""
LONG_GAPS = ["deletion", "insertion"]

Affine = tuple[float, float]
"""The weights of opening a gap, and of each of its elements."""


@dataclasses.dataclass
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
    special_gaps: dict[str, Affine] = dataclasses.field(default_factory=dict)
    """The weights of any of LONG_GAPS and END_GAPS."""

    def __str__(self) -> str:
        gaps = (
            f"{kind}={self.sign * opening},{self.sign * element}"
            for kind, (opening, element) in self.special_gaps.items()
        )
        return " ".join([self.name, *gaps])

    def has_long_gaps(self) -> bool:
        return any(kind in self.special_gaps for kind in LONG_GAPS)

    def in_mode(self, mode: str) -> "Scheme":
        """The same weights, with the free ends of the mode as end gaps that weigh nothing."""
        free = {end: (0.0, 0.0) for end, digit in zip(END_GAPS, FREE_ENDS.get(mode, mode)) if digit == "1"}
        return dataclasses.replace(self, special_gaps=self.special_gaps | free)

    def ordinary_gap(self, kind: str) -> Affine:
        return self.gap_open, self.insert if kind == "insertion" else self.delete

    def weigh_gap(self, kind: str, other_length: int, position: int, length: int) -> float:
        """The weight of a gap that lies after `position` elements of the other input."""
        if position == 0 and f"left_{kind}" in self.special_gaps:
            ways = [self.special_gaps[f"left_{kind}"]]
        elif position == other_length and f"right_{kind}" in self.special_gaps:
            ways = [self.special_gaps[f"right_{kind}"]]
        else:
            ways = [self.ordinary_gap(kind), self.special_gaps.get(kind, self.ordinary_gap(kind))]
        return max(opening + length * element for opening, element in ways)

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


def draw_special_gaps(rng: random.Random, scheme: Scheme) -> dict[str, Affine]:
    """Long gaps, end gaps or both: the same for all kinds, as the builders give them, or each kind on its own."""
    scale = rng.choice([1, 1, 1, 0.25, 30])
    # The driver can set each kind on its own only for uniform weights over bytes.
    is_each_its_own = isinstance(scheme.pair, tuple) and scheme.alphabet.isascii() and rng.random() < 0.6

    def weights() -> Affine:
        return -rng.choice([0, rng.randint(1, 16)]) * scale, -rng.choice([0, 1, 1, 2, 5]) * scale

    gaps: dict[str, Affine] = {}
    for kinds in rng.choice([[LONG_GAPS], [END_GAPS], [LONG_GAPS, END_GAPS]]):
        if is_each_its_own:
            gaps |= {kind: weights() for kind in rng.sample(kinds, rng.randint(1, len(kinds)))}
        else:
            gaps |= dict.fromkeys(kinds, weights())
    return gaps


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


def with_some_empty(rng: random.Random, pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    return [rng.choices([(a, b), ("", b), (a, ""), ("", "")], [95, 2, 2, 1])[0] for a, b in pairs]


def biopython(scheme: Scheme, mode: str, a: str, b: str) -> Any:
    aligner: Any = PairwiseAligner(mode="local" if mode == "local" else "global")
    if isinstance(scheme.pair, tuple):
        aligner.match_score, aligner.mismatch_score = scheme.pair
    else:
        aligner.substitution_matrix = scheme.pair
    scheme = scheme.in_mode(mode)
    if scheme.has_long_gaps():
        aligner.insertion_score = cache(partial(scheme.weigh_gap, "insertion", len(a)))
        aligner.deletion_score = cache(partial(scheme.weigh_gap, "deletion", len(b)))
        return aligner
    ordinary = {kind: scheme.ordinary_gap(kind) for kind in ["insertion", "deletion"]}
    for kind, (opening, element) in (ordinary | scheme.special_gaps).items():
        # Biopython's opening includes the first element.
        setattr(aligner, f"open_{kind}_score", opening + element)
        setattr(aligner, f"extend_{kind}_score", element)
    return aligner


def weight_against_nothing(scheme: Scheme, mode: str, a: str, b: str) -> float:
    """Biopython refuses an empty input. The other one is then a single gap, unless one of its ends is free."""
    free_ends = FREE_ENDS.get(mode, mode)
    if a and "1" not in free_ends[:2]:
        return scheme.weigh_gap("deletion", 0, 0, len(a))
    if b and "1" not in free_ends[2:]:
        return scheme.weigh_gap("insertion", 0, 0, len(b))
    return 0


def best_weight(scheme: Scheme, mode: str, a: str, b: str) -> float:
    if not a or not b:
        return weight_against_nothing(scheme, mode, a, b)
    if mode == "extend":
        # Where b is cut short, a gap after it is no end gap. No best extension ends in a gap anyway.
        starts = {kind: weights for kind, weights in scheme.special_gaps.items() if not kind.startswith("right")}
        scheme = dataclasses.replace(scheme, special_gaps=starts)
        return max(0, *(best_weight(scheme, "prefix", a, b[: end + 1]) for end in range(len(b))))
    peer = biopython(scheme, mode, a, b)
    if mode.isdigit() or scheme.special_gaps:
        # Where the ends differ in weight, the `score` of Biopython 1.88 can be better than its own best alignment.
        return float(peer.align(a, b).score)
    return float(peer.score(a, b))


def rescore(scheme: Scheme, a: str, b: str, ranges: str, cigar: str) -> float | None:
    """The weight of a CIGAR over the ranges, or None if it does not fit them."""
    total, (i, a_end, j, b_end) = 0.0, map(int, ranges.split())
    for digits, op in re.findall(r"(\d+)(\D)", cigar):
        count = int(digits)
        if op == "I":
            total += scheme.weigh_gap("insertion", len(a), i, count)
        elif op == "D":
            total += scheme.weigh_gap("deletion", len(b), j, count)
        else:
            columns = list(zip(a[i : i + count], b[j : j + count]))
            if any((x == y) != (op == "=") for x, y in columns):
                return None
            total += sum(scheme.weigh(x, y) for x, y in columns)
        i, j = i + count * (op != "I"), j + count * (op != "D")
    return scheme.sign * total if (i, j) == (a_end, b_end) else None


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
        pairs = with_some_empty(rng, [draw_pair(rng, alphabet, longest) for _ in range(size)])
        for (a, b), answer in zip(pairs, self.ask(scheme, "global", pairs)):
            if name == "costs":
                theirs = Levenshtein.distance(a, b, weights=(insert, delete, replace))
            else:
                theirs = DISTANCES[name](a, b)
            self.expect("score against RapidFuzz", float(answer[0]), theirs, (scheme, a, b))

    def with_biopython(self, rng: random.Random, longest: int, size: int) -> None:
        scheme = draw_scheme(rng)
        mode = draw_mode(rng, scheme)
        if scheme.name != "levenshtein" and rng.random() < 0.5:
            scheme.special_gaps = draw_special_gaps(rng, scheme)
        if scheme.has_long_gaps():
            longest = min(longest, LONGEST_UNDER_FUNCTIONS // 4 if mode == "extend" else LONGEST_UNDER_FUNCTIONS)
        elif mode == "extend":
            longest = min(longest, LONGEST_EXTENDED)
        pairs = with_some_empty(rng, [draw_pair(rng, scheme.alphabet, longest) for _ in range(size)])
        gaps = ", long gaps" * scheme.has_long_gaps() + ", end gaps" * any(e in scheme.special_gaps for e in END_GAPS)
        for (a, b), (score, ranges, cigar, count) in zip(pairs, self.ask(str(scheme), mode, pairs)):
            case = (str(scheme), mode, a, b)
            theirs = scheme.sign * best_weight(scheme, mode, a, b)
            check = "score against Biopython" if a and b else "score of an empty input"
            self.expect(check + gaps, float(score), theirs, case)
            self.expect("alignment added up" + gaps, rescore(scheme, a, b, ranges, cigar), theirs, case)
            if count and int(count) > sys.maxsize:
                # There Biopython 1.88 either raises an error or gives a count that is too small.
                self.checks["counts past Biopython's range, not compared"] += 1
            elif count and a and b:
                alignments = biopython(scheme, mode, a, b).align(a, b)
                self.expect("count against Biopython" + gaps, int(count), len(alignments), case)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--test-build", action="store_true", help="reuse the build of `cargo test --all-features`")
    options = parser.parse_args()

    rng = random.Random(options.seed)
    build = ["test", "--all-features"] if options.test_build else ["bench"]
    command = ["cargo", *build, "--quiet", "--bench", "compare_driver"]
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
