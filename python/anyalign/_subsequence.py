"""The common and palindromic parts of sequences. Each comes as `a` is: a `str`, `bytes`, or else a list."""

from collections.abc import Iterator
from typing import Any

from . import _native
from ._arguments import Elements, Snapshot


def lcs(a: Elements, b: Elements) -> Any:
    """A longest common subsequence.

    >>> lcs("kitten", "sitting"), lcs([1, 2, 3], [3, 1, 2])
    ('ittn', [1, 2])
    """
    return pick(*_native.lcs(a, b))


def all_lcs(a: Elements, b: Elements) -> Iterator[Any]:
    """Every distinct longest common subsequence, one at a time.

    >>> list(all_lcs("activate", "caveat"))
    ['avat', 'cvat']
    """
    sequence, each = _native.all_lcs(a, b)
    return (pick(sequence, positions) for positions in each)


def longest_common_substring(a: Elements, b: Elements) -> Any:
    """A longest unbroken stretch of `a` that is also in `b`; of several, the first.

    >>> longest_common_substring("EL GATO", "GATER")
    'GAT'
    """
    return pick(*_native.longest_common_substring(a, b))


def longest_palindromic_subsequence(a: Elements) -> Any:
    """A longest palindrome that deleting elements can leave.

    >>> longest_palindromic_subsequence("character")
    'carac'
    """
    return pick(*_native.longest_palindromic_subsequence(a))


def pick(sequence: Snapshot, positions: list[int]) -> Any:
    elements: list[Any] = [sequence[position] for position in positions]
    if isinstance(sequence, str):
        return "".join(elements)
    return bytes(elements) if isinstance(sequence, bytes) else elements
