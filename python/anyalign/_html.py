"""An alignment's rows in colour, for notebooks."""

from html import escape
from itertools import groupby

#: By the mark between the rows: a replacement, a swap or a gap. They read on light and on dark backgrounds.
COLOURS = {".": "#e8590c", "x": "#ae3ec9", " ": "#228be6"}
#: A block is three rows and an empty line.
LINES_PER_BLOCK = 4
#: A genome would make the notebook too large to open.
MAX_BLOCKS = 100


def coloured(rows: str, title: str) -> str:
    lines = rows.split("\n") if rows else []
    starts = range(0, len(lines), LINES_PER_BLOCK)
    blocks = [escape(title)]
    for start in starts[:MAX_BLOCKS]:
        upper, marks, lower = lines[start : start + 3]
        blocks.append("\n".join(coloured_row(row, marks) for row in (upper, marks, lower)))
    if len(starts) > MAX_BLOCKS:
        blocks.append(f"... and {len(starts) - MAX_BLOCKS:,} more blocks, which print() shows")
    # Jupyter would read what lies between two dollar signs as a formula.
    return '<pre class="tex2jax_ignore mathjax_ignore">' + "\n\n".join(blocks) + "</pre>"


def coloured_row(row: str, marks: str) -> str:
    parts = []
    for mark, columns in groupby(zip(row, marks), key=lambda column: column[1]):
        text = escape("".join(character for character, _ in columns))
        parts.append(f'<b style="color:{COLOURS[mark]}">{text}</b>' if mark in COLOURS and text.strip() else text)
    return "".join(parts)
