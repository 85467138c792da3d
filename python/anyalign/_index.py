"""A list that is prepared once, and then asked one query at a time."""

from collections.abc import Iterable
from typing import Any

from . import _native, _packed
from ._aligner import Aligner
from ._arguments import Elements, Snapshot, as_limit, as_list
from ._scoring import Scoring
from ._weights import as_number

LABELS = ("choices[{}]", "query")


class Index:
    """A list of choices that answers one query at a time, as `Aligner.nearest` would. Threads may share one.

    It is exact for every scoring. Under "levenshtein" (the default), "osa" and "lcs" it skips nearly all choices that
    cannot be near. Under any other scoring it compares a query with each choice.

    >>> index = Index(["apple", "apply", "banana", "purée"])
    >>> index.nearest("appel", limit=3, cutoff=2)
    [(0, 2), (1, 2)]
    >>> index.nearest("puree", min_similarity=0.8), index[3]
    ([(3, 0.8)], 'purée')
    """

    __slots__ = ("_aligner", "_choices", "_filtered")

    def __init__(self, choices: Iterable[Elements], scoring: Scoring | None = None) -> None:
        self._aligner = Aligner(scoring)
        self._choices = tuple(_native.snapshots(as_list(choices, "choices"), LABELS[0]))
        name = self._aligner._name
        self._filtered = _native.UnitIndex(name, self._choices) if name in ("levenshtein", "osa", "lcs") else None

    @property
    def scoring(self) -> Scoring:
        """The scoring."""
        return self._aligner.scoring

    def nearest(
        self, query: Elements, limit: int | None = 1, cutoff: float | None = None, min_similarity: float | None = None
    ) -> list[tuple[int, float]]:
        """Up to `limit` choices within the cutoff, as `(index, score)`: best first, ties by index.

        With `min_similarity`, which is from 0 to 1, they are ranked by similarity and come as `(index, similarity)`.
        """
        # A generator can be read only once.
        (query,) = queries = tuple(_native.snapshots((query,), LABELS[1]))
        setup, name, limit = self._aligner._setup, self._aligner._name, as_limit(limit)
        if min_similarity is None:
            hits = self._filtered and self._filtered.nearest(query, limit, cutoff)
            if hits is None:
                [hits] = _packed.hits(*_native.nearest(setup, self._choices, queries, LABELS, limit, cutoff))
            return hits
        if cutoff is not None:
            raise ValueError("a cutoff ranks by the score, and min_similarity by the similarity: give one of them")
        least = as_number(min_similarity, "min_similarity")
        hits = self._filtered and self._filtered.most_similar(query, limit, least)
        if hits is None:
            [hits] = _packed.hits(*_native.most_similar(setup, name, self._choices, queries, LABELS, limit, least))
        return hits

    def __len__(self) -> int:
        return len(self._choices)

    def __getitem__(self, index: int) -> Snapshot:
        """The choice with this index, as a `str`, `bytes` or a tuple."""
        return self._choices[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._choices, self.scoring)

    def __repr__(self) -> str:
        return f"<Index of {len(self):,} choices under {self.scoring!r}>"
