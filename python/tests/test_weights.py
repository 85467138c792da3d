"""Weights as dicts, callables and matrices, against the textbook's table."""

import collections
import math
from pathlib import Path

import numpy
import pandas
import pytest
from Bio.Align import substitution_matrices

from anyalign import Aligner, Costs, Index, Scores


def textbook(a, b, replace, insert, delete, transpose):
    table = collections.defaultdict(lambda: math.inf, {(0, 0): 0})
    for i in range(len(a) + 1):
        for j in range(i == 0, len(b) + 1):
            steps = [table[i - 1, j] + delete(a[i - 1])] if i else []
            steps += [table[i, j - 1] + insert(b[j - 1])] if j else []
            if i and j:
                steps.append(table[i - 1, j - 1] + (0 if a[i - 1] == b[j - 1] else replace(a[i - 1], b[j - 1])))
            if i > 1 and j > 1 and a[i - 2] == b[j - 1] != a[i - 1] == b[j - 2]:
                swap = transpose(a[i - 2], a[i - 1])
                steps += [] if swap is None else [table[i - 2, j - 2] + swap]
            table[i, j] = min(steps)
    return table[len(a), len(b)]


@pytest.mark.parametrize("weights", [[1, 2, 3], [0.25, 0.5, 2.0], [0.1, 0.3, 1.7]])
@pytest.mark.parametrize(
    "alphabet, convert", [("abcd", str), ("abcd", str.encode), ("a中😀\ud800", str), ("abcd", list)]
)
def test_dicts_and_callables_give_the_textbooks_costs(rng, weights, alphabet, convert):
    letters = list(convert(alphabet))
    replace, swap = ({(x, y): rng.choice(weights) for x in letters for y in letters[:3]} for _ in range(2))
    insert, delete = ({x: rng.choice(weights) for x in letters[1:]} for _ in range(2))
    callables = [
        lambda *xy: replace.get(xy, 1),
        lambda x: insert.get(x, 1),
        lambda x: delete.get(x, 1),
        lambda *xy: swap.get(xy),
    ]
    pairs = [tuple(map(convert, rng.pair(alphabet, longest=25))) for _ in range(60)]
    a, b = zip(*pairs[:8])
    square = [[textbook(x, y, *callables) for y in b] for x in a]
    for costs in [Costs(replace, insert, delete, swap), Costs(*callables), Costs(replace, callables[1], delete, swap)]:
        aligner = Aligner(costs)
        expected = [textbook(*pair, *callables) for pair in pairs]
        assert [aligner.score(*pair) for pair in pairs] == aligner.score_pairs(pairs).tolist() == expected
        assert aligner.score_matrix(a, b).tolist() == square
        assert [Index(a, costs).nearest(y)[0][1] for y in b] == [min(column) for column in zip(*square)]
        assert aligner.pairs_within([a[0], b[0]], math.inf) == [(0, 1, square[0][0])]


def test_a_callable_is_asked_once_for_each_distinct_pair(rng):
    asked = collections.Counter()
    aligner = Aligner(Costs(replace=lambda *pair: asked.update([pair]) or 0.5))
    aligner.score_matrix(rng.words(300, "abc", 40), rng.words(300, "cde", 40))
    assert asked == {(x, y): 1 for x in "abc" for y in "cde" if x != y}

    # Among thousands of words, only those of one pair meet.
    asked.clear()
    assert aligner.score_pairs(([k, k + 1], [-k, k + 1]) for k in range(1, 3000)).tolist() == [0.5] * 2999
    assert set(asked.values()) == {1} and len(asked) == 3 * 2999


def test_a_callables_exception_reaches_the_caller():
    class Mine(Exception):
        pass

    def refuse(*elements):
        raise Mine(elements)

    for name in ["replace", "insert", "delete", "transpose"]:
        aligner = Aligner(Costs(**{name: refuse}))
        for call in [aligner.score, aligner.align, aligner.nearest]:
            with pytest.raises(Mine):
                call(["ab", "c"], ["c", "ab"])


