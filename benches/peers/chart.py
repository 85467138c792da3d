"""Print the README's table and draw its chart, from a whole race's rows: chart.py CHART.svg < rows.tsv."""

import math
import sys
from html import escape
from pathlib import Path

import results

#: The best known jobs, and then those with the smallest lead.
HEADLINES = [
    "words",
    "text-edits-words",
    "lookup-nearest",
    "join-words-2",
    "diff-similar",
    "long-unit-align-100k-5",
    "affine-150-2",
    "reads-local batch",
    "affine-1m-0.1",
    "long-affine-mito",
    "protein-search-5000",
    "weighted",
    "own-decimals-lines",
    "infix-24",
    "own-decimals-words",
    "own-qualities-reads no hint",
    "lookup-matrix",
]
TICKS = [0.5, 1, 2, 4, 8, 16, 32]
WIDTH, ROW_HEIGHT, TOP = 860, 24, 56
#: Where a speed-up of 1 lies, and how far each doubling goes.
PARITY, DOUBLING = 400, 62


def place(speed_up: float) -> int:
    return round(PARITY + DOUBLING * math.log2(speed_up))


def text(x: int, y: int, words: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def chart(rows: list[results.Result]) -> str:
    bottom = TOP + ROW_HEIGHT * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 12}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(
            WIDTH // 2, 22, "How many times as fast anyalign is as the fastest exact library, on one thread", "middle"
        ),
    ]
    for tick in TICKS:
        colour = "#333" if tick == 1 else "#ddd"
        parts += [
            f'<path d="M{place(tick)} {TOP}V{bottom}" stroke="{colour}"/>',
            text(place(tick), TOP - 6, f"{tick}×", "middle"),
        ]
    for index, row in enumerate(rows):
        top, (left, right) = TOP + ROW_HEIGHT * index, sorted([PARITY, place(row.speed_up)])
        colour = "#2b7bba" if row.speed_up >= 1 else "#d9480f"
        parts += [
            text(place(TICKS[0]) - 10, top + 16, row.job, "end"),
            f'<rect x="{left}" y="{top + 4}" width="{right - left}" height="16" fill="{colour}"/>',
            text(right + 6, top + 16, f"{results.ratio(row.speed_up)}× {row.peer}", "start"),
        ]
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    by_name = {row.name: row for row in results.read(sys.stdin)}
    rows = [by_name[name] for name in HEADLINES]
    Path(sys.argv[1]).write_text(chart(rows), encoding="utf-8")
    print("| Job | Fastest exact peer | Speed-up |\n|---|---|--:|")
    for row in rows:
        print(f"| {row.job} | {row.peer} | {results.ratio(row.speed_up)} |")


if __name__ == "__main__":
    main()
