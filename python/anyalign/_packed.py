"""Unpacks the results that can be far larger than their inputs.

The compiled module gives them as bytes, because it would panic where Python has no memory left for one more object.
Each index and each score takes eight bytes, and `code` is the `struct` module's letter for the type of the scores.
"""

from itertools import islice
from struct import iter_unpack
from typing import Any, TypeAlias

Grid: TypeAlias = tuple[tuple[Any, ...], ...]


def pairs(code: str, packed: bytes) -> list[tuple[int, int, float]]:
    return list(iter_unpack(f"QQ{code}", packed))


def hits(code: str, packed: bytes, counts: list[int]) -> list[list[tuple[int, float]]]:
    """`counts` tells how many hits each query has."""
    each = iter_unpack(f"Q{code}", packed)
    return [list(islice(each, count)) for count in counts]


def table(code: str, width: int, values: bytes, kinds: bytes, tags: list[tuple[str, ...]]) -> tuple[Grid, Grid]:
    """The values and the pointers. `kinds` has a byte for each cell, which is the index of its pointers in `tags`."""
    pointers = (tuple(tags[kind] for kind in row) for row in iter_unpack(f"{width}B", kinds))
    return tuple(iter_unpack(f"{width}{code}", values)), tuple(pointers)
