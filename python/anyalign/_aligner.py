"""The aligner: a scoring and a mode, with every call that uses them."""

from __future__ import annotations

import functools
import reprlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, overload

from . import _callables, _native, _packed, _rules
from ._alignment import Alignment, Table
from ._arguments import Elements, as_count, as_limit, as_list, as_sides
from ._scoring import Costs, Scores, Scoring
from ._weights import as_number

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

LOOK_UP_LABELS = ("candidates[{}]", "queries[{}]")


class Aligner:
    """Aligns sequences under a scoring, exactly. Any number of threads may share one.

    `scoring` is a `Costs`, a `Scores`, "levenshtein" (the default), "osa", "lcs" or "iupac".

    `mode` tells where an alignment may start and end: "global", "local", "infix" (all of `b`, anywhere in `a`),
    "prefix", "overlap" or "extend". It may also be a set of the ends that are free, out of "a_start", "a_end",
    "b_start" and "b_end".

    `threads` is the number of threads for batches, and 0 means one for each core.

    >>> aligner = Aligner(Scores(gap_open=-4), mode="infix")
    >>> aligner.align("TTGACCGATTACAGGCATTACGT", "CCGATTAGGCATT")
    Alignment(score=18, a_range=(4, 19), b_range=(0, 13), cigar='6=2D7=')
    """

    __slots__ = ("_mode", "_scoring", "_setup")

    def __init__(
        self, scoring: Scoring | None = None, mode: str | Collection[str] = "global", threads: int = 0
    ) -> None:
        self._scoring: Scoring = "levenshtein" if scoring is None else scoring
        self._mode: str | frozenset[str]
        if isinstance(mode, str):
            self._mode, native_mode = mode, _native.Mode.named(mode)
        elif are_names(mode):
            self._mode, native_mode = frozenset(mode), _native.Mode.with_free_ends(list(mode))
        else:
            raise TypeError(f"mode is {mode!r}: give a name such as 'local', or a set of free ends")
        self._setup = (compiled(self._scoring), native_mode, as_count(threads, "threads"))

    @property
    def scoring(self) -> Scoring:
        """The scoring."""
        return self._scoring

    @property
    def mode(self) -> str | frozenset[str]:
        """The mode's name, or its free ends."""
        return self._mode

    @property
    def threads(self) -> int:
        """The number of threads for batches, or 0 for one on each core."""
        return self._setup[2]

    @overload
    def score(self, a: Elements, b: Elements, cutoff: None = None) -> float: ...
    @overload
    def score(self, a: Elements, b: Elements, cutoff: float | None) -> float | None: ...
    def score(self, a: Elements, b: Elements, cutoff: float | None = None) -> float | None:
        """The score of a best alignment, or None if it is worse than `cutoff`. A tight cutoff saves work.

        >>> Aligner().score("kitten", "sitting"), Aligner().score("kitten", "sitting", cutoff=2)
        (3, None)
        """
        return _native.score(self._setup, a, b, cutoff)

    @overload
    def align(self, a: Elements, b: Elements, cutoff: None = None) -> Alignment: ...
    @overload
    def align(self, a: Elements, b: Elements, cutoff: float | None) -> Alignment | None: ...
    def align(self, a: Elements, b: Elements, cutoff: float | None = None) -> Alignment | None:
        """A best alignment, or None if it is worse than `cutoff`. Memory is linear in the lengths.

        >>> Aligner().align("ACTGA", "ACGA").cigar
        '2=1D2='
        """
        found = _native.align(self._setup, a, b, cutoff)
        return None if found is None else Alignment(*found)

    def find_all(self, a: Elements, b: Elements, cutoff: float) -> list[Alignment]:
        """The occurrences of `b` in `a` within the cutoff, in order, whatever the mode. Only exact ones may overlap.

        >>> [(hit.a_range, hit.score) for hit in Aligner().find_all("the cat cut a dog", "cat", 1)]
        [((4, 7), 0), ((8, 11), 1)]
        """
        return [Alignment(*found) for found in _native.find_all(self._setup, a, b, cutoff)]

    def local_hits(self, a: Elements, b: Elements, limit: int | None, cutoff: float | None = None) -> list[Alignment]:
        """Up to `limit` local alignments, best first, whatever the mode. No two share a pair of positions.

        >>> hits = Aligner(Scores(gap_open=-4)).local_hits("CCGATTACACCCCGATTACCC", "TGATTACAT", 10, cutoff=10)
        >>> [(hit.score, hit.a_range) for hit in hits]
        [(14, (2, 9)), (12, (13, 19))]
        """
        return [Alignment(*found) for found in _native.local_hits(self._setup, a, b, as_limit(limit), cutoff)]

    def score_pairs(self, pairs: Iterable[Iterable[Elements]]) -> NDArray[Any]:
        """The score of each pair `(a, b)`, as an array.

        >>> Aligner().score_pairs(zip(["flaw", "same"], ["lawn", "same"]))
        array([2, 0])
        """
        import numpy

        return numpy.frombuffer(*_native.score_pairs(self._setup, *as_sides(pairs), ("pairs[{}][0]", "pairs[{}][1]")))

    def align_pairs(self, pairs: Iterable[Iterable[Elements]]) -> list[Alignment]:
        """For each pair `(a, b)`, what `align` gives.

        >>> [alignment.cigar for alignment in Aligner().align_pairs([("flaw", "lawn")])]
        ['1D3=1I']
        """
        return [Alignment(*found) for found in _native.align_pairs(self._setup, *as_sides(pairs))]

    def score_matrix(
        self, a: Iterable[Elements], b: Iterable[Elements], dtype: DTypeLike | None = None
    ) -> NDArray[Any]:
        """The score of each `a` with each `b`, as an array with a row for each `a`.

        A narrow `dtype` saves memory and time. A score that does not fit it is an `OverflowError`.

        >>> Aligner().score_matrix(["cat", "dog"], ["cot", "cog", "dog"], dtype="uint8")
        array([[1, 2, 3],
               [2, 1, 0]], dtype=uint8)
        """
        import numpy

        name = None if dtype is None else numpy.dtype(dtype).name
        return _native.score_matrix(self._setup, as_list(a, "a"), as_list(b, "b"), name)

    def nearest(
        self,
        candidates: Iterable[Elements],
        queries: Iterable[Elements],
        limit: int | None = 1,
        cutoff: float | None = None,
    ) -> list[list[tuple[int, float]]]:
        """For each query, up to `limit` candidates within the cutoff, as `(index, score)`: best first, ties by index.

        A candidate is an `a`, and a query a `b`.

        >>> Aligner().nearest(["receive", "recipe", "relieve"], ["recieve"], limit=2, cutoff=2)
        [[(2, 1), (0, 2)]]
        """
        sides = as_list(candidates, "candidates"), as_list(queries, "queries")
        return _packed.hits(*_native.nearest(self._setup, *sides, LOOK_UP_LABELS, as_limit(limit), cutoff))

    def most_similar(
        self,
        candidates: Iterable[Elements],
        queries: Iterable[Elements],
        limit: int | None = 1,
        min_similarity: float = 0.0,
    ) -> list[list[tuple[int, float]]]:
        """As `nearest`, but by a similarity from 0 to 1. One that equals `min_similarity` is kept.

        The scoring is "levenshtein", "osa" or "lcs", whose similarity is `indel_similarity`.

        >>> Aligner("lcs").most_similar(["ab", "bca", "xyz"], ["bc"], limit=5, min_similarity=0.5)
        [[(1, 0.8), (0, 0.5)]]
        """
        sides = as_list(candidates, "candidates"), as_list(queries, "queries")
        limit, least = as_limit(limit), as_number(min_similarity, "min_similarity")
        return _packed.hits(*_native.most_similar(self._setup, self._name, *sides, LOOK_UP_LABELS, limit, least))

    def pairs_within(self, items: Iterable[Elements], cutoff: float) -> list[tuple[int, int, float]]:
        """Each `(i, j, score)` with `i < j` whose score is within the cutoff, in order.

        >>> Aligner().pairs_within(["Meier", "Schmidt", "Meyer", "Schmitt"], 1)
        [(0, 2, 1), (1, 3, 1)]
        """
        return _packed.pairs(*_native.pairs_within(self._setup, as_list(items, "items"), cutoff))

    def similar_pairs(self, items: Iterable[Elements], min_similarity: float) -> list[tuple[int, int, float]]:
        """As `pairs_within`, but by the similarity of `most_similar`.

        >>> Aligner("lcs").similar_pairs(["bc", "xyz", "bca"], 0.8)
        [(0, 2, 0.8)]
        """
        least = as_number(min_similarity, "min_similarity")
        return _packed.pairs(*_native.similar_pairs(self._setup, self._name, as_list(items, "items"), least))

    def align_all(self, a: Elements, b: Elements) -> Iterator[Alignment]:
        """Every best alignment, each once. There can be very many: `count_optimal` tells.

        >>> sorted(alignment.cigar for alignment in Aligner().align_all("ABC", "BAC"))
        ['1D1=1I1=', '1I1=1D1=', '2X1=']
        """
        paths, a, b = _native.align_all(self._setup, a, b)
        return (Alignment(path, a, b) for path in paths)

    def count_optimal(self, a: Elements, b: Elements) -> int:
        """How many alignments `align_all` would give.

        >>> Aligner().count_optimal("algorithms", "computers")
        15
        """
        return _native.count_optimal(self._setup, a, b)

    def table(self, a: Elements, b: Elements) -> Table:
        """The table behind `align`, with each cell's value and pointers, for up to about 4,000 elements on each side.

        >>> Aligner().table("AB", "B").values
        ((0, 1), (1, 1), (2, 1))
        """
        cells, path, found = _native.table(self._setup, a, b)
        return Table(*_packed.table(*cells), tuple(path), Alignment(*found))

    def explain(self, a: Elements, b: Elements) -> str:
        """Tells which kernels would run, and why. The wording may change.

        >>> "longest common subsequence" in Aligner(Costs(replace=2)).explain("A" * 500, "C" * 900)
        True
        """
        return _native.explain(self._setup, a, b)

    @property
    def _name(self) -> str | None:
        return self._scoring if isinstance(self._scoring, str) else None

    def _arguments(self) -> tuple[Any, ...]:
        return self.scoring, self.mode, self.threads

    def __eq__(self, other: object) -> bool:
        return self._arguments() == other._arguments() if isinstance(other, Aligner) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()

    def __repr__(self) -> str:
        return f"Aligner({self.scoring!r}, mode={self.mode!r}, threads={self.threads})"


def are_names(value: object) -> bool:
    """Whether the value is a collection of names. A dict is not, since `{"a_start": False}` would free that end."""
    if not isinstance(value, Collection) or isinstance(value, Mapping):
        return False
    return all(isinstance(name, str) for name in value)


def compiled(scoring: object) -> _native.Scoring | functools.partial[_native.Scoring]:
    """The scoring as the compiled module takes it, or a function that makes it for the sequences of a call."""
    if isinstance(scoring, str):
        return _rules.named_scoring(scoring)
    if isinstance(scoring, Scores):
        return _rules.of_scores(scoring).compiled()
    if not isinstance(scoring, Costs):
        raise TypeError(f"scoring is {reprlib.repr(scoring)}: give Costs, Scores, or a name such as 'levenshtein'")
    rules = _rules.of_costs(scoring)
    if _callables.has_callables(scoring) or rules.has_synonyms():
        return functools.partial(_callables.tabulate, scoring)
    return rules.compiled()
