"""The results: an alignment, its counts, and the table behind it."""

from dataclasses import astuple, dataclass
from typing import Any, NamedTuple

from . import _html, _native
from ._arguments import Snapshot


class Span(NamedTuple):
    """A part of a sequence, which is `sequence[start:stop]`.

    >>> start, stop = align("a needle in hay", "neadle", mode="infix").a_range
    >>> "a needle in hay"[start:stop]
    'needle'
    """

    start: int
    stop: int

    def __repr__(self) -> str:
        return repr(tuple(self))


@dataclass(frozen=True)
class Counts:
    """How many steps of each kind an alignment has. `gaps` counts the runs of insertions or deletions. Counts add up.

    >>> counts = align("kitten", "sitting").counts + align("flaw", "law").counts
    >>> counts.replaces, counts.inserts, counts.deletes, counts.error_rate
    (2, 1, 1, 0.4)
    """

    matches: int = 0
    replaces: int = 0
    inserts: int = 0
    deletes: int = 0
    transposes: int = 0
    gaps: int = 0

    @property
    def columns(self) -> int:
        """The width of the alignment written as two rows; a swap takes two columns."""
        return self.matches + self.replaces + self.inserts + self.deletes + 2 * self.transposes

    @property
    def error_rate(self) -> float:
        """The edits over the aligned length of `a`, or the number of insertions if that is 0."""
        return (self.replaces + self.inserts + self.deletes + self.transposes) / max(self.columns - self.inserts, 1)

    def __add__(self, other: "Counts") -> "Counts":
        if not isinstance(other, Counts):
            return NotImplemented
        return Counts(*(one + another for one, another in zip(astuple(self), astuple(other))))

    def __radd__(self, other: int) -> "Counts":
        # `sum` starts from 0.
        return self if other == 0 else NotImplemented


