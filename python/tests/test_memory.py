"""Results that do not fit in memory."""

import subprocess
import sys

import pytest

#: Each of the lists fits as the library's numbers, but not as Python's objects.
TOO_LARGE = [
    "aligner.pairs_within(['a'] * 1500, 1)",
    "aligner.similar_pairs(['a'] * 1500, 0.5)",
    "aligner.nearest(['a'] * 2000, ['a'] * 750, limit=None)",
    "aligner.most_similar(['a'] * 2000, ['a'] * 750, limit=None)",
    "Aligner(Costs(0.3, 0.7, 0.7)).table('a' * 2200, 'b' * 2200)",
    "aligner.score_matrix(['a'] * 50_000, ['a'] * 50_000)",
]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not hold a process to its limit")
@pytest.mark.parametrize("call", TOO_LARGE)
def test_a_result_that_is_too_large_is_a_memory_error(call):
    script = f"""
import pathlib, resource, numpy
from anyalign import Aligner, Costs
aligner = Aligner(threads=1)
in_use = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + (100 << 20),) * 2)
try:
    {call}
except MemoryError:
    print("refused", aligner.score("a", "b"))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=120) == "refused 1\n"
