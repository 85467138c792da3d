"""Checks single weights, and dicts of them."""

import math
import operator
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

#: A weight for each of some elements.
Row: TypeAlias = dict[Hashable, Any]
#: A row for each first element of a pair.
Rows: TypeAlias = dict[Hashable, Row]

#: Floats up to this size hold every whole number.
MAX_WHOLE_FLOAT = 2**53
#: Whole weights have 64 bits.
WHOLE_WEIGHTS = range(-(2**63), 2**63)


def as_number(value: Any, name: str) -> int | float:
    """The value as a plain `int` or a finite `float`."""
    if hasattr(value, "__index__"):
        whole = operator.index(value)
        if whole not in WHOLE_WEIGHTS:
            raise OverflowError(f"{name} does not fit 64 bits: use smaller weights, or floats")
        return whole
    if not hasattr(value, "__float__") or isinstance(value, str | bytes):
        raise TypeError(f"{name} is {value!r}: give a number")
    if not math.isfinite(value):
        raise ValueError(f"{name} is {value!r}: give a finite number")
    return float(value)


def as_weight(value: Any, name: str) -> int | float:
    """As `as_number`, but a whole float, such as those of Biopython's matrices, becomes an `int`."""
    number = as_number(value, name)
    return int(number) if number == int(number) and abs(number) <= MAX_WHOLE_FLOAT else number


def as_gap(value: Any, name: str) -> tuple[int | float, int | float] | None:
    if value is None:
        return None
    try:
        opening, each = value
    except (TypeError, ValueError):
        raise TypeError(f"{name} is {value!r}: give the weights of opening a gap and of each element") from None
    return as_weight(opening, f"{name}[0]"), as_weight(each, f"{name}[1]")


def by_element(weights: Mapping[Any, Any], name: str) -> dict[Hashable, int | float]:
    return {element: as_weight(weight, f"{name}[{element!r}]") for element, weight in weights.items()}


def by_pair(items: Iterable[tuple[Any, Any]], name: str) -> dict[tuple[Hashable, Hashable], int | float]:
    """Reads the items of a dict whose keys are pairs, or of a dict of rows."""
    weights = {}
    for key, value in items:
        if isinstance(value, Mapping):
            weights.update({(key, to): weight for to, weight in by_element(value, f"{name}[{key!r}]").items()})
        elif isinstance(key, tuple) and len(key) == 2:
            weights[key] = as_weight(value, f"{name}[{key!r}]")
        else:
            raise TypeError(f"{name} has the key {key!r}: give a pair of elements, as in {{('0', 'O'): 0.25}}")
    return weights


def as_rows(weights: Mapping[tuple[Hashable, Hashable], Any]) -> Rows:
    rows: Rows = {}
    for (first, second), weight in weights.items():
        rows.setdefault(first, {})[second] = weight
    return rows
