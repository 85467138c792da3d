"""Turn a race's rows, from standard input, into a Markdown table."""

import sys

import results


def duration(seconds: float) -> str:
    milliseconds = 1000 * seconds
    return f"{milliseconds:,.0f} ms" if milliseconds >= 100 else f"{milliseconds:.3g} ms"


def main() -> None:
    rows = results.read(sys.stdin)
    print("| Job | anyalign | Fastest exact peer | Its time | Speed-up | Workload |\n|---|--:|---|--:|--:|---|")
    for row in rows:
        times = f"{duration(row.seconds)} | {row.peer} | {duration(row.peer_seconds)}"
        print(f"| {row.job} | {times} | {results.ratio(row.speed_up)} | `{row.name.split()[0]}` |")


if __name__ == "__main__":
    main()
