"""Checks the arguments that several calls share."""

import operator
import sys
from collections import UserString
from collections.abc import Hashable, Iterable, KeysView, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, TypeAlias

#: One sequence, as a user may give it.
Elements: TypeAlias = Iterable[Hashable]
#: A sequence that can no longer change.
Snapshot: TypeAlias = str | bytes | tuple[Any, ...]


def is_one_sequence(value: object) -> bool:
    """Whether the value is a run of letters, which would pass for a list of sequences of one letter each."""
    if isinstance(value, str | bytes | bytearray | UserString):
        return True
    return any(base.__module__ in ("Bio.Seq", "Bio.SeqRecord") for base in type(value).__mro__)


def as_list(value: Iterable[Any], name: str) -> tuple[Any, ...]:
    """The items of a list of sequences, a generator, an array or a pandas column."""
    if isinstance(value, list | tuple):
        return tuple(value)
    kind = type(value).__name__
    if is_one_sequence(value):
        raise TypeError(f"{name} is one {kind}, where a list of sequences is meant: write [{name}] for a list of one")
    if isinstance(value, AbstractSet | Mapping) and not isinstance(value, KeysView):
        raise TypeError(f"{name} is of type {kind}, but answers go by position: give a list")
    if hasattr(value, "columns"):
        raise TypeError(f"{name} is a whole {kind}: give one of its columns")
    try:
        items = iter(value)
    except TypeError:
        raise TypeError(f"{name} is of type {kind}, where a list of sequences is meant") from None
    return tuple(items)


def as_sides(pairs: Iterable[Any]) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
    """The first and the second sequences of a list of pairs."""
    a, b = [], []
    for index, pair in enumerate(as_list(pairs, "pairs")):
        try:
            # A word of two letters would unpack too.
            first, second = pair if type(pair) is tuple else as_list(pair, "pair")
        except (TypeError, ValueError):
            raise TypeError(f"pairs[{index}] is not two sequences: give pairs such as those of zip(a, b)") from None
        a.append(first)
        b.append(second)
    return tuple(a), tuple(b)


def refuse_text_beside_bytes(lists: Iterable[tuple[str, Iterable[Snapshot]]]) -> None:
    """Each list comes after its label, which has `{}` for the index."""
    text = data = None
    for label, sequences in lists:
        for index, sequence in enumerate(sequences):
            if isinstance(sequence, str):
                text = text or label.format(index)
            elif isinstance(sequence, bytes):
                data = data or label.format(index)
    if text and data:
        raise TypeError(f"{text} is text, but {data} is bytes: encode the one or decode the other")


def as_count(value: int, name: str) -> int:
    """A whole number of 0 or more. One that is past all sizes stands for the greatest size."""
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}: give a whole number") from None
    if count < 0:
        raise ValueError(f"{name} is {count}: give 0 or more")
    return min(count, sys.maxsize)


def as_limit(limit: int | None) -> int:
    return sys.maxsize if limit is None else as_count(limit, "limit")