class Alignment:
    """A best way to turn a part of `a` into a part of `b`. `Aligner.align` makes one, and `print` shows its rows.

    >>> alignment = align("kitten", "sitting")
    >>> alignment.score, alignment.cigar
    (3, '1X3=1X1=1I')
    >>> print(align("GATTACA", "GCTTCA"))
    GATTACA
    |.|| ||
    GCTT-CA
    """

    __slots__ = ("_a", "_b", "_path")

    def __init__(self, path: _native.Path, a: Snapshot, b: Snapshot, /) -> None:
        self._path, self._a, self._b = path, a, b

    @property
    def score(self) -> float:
        """The sum of the steps' weights; an `int` if all weights are whole."""
        return self._path.score()

    @property
    def a_range(self) -> Span:
        """The aligned part of `a`, as `(start, stop)`."""
        return Span(*self._path.bounds()[:2])

    @property
    def b_range(self) -> Span:
        """The aligned part of `b`, as `(start, stop)`."""
        return Span(*self._path.bounds()[2:])

    @property
    def cigar(self) -> str:
        """The CIGAR string in `=`, `X`, `I` and `D`. An insertion is only in `b`, and a swap is `2X`."""
        return self._path.cigar()

    @property
    def cigar_m(self) -> str:
        """The CIGAR string in `M`, `I` and `D`."""
        return self._path.cigar_m()

    @property
    def identity(self) -> float:
        """Matches over columns, from 0 to 1."""
        return self._path.identity()

    @property
    def counts(self) -> Counts:
        """How many steps there are of each kind."""
        return Counts(*self._path.counts())

    @property
    def coordinates(self) -> list[list[int]]:
        """The corners of the path, as Biopython has them: a row of positions in `a`, and one in `b`.

        >>> align("GATTACA", "GCTTCA").coordinates
        [[0, 4, 5, 7], [0, 4, 4, 6]]
        """
        in_a, in_b, was_paired = [self.a_range.start], [self.b_range.start], False
        for tag, _, a_stop, _, b_stop in self.opcodes():
            is_paired = tag in ("equal", "replace")
            if is_paired and was_paired:
                del in_a[-1], in_b[-1]
            in_a.append(a_stop)
            in_b.append(b_stop)
            was_paired = is_paired
        return [in_a, in_b]

    def opcodes(self) -> list[tuple[str, int, int, int, int]]:
        """Each run as difflib's `(tag, i1, i2, j1, j2)`. The tag is "equal", "replace", "insert" or "delete".

        >>> align("carpet", "cars").opcodes()
        [('equal', 0, 3, 0, 3), ('delete', 3, 5, 3, 3), ('replace', 5, 6, 3, 4)]
        """
        return self._path.opcodes()

    def gapped(self, gap: Any = None) -> tuple[Any, Any]:
        """The aligned parts as two rows of one length. Gaps are "-" in a `str` or `bytes`, and None in a list.

        >>> align("GATTACA", "GCTTCAT").gapped()
        ('GATTACA-', 'GCTT-CAT')
        >>> align(["to", "be"], ["be"]).gapped("***")
        (['to', 'be'], ['***', 'be'])
        """
        opcodes = self.opcodes()
        upper = [(i1, i2, max(j2 - j1 - (i2 - i1), 0)) for _, i1, i2, j1, j2 in opcodes]
        lower = [(j1, j2, max(i2 - i1 - (j2 - j1), 0)) for _, i1, i2, j1, j2 in opcodes]
        return gapped_row(self._a, upper, gap), gapped_row(self._b, lower, gap)

    def __str__(self) -> str:
        # Each byte stands as a character, if both sides are bytes.
        if isinstance(self._a, bytes) and isinstance(self._b, bytes):
            return self._path.rows(self._a.decode("ascii", "replace"), self._b.decode("ascii", "replace"))
        return self._path.rows(self._a, self._b)

    def _repr_html_(self) -> str:
        return _html.coloured(str(self), f"score {self.score}, identity {self.identity:.1%}")

    def __repr__(self) -> str:
        return f"Alignment(score={self.score}, a_range={self.a_range}, b_range={self.b_range}, cigar={self.cigar!r})"

    def _key(self) -> tuple[Any, ...]:
        return self.score, self._path.bounds(), self.cigar, self.counts.transposes

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Alignment):
            return NotImplemented
        return (self._key(), self._a, self._b) == (other._key(), other._a, other._b)

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> tuple[Any, ...]:
        return *self._path.store(), self._a, self._b

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        is_whole, stored, self._a, self._b = state
        self._path = _native.Path.load(is_whole, stored)


def gapped_row(sequence: Snapshot, runs: list[tuple[int, int, int]], gap: Any) -> Any:
    """A run is a start and a stop in the sequence, and the number of gaps that follow."""
    if isinstance(sequence, tuple):
        return [element for start, stop, gaps in runs for element in (*sequence[start:stop], *[gap] * gaps)]
    kind = str if isinstance(sequence, str) else bytes
    if gap is None:
        gap = "-" if kind is str else b"-"
    elif not isinstance(gap, kind) or len(gap) != 1:
        raise ValueError(f"gap is {gap!r}: give a {kind.__name__} of length 1")
    return gap[:0].join(sequence[start:stop] + gap * gaps for start, stop, gaps in runs)


@dataclass(frozen=True)
class Table:
    """The table behind an alignment, from `Aligner.table`. Cell `[i][j]` follows `i` elements of `a` and `j` of `b`.

    >>> table = Aligner().table("AB", "BA")
    >>> table.values[2][2], table.pointers[2][2], table.path
    (2, ('replace', 'insert', 'delete'), ((0, 0), (1, 1), (2, 2)))
    """

    #: The score of the best paths that end in each cell.
    values: tuple[tuple[float, ...], ...]
    #: The last steps of those paths: "equal", "replace", "transpose", "insert" or "delete".
    pointers: tuple[tuple[tuple[str, ...], ...], ...]
    #: The cells of `alignment`.
    path: tuple[tuple[int, int], ...]
    alignment: Alignment