@pytest.mark.parametrize(
    "weight, error", [(None, TypeError), ("1", TypeError), (math.nan, ValueError), (2**70, OverflowError)]
)
def test_a_bad_weight_is_named(weight, error):
    with pytest.raises(error, match=r"replace\('a', 'b'\)"):
        Aligner(Costs(replace=lambda x, y: weight)).score("a", "b")
    with pytest.raises(error, match=r"insert\['b'\]"):
        Costs(insert={"b": weight})


def test_whole_weights_give_ints():
    whole = [
        None,
        "lcs",
        Costs(2, 1.0, numpy.int8(3)),
        Costs(lambda x, y: 2),
        Scores(matrix=substitution_matrices.load("PAM30")),
    ]
    decimal = [Costs(delete={"Z": 0.5}), Costs(lambda x, y: 2.0), Scores(end_gaps=(0, -0.5))]
    for kind, scorings in [(int, whole), (float, decimal)]:
        for aligner in map(Aligner, scorings):
            scores = [
                aligner.score("AC", "AG"),
                aligner.align("AC", "AG").score,
                aligner.nearest(["AC"], ["AG"])[0][0][1],
            ]
            assert {*map(type, scores), type(aligner.score_pairs([("AC", "AG")]).tolist()[0])} == {kind}


def test_a_cutoff_need_not_be_whole():
    cutoffs = [2.9, 3.0, 3.5, math.inf, -math.inf, 10**30, -1]
    assert [Aligner().score("kitten", "sitting", cutoff) for cutoff in cutoffs] == [None, 3, 3, 3, None, 3, None]
    assert [Aligner("lcs").score("abc", "abc", cutoff) for cutoff in cutoffs] == [3, 3, None, None, 3, None, 3]
    assert [len(Index(["kitten"]).nearest("sitting", 1, cutoff)) for cutoff in cutoffs] == [0, 1, 1, 1, 0, 1, 0]
    assert [len(Index(["abc"], "lcs").nearest("abc", 1, cutoff)) for cutoff in cutoffs] == [1, 1, 0, 0, 1, 0, 1]


def test_weights_for_thousands_of_words(rng):
    costs = Costs(replace={(word, -word): 0.25 for word in range(1, 3000)})
    assert (
        Aligner(costs).score(range(1, 3000), [-word if word % 100 == 0 else word for word in range(1, 3000)]) == 29 / 4
    )


def test_letters_in_a_dict_apply_to_bytes_too():
    assert Aligner(Costs(replace={("0", "O"): 0.25}, insert={b"!": 0.5})).score(b"R0ME", b"ROME!") == 0.75


@pytest.mark.parametrize("insert", [{"b": 3}, {b"b": 3}, {98: 3}, lambda byte: 3])
def test_all_spellings_of_a_byte_are_one_element(insert):
    aligner = Aligner(Costs(replace={("a", "b"): 0.5, (b"a", b"c"): 0.25}, insert=insert))
    assert aligner.score_matrix([b"a", b""], [b"b"]).tolist() == [[0.5], [3]]
    assert aligner.score(b"a", b"c") == 0.25 and aligner.score("a", "b") == 0.5


def test_the_default_of_a_dict_is_never_ignored():
    def half():
        return collections.defaultdict(lambda: 0.5)

    for weights in [half(), {"a": half()}, collections.defaultdict(half)]:
        with pytest.raises(ValueError, match="replace has the default 0.5"):
            Costs(replace=weights)
    with pytest.raises(ValueError, match="transpose has the default 1"):
        Costs(transpose=collections.defaultdict(lambda: 1))
    harmless = Costs(collections.defaultdict(dict, a={"b": 0.5}), collections.defaultdict(lambda: 1, c=2))
    assert harmless == Costs({("a", "b"): 0.5}, {"c": 2})


def test_numpys_scalars_are_weights():
    assert Costs(numpy.array(0.5), numpy.float32(0.25), numpy.True_) == Costs(0.5, 0.25, 1)


def test_a_key_that_no_str_can_hold_gets_a_warning():
    aligner = Aligner(Costs(replace={("rn", "m"): 0.25}))
    assert aligner.score(["rn"], ["m"]) == 0.25
    with pytest.warns(UserWarning, match="'rn'"):
        assert aligner.score("rn", "m") == 2


