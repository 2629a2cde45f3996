"""Time and peak memory of each method against M, beside baryrat on the same samples.

Each measurement has a fresh process, so that its peak memory is its own. Name methods as arguments to run
only those.
"""

import multiprocessing
import resource
import sys
from concurrent.futures import ProcessPoolExecutor

import mpmath
import numpy as np
from common import best_time, log_samples, show

from precise_stieltjes import fit, interpolate

SIZES = (10, 20, 40, 80, 160, 320)
#: Past this size the slow methods take minutes, then hours.
LARGEST = {"baryrat": 80, "pade": 80}


def with_baryrat(omega, values, digits):
    import baryrat
    import flamp
    import gmpy2

    def convert(number):
        return gmpy2.mpfr(gmpy2.mpq(*mpmath.libmp.to_rational(number._mpf_)))

    flamp.set_dps(digits)
    # s·f(s) is of type [M/M] and vanishes at 0. That is faster in baryrat than asking it for [M−1/M].
    nodes = np.array([gmpy2.mpc(0)] + [gmpy2.mpc(0, sign * convert(w)) for w in omega for sign in (-1, 1)])
    data = [gmpy2.mpc(0)] + [gmpy2.mpc(convert(f.real), sign * convert(f.imag)) for f in values for sign in (1, -1)]
    poles, _ = baryrat.interpolate_rat(nodes, nodes * np.array(data)).polres()
    return [str(pole) for pole in sorted((pole.real for pole in poles), reverse=True)]


METHODS = {
    "certified": lambda omega, values, digits: interpolate(omega, values, digits=30).poles,
    "baryrat": with_baryrat,
    # At about the least precision that leaves 30 digits.
    "pade": lambda omega, values, digits: fit(omega, values, method="pade", dps=50 + 7 * len(omega) // 2).poles,
    "tikhonov": lambda omega, values, digits: fit(omega, values, method="tikhonov").poles,
}


def measure(method, count):
    samples = log_samples(count)
    METHODS[method](*log_samples(4))  # imports are not part of the time
    seconds, poles = best_time(lambda: METHODS[method](*samples), at_least=2)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    if method in ("baryrat", "pade"):
        with mpmath.workdps(50):
            pairs = zip(poles, METHODS["certified"](*samples), strict=True)
            assert all(abs(mpmath.mpf(found) / true - 1) < 1e-30 for found, true in pairs), "the methods disagree"
    return seconds, megabytes


def main(methods):
    results = {}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        for count in SIZES:
            for method in methods:
                if count <= LARGEST.get(method, count):
                    results[method, count] = pool.submit(measure, method, count).result()
                    print(method, count, results[method, count], file=sys.stderr)
    ratios = {
        count: results["baryrat", count][0] / results["certified", count][0]
        for count in SIZES
        if {("baryrat", count), ("certified", count)} <= results.keys()
    }

    def cell(method, count):
        return "{:.3g} s, {:.0f} MB".format(*results[method, count]) if (method, count) in results else ""

    def exponent(method):
        sizes = [count for count in SIZES if (method, count) in results]
        return f"M^{np.polyfit(np.log(sizes), np.log([results[method, count][0] for count in sizes]), 1)[0]:.1f}"

    rows = [(M, *(cell(method, M) for method in methods), f"{ratios[M]:.0f}×" if M in ratios else "") for M in SIZES]
    show("Interpolation", ("M", *methods, "baryrat/certified"), [*rows, ("growth", *map(exponent, methods), "")])
    assert not ratios or ratios[40] >= 100, "under 100 times baryrat at M = 40"
    assert "certified" not in methods or results["certified", 160][1] < 500, "over 500 MB at M = 160"


if __name__ == "__main__":
    main(sys.argv[1:] or list(METHODS))
