"""The commonest jobs as one call each, under Levenshtein's costs unless a scoring is given."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._aligner import Aligner
from ._alignment import Alignment
from ._arguments import Elements, Snapshot, as_list, refuse_text_beside_bytes
from ._scoring import Scoring

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

LEVENSHTEIN = Aligner()


def align(
    a: Elements, b: Elements, scoring: Scoring | None = None, mode: str | Collection[str] = "global"
) -> Alignment:
    """A best alignment. For many of them, make an `Aligner` once.

    >>> align("kitten", "sitting").cigar
    '1X3=1X1=1I'
    """
    return (LEVENSHTEIN if scoring is None and mode == "global" else Aligner(scoring, mode)).align(a, b)


def error_rate(
    references: Iterable[Elements], hypotheses: Iterable[Elements], unit: Literal["word", "char"] = "word"
) -> float:
    """The edits of a whole corpus over the length of its references, or the number of insertions if that is 0.

    A `str` is split at white space into words. With `unit="char"` it is taken by characters, without the white space
    at its ends. A sentence that is a list or an array is taken as it is.

    >>> error_rate(["the cat sat", "on the mat"], ["the bat sat", "on mat"])
    0.3333333333333333
    """
    if unit not in ("word", "char"):
        raise ValueError(f"unit is {unit!r}: give 'word' or 'char'")
    references, hypotheses = as_list(references, "references"), as_list(hypotheses, "hypotheses")
    if len(references) != len(hypotheses):
        raise ValueError(f"there are {len(references)} references, but {len(hypotheses)} hypotheses: give one for each")
    if unit == "word" and all(isinstance(sentence, str) for sentence in (*references, *hypotheses)):
        errors, length = _native.word_errors(references, hypotheses)
        return errors / max(length, 1)

    labels = ("references[{}]", "hypotheses[{}]")
    said, heard = _native.snapshots(references, labels[0]), _native.snapshots(hypotheses, labels[1])
    refuse_text_beside_bytes(zip(labels, (said, heard)))
    a = tuple(units(given, sentence, unit) for given, sentence in zip(references, said))
    b = tuple(units(given, sentence, unit) for given, sentence in zip(hypotheses, heard))
    distances, _ = _native.score_pairs(LEVENSHTEIN._setup, a, b, labels)
    return sum(memoryview(distances).cast("q")) / max(sum(map(len, a)), 1)


def units(given: Elements, sentence: Snapshot, unit: str) -> Snapshot:
    """The words or the characters of a sentence, which is the snapshot of `given`."""
    # An array of `uint8` is read as bytes, but its 32 is a label like any other, and not a space.
    if isinstance(sentence, tuple) or (isinstance(sentence, bytes) and not isinstance(given, bytes | bytearray)):
        return sentence
    return tuple(sentence.split()) if unit == "word" else sentence.strip()


def score_matrix(a: Iterable[Elements], b: Iterable[Elements], dtype: DTypeLike | None = None) -> NDArray[Any]:
    """The Levenshtein distance of each `a` to each `b`. See `Aligner.score_matrix`.

    >>> score_matrix(["cat"], ["cat", "cafe", ""])
    array([[0, 2, 3]])
    """
    return LEVENSHTEIN.score_matrix(a, b, dtype)


def nearest(
    candidates: Iterable[Elements], queries: Iterable[Elements], limit: int | None = 1, cutoff: float | None = None
) -> list[list[tuple[int, float]]]:
    """For each query, the nearest candidates as `(index, distance)`. See `Aligner.nearest`.

    >>> nearest(["apple", "banana", "purée"], ["appel", "puree"])
    [[(0, 2)], [(2, 1)]]
    """
    return LEVENSHTEIN.nearest(candidates, queries, limit, cutoff)


def most_similar(
    candidates: Iterable[Elements], queries: Iterable[Elements], limit: int | None = 1, min_similarity: float = 0.0
) -> list[list[tuple[int, float]]]:
    """For each query, the best candidates as `(index, levenshtein_similarity)`. See `Aligner.most_similar`.

    >>> most_similar(["apple", "purée", "pure"], ["puree"], limit=5, min_similarity=0.8)
    [[(1, 0.8), (2, 0.8)]]
    """
    return LEVENSHTEIN.most_similar(candidates, queries, limit, min_similarity)


def pairs_within(items: Iterable[Elements], cutoff: float) -> list[tuple[int, int, float]]:
    """Each `(i, j, distance)` with `i < j` and at most `cutoff` edits. See `Aligner.pairs_within`.

    >>> pairs_within(["Müller", "Meyer", "Muller", "Mueller"], 1)
    [(0, 2, 1), (2, 3, 1)]
    """
    return LEVENSHTEIN.pairs_within(items, cutoff)


def similar_pairs(items: Iterable[Elements], min_similarity: float) -> list[tuple[int, int, float]]:
    """Each `(i, j, levenshtein_similarity)` with `i < j` that is similar enough. See `Aligner.similar_pairs`.

    >>> similar_pairs(["Meier", "Schmidt", "Meyer"], 0.8)
    [(0, 2, 0.8)]
    """
    return LEVENSHTEIN.similar_pairs(items, min_similarity)