def test_a_matrix_in_each_form(tmp_path):
    array = substitution_matrices.load("BLOSUM62")
    triangle = {(x, y): weight for (x, y), weight in array.items() if x <= y}
    rows = {x: {y: array[x, y] for y in array.alphabet} for x in array.alphabet}
    paths = []
    for encoding, line_end in [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]:
        paths.append(tmp_path / f"{encoding}.txt")
        paths[-1].write_bytes(f"# Müller's\n{array}".replace("\n", line_end).encode(encoding))
    for matrix in ["BLOSUM62", "eblosum62", array, triangle, rows, *paths, str(paths[0])]:
        aligner = Aligner(Scores(matrix=matrix, gap=-1, gap_open=-11), "local")
        assert aligner.score("HEAGAWGHEE", "PAWHEAE") == aligner.score(b"HEAGAWGHEE", b"PAWHEAE") == 17
        with pytest.raises(ValueError, match=r"'4', at position 2 of queries\[1\]"):
            aligner.nearest(["HEA"], ["HEA", "HE4"])
        with pytest.raises(ValueError, match=r"'中', at position 0 of items\[2\]"):
            aligner.pairs_within(["H", "E", "中"], 0)


def test_a_matrix_of_words_has_a_direction():
    scores = Scores(matrix={("up", "up"): 3, ("up", "down"): -1, ("down", "up"): -2, ("down", "down"): 1})
    assert Aligner(scores).score_matrix([["up"], ["down"]], [["up"], ["down"]]).tolist() == [[3, -1], [-2, 1]]


@pytest.mark.parametrize(
    "make, error, words",
    [
        (lambda: Scores(matrix="BLOSUM63"), ValueError, "BLOSUM62"),
        (lambda: Scores(matrix=Path(__file__)), ValueError, "line 1"),
        (lambda: Scores(matrix={("A", "G"): 1}), ValueError, "no weight for"),
        (lambda: Scores(matrix=[[1]]), TypeError, "list"),
        (lambda: Scores(gap_open=11), ValueError, "write -11"),
        (lambda: Costs(long_gaps=(-1, 1)), ValueError, r"long_gaps\[0\]"),
        (lambda: Costs(end_gaps=0), TypeError, "end_gaps"),
        (lambda: Costs(replace={"0O": 1}), TypeError, "pair"),
        (lambda: Aligner("BLOSUM62"), ValueError, "Scores"),
        (lambda: Aligner({}), TypeError, "Costs"),
        (lambda: Aligner(mode="semi"), ValueError, "infix"),
        (lambda: Aligner(mode={"start"}), ValueError, "a_start"),
        (lambda: Aligner(mode={"a_start": False}), TypeError, "mode is"),
        (lambda: Aligner(mode=b"local"), TypeError, "mode is"),
        (lambda: Costs(insert=numpy.ones(128)), TypeError, "insert is an array"),
        (lambda: Scores(matrix=pandas.DataFrame({"A": {"A": 1}})), TypeError, "to_dict"),
        (lambda: Aligner(threads=-1), ValueError, "threads"),
        (lambda: Aligner(mode="local").score("a", "a"), ValueError, "use Scores"),
        (lambda: Aligner().score("a", "a", math.nan), ValueError, "NaN"),
        (lambda: Aligner(Costs(insert=2**62)).score("", "ab"), OverflowError, "does not fit"),
        (lambda: Aligner().score_matrix(["a" * 256], [""], "uint8"), OverflowError, "256"),
        (lambda: Aligner().score_matrix(["a"], [""], bool), TypeError, "uint8"),
        (lambda: Aligner(Costs()).similar_pairs(["a"], 0.5), ValueError, "similarity"),
        (lambda: Index(["a"]).nearest("a", min_similarity=80), ValueError, "0.8"),
        (lambda: Index(["a"]).nearest("a", 1, 1, 0.5), ValueError, "one of them"),
        (lambda: Aligner().table("a" * 5000, "a" * 5000), MemoryError, "align"),
        (lambda: Aligner(Costs(lambda x, y: 1)).score(range(5000), range(5000)), MemoryError, "dict"),
    ],
)
def test_a_refusal_names_its_cause(make, error, words):
    with pytest.raises(error, match=words):
        make()
