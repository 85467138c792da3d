"""Sequences and lists as people have them."""

import array
import collections
import math
import subprocess
import sys

import numpy
import pandas
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import anyalign
from anyalign import Aligner, Index, levenshtein

FORMS = {
    "tuple": tuple,
    "deque": collections.deque,
    "generator": lambda numbers: (number for number in numbers),
    "bytes": bytes,
    "bytearray": bytearray,
    "memoryview": lambda numbers: memoryview(bytes(numbers)),
    "array": lambda numbers: array.array("i", numbers),
    "big-endian": lambda numbers: numpy.array(numbers, ">i4"),
    "every other": lambda numbers: numpy.repeat(numbers, 2)[::2],
    "backwards bytes": lambda numbers: numpy.array(numbers[::-1], "uint8")[::-1],
    "column": lambda numbers: numpy.array([numbers, numbers], "uint8").T.copy()[:, 0],
    "floats": lambda numbers: numpy.array(numbers, float),
    "series": lambda numbers: pandas.Series(numbers, index=range(len(numbers), 0, -1)),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_each_form_of_numbers_is_the_same_sequence(form):
    a, b = list(b"kitten"), list(b"sitting")
    for other in [list, *FORMS.values()]:
        assert levenshtein(form(a), other(b)) == 3
        assert anyalign.align(form(a), other(b)).cigar == "1X3=1X1=1I"
        assert Index([form(a), other(b)]).nearest(form(b), limit=2) == [(1, 0), (0, 3)]


@pytest.mark.parametrize("form", [Seq, MutableSeq, lambda text: SeqRecord(Seq(text)), numpy.str_])
def test_biopythons_sequences_are_text(form):
    assert anyalign.align(form("GATTACA"), "GCTTCA").gapped() == ("GATTACA", "GCTT-CA")
    with pytest.raises(TypeError, match="list of sequences"):
        anyalign.nearest(form("GATTACA"), ["GCTTCA"])


def test_elements_are_compared_by_equality_and_not_by_hash():
    assert hash(-1) == hash(-2) and hash(2**61 - 1) == hash(0)
    for one, other in [(-1, -2), (2**61 - 1, 0), (2**32, 0), ("a", 97), ("a", b"a"), ((-1,), (-2,))]:
        assert (
            levenshtein([one], [other]) == Aligner().score([one], [other]) == Index([[one]]).nearest([other])[0][1] == 1
        )
    assert levenshtein(numpy.array([-1, 2**32]), numpy.array([-2, 0])) == 2
    assert levenshtein(numpy.array([-1], "int8"), numpy.array([255], "uint8")) == 1
    assert levenshtein([1, 2, "a"], [1.0, numpy.int64(2), "a"]) == 0


def test_a_surrogate_pair_is_not_its_character():
    assert levenshtein("\ud83d\ude00", "😀") == 2
    assert anyalign.longest_common_substring("a\ud800b", "\ud800") == "\ud800"
    assert str(anyalign.align("\ud800", "a")) == "\ufffd\n.\na"


def test_each_form_of_a_list_is_the_same_list():
    words = ["cat", "cot", "dog"]
    for form in [
        tuple,
        iter,
        numpy.array,
        pandas.Series,
        pandas.Index,
        pandas.Categorical,
        lambda x: dict.fromkeys(x).keys(),
    ]:
        assert anyalign.pairs_within(form(words), 1) == [(0, 1, 1)]
    assert anyalign.pairs_within(numpy.array([[1, 2], [1, 3], [4, 5]]), 1) == [(0, 1, 1)]
    assert Aligner().score_pairs(pandas.DataFrame({"a": words, "b": "cat"}).itertuples(index=False)).tolist() == [
        0,
        1,
        3,
    ]
    assert anyalign.score_matrix([], words).shape == (0, 3) and anyalign.score_matrix(words, []).shape == (3, 0)
    assert Aligner().score_pairs([]).shape == (0,) and Index([]).nearest(b"a") == []
    assert anyalign.error_rate([], []) == 0 and anyalign.error_rate([""], ["a b"]) == 2


@pytest.mark.parametrize("dtype", [None, object, "string", "category"])
def test_a_gap_in_a_column_is_named(dtype):
    column = pandas.Series(["cat", "dog", None], dtype=dtype)
    calls = {
        r"candidates\[2\]": lambda: anyalign.nearest(column, ["cat"]),
        r"b\[2\]": lambda: anyalign.score_matrix(["cat"], column),
        r"choices\[2\]": lambda: Index(column),
        r"hypotheses\[2\]": lambda: anyalign.error_rate(["a"] * 3, column),
        r"pairs\[2\]\[1\]": lambda: Aligner().align_pairs(zip("abc", column)),
        r"a\[2\]": lambda: levenshtein(column, ["cat"]),
    }
    for place, call in calls.items():
        with pytest.raises((TypeError, ValueError), match=f"{place} is .* a missing value"):
            call()


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: levenshtein("a", b"a"), TypeError, "a is text, but b is bytes"),
        (lambda: anyalign.nearest([b"a", ["a"]], ["a"]), TypeError, r"queries\[0\] is text, but candidates\[0\]"),
        (lambda: Index(["a"]).nearest(b"a"), TypeError, "query is bytes"),
        (lambda: anyalign.nearest(["cat"], "cat"), TypeError, r"write \[queries\]"),
        (lambda: anyalign.error_rate("a cat", "a bat"), TypeError, r"write \[references\]"),
        (lambda: anyalign.error_rate(["a b"], [b"a b"]), TypeError, r"references\[0\] is text, but hypotheses\[0\]"),
        (lambda: anyalign.nearest(collections.UserString("cat"), ["cat"]), TypeError, "one UserString"),
        (lambda: anyalign.error_rate(["a"], []), ValueError, "1 references, but 0"),
        (lambda: anyalign.error_rate([], [], "letter"), ValueError, "char"),
        (lambda: Aligner().score_pairs(["ab"]), TypeError, r"pairs\[0\]"),
        (lambda: Aligner().score_pairs([("a", "b", "c")]), TypeError, r"pairs\[0\]"),
        (lambda: Index({"a", "b"}), TypeError, "set"),
        (lambda: Index(pandas.DataFrame({"name": ["a"]})), TypeError, "columns"),
        (lambda: levenshtein({"a"}, "a"), TypeError, "set"),
        (lambda: levenshtein(1, "a"), TypeError, "a is of type int"),
        (lambda: levenshtein(numpy.zeros((2, 2), "uint8"), b""), TypeError, "flat"),
        (lambda: levenshtein([1, [2]], [1]), TypeError, r"a\[1\] is of type list"),
        (lambda: levenshtein([1], [1, math.nan]), ValueError, r"b\[1\] is nan"),
        (lambda: levenshtein("a", "b", cutoff=-1), ValueError, "None"),
        (lambda: anyalign.nearest(["a"], ["a"], limit=-1), ValueError, "limit"),
        (lambda: anyalign.Dictionary(["a"]).segment("aab"), ValueError, "position 2"),
        (lambda: anyalign.Dictionary("words"), TypeError, "list"),
        (lambda: anyalign.Dictionary(pandas.DataFrame({"word": ["a"]})), TypeError, "words is of type DataFrame"),
        (lambda: anyalign.Dictionary(["a"]).segment(math.nan), TypeError, "text is of type float"),
        (lambda: levenshtein("a", "b", cutoff="1"), TypeError, "the cutoff is '1'"),
        (lambda: anyalign.pairs_within(["a"], None), TypeError, "the cutoff is None"),
        (lambda: anyalign.similar_pairs(["a"], None), TypeError, "min_similarity is None"),
    ],
)
def test_a_refusal_names_its_place(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_only_the_arrays_of_batches_import_numpy():
    script = """
import sys, anyalign
alignment = anyalign.align("ab", ["a"], anyalign.Costs(lambda x, y: 1))
str(alignment), alignment.coordinates, anyalign.error_rate(["a"], ["b"]), anyalign.Index([range(3)]).nearest([1])
anyalign.Aligner(anyalign.Scores(matrix="PAM30")).nearest(["A"], ["C"])
assert "numpy" not in sys.modules and "Bio" not in sys.modules
anyalign.score_matrix(["a"], ["b"])
assert "numpy" in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("unit", ["word", "char"])
@pytest.mark.parametrize("dtype", ["uint8", "int64"])
def test_labels_in_an_array_are_not_white_space(unit, dtype):
    said, heard = numpy.array([[9, 1, 32, 2], [10, 1, 32, 2]], dtype)
    assert anyalign.error_rate([said], [heard], unit) == 0.25
    assert anyalign.error_rate([b" a b"], [bytearray(b"a b\n")], unit) == 0


def test_words_end_where_python_splits_them():
    letters = [chr(code) for code in range(0x3100)]
    said, heard = [f"a{letter}b" for letter in letters], ["a b"] * len(letters)
    for count in [256, len(letters)]:
        by_python = anyalign.error_rate(map(str.split, said[:count]), map(str.split, heard[:count]))
        assert anyalign.error_rate(said[:count], heard[:count]) == by_python
