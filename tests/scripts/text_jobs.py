"""Holds the command's jobs on text against patch, GNU diff, jiwer, RapidFuzz and Python's CSV reader and writer.

Usage: python tests/scripts/text_jobs.py PATH_TO_ANYALIGN [ROUNDS]
"""

import csv
import io
import os
import random
import re
import subprocess
import sys
import tempfile
import unicodedata
from itertools import combinations
from pathlib import Path

import jiwer
from rapidfuzz.distance import OSA, Indel, Levenshtein

COMMAND = Path(sys.argv[1]).resolve()
ROUNDS = int(sys.argv[2]) if len(sys.argv) > 2 else 1


def run(*arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(arguments, capture_output=True, check=False)


def rows(*arguments: str) -> list[dict[str, str]]:
    outcome = run(COMMAND, *arguments, "--format", "csv")
    assert outcome.returncode == 0, (arguments, outcome.stderr)
    return list(csv.DictReader(io.StringIO(outcome.stdout.decode(), newline="")))


def edited(chance: random.Random, items: list[str], pool: list[str], rate: float) -> list[str]:
    """Each item is lost, replaced or followed by another, at `rate` in all."""
    result: list[str] = []
    for item in items:
        edits = [[], [chance.choice(pool)], [item, *chance.choices(pool, k=chance.randint(1, 3))]]
        result += chance.choice(edits) if chance.random() < rate else [item]
    return result


def check_diff(chance: random.Random) -> None:
    """patch rebuilds B, and GNU diff changes no fewer lines."""
    awkward = ["\n", "}\n", "a b\n", "a b\r\n", "--- a\n", "+\n", "\\ No newline\n", "\0\xff\n", "\r", "@@ -1 +1 @@\n"]
    pool = chance.sample(awkward, chance.randint(2, 10)) + [f"{n}\n" for n in range(chance.choice([0, 0, 300]))]
    lines = chance.choices(pool, k=chance.choice([0, 1, 5, 30, 400]))
    texts = [lines, edited(chance, lines, pool, chance.choice([0.02, 0.3, 1])) + chance.choice([[], [], pool[:1]])]
    old, new = ("".join(text).encode("latin-1").removesuffix(chance.choice([b"", b"\n"])) for text in texts)
    a, b = Path(chance.choice(["a", "a b", 'é"\t\\'])), Path("new")
    a.write_bytes(old)
    b.write_bytes(new)

    ours = run(COMMAND, "diff", a, b, "-U", chance.choice("0133"))
    theirs = run("diff", "--minimal", "--text", "-u", a, b)
    assert ours.returncode == theirs.returncode, (old, new)
    changed = [len(re.findall(rb"(?m)^[-+]", outcome.stdout)) for outcome in (ours, theirs)]
    assert changed[0] <= changed[1], (old, new)
    b.unlink()
    subprocess.run(["patch", "--quiet", "--force", "--fuzz=0"], input=ours.stdout, check=True)
    assert a.read_bytes() == new, (old, new)


def check_wer(chance: random.Random) -> None:
    """The rates are jiwer's. How the errors split into kinds depends on ties, so only their sum is compared."""
    pool = ["the", "The", "cat,", "cat", "it's", "its", "née", "Née", "—", "$5", "«oui»", "a", "uh", "語", "x-ray"]
    said = [chance.choices(pool, k=chance.choice([0, 1, 8, 8, 90])) for _ in range(300)]
    texts = [[" ".join(words) for words in said], [" ".join(edited(chance, words, pool, 0.2)) for words in said]]
    for name, lines in zip(["said", "heard"], texts, strict=True):
        Path(name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        named = [f"u{number} {line}\n" for number, line in enumerate(lines)]
        Path(f"{name}.ids").write_text("".join(chance.sample(named, len(named))), encoding="utf-8")

    plain = jiwer.Compose([jiwer.ToLowerCase(), jiwer.RemovePunctuation()])
    for options, (a, b) in [([], texts), (["--ignore-case", "--ignore-punctuation"], [plain(text) for text in texts])]:
        for unit, rate in [("word", jiwer.wer), ("char", jiwer.cer)]:
            for files in (["said", "heard"], ["said.ids", "heard.ids", "--ids"]):
                [total] = rows("wer", *files, "--unit", unit, *options)
                assert float(total["error_rate"]) == rate(a, b), (files, unit, options)
            each = [
                float(row["error_rate"]) for row in rows("wer", "said", "heard", "--unit", unit, "--each", *options)
            ]
            assert each == [rate([x], [y]) for x, y in zip(a, b, strict=True)], (unit, options)


def check_csv(chance: random.Random) -> None:
    """What Python writes in any dialect comes back cell for cell."""
    cells = ["x" + "".join(chance.choices('ab é€,;"\t\n|', k=chance.randint(0, 6))) + "y" for _ in range(900)]
    with Path("table.csv").open(
        "w", newline="", encoding=chance.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])
    ) as file:
        writer = csv.writer(
            file, delimiter=chance.choice(",;\t"), quoting=csv.QUOTE_ALL if chance.random() < 0.5 else csv.QUOTE_MINIMAL
        )
        writer.writerows([["left", "Name", "right"], *zip(cells[::3], cells[1::3], cells[2::3], strict=True)])
    found = rows("align", "table.csv", "--literal=b", "", "--column", chance.choice(["name", "2"]))
    assert [row["a_name"] for row in found] == cells[1::3]


