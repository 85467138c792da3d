"""Puts the spaces back into a string."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._arguments import as_count


class Dictionary:
    """A set of words that splits a string written without spaces. Letter case counts.

    A list of words gives the split with the fewest words, and a dict of their counts gives the likeliest split.

    >>> Dictionary(["the", "sea", "these", "are", "reasons"]).segment("thesearethereasons")
    ['these', 'are', 'the', 'reasons']
    >>> Dictionary({"now": 50, "here": 40, "nowhere": 1}).segment("nowhere")
    ['now', 'here']
    """

    __slots__ = ("_counts", "_native", "_words")

    def __init__(self, words: Iterable[str] | Mapping[str, int]) -> None:
        if isinstance(words, str):
            raise TypeError("words is one str, where a list of words is meant: split it first")
        if hasattr(words, "columns") or not isinstance(words, Iterable):
            raise TypeError(f"words is of type {type(words).__name__}: give a list of words, or a dict of their counts")
        self._words = tuple(words)
        for index, word in enumerate(self._words):
            if not isinstance(word, str):
                raise TypeError(f"words[{index}] is {word!r}: give a str")
        self._counts = None
        if isinstance(words, Mapping):
            self._counts = [as_count(count, f"words[{word!r}]") for word, count in words.items()]
        self._native = _native.Dictionary(self._words, self._counts)

    def segment(self, text: str) -> list[str]:
        """The words that `text` splits into. If there is no split, a `ValueError` tells how far one reaches."""
        if not isinstance(text, str):
            raise TypeError(f"text is of type {type(text).__name__}: give a str")
        return [text[start:stop] for start, stop in self._native.segment(text)]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._words if self._counts is None else dict(zip(self._words, self._counts)),)

    def __repr__(self) -> str:
        return f"<Dictionary of {len(self._words):,} words>"
