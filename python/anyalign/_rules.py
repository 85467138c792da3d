"""Turns any scoring into the one form that the compiled module reads."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._matrix import named_matrix
from ._scoring import Costs, Scores
from ._weights import Row, Rows, as_rows


@dataclass
class Rules:
    """One weight for each kind of edit, and dicts with the exceptions to it."""

    maximizes: bool = False
    #: None if `replaces` weighs equal elements too.
    match: float | None = 0
    #: None if unequal elements cannot pair.
    replace: float | None = 1
    insert: float = 1
    delete: float = 1
    transpose: float | None = None
    replaces: Rows = field(default_factory=dict)
    inserts: Row = field(default_factory=dict)
    deletes: Row = field(default_factory=dict)
    transposes: Rows = field(default_factory=dict)
    #: Whether an element without a row in `replaces` is an error.
    is_closed: bool = False
    gap_open: float = 0
    long_gaps: tuple[float, float] | None = None
    end_gaps: tuple[float, float] | None = None

    @property
    def best_pair(self) -> float | None:
        """No pair weighs better, and no half of a swap. It is given only for costs, none of which is negative."""
        weights = self.pair_weights()
        return None if self.maximizes or any(weight is not None and weight < 0 for weight in weights) else 0

    def pair_weights(self) -> Iterator[float | None]:
        yield from (self.match, self.replace, self.transpose)
        for row in (*self.replaces.values(), *self.transposes.values()):
            yield from row.values()

    def has_synonyms(self) -> bool:
        """Whether two keys, such as "a" and 97, stand for one byte. The compiled module would heed only one of them."""
        rows = (self.inserts, self.deletes, *self.replaces.values(), *self.transposes.values())
        keys = set().union(self.replaces, self.transposes, *rows)
        return len(set(map(as_byte, keys))) < len(keys)

    def number_bytes(self) -> None:
        """Turns each key that stands for a byte into its number."""
        self.inserts, self.deletes = numbered(self.inserts), numbered(self.deletes)
        self.replaces, self.transposes = numbered_rows(self.replaces), numbered_rows(self.transposes)

    def compiled(self) -> _native.Scoring:
        gaps = [self.insert, self.delete, self.gap_open, *self.inserts.values(), *self.deletes.values()]
        kinds = {*map(type, self.pair_weights()), *map(type, (*gaps, *(self.long_gaps or ()), *(self.end_gaps or ())))}
        return _native.Scoring(self, float not in kinds)


def as_byte(key: Hashable) -> Hashable:
    """The number of the byte that the key stands for, or else the key."""
    if isinstance(key, str | bytes) and len(key) == 1 and (isinstance(key, bytes) or key.isascii()):
        return ord(key)
    return key


def numbered(row: Row) -> Row:
    return {as_byte(key): weight for key, weight in row.items()}


def numbered_rows(rows: Rows) -> Rows:
    merged: Rows = {}
    for key, row in rows.items():
        merged.setdefault(as_byte(key), {}).update(numbered(row))
    return merged


def of_costs(costs: Costs) -> Rules:
    """Callables are left out."""
    rules = Rules(gap_open=costs.gap_open, long_gaps=costs.long_gaps, end_gaps=costs.end_gaps)
    for name in ("replace", "insert", "delete", "transpose"):
        value = getattr(costs, name)
        if isinstance(value, Mapping):
            setattr(rules, f"{name}s", as_rows(value) if name in ("replace", "transpose") else dict(value))
        elif not callable(value):
            setattr(rules, name, value)
    return rules


def of_scores(scores: Scores) -> Rules:
    rules = Rules(maximizes=True, match=scores.match, replace=scores.mismatch, insert=scores.gap, delete=scores.gap)
    rules.gap_open, rules.long_gaps, rules.end_gaps = scores.gap_open, scores.long_gaps, scores.end_gaps
    if scores.matrix is not None:
        matrix: Any = scores.matrix
        rules.replaces = (named_matrix(matrix) or {}) if isinstance(matrix, str) else as_rows(matrix)
        rules.match, rules.replace, rules.is_closed = None, 0, True
    return rules


NAMED = {
    "levenshtein": Rules().compiled(),
    "osa": Rules(transpose=1).compiled(),
    "lcs": Rules(maximizes=True, match=1, replace=None, insert=0, delete=0).compiled(),
    "iupac": Rules(replaces=_native.iupac_costs(), is_closed=True).compiled(),
}


def named_scoring(name: str) -> _native.Scoring:
    if name not in NAMED:
        cure = f"write Scores(matrix={name!r})" if named_matrix(name) else f"use one of {', '.join(NAMED)}"
        raise ValueError(f"no scoring is named {name!r}: {cure}")
    return NAMED[name]
