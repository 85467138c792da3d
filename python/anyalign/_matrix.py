"""Reads a substitution matrix from a name, a file, a dict or Biopython's array."""

import codecs
import os
from collections.abc import Hashable
from typing import Any, TypeAlias

from . import _native
from ._weights import by_pair

Matrix: TypeAlias = dict[tuple[Hashable, Hashable], int | float]

#: A matrix of all ASCII letters takes a tenth of this.
MAX_FILE_BYTES = 1 << 20


def read_matrix(matrix: Any) -> str | Matrix:
    """A built-in name as it is, and anything else as a dict with each pair of its letters."""
    if isinstance(matrix, str) and named_matrix(matrix) is not None:
        return matrix
    if isinstance(matrix, str | os.PathLike):
        return read_file(os.fspath(matrix))
    if hasattr(matrix, "items"):
        return completed(by_pair(matrix, "matrix"))
    raise TypeError(f"matrix is of type {type(matrix).__name__}: give a name, a path, a dict or Biopython's array")


def named_matrix(name: str) -> dict[Hashable, dict[Hashable, int]] | None:
    return _native.named_matrix(name) if name.isascii() else None


def read_file(path: str) -> Matrix:
    try:
        with open(path, "rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        names = ", ".join(_native.matrix_names())
        raise ValueError(f"the matrix {path!r} is not one of {names}, and not a file: {error.strerror}") from error
    if len(content) > MAX_FILE_BYTES:
        raise ValueError(f"{path} is too large to be a matrix")
    is_utf_16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Letters and numbers are ASCII, so any other encoding can differ only in the comments.
    text = content.decode("utf-16" if is_utf_16 else "utf-8", errors="replace")
    try:
        return by_pair(_native.parse_matrix(text), "matrix")
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def completed(given: Matrix) -> Matrix:
    """Fills in the other half of a triangular matrix."""
    matrix = {(second, first): weight for (first, second), weight in given.items()} | given
    letters = dict.fromkeys(first for first, _ in matrix)
    if not letters:
        raise ValueError("the matrix is empty: give a weight for each pair of letters")
    if len(matrix) < len(letters) ** 2:
        missing = next((x, y) for x in letters for y in letters if (x, y) not in matrix)
        raise ValueError(f"the matrix has no weight for {missing!r}: give one for each pair of its letters")
    return matrix
