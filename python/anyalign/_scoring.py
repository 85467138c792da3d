"""The two ways to give weights: costs, which are minimized, and scores, which are maximized."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from types import MappingProxyType
from typing import Any, Literal, Protocol, TypeAlias

from ._matrix import read_matrix
from ._weights import as_gap, as_weight, by_element, by_pair, refuse_default

PairWeights: TypeAlias = float | Mapping[Any, Any] | Callable[[Any, Any], float]
SwapWeights: TypeAlias = float | Mapping[Any, Any] | Callable[[Any, Any], float | None] | None
ElementWeights: TypeAlias = float | Mapping[Any, float] | Callable[[Any], float]


class HasItems(Protocol):
    """A dict, or Biopython's array."""

    def items(self) -> Any: ...


class Settings:
    """What `Costs` and `Scores` share. Each holds a read-only copy of the dicts that it was given."""

    gap_open: float

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, MappingProxyType(value) if isinstance(value, dict) else value)

    def _set_gaps(self, sign: Literal[1, -1], rule: str) -> None:
        """`sign` is that of a penalty."""
        gap_open = as_weight(self.gap_open, "gap_open")
        self._set("gap_open", gap_open)
        openings = {"gap_open": gap_open}
        for name in ("long_gaps", "end_gaps"):
            gap = as_gap(getattr(self, name), name)
            self._set(name, gap)
            openings[f"{name}[0]"] = gap[0] if gap else 0
        for name, opening in openings.items():
            if opening * sign < 0:
                raise ValueError(f"{name} is {opening}, which rewards opening a gap: {rule}, so write {-opening}")

    def _values(self: Any) -> list[Any]:
        return [getattr(self, field.name) for field in fields(self)]

    def __eq__(self, other: object) -> bool:
        return self._values() == other._values() if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(len(value) if isinstance(value, Mapping) else value for value in self._values()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(dict(value) if isinstance(value, Mapping) else value for value in self._values())

    def __repr__(self: Any) -> str:
        arguments = zip(fields(self), self.__reduce__()[1])
        shown = ", ".join(f"{field.name}={value!r}" for field, value in arguments if value != field.default)
        return f"{type(self).__name__}({shown})"


@dataclass(frozen=True, eq=False, repr=False)
class Costs(Settings):
    """Costs, to be minimized. Equal elements always pair for free.

    Each of the first four is a number, a dict or a callable. The keys of `replace` are pairs `(from, to)`, with an
    element of `a` first, and those of `transpose` are two neighbours in `a`. What a dict lacks costs 1, but a swap that
    it lacks is not allowed. In each call, a callable is asked once for each distinct pair or element. In a call
    whose sequences are all `bytes`, the keys 97, b"a" and "a" stand for the same element.

    A gap of k elements costs `gap_open` plus its k elements. `long_gaps=(opening, each)` is a second way to weigh a
    gap, and the cheaper one counts. `end_gaps=(opening, each)` weighs the gaps at the ends.

    >>> typing = Costs(replace=lambda x, y: 0.5 if x.lower() == y.lower() else 1, delete={" ": 0.25})
    >>> Aligner(typing).score("New York", "newyork")
    1.25
    """

    replace: PairWeights = 1
    insert: ElementWeights = 1
    delete: ElementWeights = 1
    transpose: SwapWeights = None
    gap_open: float = 0
    long_gaps: tuple[float, float] | None = None
    end_gaps: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        for name in ("replace", "insert", "delete", "transpose"):
            value = getattr(self, name)
            if hasattr(value, "items"):
                refuse_default(value, name, lacking=None if name == "transpose" else 1)
                is_by_pair = name in ("replace", "transpose")
                self._set(name, by_pair(value, name) if is_by_pair else by_element(value, name))
            elif not callable(value) and not (name == "transpose" and value is None):
                self._set(name, as_weight(value, name))
        self._set_gaps(1, "costs are positive")


@dataclass(frozen=True, eq=False, repr=False)
class Scores(Settings):
    """Scores, to be maximized. Penalties are negative, and a gap of k elements scores `gap_open + k * gap`.

    A `matrix` takes the place of `match` and `mismatch`. It is a built-in name such as "BLOSUM62", the path of a file
    in NCBI's format, Biopython's array, or a dict with each pair of letters in at least one order. An element that it
    lacks is an error. A name or a file takes letters in either case, but an array or a dict only as it has them.
    `long_gaps` and `end_gaps` are as in `Costs`.

    >>> blastp = Scores(matrix="BLOSUM62", gap=-1, gap_open=-11)
    >>> Aligner(blastp, mode="local").score("HEAGAWGHEE", "PAWHEAE")
    17
    """

    match: float = 2
    mismatch: float = -4
    gap: float = -2
    gap_open: float = 0
    matrix: str | os.PathLike[str] | HasItems | None = None
    long_gaps: tuple[float, float] | None = None
    end_gaps: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        for name in ("match", "mismatch", "gap"):
            self._set(name, as_weight(getattr(self, name), name))
        if self.matrix is not None:
            self._set("matrix", read_matrix(self.matrix))
        self._set_gaps(-1, "penalties are negative")


Scoring: TypeAlias = Costs | Scores | Literal["levenshtein", "osa", "lcs", "iupac"]
