"""Exact pairwise alignment of any element under any cost, at vector speed.

`a` is the reference, the old text or the haystack, and `b` is the query, the new text or the needle. Each is a `str`,
`bytes`, an integer array, Biopython's `Seq`, or any sequence of hashable things.

>>> import anyalign
>>> anyalign.levenshtein("kitten", "sitting")
3
>>> ocr = anyalign.Costs(replace={("0", "O"): 0.25})
>>> anyalign.Aligner(ocr).score("R0ME", "ROME")
0.25
"""

from . import _native
from ._aligner import Aligner
from ._alignment import Alignment, Counts, Span, Table
from ._dictionary import Dictionary
from ._index import Index
from ._native import (
    damerau_levenshtein,
    damerau_levenshtein_similarity,
    indel_similarity,
    lcs_len,
    lcs_similarity,
    levenshtein,
    levenshtein_similarity,
    osa,
    osa_similarity,
)
from ._scoring import Costs, Scores
from ._shortcuts import align, error_rate, most_similar, nearest, pairs_within, score_matrix, similar_pairs
from ._subsequence import all_lcs, lcs, longest_common_substring, longest_palindromic_subsequence

__version__: str = _native.VERSION

__all__ = [
    "Aligner",
    "Alignment",
    "Costs",
    "Counts",
    "Dictionary",
    "Index",
    "Scores",
    "Span",
    "Table",
    "align",
    "all_lcs",
    "damerau_levenshtein",
    "damerau_levenshtein_similarity",
    "error_rate",
    "indel_similarity",
    "lcs",
    "lcs_len",
    "lcs_similarity",
    "levenshtein",
    "levenshtein_similarity",
    "longest_common_substring",
    "longest_palindromic_subsequence",
    "most_similar",
    "nearest",
    "osa",
    "osa_similarity",
    "pairs_within",
    "score_matrix",
    "similar_pairs",
]
