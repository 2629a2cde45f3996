"""Does every ordinary file get an answer, and a true one? The arguments are the first seed and the number of cases."""

import signal
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from common import show
from trials.ordinary_files import ACCURACIES, HEADINGS, NOT_STIELTJES, PLACES, STIELTJES, Case, Outcome, outcome_of

#: Both sides of each count of rows at which the code changes its ways.
EDGES = (1, 2, 3, 8, 9, 14, 15, 150, 151, 200, 201, 240, 241, 500, 501, 2000, 2001, 3000)
#: A case that takes so many seconds counts as a hang.
PATIENCE = 300


def case_of(seed):
    generator = np.random.default_rng([seed, 1])

    def one_of(choices):
        return list(choices)[generator.integers(len(choices))]

    accuracy = one_of(ACCURACIES)
    return Case(
        rows=one_of(EDGES) if generator.random() < 0.25 else int(3000 ** generator.random()),
        has_static_row=generator.random() < 0.4,
        quantity=one_of(HEADINGS),
        kind=one_of(NOT_STIELTJES if generator.random() < 0.2 else STIELTJES),
        accuracy=accuracy,
        digits=one_of(range(3, 25) if accuracy == "rounded" else range(2, 15)),
        place=one_of(PLACES),
        with_bound=seed % 10 == 0,
        seed=seed,
    )


class Hang(BaseException):
    pass


def _give_up(*_):
    raise Hang


def timed(case):
    signal.signal(signal.SIGALRM, _give_up)
    signal.alarm(PATIENCE)
    try:
        outcome = outcome_of(case)
    except Hang:
        outcome = Outcome([f"no answer in {PATIENCE} s"], {}, 0)
    signal.alarm(0)
    for fault in outcome.faults:
        print(case, fault, flush=True)
    return outcome


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:] or (0, 1000))
    cases = [case_of(seed) for seed in range(first, first + count)]
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(timed, cases))
    rows = []
    for command in ("check", "bounds", "params", "fit", "fit --bound"):
        times = [(found.seconds[command], i) for i, found in enumerate(outcomes) if command in found.seconds]
        (slowest, index), median = max(times), np.median([seconds for seconds, _ in times])
        rows.append((command, len(times), f"{median:.2f}", f"{slowest:.1f}", ", ".join(map(str, cases[index]))))
    faulty, compared = sum(bool(found.faults) for found in outcomes), sum(found.compared for found in outcomes)
    title = f"{count} cases, {compared} comparisons with the truth, {faulty} cases with a fault"
    show(title, ("command", "runs", "median s", "greatest s", "its case"), rows)
    assert not faulty
