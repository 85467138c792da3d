"""Alignments, and what all objects promise: they do not change, and they pickle."""

import copy
import dataclasses
import pickle
from pathlib import Path

import pytest

import anyalign
from anyalign import Aligner, Costs, Dictionary, Index, Scores


def test_opcodes_turn_a_into_b(rng):
    for _ in range(300):
        a, b = rng.pair()
        alignment, rebuilt, reached = anyalign.align(a, b, "osa"), "", 0
        for tag, i1, i2, j1, j2 in alignment.opcodes():
            assert (i1, j1) == (reached, len(rebuilt))
            assert (i1 < i2, j1 < j2) == {"insert": (False, True), "delete": (True, False)}.get(tag, (True, True))
            rebuilt, reached = rebuilt + (a[i1:i2] if tag == "equal" else b[j1:j2]), i2
        assert (rebuilt, reached) == (b, len(a))
        assert len(alignment.gapped()[0]) == len(alignment.gapped()[1]) == alignment.counts.columns


def test_rows_come_as_the_inputs_did():
    assert anyalign.align(b"GAT", b"GT").gapped() == (b"GAT", b"G-T")
    assert anyalign.align("GAT", ["G", "T"]).gapped() == ("GAT", ["G", None, "T"])
    assert anyalign.align("GAT", "GT").gapped("·") == ("GAT", "G·T")
    assert str(anyalign.align(b"GAT", b"GT")) == "GAT\n| |\nG-T"
    assert str(anyalign.align(["the", 12], ["a", 12])) == "the 12\n... ||\na   12"
    assert anyalign.lcs(b"cart", b"scat") == b"cat"


def test_a_table_has_a_row_for_each_start_of_a():
    table = Aligner(Costs(insert=0.5)).table("A", "AB")
    assert table.values == ((0, 0.5, 1), (1, 0, 0.5))
    assert table.pointers == (((), ("insert",), ("insert",)), (("delete",), ("equal",), ("insert",)))


def test_free_ends():
    alignment = anyalign.align("TTTTACGA", "ACGACCC", Scores(1, -2, -2), {"a_start", "b_end"})
    assert (alignment.a_range, alignment.b_range, alignment.coordinates) == ((4, 8), (0, 4), [[4, 8], [0, 4]])


def test_a_notebook_shows_colour_and_text_stays_text():
    html = anyalign.align("<script>&", "<script>!")._repr_html_()
    assert "<script>" not in html and "&lt;script&gt;" in html and '">&amp;</b>' in html
    assert "more blocks" in anyalign.align("A" * 100_000, "A" * 100_000)._repr_html_()
    assert "score 0" in anyalign.align("", "")._repr_html_()


def test_later_changes_to_an_argument_reach_no_object():
    replace, words = {("a", "b"): 0.5}, ["a", "cat"]
    costs, index, alignment = Costs(replace), Index([words]), anyalign.align(words, words)
    replace["a", "b"], words[0] = 9, "the"
    assert Aligner(costs).score("a", "b") == 0.5
    assert index.nearest(["a", "cat"]) == [(0, 0)] and alignment.gapped()[0] == ["a", "cat"]
    with pytest.raises(TypeError):
        costs.replace["a", "b"] = 9
    for target, name in [
        (costs, "insert"),
        (Aligner(), "mode"),
        (index, "scoring"),
        (alignment, "score"),
        (costs, "new"),
    ]:
        with pytest.raises(AttributeError):
            setattr(target, name, 1)
    assert dataclasses.replace(costs, insert=2) == Costs({("a", "b"): 0.5}, 2)


def values():
    costs = Costs({("0", "O"): 0.25}, insert={" ": 0.5}, transpose=1, gap_open=1, long_gaps=(5, 0.5), end_gaps=(0, 1))
    return [
        costs,
        Scores(matrix="BLOSUM62", gap=-1, gap_open=-11),
        Scores(matrix={("A", "A"): 1.5}),
        Aligner(costs, {"a_start"}, threads=2),
        Aligner("osa", "infix"),
        anyalign.align("recieve", "receive", "osa"),
        anyalign.align([1, "b"], b"ab", Costs(0.1)),
        anyalign.align("ab", "b").counts,
        anyalign.align("ab", "b").a_range,
        Aligner().table("ab", "b"),
    ]


def check(stored):
    *others, index, dictionary = stored
    assert others == values() and list(map(hash, others)) == list(map(hash, values()))
    assert index.nearest("hte") == [(1, 1)] and dictionary.segment("nowhere") == ["now", "here"]


def everything():
    return [*values(), Index(["ten", "the"], "osa"), Dictionary({"now": 50, "here": 40, "nowhere": 1})]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_object_pickles(protocol):
    check(pickle.loads(pickle.dumps(everything(), protocol)))
    check(copy.deepcopy(everything()))


def test_the_pickles_of_the_first_release_open():
    """The file is `pickle.dumps(everything(), 4)`, and must never be written again."""
    check(pickle.loads(Path(__file__).with_name("released.pickle").read_bytes()))


def test_a_pickle_holds_a_matrix_and_not_its_file(tmp_path):
    (tmp_path / "matrix").write_text("  A\nA 7\n")
    stored = pickle.dumps(Aligner(Scores(matrix=tmp_path / "matrix")))
    (tmp_path / "matrix").unlink()
    assert pickle.loads(stored).score("A", "a") == 7


def test_settings_show_as_the_code_that_makes_them():
    for value in values()[:5]:
        assert eval(repr(value), vars(anyalign)) == value
