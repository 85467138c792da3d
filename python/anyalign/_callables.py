"""Asks the callables of a `Costs` about the elements of one call, so that no cell of a table has to."""

from collections.abc import Callable, Hashable, Iterable
from itertools import chain, pairwise
from typing import Any

from . import _native
from ._arguments import Snapshot
from ._rules import of_costs
from ._scoring import Costs
from ._weights import Rows, as_number

#: The weights of so many pairs take about 2 GB while they are collected.
MAX_PAIRS = 1 << 24
#: In a list of pairs with so few pairs of elements, it is faster to ask about all of them than to see which ones meet.
FEW_PAIRS = 1 << 14


def has_callables(costs: Costs) -> bool:
    return any(map(callable, (costs.replace, costs.insert, costs.delete, costs.transpose)))


def tabulate(costs: Costs, a: list[Snapshot], b: list[Snapshot], are_in_step: bool) -> _native.Scoring:
    """The scoring for each `a` with each `b`, or only with the one at the same index."""
    rules, in_a, in_b = of_costs(costs), distinct(unique(a)), distinct(unique(b))
    if all(isinstance(sequence, bytes) for sequence in chain(a, b)):
        rules.number_bytes()
    if callable(costs.replace):
        if are_in_step and len(in_a) * len(in_b) > FEW_PAIRS:
            meetings: Iterable[Any] = ((dict.fromkeys(x), dict.fromkeys(y)) for x, y in zip(a, b))
        else:
            meetings = [(in_a, in_b)]
        rules.replaces = ask_replace(costs.replace, meetings)
    if callable(costs.insert):
        rules.inserts = {element: as_number(costs.insert(element), f"insert({element!r})") for element in in_b}
    if callable(costs.delete):
        rules.deletes = {element: as_number(costs.delete(element), f"delete({element!r})") for element in in_a}
    if callable(costs.transpose):
        for first, second in distinct(map(pairwise, unique(a))):
            if first != second and (weight := costs.transpose(first, second)) is not None:
                rules.transposes.setdefault(first, {})[second] = as_number(weight, f"transpose({first!r}, {second!r})")
    return rules.compiled()


def unique(sequences: list[Snapshot]) -> Iterable[Snapshot]:
    """A genome that stands beside each of its reads is read once."""
    return {id(sequence): sequence for sequence in sequences}.values()


def distinct(sequences: Iterable[Iterable[Any]]) -> dict[Any, None]:
    return dict.fromkeys(chain.from_iterable(sequences))


def ask_replace(replace: Callable[[Any, Any], float], meetings: Iterable[tuple[Any, Any]]) -> Rows:
    """A meeting is some elements of `a`, each of which may pair with each of some elements of `b`."""
    rows: Rows = {}
    count = 0
    for in_a, in_b in meetings:
        if max(count, len(in_a) * len(in_b)) > MAX_PAIRS:
            raise MemoryError(f"replace would be asked about more than {MAX_PAIRS:,} pairs of elements: give a dict")
        for first in in_a:
            row: dict[Hashable, Any] = rows.setdefault(first, {})
            for second in in_b:
                if second not in row and first != second:
                    row[second] = checked(replace(first, second), first, second)
                    count += 1
    return rows


def checked(weight: float, first: object, second: object) -> int | float:
    """As `as_number`, but the name is put together only for a weight that needs a closer look."""
    is_plain = type(weight) in (int, float) and abs(weight) < 1e18
    return weight if is_plain else as_number(weight, f"replace({first!r}, {second!r})")
