"""The answers equal those of Biopython, RapidFuzz, jiwer and edlib, on seeded random inputs."""

import edlib
import jiwer
import numpy
import pytest
from Bio import Align
from Bio.Align import substitution_matrices
from rapidfuzz import process
from rapidfuzz.distance import OSA, DamerauLevenshtein, Indel, LCSseq, Levenshtein

import anyalign
from anyalign import Aligner, Costs, Index, Scores

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"


@pytest.mark.parametrize(
    "name, peer", [("levenshtein", Levenshtein), ("osa", OSA), ("damerau_levenshtein", DamerauLevenshtein)]
)
def test_distances_are_rapidfuzzs(rng, name, peer):
    distance, similarity = getattr(anyalign, name), getattr(anyalign, f"{name}_similarity")
    for _ in range(500):
        a, b = rng.pair()
        expected = peer.distance(a, b)
        assert distance(a, b) == distance(list(a), b) == distance(a, b, cutoff=expected) == expected
        assert expected == 0 or distance(a, b, cutoff=expected - 0.5) is None
        assert similarity(a, b) == pytest.approx(peer.normalized_similarity(a, b))


def test_common_subsequences_are_rapidfuzzs(rng):
    for _ in range(500):
        a, b = rng.pair()
        common = anyalign.lcs(a, b)
        assert len(common) == anyalign.lcs_len(a, b) == Aligner("lcs").score(a, b) == LCSseq.similarity(a, b)
        assert LCSseq.similarity(common, a) == LCSseq.similarity(common, b) == len(common)
        assert anyalign.lcs_similarity(a, b) == pytest.approx(LCSseq.normalized_similarity(a, b))
        assert anyalign.indel_similarity(a, b) == pytest.approx(Indel.normalized_similarity(a, b))


def test_whole_costs_are_rapidfuzzs(rng):
    for _ in range(300):
        (a, b), (insert, delete, replace) = rng.pair(), [rng.randint(1, 5) for _ in range(3)]
        score = Aligner(Costs(replace, insert, delete)).score(a, b)
        assert type(score) is int and score == Levenshtein.distance(a, b, weights=(insert, delete, replace))


@pytest.mark.parametrize("alphabet", ["abcdé", "ab中😀\ud800"])
@pytest.mark.parametrize("name, peer", [("levenshtein", Levenshtein), ("osa", OSA)])
def test_batches_are_rapidfuzzs(rng, alphabet, name, peer):
    words, queries, aligner = rng.words(600, alphabet), rng.words(40, alphabet), Aligner(name)
    expected = process.cdist(words, queries, scorer=peer.distance)
    for dtype in [None, "uint8", numpy.int16, "uint32", "float32", float]:
        scores = aligner.score_matrix(words, queries, dtype=dtype)
        assert scores.dtype == (dtype or "int64") and numpy.array_equal(scores, expected)
    assert numpy.array_equal(aligner.score_pairs(zip(words, queries)), expected.diagonal())

    ranked = [sorted(enumerate(column), key=lambda hit: hit[1]) for column in expected.T.tolist()]
    nearest = [[hit for hit in hits if hit[1] <= 2][:5] for hits in ranked]
    index = Index(words, name)
    assert aligner.nearest(words, queries, limit=5, cutoff=2) == nearest
    assert [index.nearest(query, limit=5, cutoff=2) for query in queries] == nearest
    assert [index.nearest(list(query), limit=None) for query in queries] == ranked

    square = process.cdist(words, words, scorer=peer.distance)
    assert aligner.pairs_within(words, 1) == [(i, j, square[i, j]) for i, j in numpy.argwhere(square <= 1) if i < j]


def test_similar_strings_are_rapidfuzzs(rng):
    words, aligner = rng.words(400), Aligner("lcs")
    square = process.cdist(words, words, scorer=Indel.normalized_similarity, dtype=numpy.float64).round(9)
    pairs = [(i, j, round(similarity, 9)) for i, j, similarity in aligner.similar_pairs(words, 0.8)]
    assert pairs == [(i, j, square[i, j]) for i, j in numpy.argwhere(square >= 0.8) if i < j]
    index = Index(words, "lcs")
    for query, hits, row in zip(words, aligner.most_similar(words, words[:30], None, 0.8), square):
        assert [i for i, _ in hits] == sorted(numpy.flatnonzero(row >= 0.8), key=lambda i: -row[i])
        assert index.nearest(query, None, min_similarity=0.8) == index.nearest(list(query), None, None, 0.8) == hits


