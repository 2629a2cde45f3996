"""`derive` on formulas of the literature: none may be misjudged, and a loaded machine may change no verdict."""

import multiprocessing
import os
import statistics
import time

from common import show
from trials.formulas import COLLECTED_LATER, CORPUS, HELD_OUT

from proofs_checks import derive

SETS = {"the corpus": CORPUS, "held out": HELD_OUT, "collected later": COLLECTED_LATER}


def outcome(entry):
    start, found = time.process_time(), derive(*entry[2:])
    return found.stieltjes, found.measure is not None, time.process_time() - start


def outcomes(entries, workers):
    with multiprocessing.get_context("spawn").Pool(workers) as pool:
        return pool.map(outcome, entries, 1)


def main():
    rows, seconds = [], []
    for name, entries in SETS.items():
        found = outcomes(entries, 1)
        loaded = outcomes(entries, 2 * os.cpu_count())
        assert [each[:2] for each in found] == [each[:2] for each in loaded], name
        pairs = [(entry[1], each[0]) for entry, each in zip(entries, found, strict=True)]
        assert (True, False) not in pairs and (False, True) not in pairs, name
        counts = [(pairs.count((label, label)), sum(entry[1] == label for entry in entries)) for label in (True, False)]
        assert all(right >= 0.8 * count for right, count in counts), name
        times = [each[2] for each in found]
        figures = sum(each[1] for each in found), f"{statistics.median(times):.1f}", f"{max(times):.1f}"
        rows.append((name, *(f"{right} of {count}" for right, count in counts), *figures))
        seconds += times
    show("derive", ("formulas", "true, proved", "false, refuted", "measures", "median s", "greatest s"), rows)
    assert statistics.median(seconds) < 2 and max(seconds) < 30


if __name__ == "__main__":
    main()
