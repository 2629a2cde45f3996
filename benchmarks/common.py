"""What the benchmarks share: timing, tables, and bone in closed form.

Importing it also puts `tests/` on the path, so a benchmark imports it before anything of `tests/trials/`.
"""

import platform
import sys
import time
from pathlib import Path

import mpmath
import numpy as np

from precise_stieltjes import JKD, Medium

sys.path.append(str(Path(__file__).parents[1] / "tests"))

BONE = JKD(Medium.bone())


def best_time(work, at_least=1.0):
    """The shortest of as many runs as fit in `at_least` seconds, and the result."""
    times = []
    while sum(times) < at_least:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def show(title, headings, rows):
    # Imported here, since bench_waits also runs this module on a release that lacks it.
    from precise_stieltjes.display.summary import Table

    print(f"\n{title} ({platform.machine()}, Python {platform.python_version()})\n")
    print("\n".join(Table(headings, list(rows)).lines()), flush=True)


def permeability(omega):
    s = -1j * np.asarray(omega)
    return float(BONE.medium.k0) / (np.sqrt(1 + float(BONE.c1) * s) + float(BONE.c2) * s)


def noisy(omega, sigma, seed):
    generator = np.random.default_rng(seed)
    noise = generator.normal(size=len(omega)) + 1j * generator.normal(size=len(omega))
    return permeability(omega) * (1 + sigma * noise / np.sqrt(2))


def log_samples(count):
    """P on log nodes over [1, 1e6], with 9 digits a node: 360 at M = 40."""
    digits = 9 * count
    with mpmath.workdps(digits):
        omega = [mpmath.mpf(10) ** (mpmath.mpf(6 * k) / (count - 1)) for k in range(count)]
        return omega, [+BONE.P(-1j * w, digits) for w in omega], digits


def is_stieltjes(poles, residues):
    """Whether every pole is real and negative with a positive residue, to a tolerance that forgives rounding."""
    poles, residues = np.asarray(poles, complex), np.asarray(residues, complex)
    return bool(np.all((poles.real < 0) & (abs(poles.imag) < 1e-6 * abs(poles)) & (residues.real > 0)))
