"""Checks single weights, and dicts of them."""

import math
import operator
from collections import defaultdict
from collections.abc import Hashable, Mapping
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
    if hasattr(value, "ndim"):
        if value.ndim != 0:
            raise TypeError(f"{name} is an array: give a number")
        value = value.item()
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


def by_pair(given: Mapping[Any, Any], name: str) -> dict[tuple[Hashable, Hashable], int | float]:
    """Reads a dict whose keys are pairs, or a dict of rows."""
    if hasattr(given, "columns"):
        raise TypeError(f"{name} is a {type(given).__name__}: give a dict of its rows, as from to_dict('index')")
    weights = {}
    for key, value in given.items():
        if isinstance(value, Mapping):
            weights.update({(key, to): weight for to, weight in by_element(value, f"{name}[{key!r}]").items()})
        elif isinstance(key, tuple) and len(key) == 2:
            weights[key] = as_weight(value, f"{name}[{key!r}]")
        else:
            raise TypeError(f"{name} has the key {key!r}: give a pair of elements, as in {{('0', 'O'): 0.25}}")
    return weights


def refuse_default(weights: Any, name: str, lacking: int | None) -> None:
    """A copy of a `defaultdict` loses its default, which does no harm only if that is `lacking`."""
    # In a dict of rows, the default is a row, and each row may have a default of its own.
    for one in (weights, default_of(weights), *(value for _, value in weights.items())):
        default = default_of(one)
        if default is not None and not isinstance(default, Mapping) and default != lacking:
            raise ValueError(
                f"{name} has the default {default!r}, which would be ignored: "
                "give a callable that looks the weight up, or a plain dict"
            )


def default_of(value: object) -> object:
    return value.default_factory() if isinstance(value, defaultdict) and value.default_factory else None


def as_rows(weights: Mapping[tuple[Hashable, Hashable], Any]) -> Rows:
    rows: Rows = {}
    for (first, second), weight in weights.items():
        rows.setdefault(first, {})[second] = weight
    return rows
