"""How often good data are blamed, and how often bad ones are caught: the test of JKD, and the rows that stand out."""

from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np
from common import show
from scipy.stats import binom
from trials import media

from precise_stieltjes import check, estimate_parameters

LEVEL, COUNT = 0.01, 150
ROWS = {"3 to 8": (3, 9), "9 to 20": (9, 21), "21 to 60": (21, 61)}


def data_of(seed, rows, kind):
    generator = np.random.default_rng([seed, *rows])
    truth, omega = media.truth_of(kind, generator), media.frequencies(generator, generator.integers(*rows))
    sigma = 10 ** generator.uniform(-5, -1.7)
    return omega, media.with_noise(truth.permeability(omega), sigma, generator, within=False), sigma


def alarms(case):
    """Whether true JKD is rejected, a clean row is blamed, a tube is told from JKD, and a row 20σ out is found."""
    seed, rows, is_stated = case
    found = []
    for kind in ("JKD", "tube"):
        omega, values, sigma = data_of(seed, rows, kind)
        found.append(
            not estimate_parameters(omega, values, medium=media.AIR, noise=sigma if is_stated else None).jkd_fits
        )
    omega, values, sigma = data_of(seed, rows, media.KINDS[seed % 4])
    noise, bad = sigma if is_stated else None, len(omega) // 2
    is_blamed = bool(check(omega, values, noise=noise).outliers)
    values[bad] *= 1 + 20 * sigma
    return found[0], is_blamed, found[1], bad + 1 in check(omega, values, noise=noise).outlier_lines


if __name__ == "__main__":
    table = []
    with ProcessPoolExecutor() as pool:
        for (name, rows), is_stated in product(ROWS.items(), (True, False)):
            counts = np.sum(
                list(pool.map(alarms, [(seed, rows, is_stated) for seed in range(COUNT)], chunksize=10)), axis=0
            )
            table.append((name, "stated" if is_stated else "not stated", *counts))
    headings = "rows", "noise", "JKD rejected", "a good row blamed", "a tube rejected", "a bad row found"
    show(f"Of {COUNT} files each", headings, table)
    assert all(max(row[2:4]) <= binom.ppf(0.999, COUNT, LEVEL) for row in table)
