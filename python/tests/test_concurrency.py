"""Threads, processes and Ctrl-C. The time limits only turn a hang into a failure."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

from anyalign import Aligner, Costs, Index, Scores

PATIENCE = 120


def test_threads_share_an_aligner_and_an_index(rng):
    words = rng.words(1500)
    aligner, index = Aligner(Costs(lambda x, y: 0.5)), Index(words)

    def work(first):
        queries = words[first : first + 20]
        return aligner.nearest(words, queries, 3), [index.nearest(query, 3, 2) for query in queries]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(24))) == list(map(work, range(24)))


def test_a_long_call_lets_other_threads_run(rng):
    a, b, has_started, has_ended = rng.letters("ACGT", 20_000), rng.letters("ACGT", 20_000), threading.Event(), []

    def work():
        has_started.set()
        has_ended.append(Aligner(Scores()).score(a, b))

    # Python then never takes the GIL from a thread, so this one goes on only if the call gives it up.
    interval, worker = sys.getswitchinterval(), threading.Thread(target=work)
    sys.setswitchinterval(PATIENCE)
    try:
        worker.start()
        has_started.wait()
        assert not has_ended
        worker.join()
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize(
    "method", [method for method in ["fork", "spawn"] if method in multiprocessing.get_all_start_methods()]
)
@pytest.mark.parametrize("threads", [0, 2])
def test_a_new_process_runs_batches_after_its_parent_has(rng, method, threads):
    words, aligner = rng.words(1500), Aligner(threads=threads)
    expected = aligner.score_matrix(words, words)
    with multiprocessing.get_context(method).Pool(2) as pool:
        halves = pool.starmap_async(aligner.score_matrix, [(words[:750], words), (words[750:], words)]).get(PATIENCE)
    assert numpy.array_equal(numpy.vstack(halves), expected)


#: Each would take many minutes.
ENDLESS = [
    "Aligner(Scores(), threads=1).score_pairs([(long, long[::-1])] * 100_000)",
    "Aligner(Scores(), 'local').align_pairs([(long[:2000], long[-2000:])] * 1_000_000)",
    "Aligner(Scores(), 'local', threads=1).score_matrix([long[:2000]] * 4000, [long[-2000:]] * 4000, 'int16')",
    "Aligner().nearest([long] * 100_000, [long[:60]] * 10_000)",
    "Aligner(Costs(0.3)).pairs_within([long[k:][:300] for k in range(19_000)], 20)",
    "Aligner('lcs').similar_pairs([long[k:][:3000] for k in range(17_000)], 0.8)",
]


@pytest.mark.skipif(sys.platform == "win32", reason="there is no way to send Ctrl-C to one process")
@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_stops_a_batch(call):
    script = f"""
import os, random, signal, threading, numpy
from anyalign import *
signal.signal(signal.SIGINT, signal.default_int_handler)
long = "".join(random.choices("ACGT", k=20_000))
threading.Timer(1, os.kill, [os.getpid(), {signal.SIGINT:d}]).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped", Aligner().score_pairs([("a", "b")]))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=PATIENCE) == "stopped [1]\n"
