"""Turn a race's rows, from standard input, into a Markdown table. Fail if any entrants' scores differ."""

import sys
from collections import defaultdict

OURS = "anyalign"


def duration(seconds: float) -> str:
    milliseconds = 1000 * seconds
    return f"{milliseconds:,.0f} ms" if milliseconds >= 100 else f"{milliseconds:.3g} ms"


def main() -> None:
    times: dict[str, dict[str, float]] = defaultdict(dict)
    checksums: dict[str, dict[str, int]] = defaultdict(dict)
    for workload, entrant, seconds, checksum in (line.split("\t") for line in sys.stdin):
        times[workload][entrant], checksums[workload][entrant] = float(seconds), int(checksum)

    print("| Workload | anyalign | Fastest exact peer | Its time | Speed-up |\n|---|--:|---|--:|--:|")
    for workload, entrants in times.items():
        best, peer = min((time, name) for name, time in entrants.items() if not name.startswith(OURS))
        for name, time in entrants.items():
            if name.startswith(OURS):
                label = workload + name.removeprefix(OURS)
                print(f"| {label} | {duration(time)} | {peer} | {duration(best)} | {best / time:.2f} |")

    disputed = [f"{workload}: {sums}" for workload, sums in checksums.items() if len(set(sums.values())) > 1]
    if disputed:
        sys.exit("\n".join(["The sums of the scores differ.", *disputed]))


if __name__ == "__main__":
    main()