def check_similar(chance: random.Random) -> None:
    """pairs and nearest list what RapidFuzz finds. Its floats are rounded twice, hence the rounding here."""
    letters = list("aAeéÉnñtø я")
    stems = [chance.choices(letters, k=chance.randint(1, 20)) for _ in range(40)]
    names = ["".join(edited(chance, stem, letters, 0.1)).strip() or "x" for stem in chance.choices(stems, k=200)]
    Path("names.csv").write_text(
        "id;Name\n" + "".join(f"{i};{name}\n" for i, name in enumerate(names)), encoding="utf-8"
    )
    plain = [
        "".join(x for x in unicodedata.normalize("NFD", name) if not unicodedata.combining(x)).lower() for name in names
    ]
    options = ["--column", "name", "--name-column", "id", "--ignore-case", "--ignore-accents", "--score-only"]

    def found(column: str, *arguments: str) -> list[tuple[int, int, float]]:
        return [
            (int(row["a_name"]), int(row["b_name"]), round(float(row[column]), 9)) for row in rows(*arguments, *options)
        ]

    every = list(combinations(range(len(names)), 2))
    distances = [(i, j, float(Levenshtein.distance(plain[i], plain[j]))) for i, j in every]
    assert found("score", "pairs", "names.csv", "--cutoff", "2") == [pair for pair in distances if pair[2] <= 2]
    for scoring, metric in [("levenshtein", Levenshtein), ("osa", OSA), ("lcs", Indel)]:
        shares = [[round(metric.normalized_similarity(a, b), 9) for a in plain] for b in plain]
        least = ["--scoring", scoring, "--min-similarity", "80%"]
        close = [(i, j, shares[j][i]) for i, j in every if shares[j][i] >= 0.8]
        assert close and found("similarity", "pairs", "names.csv", *least) == close, scoring
        ranked = [sorted((-share, i) for i, share in enumerate(row) if share >= 0.8)[:3] for row in shares]
        best = [(i, j, -share) for j, row in enumerate(ranked) for share, i in row]
        assert found("similarity", "nearest", "names.csv", "names.csv", "--limit", "3", *least) == best, scoring


def main() -> None:
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for check, count in [(check_diff, 200), (check_wer, 1), (check_csv, 30), (check_similar, 1)]:
            for _ in range(count * ROUNDS):
                check(chance)
            print(f"{check.__name__}: {count * ROUNDS} passed")


if __name__ == "__main__":
    main()