@pytest.mark.parametrize("mode, peer_mode", [("global", "NW"), ("infix", "HW"), ("prefix", "SHW")])
def test_modes_are_edlibs(rng, mode, peer_mode):
    for _ in range(200):
        a, b = rng.pair(rng.choice(["ACGT", "aπж中😀"]), shortest=1, longest=rng.choice([10, 100, 2000]))
        alignment = Aligner(mode=mode).align(a, b)
        assert alignment.score == edlib.align(b, a, mode=peer_mode)["editDistance"]
        upper, lower = alignment.gapped()
        assert sum(x != y for x, y in zip(upper, lower, strict=True)) == alignment.score
        assert (upper.replace("-", ""), lower.replace("-", "")) == (a[slice(*alignment.a_range)], b)


def test_ambiguity_codes_are_edlibs_equalities(rng):
    equalities = [("R", "A"), ("R", "G"), ("Y", "C"), ("Y", "T"), *[("N", base) for base in "ACGT"]]
    for _ in range(100):
        genome, primer = rng.letters("ACGT", 300), rng.letters("ACGTACGTRYN", 20)
        expected = edlib.align(primer, genome, mode="HW", additionalEqualities=equalities)["editDistance"]
        assert Aligner("iupac", "infix").score(genome.lower().encode(), primer.encode()) == expected


def test_error_rates_are_jiwers(rng):
    vocabulary = [word for word in rng.words(40, "abé中😀", 3) if word]
    for _ in range(100):
        said = [" ".join(rng.choices(vocabulary, k=rng.randint(1, 12))) for _ in range(rng.randint(1, 8))]
        heard = [rng.edited(sentence, "ab  ") for sentence in said]
        assert anyalign.error_rate(said, heard) == pytest.approx(jiwer.wer(said, heard))
        assert anyalign.error_rate(said, heard, unit="char") == pytest.approx(jiwer.cer(said, heard))
        alignments = Aligner().align_pairs((x.split(), y.split()) for x, y in zip(said, heard))
        assert sum(alignment.counts for alignment in alignments).error_rate == anyalign.error_rate(said, heard)


def biopython(scores, mode):
    """Biopython counts a gap's first element in its opening."""
    peer = Align.PairwiseAligner(mode=mode, open_gap_score=scores.gap_open + scores.gap, extend_gap_score=scores.gap)
    if scores.matrix is None:
        peer.match_score, peer.mismatch_score = scores.match, scores.mismatch
    else:
        peer.substitution_matrix = substitution_matrices.load(scores.matrix)
    if scores.end_gaps:
        peer.open_end_gap_score, peer.extend_end_gap_score = sum(scores.end_gaps), scores.end_gaps[1]
    if scores.long_gaps:
        ways = [(scores.gap_open, scores.gap), scores.long_gaps]
        peer.gap_score = lambda _, length: max(opening + length * each for opening, each in ways)
    return peer


@pytest.mark.parametrize("mode", ["global", "local"])
@pytest.mark.parametrize(
    "scores, alphabet",
    [
        (Scores(), "ACGT"),
        (Scores(1.3, -0.7, -0.4, -1.1), "aπж中😀"),
        (Scores(gap_open=-4, long_gaps=(-10, -1)), "ACGT"),
        (Scores(gap_open=-4, end_gaps=(0, -0.5)), "ACGT"),
        (Scores(matrix="BLOSUM62", gap=-1, gap_open=-11), AMINO_ACIDS),
        (Scores(matrix="PAM250", gap=-0.5, gap_open=-9.5), AMINO_ACIDS),
    ],
)
def test_scores_are_biopythons(rng, scores, alphabet, mode):
    aligner, peer = Aligner(scores, mode), biopython(scores, mode)
    pairs = [rng.pair(alphabet, shortest=1, longest=30 if scores.long_gaps else 150) for _ in range(80)]
    expected = pytest.approx([peer.score(a, b) for a, b in pairs])
    assert [aligner.score(a, b) for a, b in pairs] == expected
    assert aligner.score_pairs(pairs).tolist() == expected
    alignments = aligner.align_pairs(pairs)
    assert alignments == [aligner.align(a, b) for a, b in pairs]
    assert [alignment.score for alignment in alignments] == expected


def test_coordinates_and_counts_of_best_alignments_are_biopythons(rng):
    aligner, peer = Aligner(Scores(gap_open=-1)), biopython(Scores(gap_open=-1), "global")
    for _ in range(200):
        a, b = rng.pair("ACGT", shortest=1, longest=12)
        expected = sorted(alignment.coordinates.tolist() for alignment in peer.align(a, b))
        assert sorted(alignment.coordinates for alignment in aligner.align_all(a, b)) == expected
        assert aligner.count_optimal(a, b) == len(expected)
        alignment = aligner.align(a, b)
        assert tuple(Align.Alignment([a, b], numpy.array(alignment.coordinates))) == alignment.gapped()
