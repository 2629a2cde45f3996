"""The cases that take longest, each beside a yardstick of the same run. For two, that is release 0.3.0 from git."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import BONE, noisy, show
from trials.tensors import families, to_digits, with_noise

from precise_stieltjes import approximate, audit, fit, fit_tensor

RELEASE = "11b958e"


def bounded(sigma):
    omega = np.geomspace(10, 1e7, 1000)
    data = noisy(omega, sigma, 0)
    return lambda: fit(omega, data, noise=sigma, bound=True).evidence.error_bound


def bounded_over_fifteen_decades():
    omega = np.geomspace(1e-5, 1e10, 600)
    data = to_digits(noisy(omega, 1e-10, 0), 12)
    return lambda: fit(omega, data, bound=True).evidence.error_bound


def clean_rows(tol):
    omega = np.logspace(-6, 6, 400)
    return lambda: fit(omega, (-1j * omega) ** -0.5, tol=tol).evidence.max_relative_error


def long_audit():
    """Written to six digits, as a paper would."""
    poles, residues, _, _ = approximate(BONE, (1, 4e6), 100, spacing="log").as_float64()
    table = [[f"{x:.5e}" for x in column] for column in (poles, residues)]
    return lambda: audit(*table, BONE, (1, 4e6)).error_bound


def tensor_bound():
    omega = np.geomspace(0.3, 3000, 12)
    data = with_noise(families(omega), 1e-4)
    return lambda: max(each.error_bound for each in fit_tensor(omega, data, bound=True).evidence.direction_bounds)


CASES = {
    "--bound, 1,000 rows, σ = 1e-3": lambda: bounded(1e-3),
    "--bound, 1,000 rows, σ = 1e-8": lambda: bounded(1e-8),
    "--bound, 600 rows, 15 decades, σ = 1e-10": bounded_over_fifteen_decades,
    "400 clean rows, 12 decades": lambda: clean_rows(None),
    "the same with tol = 1e-3": lambda: clean_rows(1e-3),
    "audit of 100 poles": long_audit,
    "a 3 × 3 tensor's bound, 12 rows": tensor_bound,
}


def measured(name, folder):
    """Seconds and the result, in a fresh process that finds the library in this folder."""
    environment = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    printed = subprocess.run([sys.executable, __file__, name], env=environment, check=True, capture_output=True).stdout
    return tuple(map(float, printed.split()))


def main():
    root, names = Path(__file__).parents[1], list(CASES)
    now = {name: measured(name, root) for name in names}
    yardsticks = dict.fromkeys(names[1:3], (now[names[0]][0], "the first row", 4))
    yardsticks[names[4]] = now[names[3]][0], "the row above", 3
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=root, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yardsticks |= {name: (measured(name, folder)[0], "release 0.3.0", 0.25) for name in names[5:]}
    rows, missed = [], []
    for name, (seconds, result) in now.items():
        against, what, most = yardsticks.get(name, (None, "", ""))
        rows.append(
            (name, f"{seconds:.1f}", f"{result:.2e}", what, f"{seconds / against:.2f}" if against else "", most)
        )
        missed += [name] if against and seconds > most * against else []
    show("Long waits", ("case", "seconds", "bound or error", "against", "ratio", "target"), rows)
    assert not missed, missed


if __name__ == "__main__":
    if sys.argv[1:]:
        import scipy.optimize  # noqa: F401  (loaded before the clock starts)

        work = CASES[sys.argv[1]]()
        start = time.perf_counter()
        result = work()
        print(time.perf_counter() - start, float(result))
    else:
        main()
